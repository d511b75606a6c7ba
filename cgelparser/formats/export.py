"""NeGra export blocks, as Active DOP stores and trains on them."""

import re
from collections.abc import Iterable, Iterator

from cgelparser.formats.terminals import label, mark_tag, replace_spaces, steps
from cgelparser.treebank.tree import Node, Tree

_FIRST_PHRASE = 500
# What a reader would take for a phrase's number, the edge of a block, or a comment.
_RESERVED = re.compile(r"^(?=#(?:[0-9]+$|[BE]O[ST]))|(?<=%)(?=%)")


def write(trees: Iterable[Tree]) -> Iterator[str]:
    """A block for each tree, numbered from 0 as in Active DOP's training files."""
    return (block(tree, number) for number, tree in enumerate(trees))


def block(tree: Tree, number: int, *, mark_function: str = "") -> str:
    """One tree. In the rows that Active DOP saves, punctuation has the function "p"."""
    walk, parents = list(steps(tree.root)), tree.parents()
    phrases = [step.node for step in walk if step.kind == "close"]
    numbers: dict[Node | None, int] = {node: n for n, node in enumerate(phrases, _FIRST_PHRASE)}
    numbers[None] = 0
    suffix = f"-{mark_function}" if mark_function else ""
    rows = [
        (
            token(text),
            mark_tag(text) + suffix if kind == "mark" else label(node),
            node if node.children else parents.get(node),
        )
        for kind, node, text in walk
        if kind in ("word", "mark")
    ]
    rows += [(f"#{numbers[node]}", label(node), parents.get(node)) for node in phrases]
    body = "".join(f"{word}\t--\t{tag}\t--\t--\t{numbers[above]}\n" for word, tag, above in rows)
    return f"#BOS {number}\n{body}#EOS {number}\n"


def tokens(tree: Tree) -> list[str]:
    """The first column of a tree's block, which is its line in Active DOP's sentence file."""
    return [token(step.text) for step in steps(tree.root) if step.kind in ("word", "mark")]


def token(word: str) -> str:
    r"""A word as one field that no reader takes for part of the format.

    >>> print(*map(token, ["a few", "#tag", "#500", "%%"]))
    a_few #tag \#500 %\%
    """
    return _RESERVED.sub(r"\\", replace_spaces(word, "_"))
