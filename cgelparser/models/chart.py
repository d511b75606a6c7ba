"""The chart: the trees that the grammar allows, over a few candidate labels for each span.

A cell holds *rows* (some children of a node, as a state of the grammar's automaton) and, if its
span is a candidate, *tops* (whole constituents) and *children* (tops in a place). All carry the
kinds of gap that are open in them, so a filler and its gap come together or not at all.

Every item is made from at most two earlier ones and at most one *choice*, which is an index into
`Candidates.labels.ravel()`. A tree is the set of its choices, and its score their sum.
"""

from typing import Any, NamedTuple

import numpy as np
from numba import njit
from numpy.typing import NDArray

from cgelparser.models.tables import GAP_SETS, Tables

Integers = NDArray[np.int32]
Floats = NDArray[np.float32]

# The columns of an item, and of an edge, whose first column is the item that it makes.
KEY, LEFT, RIGHT, CHOICE = range(4)
OPEN, BLOCKED, REQUIRED = range(3)
_CROWD = 40

# Code that allocates nothing need not count references to its arrays, which is most of a call.
_step = njit(cache=True, _nrt=False)  # type: ignore[call-overload]


class Candidates(NamedTuple):
    spans: Integers
    """[candidates, 2]: start and end, in words. Candidates for the same span are adjacent."""
    labels: Integers
    """[candidates, 2, choices]: chains, and then places. The root takes no place."""
    scores: Floats
    """As `labels`. A chain's includes that of its span. -inf is never chosen."""
    cells: NDArray[np.int8]
    """[words + 1, words + 1]: by start and end, `OPEN`, `BLOCKED` or `REQUIRED`."""


class Chart(NamedTuple):
    items: Integers
    """[items, 4], each with the best way to make it. The last is the root, if there is a tree."""
    scores: Floats
    """Each item's best score. Empty if there is no tree."""
    edges: Integers
    """[edges, 4]: every way to make every item, in order. Only as many as there was room for."""
    edge_count: int


class _Cell(NamedTuple):
    """The best item so far for each key, while one step of one cell is worked out."""

    scores: Floats
    links: Integers
    """[keys, 4]: as in an item, but with its number in place of its key once it is kept."""
    keys: Integers
    """How many keys have an item, and then those keys."""
    edges: Integers
    edge_range: NDArray[np.int64]
    """This step's first edge, and the number of edges so far."""
    top: Floats
    """Room to rank the best scores in."""


def fill(candidates: Candidates, tables: Tables, margin: float, edge_room: int) -> Chart:
    """Search. With no room for edges, only each item's best one is looked at.

    An item is dropped if it is `margin` below the best of its cell. Past `_CROWD` items the margin
    narrows, which bounds the time for text that the network cannot make sense of. An infinite
    margin gives an exact search.
    """
    # Numba crashes if Ctrl-C comes while it builds a named tuple for Python.
    return Chart(*_fill(candidates, tables, margin, edge_room))


