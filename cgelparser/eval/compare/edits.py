"""The differences between two trees: the edits that `flex` charges for, and those it does not."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from cgelparser.eval.alignment import Match, align
from cgelparser.eval.scores import EDITS
from cgelparser.eval.search.query import ROOT
from cgelparser.formats.drawing import shown_word
from cgelparser.treebank.heads import lemma_of
from cgelparser.treebank.tree import Node, Tree

_NOTHING = "(none)"
_MAX_WORDS = 8

_UNSCORED: dict[str, Callable[[Node], str | None]] = {
    "spelling": lambda word: word.text,
    "lemma": lemma_of,
    "xpos": lambda word: word.xpos,
    "punctuation": lambda word: " ".join(
        [*word.before, word.correct or word.text or "", *word.after]
    ),
    "subtokens": lambda word: " ".join(part for _, part in word.parts),
}
UNIT_COSTS = {
    **{kind: 1.0 if kind in ("insertion", "deletion") else 0.25 for kind in EDITS},
    **dict.fromkeys(_UNSCORED, 0.0),
}


class Edit(NamedTuple):
    """One step from tree A to tree B."""

    kind: str
    detail: str
    """What edits of one sort have in common, such as `Comp → Mod`."""
    a: Node | None
    b: Node | None

    @property
    def cost(self) -> float:
        return UNIT_COSTS[self.kind]

    @property
    def words(self) -> str:
        return _words(self.a or self.b)


def list_edits(a: Tree, b: Tree | None) -> list[Edit]:
    """Every difference but in notes and headers. With no B, all of A is deleted.

    >>> from cgelparser import loads
    >>> a, b = loads('(VP :Mod (P :t "in")) (VP :Comp (P :t "in"))')
    >>> [(edit.kind, edit.detail, edit.words, edit.cost) for edit in list_edits(a, b)]
    [('function', 'Mod → Comp', 'in', 0.25)]
    """
    if b is None:
        return [Edit("deletion", _label(node), node, None) for node in a.root.walk()]
    alignment, antecedents = align(a, b), a.antecedents() | b.antecedents()
    edits = [Edit("deletion", _label(node), node, None) for node in alignment.deleted]
    edits += [Edit("insertion", _label(node), None, node) for node in alignment.inserted]
    for match in alignment.matches:
        edits += _substitutions(match, antecedents)
    places = _places(a) | _places(b)
    return sorted(edits, key=lambda edit: places[edit.a or edit.b])


def _substitutions(match: Match, antecedents: dict[Node, Node]) -> Iterator[Edit]:
    a, b = match.gold, match.predicted
    values: dict[str, Callable[[Node], str | None]] = {
        "category": lambda node: node.category,
        "function": lambda node: node.function or ROOT,
        "word": shown_word,
        "antecedent": lambda gap: _words(antecedents.get(gap)),
        **_UNSCORED,
    }
    kinds = list(match.differences)
    if a.is_word and b.is_word and "word" not in kinds:
        kinds += [kind for kind, value in _UNSCORED.items() if value(a) != value(b)]
    for kind in kinds:
        yield Edit(kind, " → ".join(values[kind](node) or _NOTHING for node in (a, b)), a, b)


def _label(node: Node) -> str:
    return f"{node.function or ROOT}:{node.category}"


def _words(node: Node | None) -> str:
    words = [shown_word(leaf) or "" for leaf in node.leaves()] if node else []
    if len(words) > _MAX_WORDS:
        words[_MAX_WORDS // 2 : 1 - _MAX_WORDS // 2] = ["…"]
    return " ".join(words)


def _places(tree: Tree) -> dict[Node | None, tuple[int, int]]:
    """The number of words before each node, which orders the nodes of both trees together."""
    places: dict[Node | None, tuple[int, int]] = {}
    words = 0
    for index, node in enumerate(tree.root.walk()):
        places[node] = words, index
        words += node.text is not None
    return places
