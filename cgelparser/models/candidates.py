"""Choose the few spans and labels that the chart will consider."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numba import njit
from numpy.typing import NDArray

from cgelparser.models.chart import BLOCKED, REQUIRED, Candidates, Floats, Integers
from cgelparser.models.facts import Fact, Label, read_facts
from cgelparser.models.spans import bottom, read_label
from cgelparser.treebank.labels import FIXED_LEXEMES, LEXICAL
from cgelparser.treebank.tree import GAP, Node

Mask = NDArray[np.bool_]

ANY_WORD = "word"
"""As a condition's category, any lexical one."""


class Beam(NamedTuple):
    spans_per_word: int
    span_floor: float
    """The lowest log-odds of a span that is kept. Nor may a cell cost the bracketing more."""
    labels: int
    label_margin: float
    """How far a label's log-probability may fall below the best one's."""
    item_margin: float
    """How far a partial tree's score may fall below the best over the same words."""


class SpanScores(NamedTuple):
    brackets: Floats
    """[words, words]: the log-odds that a constituent has this first and this last word."""
    labels: Callable[[Integers], tuple[Floats, Floats]]
    """For spans [n, 2], the log-probabilities of chains [n, chains] and places [n, places]."""
    finish: Callable[[Sequence[Node]], None]
    """Gives the words, which now have categories, their lemmas and tags."""


class Condition(NamedTuple):
    """A constraint in terms of words: some fact must match it, or with `forbid` none may."""

    start: int
    end: int
    category: str | None
    function: str | None
    forbid: bool = False
    anchor: tuple[int, int] | None = None
    """For a gap that is required: the span whose labels are to hold it."""

    def matches(self, fact: Fact) -> bool:
        return (
            (fact.start, fact.end) == (self.start, self.end)
            and self.allows(fact.category)
            and self.function in (None, fact.function)
        )

    def allows(self, category: str) -> bool:
        return (
            category in LEXICAL if self.category == ANY_WORD else self.category in (None, category)
        )

    @property
    def required_span(self) -> tuple[int, int] | None:
        if self.forbid:
            return None
        return self.anchor if self.category == GAP else (self.start, self.end)


class Pruner:
    def __init__(self, chains: Sequence[str], places: Sequence[str]) -> None:
        self.chains, self.places = read_facts(chains), read_facts(places)
        self._bottoms = np.array([bottom(read_label(chain)).category for chain in chains])
        self._groups = lru_cache(4096)(self._find_groups)

    def prune(
        self, words: Sequence[Node], scores: SpanScores, beam: Beam, conditions: Sequence[Condition]
    ) -> Candidates:
        cells = _cells(len(words), conditions)
        brackets = np.ascontiguousarray(scores.brackets, np.float32)
        spans, odds = _spans(brackets, cells, beam.spans_per_word, beam.span_floor)
        chains, places = scores.labels(spans)
        for index, word in enumerate(words):
            if category := FIXED_LEXEMES.get(word.text or ""):
                here = (spans == (index, index + 1)).all(axis=1)
                chains = masked(chains, here[:, None] & (self._bottoms != category))
        if conditions:
            rows, chain_ok, place_ok = zip(*self._split(spans, len(words), conditions), strict=True)
            spans, odds = spans[list(rows)], odds[list(rows)]
            chains = masked(chains[list(rows)], ~np.array(chain_ok))
            places = masked(places[list(rows)], ~np.array(place_ok))
        elif beam.span_floor > -np.inf:
            cells[_losses(spans, odds, len(words)) > -beam.span_floor] = BLOCKED
        labels, best = _top(chains, places, odds, beam.labels, beam.label_margin)
        return Candidates(spans, labels, best, cells)

    def _split(
        self, spans: Integers, length: int, conditions: Sequence[Condition]
    ) -> Iterator[tuple[int, Mask, Mask]]:
        """Conditions tie places to chains, so a span has a candidate for each set of places."""
        required = defaultdict(list)
        for condition in conditions:
            required[condition.required_span].append(condition)
        forbidden = [condition for condition in conditions if condition.forbid]
        for row, (start, end) in enumerate(spans.tolist()):
            edges = {start: 0, end: 1}
            here = required[start, end] + [c for c in forbidden if {c.start, c.end} <= edges.keys()]
            moved = (c._replace(start=edges[c.start], end=edges[c.end], anchor=None) for c in here)
            for chains, places in self._groups(tuple(moved), end - start == length):
                yield row, chains, places

    def _find_groups(
        self, conditions: Sequence[Condition], is_root: bool
    ) -> list[tuple[Mask, Mask]]:
        """The chains and places that may go together on the span from 0 to 1."""
        allowed = np.ones((len(self.chains), len(self.places)), bool)
        for condition in conditions:
            allowed &= self.matching(condition, 0, 1, is_root) != condition.forbid
        distinct = {places.tobytes(): places for places in allowed}.values()
        return [((allowed == places).all(1) & places.any(), places) for places in distinct]

    def matching(self, condition: Condition, start: int, end: int, is_root: bool) -> Mask:
        """[chains, places]: whether the pair, on this span, gives a fact that matches."""

        def inner(labels: Sequence[Label]) -> Mask:
            return np.array([any(map(condition.matches, x.facts(start, end))) for x in labels])

        category = np.array([condition.allows(chain.top) for chain in self.chains])
        functions = [place.top if not is_root else "" for place in self.places]
        function = np.array([condition.function in (None, name) for name in functions])
        top = category[:, None] & function & ((condition.start, condition.end) == (start, end))
        return top | inner(self.chains)[:, None] | (inner(self.places) & (not is_root))

    def anchors(self, gap: Condition, scores: SpanScores) -> list[tuple[int, int]]:
        """The spans beside a gap, from the likeliest to hold it in their labels."""
        length, at = len(scores.brackets), gap.start
        beside = [(i, at) for i in range(at)] + [(at, j) for j in range(at + 1, length + 1)]
        chains, places = scores.labels(np.array(beside, np.int32))
        # Which labels match depends only on the side that the gap is on.
        before, after = (self.matching(gap, *span, False) for span in ((at - 1, at), (at, at + 1)))
        likelihoods = {}
        for row, (start, end) in enumerate(beside):
            pairs = masked(chains[row, :, None] + places[row], ~(before if end == at else after))
            certain = end - start in (1, length)
            odds = 0 if certain else min(0, scores.brackets[start, end - 1])
            likelihoods[start, end] = odds + pairs.max()
        return sorted(beside, key=likelihoods.__getitem__, reverse=True)


