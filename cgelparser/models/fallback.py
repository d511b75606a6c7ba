"""Trees for words that the chart cannot parse as one. They are valid, but lose structure."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from cgelparser.models.gaps import VARIABLES
from cgelparser.treebank.labels import FIXED_LEXEMES, is_numeral
from cgelparser.treebank.tree import Node


def weakest_point(brackets: NDArray[np.float32]) -> int:
    """The word near the middle that the fewest likely constituents run into from the left."""
    length = len(brackets)
    likely = np.triu(brackets > 0, 1)
    crossing = np.cumsum(likely.sum(1) - likely.sum(0))
    middle = range(max(1, length // 3), length - length // 3)
    return min(middle, key=lambda word: crossing[word - 1], default=0)


def letters_in(root: Node) -> int:
    return len({node.variable for node in root.walk() if node.variable})


def join(left: Node, right: Node) -> Node:
    """Make the second tree a supplement of the first, with the letters that the first left."""
    names = dict(zip(VARIABLES, VARIABLES[letters_in(left) :], strict=False))
    for node in right.walk():
        node.variable = names.get(node.variable or "")
    right.function = "Supplement"
    # A Nom cannot be a supplement, but an NP can.
    if right.category == "Nom":
        right = Node("NP", "Supplement", [replace(right, function="Head")])
    left.children.append(right)
    return left


def flat_tree(words: Sequence[Node]) -> Node:
    """The last resort, valid for any words: each is a phrase that supplements the first."""
    leaves = [replace(word, category=_flat_category(word), function="Head") for word in words]
    for leaf in leaves:
        leaf.lemma = None
        leaf.xpos = "CD" if is_numeral(leaf.correct or leaf.text or "") else None
    first, *others = map(_flat_phrase, leaves)
    return Node(first.category, "", [*first.children, *others])


def _flat_category(word: Node) -> str:
    return FIXED_LEXEMES.get(word.text or "", "N")


def _flat_phrase(word: Node) -> Node:
    if word.category == "P":
        return Node("PP", "Supplement", [word])
    if word.category == "Sdr":
        # A subordinator heads nothing, so *whether or not* becomes a name of three words.
        parts = [Node("N", "Flat", text=part) for part in (word.text or "").split()]
        parts[0].before, parts[-1].after = word.before, word.after
        word = Node("N", "Head", parts)
    head = Node("DP", "Det-Head", [word]) if word.category == "D" else word
    return Node("NP", "Supplement", [Node("Nom", "Head", [head])])
