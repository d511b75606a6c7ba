"""Parseval, with the accuracy of the labels on matching brackets as in Bick (2006)."""

from cgelparser.eval.characters import CharacterAlignment, Place
from cgelparser.eval.overlap import Overlap, overlap
from cgelparser.treebank.tree import Node, Tree

ACCURACIES = ("category", "function")
"""These are shares of the matching brackets, so their precision and recall are the same."""


def count(gold: Tree, predicted: Tree | None) -> dict[str, Overlap]:
    """A bracket is a node with children and a word below it, and is placed by its characters."""
    sides = _phrases(gold), _phrases(predicted) if predicted else []
    places: list[list[Place]] = [[], []]
    if predicted:
        aligned = CharacterAlignment(gold, predicted)
        # A phrase none of whose words the other tree has is empty, and can match nothing.
        places = [[p for p in map(aligned.place, side) if p.start < p.end] for side in sides]

    def matching(*labels: str) -> Overlap:
        keys = ([(*p[:2], *(getattr(p, name) for name in labels)) for p in side] for side in places)
        return Overlap(len(sides[0]), len(sides[1]), overlap(*keys).correct)

    unlabelled = matching()
    matched = unlabelled.correct
    return {
        "labelled": matching("category"),
        "unlabelled": unlabelled,
        "full": matching("category", "function"),
        **{label: Overlap(matched, matched, matching(label).correct) for label in ACCURACIES},
    }


def _phrases(tree: Tree) -> list[Node]:
    spoken: set[Node] = set()
    nodes = list(tree.root.walk())
    for node in reversed(nodes):
        if node.text is not None or not spoken.isdisjoint(node.children):
            spoken.add(node)
    return [node for node in nodes if node.children and node in spoken]
