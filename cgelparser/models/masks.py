"""Turn demands on heads into limits on spans, which is what the chart can search under.

Only its head links a constituent with the words outside it. So if a span holds part of a catena,
its head is in that part; and if it holds the catena's top too, it is the head of its parent.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import IntEnum
from functools import reduce
from operator import or_

import numpy as np
from numpy.typing import NDArray

from cgelparser.models.candidates import Mask, SpanScores, masked
from cgelparser.models.chart import Floats, Integers
from cgelparser.models.demands import Catena
from cgelparser.models.facts import read_facts
from cgelparser.treebank.labels import NON_CORE, is_head_like

# Log-odds below the first are pressed into the room above the second, where a beam still has them.
_UNLIKELY, _FLOOR = -8.0, -11.9


class Limit(IntEnum):
    """What a span must be to its parent. Each is a bit."""

    HEAD = 1
    GOVERNING = 2
    """The head, or what stands for it in a coordination or a flat name."""
    MARKING = 4
    """Governing, or a marker, which GFL may make the head."""
    FRONTED = 8
    """Governing, or a prenucleus, which takes the place of its gap."""
    UTTERANCE = 16
    """Any of those, or a supplement."""
    DEPENDENT = 32
    ABSENT = 64


Limits = NDArray[np.int8]
"""[words, words]: the bits of `Limit`, by first and last word."""


@dataclass(frozen=True)
class Shape:
    """What is known of the dependencies. Sets of words are bit sets."""

    length: int
    auxiliaries: int
    """These may head a span that follows them, from which they are fronted."""
    markers: int
    """A span that one of these starts may be one of several that a later coordinator heads."""
    catenae: Sequence[Catena] = ()
    roots: Sequence[int] = ()
    """For each node that attaches to the root, the words that may be its top."""

    def limits(self) -> Limits:
        limits = np.zeros((self.length, self.length), np.int8)
        touching: dict[int, list[Catena]] = defaultdict(list)
        for catena in self.catenae:
            for word in range(self.length):
                touching[word] += [catena] * (catena.words >> word & 1)
        for first in range(self.length):
            limits[first, first:] = list(self._row(first, touching))
        return limits

    def _row(self, first: int, touching: dict[int, list[Catena]]) -> Iterator[int]:
        span = dominated = 0
        cut: set[Catena] = set()
        for last in range(first, self.length):
            span |= 1 << last
            for catena in touching[last]:
                cut.add(catena)
                if not catena.words & ~span:
                    cut.remove(catena)
                    dominated |= catena.words & ~catena.tops
            heads, limit = span & ~dominated, 0
            outside = self.auxiliaries & ((1 << first) - 1)
            outside |= self.markers >> last + 1 << last + 1 if self.markers >> first & 1 else 0
            governing = Limit.GOVERNING
            if first == last:
                governing = Limit.FRONTED if span & self.auxiliaries else Limit.MARKING
            for words, tops in cut:
                heads &= words
                outside &= tops
                if not tops & ~span:
                    heads, limit = heads & tops, governing
            if roots := reduce(or_, (tops for tops in self.roots if not tops & ~span), 0):
                heads &= roots
                limit |= Limit.UTTERANCE if len(self.roots) > 1 else governing
            yield limit if heads or first == last or (cut and outside) else Limit.ABSENT


class Masker:
    def __init__(self, places: Sequence[str]) -> None:
        functions = [label.top for label in read_facts(places)]
        heads = np.array([is_head_like(function) for function in functions])
        governing = heads | np.isin(functions, ["Coordinate", "Flat", "Compounding"])
        marker, fronted = (np.isin(functions, [name]) for name in ("Marker", "Prenucleus"))
        allowed = {
            Limit.HEAD: heads,
            Limit.GOVERNING: governing,
            Limit.MARKING: governing | marker,
            Limit.FRONTED: governing | fronted,
            Limit.UTTERANCE: governing | marker | fronted | np.isin(functions, [*NON_CORE]),
            Limit.DEPENDENT: ~heads,
        }
        self._allowed: Mask = np.ones((2 * max(Limit), len(places)), bool)
        """[limits, place]"""
        for limit, mask in allowed.items():
            self._allowed[np.arange(len(self._allowed)) & limit > 0] &= mask

    def mask(self, scores: SpanScores, limits: Limits) -> SpanScores:
        def labels(spans: Integers) -> tuple[Floats, Floats]:
            chains, places = scores.labels(spans)
            allowed = self._allowed[limits[spans[:, 0], spans[:, 1] - 1]]
            return chains, masked(places, ~allowed)

        deficit = np.maximum(_UNLIKELY - scores.brackets, 0)
        room = _UNLIKELY - _FLOOR
        odds = scores.brackets + deficit - room * deficit / (deficit + room)
        return scores._replace(brackets=masked(odds, limits >= Limit.ABSENT), labels=labels)
