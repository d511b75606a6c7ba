"""A tree as labelled spans of words, and back.

Each span of words that is a constituent has two labels, both in `.cgel` notation:

- its *chain*, the nodes that cover just these words, with any gaps among them:
  `(VP :Head (V) :Obj (e / GAP))`;
- its *place*, the function of the chain's top node, with the gaps beside it:
  `(_ :Subj (e / GAP) :Head (_))`. A gap goes with the sister before it, if it has one.
"""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from cgelparser.treebank.reader import loads
from cgelparser.treebank.tree import Node
from cgelparser.treebank.writer import format_node

HOLE = "_"


class Span(NamedTuple):
    start: int
    end: int
    chain: str
    place: str
    """Empty for the root."""


def is_overt(node: Node) -> bool:
    """False for a gap, and for a phrase of nothing but gaps."""
    return any(not leaf.children and not leaf.is_gap for leaf in node.walk())


def to_spans(root: Node) -> dict[Node, Span]:
    """The spans of a tree whose gaps have kinds, each under the top node of its chain."""
    extent: dict[Node, tuple[int, int]] = {
        word: (index, index + 1) for index, word in enumerate(root.words())
    }
    for node in reversed(list(root.walk())):
        if overt := [extent[child] for child in node.children if child in extent]:
            extent[node] = (overt[0][0], overt[-1][1])
    spans = {}
    stack = [(root, "")]
    while stack:
        top, place = stack.pop()
        chain = copy = Node(top.category)
        node = top
        while len(overt_children := [child for child in node.children if child in extent]) == 1:
            [inner] = overt_children
            below = Node(inner.category, inner.function)
            copy.children = [below if child is inner else child for child in node.children]
            node, copy = inner, below
        spans[top] = Span(*extent[top], write_label(chain), place)
        stack += zip(overt_children, _places(node, overt_children), strict=True)
    return spans


def _places(parent: Node, overt: Sequence[Node]) -> list[str]:
    groups: list[list[Node]] = [[]]
    for child in parent.children:
        if child in overt[1:]:
            groups.append([])
        groups[-1].append(Node(HOLE, child.function) if child in overt else child)
    return [write_label(Node(HOLE, "", group)) for group in groups if group]


def _bare(node: Node) -> Node:
    """A copy with no words and no notes."""
    children = [_bare(child) for child in node.children]
    return Node(node.category, node.function, children, variable=node.variable)


def write_label(node: Node) -> str:
    return " ".join(format_node(_bare(node)).split())


@lru_cache(maxsize=8192)
def read_label(label: str) -> Node:
    """The nodes of a label. They are shared, so copy them before changing them."""
    return loads(label)[0].root


def bottom(label: Node) -> Node:
    """The one leaf of a label that is not a gap."""
    return next(node for node in label.walk() if not node.children and not node.is_gap)


def from_spans(spans: Iterable[Span], words: Sequence[Node]) -> tuple[Node, dict[Node, Span]]:
    """Build the tree, with kinds on its gaps, and say which span each node came from."""
    origins: dict[Node, Span] = {}
    stack: list[tuple[int, Node]] = []
    for span in sorted(spans, key=lambda span: (span.start, -span.end)):
        top = _bare(read_label(span.chain))
        lowest = bottom(top)
        if span.end - span.start == 1:
            _fill(lowest, words[span.start])
        while len(stack) > 1 and stack[-1][0] <= span.start:
            stack.pop()
        if stack:
            sisters = _bare(read_label(span.place)).children
            top.function = next(node.function for node in sisters if node.category == HOLE)
            sisters = [top if node.category == HOLE else node for node in sisters]
            stack[-1][1].children += sisters
        else:
            root, sisters = top, [top]
        origins.update((node, span) for sister in sisters for node in sister.walk())
        stack.append((span.end, lowest))
    return root, origins


def _fill(leaf: Node, word: Node) -> None:
    for name in ("text", "correct", "lemma", "xpos", "before", "after", "parts", "span"):
        setattr(leaf, name, getattr(word, name))
