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


@lru_cache(maxsize=8192)
def _template(label: str) -> tuple[list[tuple[str, str, str | None, int]], int]:
    """A label's nodes below the top, each with its parent's number; and the bottom's number."""
    top = read_label(label)
    nodes = list(top.walk())
    parents = {child: index for index, node in enumerate(nodes) for child in node.children}
    rows = [(node.category, node.function, node.variable, parents[node]) for node in nodes[1:]]
    return rows, nodes.index(bottom(top))


def from_spans(spans: Iterable[Span], words: Sequence[Node]) -> tuple[Node, dict[Node, Span]]:
    """Build the tree, with kinds on its gaps, and say which span each node came from."""
    origins: dict[Node, Span] = {}
    stack: list[tuple[int, Node]] = []
    for span in sorted(spans, key=lambda span: (span.start, -span.end)):
        while len(stack) > 1 and stack[-1][0] <= span.start:
            stack.pop()
        if stack:
            top = _grow(stack[-1][1], span.place, span, origins)
        else:
            top = root = Node(HOLE)
            origins[root] = span
        top.category = read_label(span.chain).category
        lowest = _grow(top, span.chain, span, origins)
        if span.end - span.start == 1:
            _fill(lowest, words[span.start])
        stack.append((span.end, lowest))
    return root, origins


def _grow(top: Node, label: str, span: Span, origins: dict[Node, Span]) -> Node:
    """Give `top` the nodes that the label's own top has below it, and return the bottom one."""
    rows, lowest = _template(label)
    nodes = [top]
    for category, function, variable, parent in rows:
        node = Node(category, function, [], variable=variable)
        nodes[parent].children.append(node)
        nodes.append(node)
        origins[node] = span
    return nodes[lowest]


def _fill(leaf: Node, word: Node) -> None:
    leaf.text, leaf.correct, leaf.lemma, leaf.xpos = word.text, word.correct, word.lemma, word.xpos
    leaf.before, leaf.after, leaf.parts, leaf.span = word.before, word.after, word.parts, word.span
