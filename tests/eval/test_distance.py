"""`zss` is the oracle: an independent implementation of the same distance."""

import numpy as np
import zss
from hypothesis import given, settings
from hypothesis import strategies as st

from cgelparser.eval.distance import cheapest_alignment, steps

shapes = st.recursive(st.just([]), lambda inner: st.lists(inner, max_size=3), max_leaves=10)


def build(shape, starts):
    first = len(starts)
    children = [build(child, starts) for child in shape]
    starts.append(first)
    return zss.Node(len(starts) - 1, children)


def arrays(shape):
    starts = []
    return build(shape, starts), np.int32(starts)


@settings(max_examples=300, deadline=None)
@given(shapes, shapes, st.integers(0, 999), st.integers(1, 5), st.integers(1, 5))
def test_the_alignment_is_a_tree_mapping_with_the_least_cost(one, two, seed, delete, insert):
    (tree1, first), (tree2, second) = arrays(one), arrays(two)
    costs = np.random.default_rng(seed).integers(8, size=(len(first), len(second)), dtype=np.int32)
    partners = cheapest_alignment(first, second, costs, delete, insert)
    pairs = [(i, j) for i, j in enumerate(partners) if j >= 0]
    for i, j in pairs:
        for k, m in pairs:
            assert (i < k) == (j < m)
            assert (first[k] <= i < k) == (second[m] <= j < m)
    cost = sum(costs[pair] for pair in pairs)
    cost += delete * (len(first) - len(pairs)) + insert * (len(second) - len(pairs))
    assert cost == zss.distance(
        tree1,
        tree2,
        zss.Node.get_children,
        insert_cost=lambda node: insert,
        remove_cost=lambda node: delete,
        update_cost=lambda a, b: costs[a.label, b.label],
    )


def test_branching_to_the_right_is_no_more_work_than_to_the_left():
    left = right = []
    for _ in range(50):
        left, right = [left, []], [[], right]
    left, right = arrays(left)[1], arrays(right)[1]
    assert steps(right, right) == steps(left, left) == (101 + 50) ** 2
