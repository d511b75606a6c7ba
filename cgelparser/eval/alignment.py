"""The cheapest alignment of the nodes of two trees, under each of CGELBank's five scores."""

from collections.abc import Hashable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from cgelparser.eval.distance import Array, cheapest_alignment, steps
from cgelparser.treebank.errors import LimitError
from cgelparser.treebank.tree import Node, Tree

MAX_NODES = 5000
"""The most nodes in a tree that is scored. Memory grows with the product of the two sizes."""
MAX_STEPS = 5_000_000_000
"""The most table cells for one alignment: some ten seconds."""

_WHOLE = 4  # Costs are counted in quarters.


class _Weights(NamedTuple):
    """What each difference between aligned nodes costs. Their sum is capped at a whole."""

    category: int
    function: int
    word: int
    antecedent: int


METRICS = {
    "flex": _Weights(1, 1, 1, 1),
    "unlab": _Weights(0, 0, 1, 1),
    "nocat": _Weights(0, 1, 1, 1),
    "nofxn": _Weights(1, 0, 1, 1),
    "strict": _Weights(_WHOLE, _WHOLE, _WHOLE, _WHOLE),
}


class Match(NamedTuple):
    """Two aligned nodes."""

    gold: Node
    predicted: Node
    differences: tuple[str, ...]
    """Those of "category", "function", "word" and "antecedent" that the score charges for."""
    cost: float


@dataclass(frozen=True)
class Alignment:
    """The edits that turn a gold tree into a predicted one. Each list is in postorder."""

    matches: list[Match]
    deleted: list[Node]
    """The gold nodes that have no partner."""
    inserted: list[Node]
    """The predicted nodes that have no partner."""

    @property
    def substitution_cost(self) -> float:
        return sum(match.cost for match in self.matches)

    @property
    def cost(self) -> float:
        return len(self.deleted) + len(self.inserted) + self.substitution_cost

    @property
    def correct_gaps(self) -> int:
        """The number of aligned gaps whose antecedents are aligned too."""
        return sum(
            match.gold.is_gap and match.predicted.is_gap and "antecedent" not in match.differences
            for match in self.matches
        )


def align(gold: Tree, predicted: Tree, metric: str = "flex") -> Alignment:
    """The cheapest alignment of two trees.

    >>> from cgelparser import loads
    >>> gold, predicted = loads('(VP :Head (V :t "go")) (Clause :Head (VP :Head (N :t "go")))')
    >>> alignment = align(gold, predicted)
    >>> alignment.inserted, alignment.matches[0].differences, alignment.cost
    ([<Node Head:VP 'go'>], ('category',), 1.5)
    """
    return TreePair(gold, predicted).align(metric)


class TreePair:
    """Two trees, prepared once for all the scores."""

    def __init__(self, gold: Tree, predicted: Tree) -> None:
        self._gold, self._starts1 = _postorder(gold)
        self._predicted, self._starts2 = _postorder(predicted)
        self._antecedents = gold.antecedents(), predicted.antecedents()
        self.steps = steps(self._starts1, self._starts2)
        """The work of one alignment."""
        if self.steps > MAX_STEPS:
            raise LimitError(
                f"{_name(gold)} and its partner are too large and deep to compare: that takes "
                f"{self.steps:,} steps, and the limit is {MAX_STEPS:,}"
            )

    def align(self, metric: str) -> Alignment:
        weights = METRICS[metric]
        partners = {
            node: self._predicted[index]
            for node, index in zip(self._gold, self._search(weights).tolist(), strict=True)
            if index >= 0
        }
        aligned = set(partners.values())
        return Alignment(
            matches=[self._match(node, partners, weights) for node in partners],
            deleted=[node for node in self._gold if node not in partners],
            inserted=[node for node in self._predicted if node not in aligned],
        )

    @cached_property
    def _differences(self) -> np.ndarray:
        """[category, function or word; gold node; predicted node]: whether the two differ."""
        ids: dict[Hashable, int] = {}
        gold, predicted = (
            np.array([[ids.setdefault(part, len(ids)) for part in _label(n)] for n in nodes]).T
            for nodes in (self._gold, self._predicted)
        )
        return gold[:, :, None] != predicted[:, None, :]

    def _search(self, weights: _Weights) -> Array:
        quarters = np.zeros(self._differences.shape[1:], np.int32)
        for differs, weight in zip(self._differences, weights, strict=False):
            quarters += differs * np.int32(weight)
        # Each insertion costs a little extra, less in all than one quarter, so that of the
        # cheapest alignments the one with the fewest insertions wins.
        quarter = len(self._predicted) + 1
        substitution = np.minimum(quarters, _WHOLE) * np.int32(quarter)
        whole = _WHOLE * quarter
        return cheapest_alignment(self._starts1, self._starts2, substitution, whole, whole + 1)

    def _match(self, gold: Node, partners: dict[Node, Node], weights: _Weights) -> Match:
        predicted = partners[gold]
        differs = [a != b for a, b in zip(_label(gold), _label(predicted), strict=True)]
        differs.append(gold.is_gap and predicted.is_gap and not self._coindexed(gold, partners))
        charged = {
            name: weight
            for name, weight, different in zip(weights._fields, weights, differs, strict=True)
            if weight and different
        }
        return Match(gold, predicted, tuple(charged), min(sum(charged.values()), _WHOLE) / _WHOLE)

    def _coindexed(self, gap: Node, partners: dict[Node, Node]) -> bool:
        gold, predicted = self._antecedents[0].get(gap), self._antecedents[1].get(partners[gap])
        if gold is None or predicted is None:
            # Only an invalid tree has such a gap, and it must still equal itself.
            return gold is predicted
        return partners.get(gold) is predicted


def _label(node: Node) -> tuple[str, str, str | None]:
    return node.category, node.function, node.text if node.correct is None else node.correct


def _postorder(tree: Tree) -> tuple[list[Node], Array]:
    nodes, stack = [], [tree.root]
    while stack:
        nodes.append(stack.pop())
        stack.extend(nodes[-1].children)
    if len(nodes) > MAX_NODES:
        raise LimitError(
            f"{_name(tree)} has {len(nodes):,} nodes, and the limit for scoring is {MAX_NODES:,}"
        )
    nodes.reverse()
    starts: dict[Node, int] = {}
    for index, node in enumerate(nodes):
        starts[node] = starts[node.children[0]] if node.children else index
    return nodes, np.array(list(starts.values()), np.int32)


def _name(tree: Tree) -> str:
    if tree.sent_id:
        return f"the tree {tree.sent_id}"
    return f"the tree on line {tree.line}" if tree.line else "a tree"
