"""Compile a grammar into the arrays that the chart reads.

Shapes that the grammar cannot tell apart become one *sort*. All productions become one
deterministic automaton that reads a node's children from left to right, so each tree has one
derivation. A set of open gap kinds is a number below `GAP_SETS`.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from cgelparser.models import gaps
from cgelparser.models.grammar import Grammar, Shape
from cgelparser.models.spans import HOLE, bottom, is_overt, read_label, write_label
from cgelparser.treebank.tree import Node

GAP_SETS = 1 << len(gaps.KINDS)

Table = NDArray[np.int16]
_Symbol = tuple[str, int | str]
"""A child: its function, and its sort or, if it has no words, its label."""
_Item = tuple[int, int]
"""A production, and how many of its slots are filled."""
_Final = tuple[int, int, int]
"""The parent's sort, the gap kinds that it offers to bind, and those that it must."""


class Tables(NamedTuple):
    """-1 stands for "not allowed" throughout."""

    move: Table
    """[place, sort]: the column of `first` and `step` for such a child and the gaps beside it."""
    first: Table
    """[column]: the state after a first child."""
    step: Table
    """[state, column]: the state after a later child."""
    place_gaps: Table
    """[place]: the kinds of the gaps beside the child."""
    place_closed: Table
    """[place]: the kinds that may not be open in the child. See `closed_kinds`."""
    place_shares: Table
    """[place]: 1 for a coordinate, which may have a gap in common with those before it."""
    final_start: Table
    """[state + 1]: where each state's rows of `finals` start."""
    finals: Table
    """[row, 3]: the nodes that a state completes; see `_Final`."""
    sort_category: Table
    sort_rank: Table
    """[sort]: its number among the sorts of its category."""
    sort_is_root: Table
    chain_category: Table
    """[chain]: the category at its bottom."""
    chain_word: Table
    """[chain]: the sort at its bottom when it covers one word."""
    wrap: Table
    """[chain, rank of the bottom's sort, gaps]: the top's sort times `GAP_SETS`, plus its gaps."""


def compile_tables(grammar: Grammar) -> Tables:
    sorts = _merge_shapes(grammar)
    categories = sorted({shape.category for shape in sorts})
    sort_category = [0] * (max(sorts.values()) + 1)
    for shape, sort in sorts.items():
        sort_category[sort] = categories.index(shape.category)
    sort_rank = [
        sort_category[:sort].count(category) for sort, category in enumerate(sort_category)
    ]
    roots = {sorts[shape] for shape in grammar.roots}
    automaton = _Automaton(grammar, sorts, sort_category, categories)

    wrap = np.full((len(grammar.chains), max(sort_rank) + 1, GAP_SETS), -1)
    chains = [read_label(chain) for chain in grammar.chains]
    chain_category = [categories.index(bottom(chain).category) for chain in chains]
    for index, chain in enumerate(chains):
        for sort, category in enumerate(sort_category):
            for open_gaps in range(GAP_SETS) if category == chain_category[index] else ():
                if top := automaton.climb(chain, sort, open_gaps):
                    wrap[index, sort_rank[sort], open_gaps] = top[0] * GAP_SETS + top[1]

    places = [read_label(place).children for place in grammar.places]
    move, first, step = automaton.moves(places, len(sort_category))
    arrays = (
        move,
        first,
        step,
        [_open_gaps(sisters, 0) for sisters in places],
        closed_kinds(grammar.places),
        [any(node.function == "Coordinate" for node in sisters) for sisters in places],
        np.cumsum([0, *map(len, automaton.finals)]),
        [final for finals in automaton.finals for final in finals],
        sort_category,
        sort_rank,
        [sort in roots for sort in range(len(sort_category))],
        chain_category,
        [sorts.get(Shape(bottom(chain).category, (), ""), -1) for chain in chains],
        wrap,
    )
    return Tables(*map(_table, arrays))


def closed_kinds(places: Sequence[str]) -> Table:
    """A displaced phrase is not the antecedent of a gap inside itself."""
    kinds = (gaps.DISPLACED.get(bottom(read_label(place)).function) for place in places)
    return _table([gaps.kind_bit(kind) if kind else 0 for kind in kinds])


def _table(values: object) -> Table:
    array = np.asarray(values)
    if array.size and array.max() > np.iinfo(np.int16).max:
        raise OverflowError("the grammar is too large for the chart's tables; raise min_count")
    return np.ascontiguousarray(array, dtype=np.int16)


def _merge_shapes(grammar: Grammar) -> dict[Shape, int]:
    uses: dict[Shape, list[int]] = {production.parent: [] for production in grammar.fillers}
    slots = [shapes for fillers in grammar.fillers.values() for shapes in fillers]
    for index, shapes in enumerate([*slots, *grammar.non_core.values(), grammar.roots]):
        for shape in shapes:
            uses.setdefault(shape, []).append(index)
    sorts: dict[tuple[str, tuple[int, ...]], int] = {}
    return {
        shape: sorts.setdefault((shape.category, tuple(uses[shape])), len(sorts))
        for shape in sorted(uses)
    }


def _open_gaps(sisters: Iterable[Node], open_gaps: int) -> int:
    """Add the gaps of those sisters that have no words. -1 if a kind would be open twice."""
    for sister in sisters:
        if not is_overt(sister):
            added = gaps.resolve(sister)[1][sister]
            if added & open_gaps:
                return -1
            open_gaps |= added
    return open_gaps


