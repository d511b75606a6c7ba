"""The chart: the best tree that the grammar allows, over a few candidate labels for each span.

A cell holds *rows* (some children of a node, as a state of the grammar's automaton) and, if its
span is a candidate, *children* (whole constituents in a place). Both carry the kinds of gap that
are open in them, so a filler and its gap come together or not at all.
"""

from typing import NamedTuple

import numpy as np
from numba import njit
from numpy.typing import NDArray

from cgelparser.models.tables import GAP_SETS, Tables

Integers = NDArray[np.int32]
Floats = NDArray[np.float32]

# The columns of an item. A row's LEFT is a shorter row and its RIGHT a child. A child's LEFT is
# its top, and a top's LEFT is the row at the bottom of its chain.
_KEY, _LEFT, _RIGHT, _LABEL = range(4)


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


@njit(cache=True, nogil=True)
def best_tree(length: int, candidates: Candidates, tables: Tables) -> tuple[float, Integers]:
    """The best score, and a row (candidate, chain, place) for each span; none if there is no tree.

    The root's place is -1.
    """
    candidate_at = np.full((length + 1, length + 1), -1, np.int32)
    for index in range(len(candidates.spans)):
        candidate_at[candidates.spans[index, 0], candidates.spans[index, 1]] = index
    # Each cell's items lie together in the pool; these are the ranges.
    rows = np.zeros((length + 1, length + 1, 2), np.int32)
    children = np.zeros((len(candidates.spans), 2), np.int32)
    keys = max(len(tables.step), len(tables.first), len(tables.sort_rank)) * GAP_SETS
    # No cell can need more than an item a key for each of its four steps.
    items = np.empty((8 * keys, 4), np.int32)
    scores = np.empty(8 * keys, np.float32)
    slots = np.full(keys, -1, np.int32)
    size = tops = 0

    for width in range(1, length + 1):
        for start in range(length - width + 1):
            end = start + width
            if size + 4 * keys > len(scores):
                items = np.concatenate((items, np.empty_like(items)))
                scores = np.concatenate((scores, np.empty_like(scores)))
            joined = size
            for middle in range(start + 1, end):
                last = candidate_at[middle, end]
                if last >= 0:
                    left, right = rows[start, middle], children[last]
                    size = _join(left, right, tables, items, scores, slots, joined, size)
            rows[start, end, 0], rows[start, end, 1] = joined, size
            here = candidate_at[start, end]
            if here < 0:
                continue
            tops = size
            size = _complete(here, joined, width, candidates, tables, items, scores, slots, size)
            if width == length:
                break
            placed = size
            size = _place(here, tops, candidates, tables, items, scores, slots, size)
            children[here, 0], children[here, 1] = placed, size
            rows[start, end, 0] = size
            size = _begin(joined, tops, placed, tables, items, scores, slots, size)
            rows[start, end, 1] = size

    best = -1
    for top in range(tops, size):
        sort, open_gaps = divmod(items[top, _KEY], GAP_SETS)
        if tables.sort_is_root[sort] and not open_gaps and (best < 0 or scores[top] > scores[best]):
            best = top
    if best < 0:
        return -np.inf, np.empty((0, 3), np.int32)
    return float(scores[best]), _read_back(best, length, items)


@njit(cache=True, inline="always")
def _offer(
    items: Integers,
    scores: Floats,
    slots: Integers,
    since: int,
    size: int,
    score: float,
    key: int,
    left: int,
    right: int,
    label: int,
) -> int:
    """Keep the better item for this key, among those made `since`. Returns the pool's size."""
    slot = slots[key]
    if slot < since or slot >= size or items[slot, _KEY] != key:
        slot = slots[key] = size
        size += 1
    elif scores[slot] >= score:
        return size
    scores[slot] = score
    items[slot, _KEY], items[slot, _LEFT] = key, left
    items[slot, _RIGHT], items[slot, _LABEL] = right, label
    return size


