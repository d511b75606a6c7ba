"""Zhang and Shasha's (1989) tree edit distance, compiled, on trees given as arrays.

A tree is its `starts`: with the nodes in postorder, `starts[i]` is the first node of the subtree
of node `i`. Costs are integers, so that ties are exact.
"""

import numpy as np
from numba import njit
from numpy.typing import NDArray

Array = NDArray[np.int32]
_Span = tuple[np.int64 | int, int, np.int64 | int, int]


def cheapest_alignment(
    first: Array, second: Array, substitution: Array, delete: int, insert: int
) -> Array:
    """For each node of `first`, its partner in `second`, or -1 if it is deleted.

    `substitution[i, j]` is the cost of aligning node `i` of `first` with node `j` of `second`.

    >>> pair, single = np.int32([0, 1, 0]), np.int32([0, 0])
    >>> cheapest_alignment(pair, single, np.int32([[1, 1], [0, 1], [1, 0]]), 1, 1).tolist()
    [-1, 0, 1]
    """
    (mirrored1, order1), (mirrored2, order2) = _mirror(first), _mirror(second)
    # English branches to the right, which is the algorithm's slow side. The cost of a pair of
    # subtrees is the same in a mirror, so the choice of side cannot change the alignment.
    if _steps(mirrored1, mirrored2) < _steps(first, second):
        costs = substitution[np.ix_(order1, order2)]
        _add_descendants(costs, mirrored1, mirrored2, delete, insert)
        costs = costs[np.ix_(np.argsort(order1), np.argsort(order2))]
    else:
        costs = substitution.copy()
        _add_descendants(costs, first, second, delete, insert)
    return _trace(np.ascontiguousarray(costs), first, second, delete, insert)


def steps(first: Array, second: Array) -> int:
    """How many table cells `cheapest_alignment` fills, which its time is proportional to."""
    return min(_steps(first, second), _steps(_mirror(first)[0], _mirror(second)[0]))


def _steps(first: Array, second: Array) -> int:
    def width(starts: Array) -> int:
        roots = _key_roots(starts)
        return int((roots - starts[roots] + 1).sum(dtype=np.int64))

    return width(first) * width(second)


def _mirror(starts: Array) -> tuple[Array, NDArray[np.intp]]:
    """The `starts` of the mirrored tree, and the old number of each of its nodes."""
    nodes = np.arange(len(starts), dtype=np.int32)
    # The mirror's postorder is the reverse of preorder.
    order = np.lexsort((nodes, -starts))
    return nodes - (nodes - starts)[order], order


@njit(cache=True, nogil=True)
def _key_roots(starts: Array) -> Array:
    """The highest node over each leaf that has it as its first, in postorder."""
    highest = np.full(len(starts), -1, np.int32)
    for node in range(len(starts)):
        highest[starts[node]] = node
    roots = np.empty(len(starts), np.int32)
    count = 0
    for node in range(len(starts)):
        if highest[starts[node]] == node:
            roots[count] = node
            count += 1
    return roots[:count]


@njit(cache=True, nogil=True)
def _add_descendants(costs: Array, first: Array, second: Array, delete: int, insert: int) -> None:
    """Add to the cost of aligning two nodes the distance between the forests under them."""
    table = np.empty((len(first) + 1, len(second) + 1), np.int32)
    roots = _key_roots(second)
    for a in _key_roots(first):
        for b in roots:
            span = (np.int64(first[a]), a + 1, np.int64(second[b]), b + 1)
            _fill(table, costs, first, second, span, delete, insert, True)


@njit(cache=True, nogil=True, inline="always")
def _fill(
    table: Array,
    costs: Array,
    first: Array,
    second: Array,
    span: _Span,
    delete: int,
    insert: int,
    completing: bool,
) -> None:
    """Set `table[i, j]` to the distance between the nodes `top:i` and the nodes `left:j`."""
    top, bottom, left, right = span
    for j in range(left, right + 1):
        table[top, j] = (j - left) * insert
    for i in range(top, bottom):
        table[i + 1, left] = table[i, left] + delete
        for j in range(left, right):
            if completing and first[i] == top and second[j] == left:
                costs[i, j] += table[i, j]
            table[i + 1, j + 1] = min(
                table[i, j + 1] + delete,
                table[i + 1, j] + insert,
                table[first[i], second[j]] + costs[i, j],
            )


@njit(cache=True, nogil=True)
def _trace(costs: Array, first: Array, second: Array, delete: int, insert: int) -> Array:
    """Read an alignment off the completed costs, from the right and from the top."""
    partners = np.full(len(first), -1, np.int32)
    table = np.empty((len(first) + 1, len(second) + 1), np.int32)
    pending: list[_Span] = [(0, len(first), 0, len(second))]
    while pending:
        span = pending.pop()
        _fill(table, costs, first, second, span, delete, insert, False)
        top, i, left, j = span
        while i > top and j > left:
            here = table[i, j]
            start1, start2 = int(first[i - 1]), int(second[j - 1])
            if here == table[start1, start2] + costs[i - 1, j - 1]:
                partners[i - 1] = j - 1
                pending.append((np.int64(start1), i - 1, np.int64(start2), j - 1))
                i, j = start1, start2
            elif here == table[i - 1, j] + delete:
                i -= 1
            else:
                j -= 1
    return partners
