"""The head of a phrase, and the lemma of a word."""

from cgelparser.treebank.labels import NON_CORE, is_head_like
from cgelparser.treebank.tree import Node


def core_children(node: Node) -> list[Node]:
    """The children that are not supplements or vocatives."""
    return [child for child in node.children if child.function not in NON_CORE]


def head_child(node: Node) -> Node | None:
    """The child whose function is exactly `Head`."""
    for child in node.children:
        if child.function == "Head":
            return child
    return None


def head_word(node: Node) -> Node | None:
    """The word that `Head` children lead to. Fused and flat structures and gaps have none."""
    found: Node | None = node
    while found and found.children:
        found = head_child(found)
    return found if found and found.is_word else None


def governing_child(node: Node) -> Node:
    """The child that stands for a node with children, where every phrase must have a head.

    That is the head, fused or not. A coordination, a flat name or a nonce phrase has none, so its
    first core child that is not a marker stands in.
    """
    return min(node.children, key=_rank)


def _rank(child: Node) -> tuple[bool, ...]:
    function = child.function
    return not is_head_like(function), function in NON_CORE, function == "Marker", child.is_gap


def lemma_of(node: Node | None) -> str | None:
    """`:l`, else `:correct`, else `:t`. A phrase has none, nor has a spurious word with no `:l`."""
    if node is None or node.children:
        return None
    return node.lemma or (node.text if node.correct is None else node.correct) or None