def _cells(length: int, conditions: Sequence[Condition]) -> NDArray[np.int8]:
    cells = np.zeros((length + 1, length + 1), np.int8)
    required = [span for condition in conditions if (span := condition.required_span)]
    for start, end in required:
        cells[start, end] = REQUIRED
    block_crossing(cells, required)
    return cells


def block_crossing(cells: NDArray[np.int8], spans: Iterable[Sequence[int]]) -> None:
    for start, end in spans:
        cells[:start, start + 1 : end] = cells[start + 1 : end, end + 1 :] = BLOCKED


@njit(cache=True)
def _spans(
    brackets: Floats, cells: NDArray[np.int8], per_word: int, floor: float
) -> tuple[Integers, Floats]:
    """The likeliest spans with their log-odds, which are 0 for one that every tree has."""
    length = len(brackets)
    room = (per_word + 1) * length
    ranked, found = np.full(room, floor, np.float32), np.empty(room, np.int32)
    count = 0
    for start in range(length):
        for end in range(start + 1, length + 1):
            if end - start in (1, length) or cells[start, end] == REQUIRED:
                odds = np.inf
            elif cells[start, end] == BLOCKED:
                continue
            else:
                odds = brackets[start, end - 1]
            if odds > ranked[-1]:
                count = _insert(ranked, found, count, odds, start * (length + 1) + end)
    spans = np.empty((count, 2), np.int32)
    for index in range(count):
        spans[index, 0], spans[index, 1] = divmod(found[index], length + 1)
        if ranked[index] == np.inf:
            ranked[index] = 0
    return spans, ranked[:count]


@njit(cache=True)
def _losses(spans: Integers, odds: Floats, length: int) -> Floats:
    """By start and end, what the best bracketing loses if none of its spans may cross a cell."""
    own = np.zeros((length + 1, length + 1), np.float32)
    inside, outside = np.zeros_like(own), np.zeros_like(own)
    for index in range(len(spans)):
        own[spans[index, 0], spans[index, 1]] = max(0, odds[index])
    for end in range(2, length + 1):
        for start in range(end - 2, -1, -1):
            best = np.float32(0)
            for middle in range(start + 1, end):
                best = max(best, inside[start, middle] + inside[middle, end])
            inside[start, end] = best + own[start, end]
    for end in range(length, 0, -1):
        for start in range(end):
            around = outside[start, end] + own[start, end]
            for middle in range(start + 1, end):
                outside[start, middle] = max(outside[start, middle], around + inside[middle, end])
                outside[middle, end] = max(outside[middle, end], around + inside[start, middle])
            own[start, end] = inside[0, length] - inside[start, end] - outside[start, end]
    return own


@njit(cache=True)
def _top(
    chains: Floats, places: Floats, odds: Floats, room: int, margin: float
) -> tuple[Integers, Floats]:
    """The `labels` and `scores` of `Candidates`."""
    labels = np.zeros((len(odds), 2, room), np.int32)
    kept = np.full(labels.shape, -np.inf, np.float32)
    for span in range(len(odds)):
        for side in range(2):
            scores, ranked = (places if side else chains)[span], kept[span, side]
            floor, count = -np.inf, 0
            for score in scores:
                floor = max(floor, score - margin)
            for label in range(len(scores)):
                if scores[label] >= floor and scores[label] > ranked[-1]:
                    count = _insert(ranked, labels[span, side], count, scores[label], label)
        for rank in range(room):
            kept[span, 0, rank] += odds[span]
    return labels, kept


@njit(cache=True, inline="always")
def _insert(ranked: Floats, items: Integers, count: int, score: float, item: int) -> int:
    """Put an item in its place among the best so far, and return their new number."""
    rank = min(count, len(ranked) - 1)
    while rank and ranked[rank - 1] < score:
        ranked[rank], items[rank] = ranked[rank - 1], items[rank - 1]
        rank -= 1
    ranked[rank], items[rank] = score, item
    return min(count + 1, len(ranked))


def masked(scores: Floats, mask: Mask) -> Floats:
    return np.ascontiguousarray(np.where(mask, -np.inf, scores), np.float32)
