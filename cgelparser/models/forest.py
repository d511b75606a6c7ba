"""The distribution over a sentence's trees: its marginals, its entropy, its k best, and samples."""

import heapq
from collections.abc import Iterator
from itertools import count
from typing import Any

import numpy as np
from numba import njit
from numpy.typing import NDArray

from cgelparser.models.chart import CHOICE, KEY, LEFT, RIGHT, Candidates, Integers, fill
from cgelparser.models.tables import Tables

Doubles = NDArray[np.float64]
_Linked = tuple[int, Any] | None
"""A list as (first, rest), so that partial trees share what they have in common."""

_EDGE_ROOM = 1 << 16


class NoTreeError(Exception):
    """The candidates allow no tree within the margin."""


class Forest:
    """A tree's probability is proportional to the exponential of its score."""

    def __init__(self, candidates: Candidates, tables: Tables, margin: float) -> None:
        chart = fill(candidates, tables, margin, _EDGE_ROOM)
        if not len(chart.items):
            raise NoTreeError
        if chart.edge_count > _EDGE_ROOM:
            chart = fill(candidates, tables, margin, chart.edge_count)
        self.candidates, self._chart = candidates, chart
        self._edges = edges = chart.edges[chart.edges[:, KEY] >= 0]
        # With a 0 at the end, the index -1 stands for nothing.
        self._weights = np.append(candidates.scores.ravel(), 0).astype(np.float64)[edges[:, CHOICE]]
        self._log_total, self._posteriors = _inside_outside(edges, self._weights, len(chart.items))

    @property
    def entropy(self) -> float:
        """In bits."""
        return max(0.0, (self._log_total - (self._posteriors * self._weights).sum()) / np.log(2))

    def marginals(self) -> Iterator[tuple[int, int, float]]:
        """Triples of a choice, a chain and a probability.

        For a place, the chain is one with the top category of what the place holds. For a chain
        it is -1.
        """
        chosen = (self._edges[:, CHOICE] >= 0) & (self._posteriors > 1e-9)
        choices, below = self._edges[chosen, CHOICE], self._edges[chosen, LEFT]
        is_place = choices // self.candidates.labels.shape[2] % 2 == 1
        chains = np.full(len(choices), -1)
        chains[is_place] = self.candidates.labels.flat[self._chart.items[below[is_place], CHOICE]]
        pairs, inverse = np.unique(np.stack([choices, chains], 1), axis=0, return_inverse=True)
        totals = np.bincount(inverse.ravel(), self._posteriors[chosen])
        return zip(pairs[:, 0].tolist(), pairs[:, 1].tolist(), totals.tolist(), strict=True)

    def trees(self) -> Iterator[tuple[Integers, float]]:
        """The choices and probability of every tree, best first.

        A tree is built from the root down, each item by its best edge. Every step also queues the
        tree that takes the next edge there instead, by how much that loses.
        """
        best = np.append(self._chart.scores, 0).astype(np.float64)
        edges = self._edges
        totals = self._weights + best[edges[:, LEFT]] + best[edges[:, RIGHT]]
        order = np.lexsort((-totals, edges[:, KEY]))
        edges, totals = edges[order], totals[order]
        firsts = np.searchsorted(edges[:, KEY], np.arange(len(best)))
        tie = count()
        queue: list[tuple[float, int, int, _Linked, _Linked]] = [(0.0, 0, firsts[-2], None, None)]
        while queue:
            loss, _, edge, pending, taken = heapq.heappop(queue)
            while True:
                item, left, right, choice = edges[edge].tolist()
                if edge + 1 < firsts[item + 1]:
                    worse = loss + totals[edge] - totals[edge + 1]
                    heapq.heappush(queue, (worse, next(tie) + 1, edge + 1, pending, taken))
                taken = (choice, taken) if choice >= 0 else taken
                for part in (left, right):
                    pending = (part, pending) if part >= 0 else pending
                if pending is None:
                    break
                item, pending = pending
                edge = firsts[item]
            choices = np.array(list(_unlinked(taken)), np.int32)
            yield choices, self.probability(self.candidates.scores.take(choices).sum(dtype=float))

    def draw(self, count: int, temperature: float) -> list[Integers]:
        """The choices of trees drawn at random, with scores divided by the temperature.

        They are the same at each call, so that a sentence always gets the same alternatives.
        """
        size = len(self._chart.items)
        # An item's edges keep their odds among themselves in the posteriors.
        _, odds = _inside_outside(self._edges, self._weights / temperature, size)
        order = np.argsort(self._edges[:, KEY], kind="stable")
        firsts = np.searchsorted(self._edges[order, KEY], np.arange(size + 1))
        choices, ends = _draw(self._edges[order], odds[order], firsts, count)
        return np.split(choices, ends[:-1])

    def probability(self, score: float) -> float:
        """1 at most, even for a tree that was pruned from this forest."""
        return float(np.exp(min(0, score - self._log_total)))


def _unlinked(values: _Linked) -> Iterator[int]:
    while values:
        value, values = values
        yield value


@njit(cache=True, nogil=True)
def _inside_outside(edges: Integers, weights: Doubles, size: int) -> tuple[float, Doubles]:
    """The log of the sum over all trees, and each edge's probability. The last item is the root."""
    inside = np.full(size + 1, -np.inf)
    inside[-1] = 0
    totals = np.empty(len(edges))
    for edge in range(len(edges)):
        totals[edge] = weights[edge] + inside[edges[edge, LEFT]] + inside[edges[edge, RIGHT]]
        inside[edges[edge, KEY]] = np.logaddexp(inside[edges[edge, KEY]], totals[edge])
    used = np.zeros(size + 1)
    used[size - 1] = 1
    posteriors = np.empty(len(edges))
    for edge in range(len(edges) - 1, -1, -1):
        item = edges[edge, KEY]
        posteriors[edge] = used[item] * np.exp(totals[edge] - inside[item])
        used[edges[edge, LEFT]] += posteriors[edge]
        used[edges[edge, RIGHT]] += posteriors[edge]
    return inside[size - 1], posteriors


@njit(cache=True, nogil=True)
def _draw(
    edges: Integers, odds: Doubles, firsts: NDArray[np.int64], count: int
) -> tuple[Integers, Integers]:
    """The choices of all the trees in a row, and where each tree's end."""
    # In compiled code this seeds a generator of Numba's own, and of this thread's alone.
    np.random.seed(0)
    choices, ends = [np.int32(0)][:0], np.empty(count, np.int32)
    totals = np.array([odds[firsts[i] : firsts[i + 1]].sum() for i in range(len(firsts) - 1)])
    for tree in range(count):
        pending = [np.int32(len(totals) - 1)]
        while pending:
            item = pending.pop()
            edge, left = firsts[item], np.random.random() * totals[item]
            while left >= odds[edge] and edge + 1 < firsts[item + 1]:
                edge, left = edge + 1, left - odds[edge]
            if edges[edge, CHOICE] >= 0:
                choices.append(edges[edge, CHOICE])
            for side in (LEFT, RIGHT):
                if edges[edge, side] >= 0:
                    pending.append(edges[edge, side])
        ends[tree] = len(choices)
    return np.array(choices, np.int32), ends
