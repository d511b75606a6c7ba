"""From a sentence's span scores to a valid tree: prune, search, validate, and try again."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

import numpy as np

from cgelparser.models import fallback, gaps
from cgelparser.models.chart import Candidates, Floats, Integers, best_tree
from cgelparser.models.spans import Span, bottom, from_spans, read_label
from cgelparser.models.tables import Tables
from cgelparser.treebank.labels import FIXED_LEXEMES
from cgelparser.treebank.reader import MAX_DEPTH
from cgelparser.treebank.tree import Node, Tree
from cgelparser.treebank.validator import Problem, validate

_MAX_ATTEMPTS = 60
_MAX_WORDS_WIDEST = 100
"""The widest beam is too slow for more."""
_MAX_WORDS = 500
"""For one chart. Within the limits on length, only text like `a,b,c,…` has more."""


class Repair(StrEnum):
    """What it took to make a tree valid, if the chart's first answer was not."""

    REDECODED = "decoded again"
    GAPS_DROPPED = "gaps dropped"
    FLATTENED = "flattened"


class Beam(NamedTuple):
    spans_per_word: int
    span_floor: float
    """The lowest log-odds of a span that is kept."""
    labels: int
    label_margin: float
    """How far a label's log-probability may fall below the best one's."""
    item_margin: float
    """How far a partial tree's score may fall below the best over the same words."""


# The later ones are for the few sentences to which the first allows no valid tree.
BEAMS = (
    Beam(4, -7.0, 6, 8.0, 12.0),
    Beam(6, -12.0, 12, 14.0, 16.0),
    Beam(6, -np.inf, 32, np.inf, 22.0),
)


class SpanScores(NamedTuple):
    brackets: Floats
    """[words, words]: the log-odds that a constituent has this first and this last word."""
    labels: Callable[[Integers], tuple[Floats, Floats]]
    """For spans [n, 2], the log-probabilities of chains [n, chains] and places [n, places]."""
    finish: Callable[[Sequence[Node]], None]
    """Gives the words, which now have categories, their lemmas and tags."""


Scorer = Callable[[slice], SpanScores]
"""The scores of some of a sentence's words."""


@dataclass
class _Attempt:
    candidates: Candidates
    score: float
    chosen: Integers
    root: Node
    origins: dict[Node, int]
    """The row of `chosen` that each node came from."""
    antecedents: int
    problems: list[Problem]


