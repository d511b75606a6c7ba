"""A tree as the treebank formats see it: punctuation marks and gaps are terminals too."""

import re
from collections.abc import Iterator
from typing import Literal, NamedTuple

from cgelparser.treebank.tree import Node

GAP_WORD = "_."

_MARK_TAGS = {
    mark: tag
    for tag, marks in {
        ".": ". ! ?",
        ":": ": ; ...",
        ",": ",",
        "(": "( [ {",
        ")": ") ] }",
        "HYPH": "- --",
        "``": "“ ` ``",
        "''": "” ' ''",
    }.items()
    for mark in marks.split()
}


class Step(NamedTuple):
    """A phrase opens or closes, or there is a terminal: a word or gap, or one of its marks."""

    kind: Literal["open", "close", "word", "mark"]
    node: Node
    text: str = ""


def steps(root: Node) -> Iterator[Step]:
    """The tree from left to right. A punctuation mark is a sister of its word."""
    stack = [(root, False)]
    while stack:
        node, closing = stack.pop()
        if closing:
            yield Step("close", node)
            continue
        if node.children:
            yield Step("open", node)
            stack.append((node, True))
            stack.extend((child, False) for child in reversed(node.children))
        # Only in an invalid tree does a node have both children and a word, or neither.
        if node.is_word or not node.children:
            yield from (Step("mark", node, mark) for mark in node.before)
            yield Step("word", node, node.correct or node.text or GAP_WORD)
            yield from (Step("mark", node, mark) for mark in node.after)


def label(node: Node) -> str:
    """Active DOP's `Category[.variable]-Function`.

    >>> label(Node("Clause_rel", "Det-Head", variable="x"))
    'Clauserel.x-DetHead'
    """
    variable = f".{node.variable}" if node.variable else ""
    function = f"-{node.function.replace('-', '')}" if node.function else ""
    return node.category.replace("_", "") + variable + function


def mark_tag(mark: str) -> str:
    """Active DOP's tag for a punctuation mark."""
    return _MARK_TAGS.get(mark, "*")


def replace_spaces(word: str, replacement: str) -> str:
    """Keep a word in one field: readers split at any white space, not only at a blank."""
    return re.sub(r"\s", replacement, word)
