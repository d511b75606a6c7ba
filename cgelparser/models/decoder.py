"""From a sentence's span scores to valid trees: prune, search, validate, and try again."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from enum import StrEnum
from functools import cache
from itertools import islice
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from cgelparser.models import fallback, gaps
from cgelparser.models.candidates import Beam, Condition, Pruner, SpanScores, block_crossing, masked
from cgelparser.models.chart import BLOCKED, Candidates, Integers, best_choices, fill
from cgelparser.models.facts import Fact
from cgelparser.models.forest import Forest
from cgelparser.models.relabelling import loosenings, relabelled, unmet
from cgelparser.models.spans import Span, from_spans
from cgelparser.models.tables import Tables
from cgelparser.models.variety import Labelled, Labelling
from cgelparser.treebank.reader import MAX_DEPTH
from cgelparser.treebank.tree import Node, Tree
from cgelparser.treebank.validator import Problem, validate

# The later ones are for the few sentences to which the first allows no valid tree.
BEAMS = (
    Beam(4, -7.0, 6, 8.0, 12.0),
    Beam(6, -12.0, 12, 14.0, 16.0),
    Beam(6, -np.inf, 32, np.inf, 50.0),
)
_MAX_WORDS_WIDEST = 100
"""The widest beam is too slow for more."""
_EXACT = BEAMS[-1]._replace(labels=128, item_margin=np.inf)
"""Constraints may need a partial tree that is among the least likely of its span."""
_EXACT_WORK = 3000
"""Exact searches times words squared. It keeps a refusal to some seconds."""
_MAX_SPLITS, _SURE_ODDS = 1500, (8.0, 4.0, 0.0, -4.0)
"""While an exact search would join more pairs of cells, it takes ever less sure spans as given."""
_MAX_WORDS = 500
"""For one chart. Within the limits on length, only text like `a,b,c,…` has more."""
_MAX_REPAIRS = 16
_NEAR = 8
"""In words. It keeps the work of a repair from growing with the sentence."""
_ANCHORS_COMPARED = 4
_MAX_ANCHORS = 12
"""The rest are tried only if none of those compared can hold the gap."""
_MAX_GAPS_PLACED = 30

Scorer = Callable[[slice], SpanScores]
"""The scores of some of a sentence's words."""


class Repair(StrEnum):
    """What it took to make a tree valid, if the chart's first answer was not."""

    REDECODED = "decoded again"
    RELABELLED = "relabelled"
    GAPS_DROPPED = "gaps dropped"
    FLATTENED = "flattened"


class Search(NamedTuple):
    """What a tree was the best of, so that its rivals can be found."""

    words: Sequence[Node]
    scores: SpanScores
    conditions: Sequence[Condition]
    beam: Beam
    candidates: Candidates

    @property
    def required_odds(self) -> float:
        """Of the spans that the conditions require, which the chart leaves out of its scores."""
        spans = {span for condition in self.conditions if (span := condition.required_span)}
        inner = (span for span in spans if 1 < span[1] - span[0] < len(self.words))
        return sum(float(self.scores.brackets[start, end - 1]) for start, end in inner)


class Decoded(NamedTuple):
    root: Node
    repair: Repair | None
    score: float = 0.0
    search: Search | None = None
    """None for a flattened tree."""
    written: Sequence[Condition] = ()
    """For a relabelled tree, all its conditions. The search had looser ones."""


@dataclass
class _Attempt:
    search: Search
    score: float
    root: Node
    origins: dict[Node, list[int]]
    """The choices, a chain and perhaps a place, of the span that each node came from."""
    antecedents: int
    problems: list[Problem]


