"""What a tree, or one span label, says: that some node stands over certain words.

Confidence is the probability of such a fact, and a constraint demands or forbids one.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from cgelparser.models.spans import HOLE, bottom, is_overt, read_label
from cgelparser.treebank.tree import Node


class Fact(NamedTuple):
    start: int
    end: int
    """Equal to `start` for a gap, or a phrase of gaps."""
    category: str
    function: str


def tree_facts(root: Node) -> dict[Node, Fact]:
    nodes, starts, position = list(root.walk()), {}, 0
    for node in nodes:
        starts[node] = position
        position += node.text is not None
    ends: dict[Node, int] = {}
    for node in reversed(nodes):
        own = starts[node] + (node.text is not None)
        ends[node] = ends[node.children[-1]] if node.children else own
    return {node: Fact(starts[node], ends[node], node.category, node.function) for node in nodes}


class Label(NamedTuple):
    """A chain or a place, as it would be over the span from 0 to 1."""

    top: str
    """A chain's top category, or a place's function. Only together are they a fact."""
    others: tuple[Fact, ...]

    def facts(self, start: int, end: int) -> Iterator[Fact]:
        edges = start, end
        return (Fact(edges[f.start], edges[f.end], f.category, f.function) for f in self.others)


def read_facts(labels: Sequence[str]) -> list[Label]:
    return [_read(read_label(label).copy()) for label in labels]


def _read(root: Node) -> Label:
    bottom(root).text = HOLE
    facts = tree_facts(root)
    del facts[root]
    if root.category != HOLE:
        return Label(root.category, tuple(facts.values()))
    top = facts.pop(next(filter(is_overt, root.children))).function
    return Label(top, tuple(facts.values()))
