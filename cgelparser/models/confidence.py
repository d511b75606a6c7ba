"""Turn the chart's marginals into each node's confidence."""

from collections.abc import Mapping
from math import log, log1p
from statistics import fmean
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from cgelparser.models.facts import Fact, tree_facts
from cgelparser.treebank.tree import Tree

_NEAREST = 1e-6
"""To 0 and to 1. The chart is pruned, so it is never surer than this."""


class Calibration(NamedTuple):
    """The weights of a logistic regression on `evidence`. The default changes nothing.

    A model folder lists them in this order, and may stop after any.
    """

    slope: float = 1.0
    intercept: float = 0.0
    parent: float = 0.0
    child: float = 0.0
    width: float = 0.0
    word: float = 0.0
    gap: float = 0.0
    head: float = 0.0
    complement: float = 0.0
    modifier: float = 0.0

    def apply(self, rows: NDArray[np.float64]) -> NDArray[np.float64]:
        return 1 / (1 + np.exp(-(rows * self).sum(1)))


def evidence(tree: Tree) -> NDArray[np.float64]:
    """A row for each node, from a tree whose confidences are still the chart's marginals."""
    facts, parents = tree_facts(tree.root), tree.parents()
    odds = {node: _log_odds(node.confidence or 0.0) for node in facts}
    rows = [
        (
            odds[node],
            1,
            # Sure neighbours must not excuse a node that an annotator got wrong.
            min(odds[node], odds[parents.get(node, node)]),
            min(odds[other] for other in (node, *node.children)),
            log1p(fact.end - fact.start),
            node.is_word,
            node.is_gap,
            *(node.function == function for function in ("Head", "Comp", "Mod")),
        )
        for node, fact in facts.items()
    ]
    return np.array(rows, np.float64)


def _log_odds(probability: float) -> float:
    probability = min(max(probability, _NEAREST), 1 - _NEAREST)
    return log(probability / (1 - probability))


def set_confidence(
    tree: Tree, marginals: Mapping[Fact, float], entropy: float, calibration: Calibration
) -> None:
    """On each node, and in the headers."""
    facts = tree_facts(tree.root)
    for node, fact in facts.items():
        node.confidence = marginals.get(fact, 0.0)
    values = calibration.apply(evidence(tree)).tolist()
    for node, value in zip(facts, values, strict=True):
        node.confidence = value
    tree.headers["confidence"] = f"{fmean(values):.3f}"
    tree.headers["entropy"] = f"{entropy:.3f}"
    tree.headers["node_confidence"] = " ".join(f"{value:.3f}" for value in values)
