"""Complete a GFL annotation into a valid tree that it supports, or that meets most of it.

The chart first searches under `masks`. Those cannot say everything, so while its tree has a
fault, each way to rule that fault out is added in turn, and the likeliest result is taken further.
"""

import heapq
import logging
from collections.abc import Iterator, Sequence
from itertools import count, islice
from typing import NamedTuple

from cgelparser.formats.gfl.graph import ROOT, Arc
from cgelparser.formats.gfl.trees import FILLERS, TOP
from cgelparser.formats.sentences import Sentence
from cgelparser.models.candidates import Condition
from cgelparser.models.decoder import Decoded, Decoder, Scorer
from cgelparser.models.demands import Demand, Demands, Fault
from cgelparser.models.masks import Limit, Limits, Masker, Shape
from cgelparser.treebank.errors import CgelError
from cgelparser.treebank.tree import GAP, Node
from cgelparser.treebank.writer import format_node

log = logging.getLogger(__name__)

_PARSES_FOR_ALL, _PARSES_FOR_SOME = 30, 8
_MAX_WORDS_PARSED = 4000
"""In all the searches for one sentence."""
_FAULT_COST = 3.0
"""About what mending a fault takes off a tree's score."""
_MAX_SUSPECTS = 3
_LAST_GAPS = ("Mod", "Comp", "PredComp")
"""The functions to try for a gap at the end of its head's phrase."""

Span = tuple[int, int]


class _Limited(NamedTuple):
    limits: Limits
    gaps: tuple[Condition, ...] = ()


