"""Fit and measure the confidence of nodes."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from cgelparser.eval.characters import CharacterAlignment
from cgelparser.models.confidence import Calibration, evidence
from cgelparser.treebank.tree import Node, Tree

Outcome = tuple[float, bool]
"""A node's confidence, and whether it was right."""

_BINS = 10
_RIDGE = 0.1


def right_nodes(gold: Tree, predicted: Tree) -> dict[Node, bool]:
    """A node is right if the gold tree has one of its category and function over the same text."""
    agrees = CharacterAlignment(gold, predicted).agreement()
    return {node: agrees[node] for node in predicted.root.walk()}


def outcomes(gold: Sequence[Tree], predicted: Sequence[Tree]) -> list[Outcome]:
    return [
        (node.confidence or 0.0, right)
        for pair in zip(gold, predicted, strict=True)
        for node, right in right_nodes(*pair).items()
    ]


def calibrate(gold: Sequence[Tree], predicted: Sequence[Tree]) -> Calibration:
    """From parses whose confidences are the chart's marginals."""
    right = np.array([right for _, right in outcomes(gold, predicted)])
    return fit(np.vstack([evidence(tree) for tree in predicted]), right)


def fit(inputs: NDArray[np.float64], right: NDArray[np.bool_]) -> Calibration:
    """Logistic regression by Newton's method. A small ridge keeps it finite if no node is wrong."""
    weights = np.zeros(inputs.shape[1])
    for _ in range(50):
        expected = 1 / (1 + np.exp(-inputs @ weights))
        gradient = inputs.T @ (expected - right) + _RIDGE * weights
        curvature = inputs.T * (expected * (1 - expected)) @ inputs + _RIDGE * np.eye(len(weights))
        weights -= np.linalg.solve(curvature, gradient)
    return Calibration(*(round(weight, 4) for weight in weights.tolist()))


def reliability(found: Sequence[Outcome]) -> NDArray[np.float64]:
    """For each tenth of the scale that has nodes: their number, confidence and share right."""
    confidence, right = np.array(found, np.float64).T
    bins = np.minimum((confidence * _BINS).astype(int), _BINS - 1)
    members = (bins == index for index in np.unique(bins))
    return np.array([(m.sum(), confidence[m].mean(), right[m].mean()) for m in members])


def calibration_error(found: Sequence[Outcome]) -> float:
    """The mean distance between confidence and accuracy, over the bins of `reliability`.

    >>> calibration_error([(0.75, True), (0.75, False)])
    0.25
    """
    counts, confidence, right = reliability(found).T
    return float(np.average(np.abs(confidence - right), weights=counts))