class Decoder:
    def __init__(self, chains: Sequence[str], places: Sequence[str], tables: Tables) -> None:
        self.chains, self.places, self.tables = chains, places, tables
        self._pruner = Pruner(chains, places)
        self._gap_counts = np.zeros((2, max(len(chains), len(places))), int)
        for side, labels in enumerate((chains, places)):
            self._gap_counts[side, : len(labels)] = [label.count("/ GAP") for label in labels]

    def decode(self, words: Sequence[Node], scorer: Scorer) -> Decoded:
        """A valid tree over copies of the words, whatever the scores."""
        return self._decode(words, scorer, 0, len(words), len(gaps.VARIABLES))

    def _decode(
        self, words: Sequence[Node], scorer: Scorer, start: int, end: int, letters: int
    ) -> Decoded:
        """Words that the chart finds no tree for are cut in two, and the halves' trees joined."""
        part, cut = words[start:end], (start + end) // 2
        if len(part) <= _MAX_WORDS:
            scores = scorer(slice(start, end))
            if found := self._best(part, scores, (), letters, _beams(part)):
                return found
            cut = start + fallback.weakest_point(scores.brackets)
        if len(part) > 1:
            left = self._decode(words, scorer, start, cut, letters // 2).root
            right = self._decode(words, scorer, cut, end, letters - fallback.letters_in(left)).root
            joined = fallback.join(left, right)
            if _depth(joined) <= MAX_DEPTH and not validate(Tree(joined)):
                return Decoded(joined, Repair.FLATTENED)
        return Decoded(fallback.flat_tree(part), Repair.FLATTENED)

    def decode_with(
        self,
        words: Sequence[Node],
        scorer: Scorer,
        conditions: Sequence[Condition],
        exact: bool = False,
    ) -> Decoded | None:
        """A valid tree that meets the conditions, if any is found. `exact` is a last resort."""
        if len(words) > (_MAX_WORDS_WIDEST if exact else _MAX_WORDS):
            return None
        exact_searches = max(2, _EXACT_WORK // len(words) ** 2) if exact else 0
        # What a user asks for is often unlikely, and so is much of what follows from it.
        beams = _beams(words)[1:]
        return self._meeting(words, scorer(slice(None)), conditions, beams, exact_searches)

    def decode_relabelled(
        self, words: Sequence[Node], scorer: Scorer, conditions: Sequence[Condition]
    ) -> Decoded | None:
        """For conditions that `decode_with` fails: a tree for looser ones, with their labels."""
        if len(words) > _MAX_WORDS_WIDEST:
            return None
        scores = scorer(slice(None))
        solve = cache(lambda held: self._meeting(words, scores, held, BEAMS[1:2], 0))
        for found in filter(None, map(solve, loosenings(conditions, solve))):
            if root := relabelled(found.root, conditions, scores.finish):
                return Decoded(root, Repair.RELABELLED, found.score, found.search, conditions)
        return None

    def _meeting(
        self,
        words: Sequence[Node],
        scores: SpanScores,
        conditions: Sequence[Condition],
        beams: Sequence[Beam],
        exact_searches: int,
    ) -> Decoded | None:
        """A gap may be in the labels of any span beside it, which no mask can express.

        So while a required gap is missing, the likeliest spans are tried in turn to hold it.
        """
        letters, allowed = len(gaps.VARIABLES), iter(range(exact_searches))

        def best(held: Sequence[Condition]) -> Decoded | None:
            found = self._best(words, scores, held, letters, beams)
            if found is None and next(allowed, None) is not None:
                return self._best_exact(words, scores, held, letters)
            return found

        stack = list(filter(None, [best(conditions)]))
        for _ in range(_MAX_GAPS_PLACED):
            if not stack:
                break
            found = stack.pop()
            if not (missing := unmet(found.root, conditions)):
                return found
            assert found.search
            tried = (
                best([*found.search.conditions, anchored])
                for anchored in self._anchored(missing[0], scores, found.search.candidates)
            )
            likeliest = filter(None, islice(tried, _ANCHORS_COMPARED))
            stack += sorted(likeliest, key=lambda d: d.score) or islice(filter(None, tried), 1)
        return None

    def _anchored(self, gap: Condition, scores: SpanScores, now: Candidates) -> list[Condition]:
        free = (span for span in self._pruner.anchors(gap, scores) if now.cells[span] != BLOCKED)
        return [gap._replace(anchor=span) for span in islice(free, _MAX_ANCHORS)]

    def _best(
        self,
        words: Sequence[Node],
        scores: SpanScores,
        held: Sequence[Condition],
        letters: int,
        beams: Sequence[Beam],
    ) -> Decoded | None:
        for beam in beams:
            candidates = self._pruner.prune(words, scores, beam, held)
            if found := self._until_valid(Search(words, scores, held, beam, candidates), letters):
                return found
        return None

    def _best_exact(
        self, words: Sequence[Node], scores: SpanScores, held: Sequence[Condition], letters: int
    ) -> Decoded | None:
        wide = self._pruner.prune(words, scores, _EXACT, held)
        for floor in _SURE_ODDS:
            if _splits(wide.cells) > _MAX_SPLITS:
                odds = scores.brackets[wide.spans[:, 0], wide.spans[:, 1] - 1]
                block_crossing(wide.cells, wide.spans[odds > floor].tolist())
        chart = fill(wide, self.tables, _EXACT.item_margin, 0)
        if not len(chart.items):
            return None
        # Repairs and forests search again, and so get only this tree's spans and likely ones.
        choices, kept = best_choices(chart.items), wide.scores > BEAMS[0].span_floor
        kept[choices // kept[0].size, :, : BEAMS[1].labels] = kept.flat[choices] = True
        narrow = wide._replace(scores=masked(wide.scores, ~kept))
        return self._until_valid(Search(words, scores, held, _EXACT, narrow), letters)

    def _until_valid(self, search: Search, letters: int) -> Decoded | None:
        """The chart's best tree. While that is invalid, forbid a label to blame and try again."""
        attempt, repair = self._attempt(search), None
        for left in range(_MAX_REPAIRS, 0, -1):
            if attempt is None or _depth(attempt.root) > MAX_DEPTH:
                break
            if attempt.antecedents > letters:
                fewer = search._replace(candidates=self._without_spare_gaps(attempt, letters))
                attempt, repair = self._attempt(fewer), Repair.GAPS_DROPPED
            elif len(attempt.problems) > 2 * left:
                break
            elif attempt.problems:
                attempt, repair = self._mend(attempt), repair or Repair.REDECODED
            else:
                return Decoded(attempt.root, repair, attempt.score, attempt.search)
        return None

    def _mend(self, attempt: _Attempt) -> _Attempt | None:
        """Search without each suspect label in turn, for the best tree that has fewer problems."""
        old, found = attempt.search.candidates, []
        for suspect in _suspects(attempt):
            scores = old.scores.copy()
            scores.flat[suspect] = -np.inf
            search = attempt.search._replace(candidates=old._replace(scores=scores))
            near = search.candidates._replace(cells=_cells_near(attempt, suspect))
            chart = fill(near, self.tables, search.beam.item_margin, 0)
            if len(chart.items):
                found.append((chart.scores[-1], search, best_choices(chart.items)))
        built = []
        for _, search, choices in sorted(found, key=lambda option: -option[0]):
            built.append(self._build(search, choices))
            if len(built[-1].problems) < len(attempt.problems):
                break
        return min(built, key=lambda other: len(other.problems), default=None)

    def _attempt(self, search: Search) -> _Attempt | None:
        chart = fill(search.candidates, self.tables, search.beam.item_margin, 0)
        return self._build(search, best_choices(chart.items)) if len(chart.items) else None

    def _build(self, search: Search, choices: Integers) -> _Attempt:
        candidates = search.candidates
        choices, size = np.sort(choices), candidates.labels[0].size
        labels = dict(zip(choices.tolist(), candidates.labels.take(choices).tolist(), strict=True))
        by_candidate = defaultdict(list)
        for choice in labels:
            by_candidate[choice // size].append(choice)
        sources, extents = {}, candidates.spans[list(by_candidate)].tolist()
        for (start, end), own in zip(extents, by_candidate.values(), strict=True):
            place = self.places[labels[own[1]]] if len(own) > 1 else ""
            sources[Span(start, end, self.chains[labels[own[0]]], place)] = own
        root, spans = from_spans(sources, search.words)
        antecedents = gaps.coindex(root)
        search.scores.finish(root.words())
        origins = {node: sources[span] for node, span in spans.items()}
        # Searches under different conditions must stay comparable.
        score = float(candidates.scores.take(choices).sum(dtype=float)) + search.required_odds
        return _Attempt(search, score, root, origins, antecedents, validate(Tree(root)))

    def _without_spare_gaps(self, attempt: _Attempt, room: int) -> Candidates:
        """There are only so many letters, so allow gaps just where they are likeliest."""
        old = attempt.search.candidates
        counts = self._gap_counts[np.arange(2)[:, None], old.labels]
        # A label's probability among its span's candidates.
        totals = np.logaddexp.reduce(np.maximum(old.scores, -1e9), axis=2, keepdims=True)
        losses = (totals - old.scores).ravel()
        chosen = {choice for choices in attempt.origins.values() for choice in choices}
        closed = counts.ravel() > 0
        for choice in sorted(sorted(chosen), key=losses.__getitem__):
            room -= counts.flat[choice]
            closed[choice] &= room < 0
        return old._replace(scores=masked(old.scores, closed.reshape(counts.shape)))

    def forest(self, search: Search) -> Forest:
        return Forest(search.candidates, self.tables, search.beam.item_margin)

    def widened(self, search: Search) -> Iterator[Search]:
        """Ever wider searches, from the second beam or else from this one's."""
        if search.beam != BEAMS[0]:
            yield search
        for beam in _beams(search.words):
            if beam.item_margin > search.beam.item_margin:
                more = self._pruner.prune(search.words, search.scores, beam, search.conditions)
                yield search._replace(beam=beam, candidates=more)

    def valid_tree(self, search: Search, choices: Integers) -> Node | None:
        """The tree of a forest's choices, if it is valid and meets the search's conditions."""
        attempt = self._build(search, choices)
        faulty = attempt.problems or unmet(attempt.root, search.conditions)
        return None if faulty or _depth(attempt.root) > MAX_DEPTH else attempt.root

    def labellings(self, candidates: Candidates, trees: Sequence[Integers]) -> list[Labelling]:
        """What each tree's choices stand for."""
        names: dict[int, Labelled] = {}
        for choice in np.unique(np.concatenate(trees)).tolist():
            row, side, _ = np.unravel_index(choice, candidates.labels.shape)
            start, end = candidates.spans[row].tolist()
            labels = self.places if side else self.chains
            names[choice] = start, end, labels[candidates.labels.flat[choice]]
        return [list(map(names.__getitem__, choices.tolist())) for choices in trees]

    def marginals(self, forest: Forest) -> dict[Fact, float]:
        """The probability that a tree has each fact."""
        spans, labels, _, cells = forest.candidates
        chains, places = self._pruner.chains, self._pruner.places
        found: dict[Fact, float] = defaultdict(float)
        for choice, chain, probability in forest.marginals():
            start, end = spans[choice // labels[0].size].tolist()
            label = (chains if chain < 0 else places)[labels.flat[choice]]
            facts = set(label.facts(start, end))
            if chain >= 0:
                facts.add(Fact(start, end, chains[chain].top, label.top))
            elif end - start == len(cells) - 1:
                facts.add(Fact(start, end, label.top, ""))
            for fact in facts:
                found[fact] += probability
        return found


def _beams(words: Sequence[Node]) -> Sequence[Beam]:
    return BEAMS if len(words) <= _MAX_WORDS_WIDEST else BEAMS[:-1]


def _splits(cells: NDArray[np.int8]) -> int:
    """The number of ways to make an open cell from two others."""
    free = np.triu(cells != BLOCKED, 1).astype(np.int64)
    return int((free @ free * free).sum())


def _suspects(attempt: _Attempt) -> list[int]:
    """The choices that may have caused the first problem."""
    node = attempt.problems[0].node
    parent = Tree(attempt.root).parents().get(node, node)
    near = [node, parent, *parent.children[:3], *node.children[:3]]
    return list(dict.fromkeys(choice for other in near for choice in attempt.origins[other]))


def _cells_near(attempt: _Attempt, choice: int) -> NDArray[np.int8]:
    """The cells in which to mend a choice. Far from it, none may cross the tree's brackets."""
    old = attempt.search.candidates
    size, cells = old.labels[0].size, old.cells.copy()
    spans = old.spans[list({choices[0] // size for choices in attempt.origins.values()})]
    distances = np.abs(spans[:, :, None] - old.spans[choice // size]).min(axis=(1, 2))
    block_crossing(cells, spans[distances > _NEAR].tolist())
    return cells


def _depth(root: Node) -> int:
    depth, level = 0, [root]
    while level:
        depth, level = depth + 1, [child for node in level for child in node.children]
    return depth