class _Automaton:
    """State 0 is the start. `table` has one more row, all -1, so that -1 leads to -1."""

    def __init__(
        self,
        grammar: Grammar,
        sorts: dict[Shape, int],
        sort_category: Sequence[int],
        categories: Sequence[str],
    ) -> None:
        self.category = [categories[index] for index in sort_category]
        self.symbols: dict[_Symbol, int] = {}
        arcs = self._arcs(grammar, sorts)
        productions = list(grammar.fillers)
        states = [frozenset((index, 0) for index in range(len(productions)))]
        numbers = {states[0]: 0}
        rows, finals = [], []
        for state in states:
            targets: dict[int, set[_Item]] = defaultdict(set)
            for item in sorted(state):
                for symbols, target in arcs[item]:
                    for symbol in symbols:
                        targets[symbol].add(target)
            row = np.full(len(self.symbols), -1)
            for symbol, items in targets.items():
                key = frozenset(items)
                if key not in numbers:
                    numbers[key] = len(states)
                    states.append(key)
                row[symbol] = numbers[key]
            rows.append(row)
            done = (productions[i] for i, filled in state if filled == len(productions[i].slots))
            finals.append(tuple(sorted({(sorts[p.parent], p.offered, p.bound) for p in done})))
        self.table, self.finals = _minimize(np.array(rows), finals)

    def _arcs(
        self, grammar: Grammar, sorts: dict[Shape, int]
    ) -> dict[_Item, list[tuple[list[int], _Item]]]:
        def number(function: str, fillers: Iterable[int | str]) -> list[int]:
            keys = ((function, filler) for filler in sorted(fillers))
            return [self.symbols.setdefault(key, len(self.symbols)) for key in keys]

        non_core = [
            symbol
            for function, shapes in grammar.non_core.items()
            for symbol in number(function, {sorts[shape] for shape in shapes})
        ]
        arcs = defaultdict(list)
        for index, (production, fillers) in enumerate(grammar.fillers.items()):
            for filled, (slot, shapes) in enumerate(zip(production.slots, fillers, strict=True)):
                symbols = number(slot.function, {sorts[s] for s in shapes} or [slot.filler])
                arcs[index, filled].append((symbols, (index, filled + 1)))
                if slot.repeats:
                    arcs[index, filled].append((symbols, (index, filled)))
            for filled, allowed in enumerate(grammar.interruptions[production]):
                if allowed:
                    arcs[index, filled].append((non_core, (index, filled)))
        return arcs

    def _columns(self, sisters: Sequence[Node], sort: int) -> list[int] | None:
        keys = [(n.function, sort if is_overt(n) else write_label(n)) for n in sisters]
        return [self.symbols[key] for key in keys] if self.symbols.keys() >= set(keys) else None

    def climb(self, node: Node, sort: int, open_gaps: int) -> tuple[int, int] | None:
        """The sort and open gaps at the top of a chain, given those at its bottom."""
        if not node.children:
            return sort, open_gaps
        inner = self.climb(next(filter(is_overt, node.children)), sort, open_gaps)
        columns = self._columns(node.children, inner[0]) if inner else None
        if inner is None or columns is None:
            return None
        state, open_gaps = 0, _open_gaps(node.children, inner[1])
        for column in columns:
            state = self.table[state, column]
        for parent, offered, bound in self.finals[state] if min(state, open_gaps) >= 0 else ():
            if self.category[parent] == node.category and open_gaps & offered == bound:
                return parent, open_gaps & ~offered
        return None

    def moves(self, places: Sequence[Sequence[Node]], sorts: int) -> tuple[Table, Table, Table]:
        """Read a child and the gaps beside it in one step."""
        move = np.full((len(places), sorts), -1)
        distinct: dict[bytes, int] = {}
        results: list[Table] = []
        for index, sisters in enumerate(places):
            for sort in range(sorts) if _open_gaps(sisters, 0) >= 0 else ():
                columns = self._columns(sisters, sort)
                if columns is None:
                    continue
                states = np.arange(len(self.finals))
                for column in columns:
                    states = self.table[states, column]
                # Only a first child has gaps before it.
                later = states if sisters[0].category == HOLE else np.full_like(states, -1)
                result = np.append(later, states[0])
                move[index, sort] = distinct.setdefault(result.tobytes(), len(distinct))
                if len(distinct) > len(results):
                    results.append(result)
        both = np.array(results).reshape(-1, len(self.finals) + 1).T
        return _table(move), _table(both[-1]), _table(both[:-1])


def _minimize(
    table: NDArray[np.int64], finals: Sequence[tuple[_Final, ...]]
) -> tuple[NDArray[np.int64], list[tuple[_Final, ...]]]:
    """Moore's algorithm: split classes of states until their members behave alike."""
    classes = _number(finals)
    while True:
        targets = np.append(classes, -1)[table]
        refined = _number([row.tobytes() for row in np.column_stack([classes, targets])])
        if refined.max() == classes.max():
            break
        classes = refined
    _, members = np.unique(classes, return_index=True)
    dead = np.full((1, table.shape[1]), -1)
    return np.vstack([targets[members], dead]), [finals[member] for member in members]


def _number(keys: Sequence[object]) -> NDArray[np.int64]:
    numbers: dict[object, int] = {}
    return np.array([numbers.setdefault(key, len(numbers)) for key in keys])
