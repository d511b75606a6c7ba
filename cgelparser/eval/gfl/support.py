"""The analyses that an annotation supports: their number, and each word's possible heads."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property
from graphlib import CycleError, TopologicalSorter
from operator import and_
from typing import NamedTuple

from cgelparser.eval.gfl.spanning import count_trees
from cgelparser.formats.gfl.graph import (
    ROOT,
    Expression,
    Fragment,
    Fudge,
    Lexical,
    arcs_of,
    in_order,
    nodes_of,
    parts,
    top_candidates,
)

MAX_WORK = 500_000
"""The choices of a top that an exact count may try, times the number of lexical nodes."""


class Counts(NamedTuple):
    promiscuity: int | None
    """None if it is too much work to find."""
    kirchhoff: int
    """An upper bound on it."""
    commitment: float | None
    """From the bound if there is no exact count. None if no analysis is supported."""


class _Intractable(Exception):
    pass


class Support:
    """Of simplified fragments, which may be those of two annotations together.

    Sets of lexical nodes are bit sets, in which the root is bit 0.
    """

    def __init__(self, fragments: Sequence[Fragment]) -> None:
        nodes = nodes_of(fragments)
        self.words = in_order(node for node in nodes if isinstance(node, Lexical))
        self._index = {word: index for index, word in enumerate([ROOT, *self.words])}
        self._fudges = [node for node in nodes if isinstance(node, Fudge)]
        self._arcs = arcs_of(fragments)
        self._all = (1 << len(self._index)) - 1

    def counts(self) -> Counts:
        exact, bound = self.promiscuity(), self._kirchhoff
        return Counts(exact, bound, commitment(bound if exact is None else exact, len(self.words)))

    def promiscuity(self) -> int | None:
        try:
            return sum(self._counts_by_tops())
        except _Intractable:
            return None

    def is_empty(self) -> bool:
        """Whether it is known that no analysis is supported."""
        try:
            return not any(self._counts_by_tops())
        except _Intractable:
            return False

    @cached_property
    def parents(self) -> list[int]:
        """For the root and then each word, its supported parents: the paper's algorithm 2."""
        below: dict[Expression, set[Expression]] = {node: set() for node in self._index}
        below |= {fudge: set(fudge.members) for fudge in self._fudges}
        for arc in self._arcs:
            below[arc.head].add(arc.dependent)
        try:
            upward = list(TopologicalSorter(below).static_order())
        except CycleError:
            return [0] * len(self._index)
        within: dict[Expression, int] = {}
        for node in upward:
            within[node] = 0 if isinstance(node, Fudge) else self._tops(node)
            for child in below[node]:
                within[node] |= within[child]
        allowed = {node: self._all & ~within[node] for node in upward}
        for arc in self._arcs:
            allowed[arc.dependent] &= self._tops(arc.head)
        for fudge in (node for node in reversed(upward) if isinstance(node, Fudge)):
            siblings = self._tops(Fudge(fudge.members))
            for member in fudge.members:
                as_top = allowed[fudge] if fudge.top in (None, member) else 0
                allowed[member] &= as_top | (0 if fudge.top == member else siblings)
        return [0, *(allowed[word] for word in self.words)]

    @cached_property
    def _kirchhoff(self) -> int:
        return count_trees(self.parents)

    def _tops(self, node: Expression) -> int:
        return sum({1 << self._index[top] for top in top_candidates(node)})

    def _counts_by_tops(self) -> Iterator[int]:
        """The number of analyses for each way to give every fudge expression a top.

        With the tops fixed, all that is asked of a word is a head from some set, so the matrix
        tree theorem is exact.
        """
        if not self._kirchhoff:
            return
        # Nodes are numbered, the lexical ones first, and an arc waits until both ends have tops.
        number = self._index | {f: n for n, f in enumerate(self._fudges, len(self._index))}
        arcs = defaultdict(list)
        for arc in self._arcs:
            ends = number[arc.dependent], number[arc.head]
            arcs[max(ends)].append(ends)
        members = {number[f]: [number[m] for m in f.members] for f in self._fudges}
        choices = {
            number[fudge]: [(number[top], weight) for top, weight in tops]
            for fudge, tops in self._choices().items()
        }
        # Supported parents only prune: they differ from word to word, which makes a large matrix.
        free = [bits if bits.bit_count() == 1 else self._all for bits in self.parents]
        stack = [(free, list(range(len(self._index))), 1)]
        for _ in range(MAX_WORK // len(self._index)):
            if not stack:
                return
            parents, tops, weight = stack.pop()
            if len(tops) == len(number):
                yield weight * count_trees(parents)
                continue
            here = len(tops)
            siblings = sum({1 << tops[member] for member in members[here]})
            for top, times in choices[here]:
                narrowed, chosen = list(parents), [*tops, tops[top]]
                for member in members[here]:
                    narrowed[tops[member]] &= self._all if member == top else siblings
                for dependent, head in arcs[here]:
                    narrowed[chosen[dependent]] &= 1 << chosen[head]
                if all(map(and_, narrowed[1:], self.parents[1:])):
                    stack.append((narrowed, chosen, weight * times))
        if stack:
            raise _Intractable

    def _choices(self) -> dict[Fudge, list[tuple[Expression, int]]]:
        """The members to try as each top, and for how many members each one counts.

        Where nothing else bears on the members' heads, every top gives the same number.
        """
        claims = Counter(member for fudge in self._fudges for member in fudge.members)
        claims.update(arc.dependent for arc in self._arcs)
        dependents = defaultdict(list)
        for arc in self._arcs:
            dependents[arc.head].append(arc.dependent)
        choices = {}
        for fudge in self._fudges:
            inner = [part for member in fudge.members for part in parts(member)]
            hanging = [p for part in inner for node in dependents[part] for p in parts(node)]
            members = [fudge.top] if fudge.top else in_order(fudge.members)
            alike = all(claims[node] == 1 for node in inner + hanging)
            choices[fudge] = [(members[0], len(members))] if alike else [(m, 1) for m in members]
        return choices


def commitment(promiscuity: int, words: int) -> float | None:
    """1 for a single analysis, and 0 for an annotation that rules none out.

    >>> round(commitment(6, 6), 3), commitment(16, 3), commitment(0, 3)
    (0.816, 0.0, None)
    """
    if not promiscuity:
        return None
    if words < 2:
        return float(words)
    return 1 - math.log(promiscuity) / math.log((words + 1) ** (words - 1))
