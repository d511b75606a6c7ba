"""One-line brackets with CGELBank's labels, for Tregex and NLTK."""

from collections.abc import Iterable, Iterator

from cgelparser.formats.terminals import label, replace_spaces, steps
from cgelparser.treebank.tree import Node, Tree


def write(trees: Iterable[Tree]) -> Iterator[str]:
    """A line for each tree."""
    return (brackets(tree.root) + "\n" for tree in trees)


def brackets(root: Node) -> str:
    """
    >>> brackets(Node("DP", "", [Node("D", "Head", text="a few", after=(")",))]))
    '(DP (D-Head a++few) (-RRB- -RRB-))'
    """
    pieces = []
    for kind, node, text in steps(root):
        if kind == "close":
            pieces.append(")")
            continue
        tag = _escape(text if kind == "mark" else label(node).replace("PredComp/Comp", "PCComp"))
        # NLTK takes a backslash before a bracket for an escape.
        end = " )" if text.endswith("\\") else ")"
        pieces.append(f" ({tag}" if kind == "open" else f" ({tag} {_escape(text)}{end}")
    line = "".join(pieces).lstrip()
    # A root that is a word has no phrase to share with its punctuation.
    return f"(ROOT {line})" if len(pieces) > 1 and not root.children else line


def _escape(text: str) -> str:
    return replace_spaces(text, "++").replace("(", "-LRB-").replace(")", "-RRB-")
