"""Turn the chart's marginals into each node's confidence."""

from collections.abc import Mapping
from statistics import fmean
from typing import NamedTuple

import numpy as np

from cgelparser.models.facts import Fact, tree_facts
from cgelparser.treebank.tree import Tree

_NEAREST = 1e-6
"""To 0 and to 1. The chart is pruned, so it is never surer than this."""


class Calibration(NamedTuple):
    """A line through log-odds (Platt scaling). The default changes nothing."""

    slope: float = 1.0
    intercept: float = 0.0

    def apply(self, marginal: float) -> float:
        return float(1 / (1 + np.exp(-self.slope * log_odds(marginal) - self.intercept)))


def log_odds(probability: float) -> float:
    probability = min(max(probability, _NEAREST), 1 - _NEAREST)
    return float(np.log(probability / (1 - probability)))


def set_confidence(
    tree: Tree, marginals: Mapping[Fact, float], entropy: float, calibration: Calibration
) -> None:
    """On each node, and in the headers."""
    values = []
    for node, fact in tree_facts(tree.root).items():
        node.confidence = calibration.apply(marginals.get(fact, 0.0))
        values.append(node.confidence)
    tree.headers["confidence"] = f"{fmean(values):.3f}"
    tree.headers["entropy"] = f"{entropy:.3f}"
    tree.headers["node_confidence"] = " ".join(f"{value:.3f}" for value in values)