class Decoder:
    def __init__(self, chains: Sequence[str], places: Sequence[str], tables: Tables) -> None:
        self.chains, self.places, self.tables = chains, places, tables
        self._bottoms = np.array([bottom(read_label(chain)).category for chain in chains])
        self._chain_gaps = np.array([chain.count("/ GAP") for chain in chains])
        self._place_gaps = np.array([place.count("/ GAP") for place in places])

    def decode(self, words: Sequence[Node], scorer: Scorer) -> tuple[Node, Repair | None]:
        """A valid tree over copies of the words, whatever the scores."""
        return self._decode(words, scorer, 0, len(words), len(gaps.VARIABLES))

    def _decode(
        self, words: Sequence[Node], scorer: Scorer, start: int, end: int, letters: int
    ) -> tuple[Node, Repair | None]:
        """Words that the chart finds no tree for are cut in two, and the halves' trees joined."""
        part, cut = words[start:end], (start + end) // 2
        if len(part) <= _MAX_WORDS:
            scores = scorer(slice(start, end))
            for beam in BEAMS if len(part) <= _MAX_WORDS_WIDEST else BEAMS[:-1]:
                if found := self._search(part, scores, beam, letters):
                    return found
            cut = start + fallback.weakest_point(scores.brackets)
        if len(part) > 1:
            left, _ = self._decode(words, scorer, start, cut, letters // 2)
            right, _ = self._decode(words, scorer, cut, end, letters - fallback.letters_in(left))
            joined = fallback.join(left, right)
            if _depth(joined) <= MAX_DEPTH and not validate(Tree(joined)):
                return joined, Repair.FLATTENED
        return fallback.flat_tree(part), Repair.FLATTENED

    def _search(
        self, words: Sequence[Node], scores: SpanScores, beam: Beam, letters: int
    ) -> tuple[Node, Repair | None] | None:
        """The chart's best tree. While that is invalid, forbid a label to blame and try again."""
        options, repair, tried = [self._prune(words, scores, beam)], None, 0
        while (tried := tried + len(options)) <= _MAX_ATTEMPTS:
            attempts = filter(None, (self._attempt(words, scores, beam, o) for o in options))
            attempt = min(attempts, key=lambda a: (len(a.problems), -a.score), default=None)
            if attempt is None or _depth(attempt.root) > MAX_DEPTH:
                break
            if attempt.antecedents > letters:
                options, repair = [self._without_spare_gaps(attempt, letters)], Repair.GAPS_DROPPED
            elif attempt.problems:
                options, repair = list(_without_problem(attempt)), repair or Repair.REDECODED
            else:
                return attempt.root, repair
        return None

    def _prune(self, words: Sequence[Node], scores: SpanScores, beam: Beam) -> Candidates:
        length = len(words)
        first, last = np.triu_indices(length)
        odds = scores.brackets[first, last]
        certain = (first == last) | (last - first == length - 1)
        order = np.argsort(-np.where(certain, np.inf, odds), kind="stable")
        order = order[: (beam.spans_per_word + 1) * length]
        order = order[certain[order] | (odds[order] > beam.span_floor)]
        spans = np.stack([first[order], last[order] + 1], axis=1).astype(np.int32)
        chain_scores, place_scores = scores.labels(spans)
        for index, word in enumerate(words):
            if category := FIXED_LEXEMES.get(word.text or ""):
                [[row]] = np.nonzero((spans == (index, index + 1)).all(axis=1))
                chain_scores[row, self._bottoms != category] = -np.inf
        odds = np.where(certain[order], 0, odds[order]).astype(np.float32)
        return Candidates(spans, odds, *_top(chain_scores, beam), *_top(place_scores, beam))

    def _attempt(
        self, words: Sequence[Node], scores: SpanScores, beam: Beam, candidates: Candidates
    ) -> _Attempt | None:
        score, chosen = best_tree(len(words), candidates, self.tables, beam.item_margin)
        if not len(chosen):
            return None
        extents = candidates.spans[chosen[:, 0]].tolist()
        rows = {
            Span(start, end, self.chains[chain], self.places[place] if place >= 0 else ""): row
            for row, ((start, end), (_, chain, place)) in enumerate(
                zip(extents, chosen.tolist(), strict=True)
            )
        }
        root, spans = from_spans(rows, words)
        antecedents = gaps.coindex(root)
        scores.finish(root.words())
        origins = {node: rows[span] for node, span in spans.items()}
        return _Attempt(candidates, score, chosen, root, origins, antecedents, validate(Tree(root)))

    def _without_spare_gaps(self, attempt: _Attempt, room: int) -> Candidates:
        """There are only so many letters, so allow gaps just where they are likeliest."""
        old = attempt.candidates
        likelihoods = {}
        for span, chain, place in attempt.chosen.tolist():
            counts = self._chain_gaps[chain], self._place_gaps[place] if place >= 0 else 0
            if any(counts):
                chain_score = old.chain_scores[span][old.chains[span] == chain].sum()
                place_score = old.place_scores[span][old.places[span] == place].sum()
                likelihoods[span] = (chain_score + place_score, sum(counts))
        closed = np.ones((len(old.spans), 1), bool)
        for span, (_, count) in sorted(likelihoods.items(), key=lambda pair: -pair[1][0]):
            room -= count
            closed[span] = room < 0
        return old._replace(
            chain_scores=_masked(old.chain_scores, closed & (self._chain_gaps[old.chains] > 0)),
            place_scores=_masked(old.place_scores, closed & (self._place_gaps[old.places] > 0)),
        )


def _top(scores: Floats, beam: Beam) -> tuple[Integers, Floats]:
    count = min(beam.labels, scores.shape[1])
    labels = np.argpartition(-scores, count - 1, axis=1)[:, :count]
    kept = np.take_along_axis(scores, labels, axis=1)
    unlikely = kept < kept.max(axis=1, keepdims=True) - beam.label_margin
    return np.ascontiguousarray(labels, np.int32), _masked(kept, unlikely)


def _masked(scores: Floats, mask: np.ndarray) -> Floats:
    return np.ascontiguousarray(np.where(mask, -np.inf, scores), np.float32)


def _without_problem(attempt: _Attempt) -> Iterator[Candidates]:
    """The candidates less one label, for each label that may have caused the first problem."""
    node, old = attempt.problems[0].node, attempt.candidates
    parent = Tree(attempt.root).parents().get(node, node)
    near = [node, parent, *parent.children[:3], *node.children[:3]]
    for row in dict.fromkeys(attempt.origins[other] for other in near):
        span, chain, place = attempt.chosen[row]
        here = (np.arange(len(old.spans)) == span)[:, None]
        yield old._replace(chain_scores=_masked(old.chain_scores, here & (old.chains == chain)))
        if place >= 0:
            yield old._replace(place_scores=_masked(old.place_scores, here & (old.places == place)))


def _depth(root: Node) -> int:
    depth, level = 0, [root]
    while level:
        depth, level = depth + 1, [child for node in level for child in node.children]
    return depth