class Completion:
    def __init__(
        self,
        decoder: Decoder,
        sentence: Sentence,
        words: Sequence[Node],
        scorer: Scorer,
        conditions: Sequence[Condition],
    ) -> None:
        self._decoder, self._sentence, self._words = decoder, sentence, words
        self._scorer, self._masker = scorer, Masker(decoder.places)
        # Any condition, even this one that every tree meets, makes the decoder's beam wider.
        self._conditions = [*conditions, Condition(0, len(words), None, None)]
        self._demands = Demands(sentence, words)
        self._parses = _MAX_WORDS_PARSED // len(words)

    def complete(self, draft: Decoded) -> Decoded:
        """`draft` is the parse that takes no notice of the annotation. Unmet lines are logged."""
        demands = self._demands
        if not self._failed(draft):
            # The same tree, found under the masks, has rivals that suit the annotation too.
            same = self._search(demands.all, draft, 1)
            return same if format_node(same.root) == format_node(draft.root) else draft
        best = self._search(demands.all, draft, _PARSES_FOR_ALL)
        # What is still unmet is tried again in halves, to find the demands that are to blame.
        stack = _halves(self._failed(best))
        while stack and self._parses > 0:
            failed = set(self._failed(best))
            if wanted := [demand for demand in stack.pop() if demand in failed]:
                goal = [demand for demand in demands.all if demand not in failed] + wanted
                best = self._search(goal, best, _PARSES_FOR_SOME)
                stack += _halves(wanted)
        file = self._sentence.annotation.file if self._sentence.annotation else None
        for fragment in demands.unmet(best.root):
            message = f"no valid tree was found that also meets {fragment.source!r}"
            log.warning("%s", CgelError(message, file=file, line=fragment.line))
        return best

    def _failed(self, found: Decoded) -> list[Demand]:
        return [fault.demand for fault in self._demands.faults(found.root, self._demands.all)]

    def _search(self, goal: Sequence[Demand], start: Decoded, parses: int) -> Decoded:
        """A tree that meets the goal; or of those seen, `start` too, one that fails the least."""
        draft = start.root
        failed = [fault.demand for fault in self._demands.faults(draft, goal)]
        best, stop = (len(failed), start), max(0, self._parses - parses)
        displaced = self._displaced(goal, draft)
        in_place = [demand for demand in goal if demand not in displaced]
        # Masks can be too strict, where a word is fronted or has the wrong category in the draft.
        options = [
            _Limited(self._shape(demands, draft).limits())
            for demands in dict.fromkeys(map(tuple, (goal, in_place, failed)))
        ]
        queue: list[tuple[float, int, Decoded, _Limited, list[Fault]]] = []
        order, seen = count(), set()
        while True:
            for option in options:
                key = option.limits.tobytes(), option.gaps
                if self._parses > stop and key not in seen and (found := self._parse(option)):
                    faults = self._demands.faults(found.root, goal)
                    best = min(best, (len(faults), found), key=lambda pair: pair[0])
                    cost = _FAULT_COST * len(faults) - found.score
                    heapq.heappush(queue, (cost, next(order), found, option, faults))
                seen.add(key)
            if not queue:
                return best[1]
            _, _, found, option, faults = heapq.heappop(queue)
            if not faults:
                return found
            options = list(self._repairs(found.root, option, faults[0], displaced))

    def _parse(self, option: _Limited) -> Decoded | None:
        self._parses -= 1
        if option.limits[0, -1] >= Limit.ABSENT:
            return None
        return self._decoder.decode_with(
            self._words,
            lambda part: self._masker.mask(self._scorer(part), option.limits),
            [*self._conditions, *option.gaps],
        )

    def _shape(self, demands: Sequence[Demand], draft: Node) -> Shape:
        words, spans = draft.words(), _spans(draft)
        markers = {span[0] for node, span in spans.items() if node.function == "Marker"}
        roots = {d for d in demands if isinstance(d, Arc) and d.head == ROOT}
        return Shape(
            len(words),
            auxiliaries=sum(1 << i for i, word in enumerate(words) if word.category == "V_aux"),
            markers=sum(1 << word for word in markers),
            catenae=list({self._demands.catena(d) for d in demands if d not in roots}),
            roots=list({self._demands.catena(arc.dependent).tops for arc in roots}),
        )

    def _displaced(self, goal: Sequence[Demand], draft: Node) -> set[Demand]:
        """The arcs that may reach their heads through a gap: those of fillers, and crossed ones."""
        fillers = [span for node, span in _spans(draft).items() if node.function in FILLERS]
        arcs = {}
        for arc in (demand for demand in goal if isinstance(demand, Arc)):
            head = min(self._demands.tops(arc.head), default=TOP)
            arcs[arc] = min(self._demands.words(arc.dependent)), head
        extents = [sorted(ends) for ends in arcs.values()]

        def is_displaced(dependent: int, head: int) -> bool:
            low, high = sorted((dependent, head))
            return any((a <= dependent < b) > (a <= head < b) for a, b in fillers) or any(
                a < low < b < high or low < a < high < b for a, b in extents
            )

        return {arc for arc, ends in arcs.items() if ends[1] != TOP and is_displaced(*ends)}

    def _repairs(
        self, root: Node, option: _Limited, fault: Fault, displaced: set[Demand]
    ) -> Iterator[_Limited]:
        """A word's phrase becomes a head, or leaves its head, or is none; or it gets a gap."""
        heads, spans = self._demands.heads(root), set(_spans(root).values())
        for word in fault.words[:_MAX_SUSPECTS]:
            head, (start, end) = heads[word], _largest(spans, word, without=heads[word])
            if head == TOP or head in fault.words:
                continue
            yield _tightened(option, start, end - 1, Limit.HEAD)
            low, high = sorted((word, head))
            others = [other for other in fault.words if other != word]
            if others and not any(low < other < high for other in others):
                left = max((other + 1 for other in others if other < low), default=0)
                right = min((other for other in others if other > high), default=len(heads))
                yield _tightened(option, slice(left, low + 1), slice(high, right), Limit.ABSENT)
            if end - start > 1:
                yield _tightened(option, start, end - 1, Limit.ABSENT)
        if len(fault.words) > 1 and heads[fault.words[1]] == fault.words[0]:
            # The arc is the wrong way round.
            dependent, head = fault.words[:2]
            start, end = _largest(spans, head, without=dependent)
            yield _tightened(option, start, end - 1, Limit.HEAD)
            start, end = _largest(spans, dependent, without=head)
            yield _tightened(option, start, end - 1, Limit.DEPENDENT)
        if fault.demand in displaced and len(fault.words) > 1:
            head = fault.words[1]
            end = _largest(spans, head, without=heads[head])[1]
            sites = [(head, "Subj"), (head + 1, "Obj"), *((end, name) for name in _LAST_GAPS)]
            for at, name in sites:
                yield option._replace(gaps=(*option.gaps, Condition(at, at, GAP, name)))


def supported(
    rivals: Sequence[tuple[Node, float]], sentence: Sentence, k: int
) -> list[tuple[Node, float]]:
    """Up to `k` of some trees with their probabilities: those that meet all that the first does."""
    best = rivals[0][0]
    demands = Demands(sentence, best.words())
    failed = {fault.demand for fault in demands.faults(best, demands.all)}
    met = [demand for demand in demands.all if demand not in failed]
    return list(islice((rival for rival in rivals if not demands.faults(rival[0], met)), k))


def _halves(demands: list[Demand]) -> list[list[Demand]]:
    """The second half and then the first, or nothing if there is just one."""
    middle = len(demands) // 2
    return [demands[middle:], demands[:middle]] if middle else []


def _tightened(option: _Limited, first: int | slice, last: int | slice, to: Limit) -> _Limited:
    limits = option.limits.copy()
    limits[first, last] |= to.value
    return option._replace(limits=limits)


def _spans(root: Node) -> dict[Node, Span]:
    """Of each node that has words."""
    spans = {word: (place, place + 1) for place, word in enumerate(root.words())}
    for node in reversed(list(root.walk())):
        if inner := [spans[child] for child in node.children if child in spans]:
            spans[node] = inner[0][0], inner[-1][1]
    return spans


def _largest(spans: set[Span], word: int, without: int) -> Span:
    """The largest constituent that has one word and not another."""
    around = ((a, b) for a, b in spans if a <= word < b and not a <= without < b)
    return max(around, key=lambda span: span[1] - span[0])
