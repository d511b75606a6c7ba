"""A tree drawn for the terminal: a node a line, with the sentence reading down the right."""

from collections.abc import Iterable, Iterator

from cgelparser.formats.drawing import is_head_edge, printable, shown_word
from cgelparser.treebank.fusion import edge_functions, upper_parents
from cgelparser.treebank.tree import Node, Tree

# By whether the node is the last child, and whether it is the head.
_BRANCHES = {(False, False): "├─ ", (False, True): "┝━ ", (True, False): "└─ ", (True, True): "┕━ "}
# Words line up no further right than this, so one deep branch does not wrap every line.
_WORD_COLUMN = 64


def write(trees: Iterable[Tree]) -> Iterator[str]:
    for index, tree in enumerate(trees):
        yield ("\n" if index else "") + draw(tree)


def draw(tree: Tree) -> str:
    """
    >>> from cgelparser import loads
    >>> print(draw(*loads('(PP :Head (P :t "to") :Obj (x / GAP))')), end="")
    PP
    ┝━ Head: P ······ to
    └─ Obj: GAP[x] ·· –
    """
    rows = list(_rows(tree))
    column = min(max(len(label) for label, node in rows if not node.children), _WORD_COLUMN) + 2
    lines = [printable(title) for title in (tree.sent_id, tree.text) if title]
    for line, node in rows:
        if word := shown_word(node):
            dots = "·" * max(column - len(line), 2)
            line += f" {dots} " + " ".join([*node.before, word, *node.after])
        lines.append(printable(f"{line}  ({node.note})" if node.note else line))
    return "\n".join(lines) + "\n"


def _rows(tree: Tree) -> Iterator[tuple[str, Node]]:
    uppers = upper_parents(tree)
    stack = [(tree.root, "", "")]
    while stack:
        node, branch, indent = stack.pop()
        yield branch + _label(node, uppers.get(node)), node
        for index, child in enumerate(reversed(node.children)):
            branch = _BRANCHES[not index, is_head_edge(child)]
            stack.append((child, indent + branch, indent + ("│  " if index else "   ")))


def _label(node: Node, upper: Node | None) -> str:
    function = f"{node.function}: " if node.function else ""
    variable = f"[{node.variable}]" if node.variable else ""
    fusion = f" ↑{edge_functions(node.function)[0]} of {upper.category}" if upper else ""
    return function + node.category + variable + fusion
