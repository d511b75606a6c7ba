"""Choose alternatives that differ enough to be worth reading.

The next likeliest trees mostly recombine the same few changes of label. Each tree chosen here is
the one that brings the chosen ones nearest to the right tree, in expectation.
"""

from collections import Counter
from collections.abc import Hashable, Sequence

import numpy as np
from numpy.typing import NDArray

from cgelparser.models.facts import tree_facts
from cgelparser.treebank.tree import Node

CANDIDATES_EACH = 5
"""How many of the likeliest trees to consider for each one wanted."""
_TEMPERATURE = 2
"""The model's probabilities are too sure."""
# As in `flex`, a node that one tree lacks costs about 1, and one with another label a quarter.
_NODE, _LABEL = 0.75, 0.125


def varied(ranked: Sequence[tuple[Node, float]], k: int) -> list[tuple[Node, float]]:
    """`k` of some trees with their probabilities, in the same order. The first is always one."""
    if len(ranked) <= k:
        return list(ranked)
    distances = _distances([root for root, _ in ranked])
    weights = np.array([probability for _, probability in ranked]) ** (1 / _TEMPERATURE)
    chosen, nearest = [0], distances[0]
    while len(chosen) < k:
        expected = (np.minimum(distances, nearest) * weights).sum(1)
        expected[chosen] = np.inf
        chosen.append(int(expected.argmin()))
        nearest = np.minimum(nearest, distances[chosen[-1]])
    return [ranked[index] for index in sorted(chosen)]


def _distances(roots: Sequence[Node]) -> NDArray[np.float64]:
    parts = [_parts(root) for root in roots]
    shared = set(parts[0]).intersection(*parts)
    keys = list(dict.fromkeys(key for own in parts for key in own if key not in shared))
    table = np.array([[own.get(key, 0.0) for key in keys] for own in parts])
    return np.array([np.abs(table - row).sum(1) for row in table])


def _parts(root: Node) -> dict[Hashable, float]:
    """What a tree has, with the cost of lacking it."""
    layers = Counter[tuple[int, int]]()
    parts: dict[Hashable, float] = {}
    for fact in tree_facts(root).values():
        layers[fact[:2]] += 1
        parts[fact[:2], layers[fact[:2]]], parts[fact] = _NODE, _LABEL
    return parts
