"""A CGEL tree as an analysis in GFL's terms.

Heads are those of `formats.conllu`, but a coordinator heads its coordination. Where CGEL and
GFL's conventions differ over one and the same structure, the annotation at hand decides.
"""

from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import product
from typing import NamedTuple

from cgelparser.formats.conllu import dependencies
from cgelparser.formats.gfl.graph import (
    ROOT,
    Annotation,
    Arc,
    Fragment,
    Fudge,
    Lexical,
    arcs_of,
    nodes_of,
    tokens_of,
    top_candidates,
)
from cgelparser.treebank.heads import governing_child, head_child
from cgelparser.treebank.labels import NON_CORE
from cgelparser.treebank.spelling import align
from cgelparser.treebank.tree import Node, Tree

TOP = -1
"""The head of a word that attaches to the root."""
FILLERS = ("Prenucleus", "Postnucleus")

Pair = tuple[int, int]
"""A dependent and its head, as positions among a tree's words."""


class Wishes(NamedTuple):
    """What an annotation says of a tree's words."""

    arcs: Collection[Pair] = ()
    """Those that one of its arcs may stand for."""
    heads: Collection[int] = ()
    """The words that it treats as heads."""


def wishes(fragments: Sequence[Fragment], words: Sequence[Collection[int]]) -> Wishes:
    """`fragments` are simplified, and `words` has those that each token overlaps."""

    def among(nodes: Iterable[object]) -> set[int]:
        return {w for n in nodes if isinstance(n, Lexical) for t in n.tokens for w in words[t]}

    arcs: set[Pair] = set()
    nodes = nodes_of(fragments)
    heads = among(node.top for node in nodes if isinstance(node, Fudge))
    # Only as a head is the marker of *[have to] go* next to the rest of its multiword.
    heads |= among(node for node in nodes if len(tokens_of(node)) > 1)
    for dependent, head, _ in arcs_of(fragments):
        above = {TOP} if head == ROOT else among(top_candidates(head))
        arcs.update(product(among(top_candidates(dependent)), above))
        heads |= above if len(above) == 1 else set()
    return Wishes(arcs, heads)


def word_heads(root: Node, wished: Wishes) -> list[int]:
    """The head of each word of a tree."""
    tree = Tree(root.copy())
    places = {word: place for place, word in enumerate(tree.root.words())}
    for node in list(tree.root.walk()):
        if node.category == "Coordination":
            _raise_coordinator(node, places, wished)
        elif (marker := _marker(node)) and places[marker.words()[0]] in wished.heads:
            _promote(node, marker, "Comp")
    arcs, through_gaps = dependencies(tree)
    heads = [places[head] if (head := arcs[word][0]) else TOP for word in places]
    for word, place in places.items():
        function, others = arcs[word][1], []
        if function in FILLERS:
            others = sorted(places[head] for head, _ in through_gaps.get(word, ()) if head)
        elif function in NON_CORE or function == "Marker":
            others = [TOP]
        elif function == "Coordinate" and heads[heads[place]] == TOP:
            # Main clauses side by side are utterances.
            others = [TOP]
        for other in others if (place, heads[place]) not in wished.arcs else ():
            if (place, other) in wished.arcs and place not in ancestors(heads, other):
                heads[place] = other
    return heads


def ancestors(heads: Sequence[int], word: int) -> Iterator[int]:
    """A word, its head, and so on up."""
    while word != TOP:
        yield word
        word = heads[word]


def _marker(node: Node) -> Node | None:
    return next((c for c in node.children if c.function == "Marker" and c.words()), None)


def _promote(node: Node, child: Node, demoted: str) -> None:
    governing_child(node).function = demoted
    child.function = "Head"


def _raise_coordinator(coordination: Node, places: dict[Node, int], wished: Wishes) -> None:
    """The last marker heads the coordination, and the others, such as *both*, depend on it."""
    marked = []
    for coordinate in coordination.children:
        node = coordinate if coordinate.function == "Coordinate" else None
        while node and not _marker(node):
            node = head_child(node)
        marker = node and _marker(node)
        # A subordinator marks its own clause.
        if node and marker and marker.category != "Sdr":
            marked.append((coordinate, node, marker))
    if not marked:
        return
    coordinate, node, marker = marked.pop()
    last, inside = places[marker.words()[0]], [places[word] for word in coordination.words()]
    if last not in wished.heads and any((last, word) in wished.arcs for word in inside):
        return
    _promote(coordination, coordinate, "Coordinate")
    _promote(node, marker, "Coordinate")
    for _, node, marker in marked:
        if not any((places[marker.words()[0]], places[w]) in wished.arcs for w in node.words()):
            node.children.remove(marker)
            marker.function = "Mod"
            coordination.children.append(marker)


def annotation_of(
    tree: Tree, like: Sequence[Fragment] = (), overlaps: Sequence[Collection[int]] = ()
) -> Annotation:
    """The annotation that supports this tree alone. Its tokens are in the order of the text.

    `like` is the simplified annotation whose conventions to follow, and `overlaps` has for each
    token of that the tokens of this one in the same place.
    """
    words, spans = tree.root.words(), align(tree)
    order = sorted(words, key=lambda word: spans[word][0]) if spans else words
    forms: list[str] = []
    tokens = {}
    # Where *$* and its amount change places, their punctuation does not.
    for word, place in zip(order, words, strict=True):
        tokens[word] = len(forms) + len(place.before)
        forms += [*place.before, word.text or "", *place.after]
    places = {tokens[word]: place for place, word in enumerate(words)}
    wished = wishes(like, [[places[t] for t in found if t in places] for found in overlaps])
    nodes = [Lexical((tokens[word],)) for word in words]
    heads = [ROOT if head == TOP else nodes[head] for head in word_heads(tree.root, wished)]
    fragment = Fragment(tuple(nodes), tuple(map(Arc, nodes, heads)))
    return Annotation(tuple(forms), tuple(forms), (fragment,), tree.sent_id, line=tree.line)
