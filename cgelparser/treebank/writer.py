"""Write `.cgel` in the exact layout that CGELBank's own tools require."""

import os
import re
from collections.abc import Iterable, Iterator
from typing import IO

from cgelparser.treebank.errors import CgelError
from cgelparser.treebank.files import PathLike, atomic_write
from cgelparser.treebank.tree import Node, Tree

_LINE_BREAK = re.compile(r"[\n\r\v\f\x1c-\x1e\x85\u2028\u2029]")


def dumps(trees: Iterable[Tree]) -> str:
    """The text of a `.cgel` file.

    >>> print(dumps([Tree(Node("IntP", "", [Node("Int", "Head", text="hello", after=("!",))]))]))
    # sent = hello
    (IntP
        :Head (Int :t "hello" :p "!"))
    <BLANKLINE>
    """
    return "".join(write(trees))


def dump(trees: Iterable[Tree], target: PathLike | IO[str]) -> None:
    """Write trees to an open text file, or atomically to a path."""
    if isinstance(target, str | os.PathLike):
        with atomic_write(target) as file:
            dump(trees, file)
        return
    for text in write(trees):
        target.write(text)


def write(trees: Iterable[Tree]) -> Iterator[str]:
    """The text of a `.cgel` file, a tree at a time."""
    for index, tree in enumerate(trees):
        yield ("\n" if index else "") + format_tree(tree)


def format_tree(tree: Tree) -> str:
    """One tree, ending in a newline."""
    return "\n".join([*format_headers(tree), format_node(tree.root)]) + "\n"


def format_headers(tree: Tree) -> list[str]:
    """The `# key = value` lines. The layout needs one, so a tree with none gets `# sent`."""
    lines = [_header(key, value) for key, value in tree.headers.items() if value.strip()]
    return lines or [_header("sent", tree.sent or "--")]


def format_node(root: Node) -> str:
    """The brackets alone, with no header and no final newline."""
    lines = []
    # Each entry has the number of brackets that close after the node's last line.
    stack = [(root, 0, 1)]
    while stack:
        node, depth, closing = stack.pop()
        start = f"{'    ' * depth}:{node.function} " if depth else ""
        variable = f"{node.variable} / " if node.variable else ""
        end = "" if node.children else ")" * closing
        lines.append(f"{start}({variable}{node.category}{_features(node)}{end}")
        for index, child in enumerate(reversed(node.children)):
            stack.append((child, depth + 1, 1 if index else closing + 1))
    return "\n".join(lines)


def _header(key: str, value: str) -> str:
    if not re.fullmatch(r"[A-Za-z0-9_]+", key):
        raise CgelError(f"the header key {key!r} may have only letters, digits and '_'")
    return f"# {key} = {_LINE_BREAK.sub(' ', value).lstrip()}"


def _features(node: Node) -> str:
    features = [
        *(("p", mark) for mark in node.before),
        ("t", node.text),
        ("correct", node.correct),
        ("l", node.lemma),
        ("xpos", node.xpos),
        *node.parts,
        *(("p", mark) for mark in node.after),
        ("note", node.note),
    ]
    return "".join(
        f" :{name} {_quote(name, value)}" for name, value in features if value is not None
    )


def _quote(name: str, value: str) -> str:
    if "\n" in value or "\r" in value or "\t" in value:
        raise CgelError(f"a .cgel string cannot hold a tab or a line break: {value!r}")
    if value != value.strip(" ") or (not value and name != "correct"):
        raise CgelError(f"':{name}' cannot be empty, or start or end with a space: {value!r}")
    return '"' + value.replace("\\", "\\\\").replace('"', '\\"') + '"'