@njit(cache=True, nogil=True)
def _fill(
    candidates: Candidates, tables: Tables, margin: float, edge_room: int
) -> tuple[Integers, Floats, Integers, Any]:
    spans, cells = candidates.spans, candidates.cells
    length = len(cells) - 1
    # By end and then start: a span's candidates, its rows, and its children, each as a range.
    ranges = np.zeros((length + 1, length + 1, 6), np.int32)
    # A row is of use only inside a candidate that starts where it does.
    reach = np.zeros(length, np.int32)
    for index in range(len(spans)):
        start, end = spans[index, 0], spans[index, 1]
        if not ranges[end, start, 1]:
            ranges[end, start, 0] = index
        ranges[end, start, 1] = index + 1
        reach[start] = max(reach[start], end)
    keys = max(len(tables.step), len(tables.first), len(tables.sort_rank)) * GAP_SETS
    items, scores = np.empty((8 * keys, 4), np.int32), np.empty(8 * keys, np.float32)
    cell = _Cell(
        np.full(keys, -np.inf, np.float32),
        np.empty((keys, 4), np.int32),
        np.zeros(keys + 1, np.int32),
        np.empty((edge_room, 4), np.int32),
        np.zeros(2, np.int64),
        np.empty(_CROWD + 1, np.float32),
    )
    size = tops = np.int64(0)

    for width in range(1, length + 1):
        for start in range(length - width + 1):
            end = start + width
            tops = size
            if end > reach[start] or cells[start, end] == BLOCKED:
                continue
            own = ranges[end, start]
            # Each step adds at most an item a key.
            while size + (4 + own[1] - own[0]) * keys > len(scores):
                items = np.concatenate((items, np.empty_like(items)))
                scores = np.concatenate((scores, np.empty_like(scores)))
            joined = size
            _join(start, end, ranges, candidates, tables, items, scores, cell)
            tops = size = _keep(cell, margin, items, scores, size)
            own[2], own[3] = joined, tops
            for here in range(own[0], own[1]):
                _complete(here, joined, tops, candidates, tables, items, scores, cell)
                size = _keep(cell, margin, items, scores, size)
            if size == tops and cells[start, end] == REQUIRED:
                # Numba would take a bare 0 for a type of its own.
                return items[:0], scores[:0], cell.edges[:0], np.int64(0)
            if size > tops and width < length:
                own[4] = size
                _place(tops, size, candidates, tables, items, scores, cell)
                own[5] = size = _keep(cell, margin, items, scores, size)
                # The children of a required span may not become those of a larger one.
                carried = tops if cells[start, end] == REQUIRED else joined
                _begin(carried, tops, own, tables, items, scores, cell)
                own[2] = size
                own[3] = size = _keep(cell, margin, items, scores, size)

    for top in range(tops, size):
        sort, open_gaps = divmod(items[top, KEY], GAP_SETS)
        if tables.sort_is_root[sort] and not open_gaps:
            _offer(cell, np.int64(0), scores[top], top, np.int64(-1), np.int64(-1))
    size = _keep(cell, margin, items, scores, size) if cell.keys[0] else np.int64(0)
    count = cell.edge_range[1]
    return items[:size], scores[:size], cell.edges[:count], count


@njit(cache=True)
def best_choices(items: Integers) -> Integers:
    """The choices of a chart's best tree."""
    found, pending = [], [len(items) - 1]
    while pending:
        item = pending.pop()
        if items[item, CHOICE] >= 0:
            found.append(items[item, CHOICE])
        for part in (LEFT, RIGHT):
            if items[item, part] >= 0:
                pending.append(items[item, part])
    return np.array(found, np.int32)


@_step
def _offer(cell: _Cell, key: int, score: float, left: int, right: int, choice: int) -> None:
    """One way to make an item. A call is slow, so callers skip those that can change nothing."""
    best, links, keys, edges, edge_range, _ = cell
    if len(edges):
        if edge_range[1] < len(edges):
            edge = edges[edge_range[1]]
            edge[KEY], edge[LEFT], edge[RIGHT], edge[CHOICE] = key, left, right, choice
        edge_range[1] += 1
    if best[key] == -np.inf:
        keys[0] += 1
        keys[keys[0]] = key
    if score > best[key]:
        best[key] = score
        links[key, LEFT], links[key, RIGHT], links[key, CHOICE] = left, right, choice


@_step
def _keep(cell: _Cell, margin: float, items: Integers, scores: Floats, size: int) -> int:
    """Move the step's items to the pool, and return the pool's new size."""
    best, links, keys, edges, edge_range, top = cell
    floor = -np.inf
    for index in range(1, keys[0] + 1):
        floor = max(floor, best[keys[index]] - margin)
    if keys[0] > _CROWD and margin < np.inf:
        floor = max(floor, _lowest_of_best(best, keys, top))
    for index in range(1, keys[0] + 1):
        key = keys[index]
        links[key, KEY] = size if best[key] >= floor else -1
        if best[key] >= floor:
            scores[size], items[size, KEY] = best[key], key
            for column in range(LEFT, CHOICE + 1):
                items[size, column] = links[key, column]
            size += 1
        best[key] = -np.inf
    for edge in range(edge_range[0], min(edge_range[1], len(edges))):
        edges[edge, KEY] = links[edges[edge, KEY], KEY]
    keys[0], edge_range[0] = 0, edge_range[1]
    return size


@_step
def _lowest_of_best(scores: Floats, keys: Integers, top: Floats) -> float:
    """The `_CROWD`-th best score."""
    top.fill(-np.inf)
    for index in range(1, keys[0] + 1):
        rank = _CROWD
        while rank and top[rank - 1] < scores[keys[index]]:
            top[rank] = top[rank - 1]
            rank -= 1
        top[rank] = scores[keys[index]]
    return top[_CROWD - 1]