@njit(cache=True, inline="always")
def _join(
    rows: Integers,
    children: Integers,
    tables: Tables,
    items: Integers,
    scores: Floats,
    slots: Integers,
    since: int,
    size: int,
) -> int:
    """Extend rows by one child."""
    for child in range(children[0], children[1]):
        column, child_gaps = divmod(items[child, _KEY], GAP_SETS)
        shares = tables.place_shares[items[child, _LABEL]]
        for row in range(rows[0], rows[1]):
            state, row_gaps = divmod(items[row, _KEY], GAP_SETS)
            target = tables.step[state, column]
            if target >= 0 and (shares or not row_gaps & child_gaps):
                key = target * GAP_SETS + (row_gaps | child_gaps)
                score = scores[row] + scores[child]
                size = _offer(items, scores, slots, since, size, score, key, row, child, -1)
    return size


@njit(cache=True)
def _complete(
    here: int,
    joined: int,
    width: int,
    candidates: Candidates,
    tables: Tables,
    items: Integers,
    scores: Floats,
    slots: Integers,
    size: int,
) -> int:
    """Close the rows from `joined` on, or take the word, and put each chain on top."""
    since = size
    for choice in range(candidates.chains.shape[1]):
        chain = candidates.chains[here, choice]
        own = candidates.scores[here] + candidates.chain_scores[here, choice]
        if own == -np.inf:
            continue
        if width == 1 and tables.chain_word[chain] >= 0:
            key = tables.wrap[chain, tables.sort_rank[tables.chain_word[chain]], 0]
            if key >= 0:
                size = _offer(items, scores, slots, since, size, own, key, -1, here, chain)
        for row in range(joined, since):
            state, open_gaps = divmod(items[row, _KEY], GAP_SETS)
            for final in range(tables.final_start[state], tables.final_start[state + 1]):
                sort, offered = tables.finals[final, 0], tables.finals[final, 1]
                if (
                    tables.sort_category[sort] == tables.chain_category[chain]
                    and open_gaps & offered == tables.finals[final, 2]
                ):
                    key = tables.wrap[chain, tables.sort_rank[sort], open_gaps & ~offered]
                    if key >= 0:
                        total = scores[row] + own
                        size = _offer(
                            items, scores, slots, since, size, total, key, row, here, chain
                        )
    return size


@njit(cache=True)
def _place(
    here: int,
    tops: int,
    candidates: Candidates,
    tables: Tables,
    items: Integers,
    scores: Floats,
    slots: Integers,
    size: int,
) -> int:
    """Make children of the tops from `tops` on."""
    since = size
    for choice in range(candidates.places.shape[1]):
        place, own = candidates.places[here, choice], candidates.place_scores[here, choice]
        if own == -np.inf:
            continue
        for top in range(tops, since):
            sort, open_gaps = divmod(items[top, _KEY], GAP_SETS)
            column = tables.move[place, sort]
            if column >= 0 and not open_gaps & tables.place_gaps[place]:
                key = column * GAP_SETS + (open_gaps | tables.place_gaps[place])
                score = scores[top] + own
                size = _offer(items, scores, slots, since, size, score, key, top, -1, place)
    return size


@njit(cache=True)
def _begin(
    joined: int,
    tops: int,
    placed: int,
    tables: Tables,
    items: Integers,
    scores: Floats,
    slots: Integers,
    size: int,
) -> int:
    """Gather the cell's rows: those that were joined, and one for each child from `placed` on."""
    since = size
    for row in range(joined, tops):
        key, left, right = items[row, _KEY], items[row, _LEFT], items[row, _RIGHT]
        size = _offer(items, scores, slots, since, size, scores[row], key, left, right, -1)
    for child in range(placed, since):
        column, open_gaps = divmod(items[child, _KEY], GAP_SETS)
        if tables.first[column] >= 0:
            key = tables.first[column] * GAP_SETS + open_gaps
            size = _offer(items, scores, slots, since, size, scores[child], key, -1, child, -1)
    return size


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
