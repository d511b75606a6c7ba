"""Attachment scores, on the dependencies that `--format conllu` writes."""

from cgelparser.eval.characters import CharacterAlignment
from cgelparser.eval.overlap import Overlap
from cgelparser.formats.conllu import dependencies
from cgelparser.treebank.tree import Node, Tree


def count(gold: Tree, predicted: Tree | None) -> dict[str, Overlap]:
    """A word is attached rightly if both it and its head are the same words in the other tree."""
    wanted = dependencies(gold)[0]
    found = dependencies(predicted)[0] if predicted else {}
    same = CharacterAlignment(gold, predicted).same_words if predicted else {}

    def agree(head: Node | None, other: Node | None) -> bool:
        return other is None if head is None else head in same and same[head] is other

    arcs = [(wanted[word], found[partner]) for word, partner in same.items()]
    labelled = [a[1] == b[1] for a, b in arcs if agree(a[0], b[0])]
    return {
        "las": Overlap(len(wanted), len(found), sum(labelled)),
        "uas": Overlap(len(wanted), len(found), len(labelled)),
    }
