"""What a GFL annotation demands of a tree's words, and where a tree falls short of it."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from cgelparser.formats.gfl.graph import (
    ROOT,
    Arc,
    Expression,
    Fragment,
    Fudge,
    Lexical,
    in_order,
    simplify,
    tokens_of,
    top_candidates,
)
from cgelparser.formats.gfl.trees import TOP, wishes, word_heads
from cgelparser.formats.sentences import Sentence
from cgelparser.treebank.tree import Node

Demand = Arc | Expression
"""An arc, or a multiword or fudge expression whose words must be connected."""


class Catena(NamedTuple):
    """Words that are connected in the tree, and those of them that may be on top. Bit sets."""

    words: int
    tops: int


class Fault(NamedTuple):
    demand: Demand
    words: list[int]
    """Those that should be joined and are not. For an arc, its dependent and then its head."""


class Demands:
    """Words are positions among `words`, which need not match the annotation's tokens."""

    def __init__(self, sentence: Sentence, words: Sequence[Node]) -> None:
        assert sentence.annotation and sentence.tokens
        spans = [[offset - sentence.start for offset in word.span or ()] for word in words]
        self._words = [
            [i for i, (start, end) in enumerate(spans) if start < token.end and token.start < end]
            for token in sentence.tokens
        ]
        marks = {token for token, found in enumerate(self._words) if not found}
        self._fragments = simplify(sentence.annotation.fragments, marks)
        self._wishes = wishes(self._fragments, self._words)
        self.all = list(dict.fromkeys(d for f in self._fragments for d in self._of(f)))

    def _of(self, fragment: Fragment) -> Iterator[Demand]:
        """Punctuation is no word in CGEL, so it may hang anywhere, and heads nothing."""
        yield from (node for node in fragment.nodes if len(self.words(node)) > 1)
        for arc in fragment.arcs:
            inside = set(self.words(arc.head) if isinstance(arc.head, Lexical) else ())
            if not inside.issuperset(self.words(arc.dependent)):
                yield arc

    def words(self, node: Expression) -> list[int]:
        return sorted({word for token in tokens_of(node) for word in self._words[token]})

    def tops(self, node: Expression) -> set[int]:
        """The words that may be a node's top."""
        return {word for top in top_candidates(node) for word in self.words(top)}

    def catena(self, demand: Demand) -> Catena:
        if isinstance(demand, Arc):
            below = set(self.words(demand.dependent))
            words, tops = below.union(self.words(demand.head)), self.tops(demand.head) - below
        else:
            words, tops = set(self.words(demand)), self.tops(demand)
        return Catena(sum(1 << word for word in words), sum(1 << word for word in tops))

    def heads(self, root: Node) -> list[int]:
        return word_heads(root, self._wishes)

    def faults(self, root: Node, demands: Sequence[Demand]) -> list[Fault]:
        heads = self.heads(root)
        found = (Fault(demand, self._unjoined(demand, heads)) for demand in demands)
        return [fault for fault in found if fault.words]

    def unmet(self, root: Node) -> list[Fragment]:
        failed = {fault.demand for fault in self.faults(root, self.all)}
        return [fragment for fragment in self._fragments if failed.intersection(self._of(fragment))]

    def _unjoined(self, demand: Demand, heads: list[int]) -> list[int]:
        if isinstance(demand, Arc):
            [dependent, *_] = self._loose(demand.dependent, heads)
            wanted = [TOP] if demand.head == ROOT else self._sockets(demand.head, heads)
            if heads[dependent] in wanted:
                return []
            return [dependent, *(word for word in wanted if word != TOP)]
        loose = self._loose(demand, heads)
        if isinstance(demand, Fudge) and demand.top:
            loose = sorted({*loose, *self._loose(demand.top, heads)})
        return loose if len(loose) > 1 else []

    def _loose(self, node: Expression, heads: list[int]) -> list[int]:
        """The tops of a node's members that depend on no member. There should be just one."""
        if isinstance(node, Fudge):
            members = in_order(node.members)
            tops = {top for member in members for top in self._loose(member, heads)[:1]}
            inside = {word for member in members for word in self._sockets(member, heads)}
        else:
            tops = inside = set(self.words(node))
        return sorted(top for top in tops if heads[top] not in inside) or sorted(tops)

    def _sockets(self, node: Expression, heads: list[int]) -> list[int]:
        """Where a dependent may attach: to a fudge's top, or to any word of a multiword."""
        if not isinstance(node, Fudge):
            return self.words(node)
        top = self._loose(node, heads)[:1]
        holders = (member for member in in_order(node.members) if set(top) & {*self.words(member)})
        return next((self._sockets(member, heads) for member in holders), [])


def unmet_header(root: Node, sentence: Sentence) -> dict[str, str]:
    """The header that lists the fragments which a parse does not meet, if there are any."""
    unmet = Demands(sentence, root.words()).unmet(root) if sentence.annotation else []
    sources = dict.fromkeys(" ".join(fragment.source.split()) for fragment in unmet)
    return {"unmet": " ; ".join(sources)} if unmet else {}
