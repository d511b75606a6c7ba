"""The chart: the best tree that the grammar allows, over a few candidate labels for each span.

A cell holds *rows* (some children of a node, as a state of the grammar's automaton) and, if its
span is a candidate, *children* (whole constituents in a place). Both carry the kinds of gap that
are open in them, so a filler and its gap come together or not at all.
"""

from typing import NamedTuple

import numpy as np
from numba import njit
from numpy.typing import NDArray

from cgelparser.models.tables import GAP_SETS, Table, Tables

Integers = NDArray[np.int32]
Floats = NDArray[np.float32]

# The columns of an item. A row's LEFT is a shorter row and its RIGHT a child. A child's LEFT is
# its top, and a top's LEFT is the row at the bottom of its chain.
_KEY, _LEFT, _RIGHT, _LABEL = range(4)
_CROWD = 40


class Candidates(NamedTuple):
    """A tree's score is the sum over its spans. A label that scores -inf is never chosen."""

    spans: Integers
    """[spans, 2]: start and end, in words. Every single word is there, and so is the whole."""
    scores: Floats
    chains: Integers
    """[spans, choices]"""
    chain_scores: Floats
    places: Integers
    """[spans, choices]. The root has no place."""
    place_scores: Floats


class _Cell(NamedTuple):
    """The best item so far for each key, while one step of one cell is worked out."""

    scores: Floats
    links: Integers
    """[keys, 3]: an item's columns after its key."""
    keys: Integers
    """How many keys have an item, and then those keys."""


@njit(cache=True, nogil=True)
def best_tree(
    length: int, candidates: Candidates, tables: Tables, margin: float
) -> tuple[float, Integers]:
    """The best score, and a row (candidate, chain, place) for each span; none if there is no tree.

    The root's place is -1. An item is dropped if it is `margin` below the best of its cell.
    Past `_CROWD` items the margin narrows, which bounds the time for text that the network cannot
    make sense of. An infinite margin gives an exact search.
    """
    spans, step, shares = candidates.spans, tables.step, tables.place_shares
    candidate_at = np.full((length + 1, length + 1), -1, np.int32)
    # A row is of use only inside a candidate that starts where it does.
    reach = np.zeros(length, np.int32)
    for index in range(len(spans)):
        candidate_at[spans[index, 1], spans[index, 0]] = index
        reach[spans[index, 0]] = max(reach[spans[index, 0]], spans[index, 1])
    # Each cell's items lie together in the pool; these are the ranges.
    rows = np.zeros((length + 1, length + 1, 2), np.int32)
    children = np.zeros((len(spans), 2), np.int32)
    keys = max(len(step), len(tables.first), len(tables.sort_rank)) * GAP_SETS
    items = np.empty((8 * keys, 4), np.int32)
    scores = np.empty(8 * keys, np.float32)
    cell = _Cell(
        np.full(keys, -np.inf, np.float32),
        np.empty((keys, 3), np.int32),
        np.zeros(keys + 1, np.int32),
    )
    size = tops = 0

    for width in range(1, length + 1):
        for start in range(length - width + 1):
            end = start + width
            if end > reach[start]:
                continue
            # A cell adds at most an item a key in each of its four steps.
            if size + 4 * keys > len(scores):
                items = np.concatenate((items, np.empty_like(items)))
                scores = np.concatenate((scores, np.empty_like(scores)))
            joined = size
            _join(
                start,
                end,
                candidate_at[end],
                rows[start],
                children,
                step,
                shares,
                items,
                scores,
                cell,
            )
            size = _keep(cell, margin, items, scores, size)
            rows[start, end, 0], rows[start, end, 1] = joined, size
            here = candidate_at[end, start]
            if here < 0:
                continue
            tops = size
            _complete(here, joined, tops, width, candidates, tables, items, scores, cell)
            placed = size = _keep(cell, margin, items, scores, size)
            if width == length:
                break
            _place(here, tops, placed, candidates, tables, items, scores, cell)
            size = _keep(cell, margin, items, scores, size)
            children[here, 0], children[here, 1] = placed, size
            rows[start, end, 0] = size
            _begin(joined, tops, placed, size, tables.first, items, scores, cell)
            rows[start, end, 1] = size = _keep(cell, margin, items, scores, size)

    best = -1
    for top in range(tops, size):
        sort, open_gaps = divmod(items[top, _KEY], GAP_SETS)
        if tables.sort_is_root[sort] and not open_gaps and (best < 0 or scores[top] > scores[best]):
            best = top
    if best < 0:
        return -np.inf, np.empty((0, 3), np.int32)
    return float(scores[best]), _read_back(best, length, items)


@njit(cache=True)
def _offer(cell: _Cell, key: int, score: float, left: int, right: int, label: int) -> None:
    """Record an item that beats `cell.scores[key]`. Callers check that, as a call is slow."""
    if cell.scores[key] == -np.inf:
        cell.keys[0] += 1
        cell.keys[cell.keys[0]] = key
    cell.scores[key] = score
    cell.links[key, 0], cell.links[key, 1], cell.links[key, 2] = left, right, label


@njit(cache=True)
def _keep(cell: _Cell, margin: float, items: Integers, scores: Floats, size: int) -> int:
    """Move the cell's items to the pool, and return the pool's new size."""
    best, links, keys = cell
    floor = -np.inf
    for index in range(1, keys[0] + 1):
        floor = max(floor, best[keys[index]] - margin)
    if keys[0] > _CROWD and margin < np.inf:
        floor = max(floor, _lowest_of_best(best, keys))
    for index in range(1, keys[0] + 1):
        key = keys[index]
        if best[key] >= floor:
            scores[size], items[size, _KEY] = best[key], key
            for link in range(3):
                items[size, _LEFT + link] = links[key, link]
            size += 1
        best[key] = -np.inf
    keys[0] = 0
    return size


