"""Align two trees of one sentence by their characters, even where their words or gaps differ.

The trees' own words and punctuation are aligned, so neither needs a `# text`. Case, white space
and the shape of apostrophes play no part.
"""

from collections import Counter
from collections.abc import Callable, Hashable, Iterator, Sequence
from difflib import SequenceMatcher
from itertools import zip_longest
from typing import NamedTuple

from cgelparser.treebank.spelling import Span
from cgelparser.treebank.tree import Node, Tree

_MAX_CELLS = 1_000_000
"""Two stretches with no word in common are laid side by side if a search would take more steps."""


class Place(NamedTuple):
    """Where a node is and how it is labelled. A node of the other tree with this place agrees."""

    start: int
    end: int
    category: str
    function: str


class _Piece(NamedTuple):
    text: str
    word: Node | None
    """None for punctuation."""


_Column = tuple[Node | None, Node | None]
"""The word that one character belongs to, in each tree."""


class CharacterAlignment:
    """The words, gaps and phrases of two trees, placed on one scale.

    >>> from cgelparser import loads
    >>> gold, predicted = loads(
    ...     '(Nom :Mod (Adj :t "well-fed") :Head (N :t "cats"))'
    ...     '(Nom :Mod (AdjP :Mod (Adv :t "well" :p "-") :Head (V :t "fed")) :Head (N :t "Cats"))'
    ... )
    >>> aligned = CharacterAlignment(gold, predicted)
    >>> [aligned.extents[tree.root.children[0]] for tree in (gold, predicted)]
    [(0, 7), (0, 7)]
    >>> [(a.text, b.text) for a, b in aligned.partners.items()]
    [('well-fed', 'well'), ('cats', 'Cats')]
    >>> aligned.same_words
    {<Node Head:N 'cats'>: <Node Head:N 'Cats'>}
    """

    def __init__(self, gold: Tree, predicted: Tree) -> None:
        self.gold, self.predicted = gold, predicted
        shared = [(a, b) for a, b in _columns(_pieces(gold), _pieces(predicted)) if a and b]
        self.extents: dict[Node, Span] = {
            **_extents(gold, Counter(a for a, _ in shared)),
            **_extents(predicted, Counter(b for _, b in shared)),
        }
        """Every node of both trees, measured in the characters that are in a word in both.

        So a mark that only one tree takes for a word shifts no phrase. A gap is empty.
        """
        found = _pair_words(shared) | self._pair_silent_leaves()
        self.partners = {leaf: found[leaf] for leaf in gold.root.leaves() if leaf in found}
        """Gold leaves and predicted ones, one to one and in the gold order.

        A word goes with the one that it overlaps most, and a gap with one in the same place.
        """
        self.same_words = {
            a: b
            for a, b in self.partners.items()
            if self.extents[a] == self.extents[b]
            and a.text
            and _fold(a.text) == _fold(b.text or "")
        }
        """The partners that are words with the very same characters."""

    def place(self, node: Node) -> Place:
        """The extent and labels of a node of either tree."""
        return Place(*self.extents[node], node.category, node.function)

    def agreement(self) -> dict[Node, bool]:
        """For each node of both trees, whether the other tree has a node with its place."""
        found: dict[Node, bool] = {}
        for tree, other in ((self.gold, self.predicted), (self.predicted, self.gold)):
            places = set(map(self.place, other.root.walk()))
            found |= {node: self.place(node) in places for node in tree.root.walk()}
        return found

    def _pair_silent_leaves(self) -> dict[Node, Node]:
        """Gaps and inserted words. Of several in one place, those of one function go together."""
        gold, predicted = (
            [leaf for leaf in tree.root.leaves() if leaf.text is None]
            for tree in (self.gold, self.predicted)
        )
        keys: tuple[Callable[[Node], Hashable], ...] = (
            self.place,
            lambda leaf: (self.extents[leaf], leaf.is_gap),
        )
        pairs: dict[Node, Node] = {}
        for key in keys:
            taken = set(pairs.values())
            free: dict[Hashable, list[Node]] = {}
            for leaf in reversed(predicted):
                if leaf not in taken:
                    free.setdefault(key(leaf), []).append(leaf)
            for leaf in gold:
                if leaf not in pairs and (candidates := free.get(key(leaf))):
                    pairs[leaf] = candidates.pop()
        return pairs


def _fold(text: str) -> str:
    # Upper case first, so that a dotless i matches the I that it capitalises to.
    return "".join(text.split()).replace("’", "'").upper().casefold()


def _pieces(tree: Tree) -> list[_Piece]:
    pieces = []
    for word in tree.root.words():
        pieces += [_Piece(_fold(mark), None) for mark in word.before]
        pieces.append(_Piece(_fold(word.text or ""), word))
        pieces += [_Piece(_fold(mark), None) for mark in word.after]
    return pieces


def _columns(gold: list[_Piece], predicted: list[_Piece]) -> Iterator[_Column]:
    """Where the two spellings differ, whole words are matched first, and then characters."""
    texts = [[piece.text for piece in pieces] for pieces in (gold, predicted)]
    if "".join(texts[0]) == "".join(texts[1]):
        blocks = [(slice(None), slice(None))]
    else:
        blocks = _blocks(*texts)
    for left, right in blocks:
        (text1, words1), (text2, words2) = _spell(gold[left]), _spell(predicted[right])
        if text1 == text2 or len(text1) * len(text2) > _MAX_CELLS:
            yield from zip_longest(words1, words2)
        else:
            for first, second in _blocks(text1, text2):
                yield from zip_longest(words1[first], words2[second])


def _blocks(first: Sequence[str], second: Sequence[str]) -> list[tuple[slice, slice]]:
    edits = SequenceMatcher(None, first, second, autojunk=False).get_opcodes()
    return [(slice(a, b), slice(c, d)) for _, a, b, c, d in edits]


def _spell(pieces: list[_Piece]) -> tuple[str, list[Node | None]]:
    return "".join(p.text for p in pieces), [p.word for p in pieces for _ in p.text]


def _extents(tree: Tree, widths: Counter[Node]) -> dict[Node, Span]:
    nodes, starts, position = list(tree.root.walk()), {}, 0
    for node in nodes:
        starts[node] = position
        position += widths[node]
    ends: dict[Node, int] = {}
    for node in reversed(nodes):
        ends[node] = ends[node.children[-1]] if node.children else starts[node] + widths[node]
    return {node: (starts[node], ends[node]) for node in nodes}


def _pair_words(shared: list[tuple[Node, Node]]) -> dict[Node, Node]:
    pairs: dict[Node, Node] = {}
    taken: set[Node] = set()
    for (gold, predicted), _ in Counter(shared).most_common():
        if gold not in pairs and predicted not in taken:
            pairs[gold] = predicted
            taken.add(predicted)
    return pairs