@_step
def _join(
    start: int,
    end: int,
    ranges: Integers,
    candidates: Candidates,
    tables: Tables,
    items: Integers,
    scores: Floats,
    cell: _Cell,
) -> None:
    """Extend each row that starts at `start` by a child that ends at `end`."""
    best, every, none = cell.scores, len(cell.edges) > 0, np.int64(-1)
    step, shares, labels = tables.step, tables.place_shares, candidates.labels.flat
    for middle in range(start + 1, end):
        for child in range(ranges[end, middle, 4], ranges[end, middle, 5]):
            column, child_gaps = divmod(items[child, KEY], GAP_SETS)
            exclusive = 0 if shares[labels[items[child, CHOICE]]] else child_gaps
            for row in range(ranges[middle, start, 2], ranges[middle, start, 3]):
                state, row_gaps = divmod(items[row, KEY], GAP_SETS)
                if step[state, column] >= 0 and not row_gaps & exclusive:
                    key = step[state, column] * GAP_SETS + (row_gaps | child_gaps)
                    score = scores[row] + scores[child]
                    if every or score > best[key]:
                        _offer(cell, key, score, np.int64(row), np.int64(child), none)


@_step
def _complete(
    here: int,
    first_row: int,
    end_row: int,
    candidates: Candidates,
    tables: Tables,
    items: Integers,
    scores: Floats,
    cell: _Cell,
) -> None:
    """Close the rows, or take the word, and put each of a candidate's chains on top."""
    best, every, none = cell.scores, len(cell.edges) > 0, np.int64(-1)
    finals, starts = tables.finals, tables.final_start
    wrap, ranks, categories = tables.wrap, tables.sort_rank, tables.sort_category
    is_word = candidates.spans[here, 1] - candidates.spans[here, 0] == 1
    count = candidates.labels.shape[2]
    for rank in range(count):
        chain, own = candidates.labels[here, 0, rank], candidates.scores[here, 0, rank]
        if own == -np.inf:
            continue
        choice = 2 * here * count + rank
        category, word = tables.chain_category[chain], tables.chain_word[chain]
        if is_word and word >= 0 and wrap[chain, ranks[word], 0] >= 0:
            _offer(cell, np.int64(wrap[chain, ranks[word], 0]), own, none, none, choice)
        for row in range(first_row, end_row):
            state, open_gaps = divmod(items[row, KEY], GAP_SETS)
            for final in range(starts[state], starts[state + 1]):
                sort, offered, bound = finals[final, 0], finals[final, 1], finals[final, 2]
                if categories[sort] == category and open_gaps & offered == bound:
                    key = np.int64(wrap[chain, ranks[sort], open_gaps & ~offered])
                    if key >= 0 and (every or scores[row] + own > best[key]):
                        _offer(cell, key, scores[row] + own, row, none, choice)
                    # A second match would be a second derivation of the same tree.
                    break


@_step
def _place(
    first_top: int,
    end_top: int,
    candidates: Candidates,
    tables: Tables,
    items: Integers,
    scores: Floats,
    cell: _Cell,
) -> None:
    """Make children of the tops, each in the places of the candidate that gave it its chain."""
    best, every, none = cell.scores, len(cell.edges) > 0, np.int64(-1)
    move, gaps_beside, closed = tables.move, tables.place_gaps, tables.place_closed
    labels, label_scores = candidates.labels, candidates.scores
    count = labels.shape[2]
    for top in range(first_top, end_top):
        sort, open_gaps = divmod(items[top, KEY], GAP_SETS)
        here = items[top, CHOICE] // (2 * count)
        for rank in range(count):
            place, own = labels[here, 1, rank], label_scores[here, 1, rank]
            clash = open_gaps & (gaps_beside[place] | closed[place])
            if own > -np.inf and move[place, sort] >= 0 and not clash:
                key = move[place, sort] * GAP_SETS + (open_gaps | gaps_beside[place])
                if every or scores[top] + own > best[key]:
                    _offer(cell, key, scores[top] + own, top, none, (2 * here + 1) * count + rank)


@_step
def _begin(
    first_row: int,
    end_row: int,
    own: Integers,
    tables: Tables,
    items: Integers,
    scores: Floats,
    cell: _Cell,
) -> None:
    """Gather all the cell's rows: those that were joined, and one of each child alone."""
    none = np.int64(-1)
    for row in range(first_row, end_row):
        _offer(cell, np.int64(items[row, KEY]), scores[row], row, none, none)
    for child in range(own[4], own[5]):
        column, open_gaps = divmod(items[child, KEY], GAP_SETS)
        if tables.first[column] >= 0:
            key = tables.first[column] * GAP_SETS + open_gaps
            _offer(cell, key, scores[child], none, np.int64(child), none)