@njit(cache=True)
def _lowest_of_best(scores: Floats, keys: Integers) -> float:
    """The `_CROWD`-th best score."""
    top = np.full(_CROWD + 1, -np.inf, np.float32)
    for index in range(1, keys[0] + 1):
        rank = _CROWD
        while rank and top[rank - 1] < scores[keys[index]]:
            top[rank] = top[rank - 1]
            rank -= 1
        top[rank] = scores[keys[index]]
    return top[_CROWD - 1]


@njit(cache=True)
def _join(
    start: int,
    end: int,
    candidate_from: Integers,
    rows_to: Integers,
    children: Integers,
    step: Table,
    shares: Table,
    items: Integers,
    scores: Floats,
    cell: _Cell,
) -> None:
    """Extend each row that starts at `start` by a child that ends at `end`."""
    best = cell.scores
    for middle in range(start + 1, end):
        last = candidate_from[middle]
        if last < 0:
            continue
        for row in range(rows_to[middle, 0], rows_to[middle, 1]):
            state, row_gaps = divmod(items[row, _KEY], GAP_SETS)
            for child in range(children[last, 0], children[last, 1]):
                column, child_gaps = divmod(items[child, _KEY], GAP_SETS)
                target = step[state, column]
                if target >= 0 and (not row_gaps & child_gaps or shares[items[child, _LABEL]]):
                    key = target * GAP_SETS + (row_gaps | child_gaps)
                    score = scores[row] + scores[child]
                    if score > best[key]:
                        _offer(cell, key, score, row, child, -1)


@njit(cache=True)
def _complete(
    here: int,
    first_row: int,
    end_row: int,
    width: int,
    candidates: Candidates,
    tables: Tables,
    items: Integers,
    scores: Floats,
    cell: _Cell,
) -> None:
    """Close the rows, or take the word, and put each chain on top."""
    best, finals, starts = cell.scores, tables.finals, tables.final_start
    wrap, ranks, categories = tables.wrap, tables.sort_rank, tables.sort_category
    for choice in range(candidates.chains.shape[1]):
        chain = candidates.chains[here, choice]
        own = candidates.scores[here] + candidates.chain_scores[here, choice]
        if own == -np.inf:
            continue
        category, word = tables.chain_category[chain], tables.chain_word[chain]
        key = wrap[chain, ranks[word], 0] if width == 1 and word >= 0 else -1
        if key >= 0 and own > best[key]:
            _offer(cell, key, own, -1, here, chain)
        for row in range(first_row, end_row):
            state, open_gaps = divmod(items[row, _KEY], GAP_SETS)
            for final in range(starts[state], starts[state + 1]):
                sort, offered, bound = finals[final, 0], finals[final, 1], finals[final, 2]
                if categories[sort] == category and open_gaps & offered == bound:
                    key = wrap[chain, ranks[sort], open_gaps & ~offered]
                    score = scores[row] + own
                    if key >= 0 and score > best[key]:
                        _offer(cell, key, score, row, here, chain)


@njit(cache=True)
def _place(
    here: int,
    first_top: int,
    end_top: int,
    candidates: Candidates,
    tables: Tables,
    items: Integers,
    scores: Floats,
    cell: _Cell,
) -> None:
    """Make children of the tops."""
    best, move = cell.scores, tables.move
    for choice in range(candidates.places.shape[1]):
        place, own = candidates.places[here, choice], candidates.place_scores[here, choice]
        beside = tables.place_gaps[place]
        for top in range(first_top, end_top if own > -np.inf else first_top):
            sort, open_gaps = divmod(items[top, _KEY], GAP_SETS)
            if move[place, sort] >= 0 and not open_gaps & beside:
                key = move[place, sort] * GAP_SETS + (open_gaps | beside)
                score = scores[top] + own
                if score > best[key]:
                    _offer(cell, key, score, top, -1, place)


@njit(cache=True)
def _begin(
    first_row: int,
    end_row: int,
    first_child: int,
    end_child: int,
    first: Table,
    items: Integers,
    scores: Floats,
    cell: _Cell,
) -> None:
    """Gather all the cell's rows: those that were joined, and one of each child alone."""
    for row in range(first_row, end_row):
        _offer(cell, items[row, _KEY], scores[row], items[row, _LEFT], items[row, _RIGHT], -1)
    for child in range(first_child, end_child):
        column, open_gaps = divmod(items[child, _KEY], GAP_SETS)
        key = first[column] * GAP_SETS + open_gaps
        if key >= 0 and scores[child] > cell.scores[key]:
            _offer(cell, key, scores[child], -1, child, -1)


@njit(cache=True)
def _read_back(root: int, length: int, items: Integers) -> Integers:
    chosen = np.empty((2 * length, 3), np.int32)
    tops = np.empty(2 * length, np.int32)
    tops[0], chosen[0, 2] = root, -1
    done, count = 0, 1
    while done < count:
        top = tops[done]
        chosen[done, 0], chosen[done, 1] = items[top, _RIGHT], items[top, _LABEL]
        done += 1
        row = items[top, _LEFT]
        while row >= 0:
            child = items[row, _RIGHT]
            tops[count], chosen[count, 2] = items[child, _LEFT], items[child, _LABEL]
            count += 1
            row = items[row, _LEFT]
    return chosen[:count]
