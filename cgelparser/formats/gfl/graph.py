"""An annotation as a graph, and the same graph with its coordinations as plain arcs."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple

from cgelparser.treebank.errors import CgelError


@dataclass(frozen=True)
class Lexical:
    """A word or a multiword, as the positions of its tokens in order."""

    tokens: tuple[int, ...]


@dataclass(frozen=True)
class Variable:
    """A coordination."""

    name: str


@dataclass(frozen=True)
class Fudge:
    """One member is the top, and each of the others depends on a member."""

    members: frozenset["Expression"]
    top: "Expression | None" = None

    def __repr__(self) -> str:
        # A set's order differs from run to run.
        return f"Fudge({sorted(map(repr, self.members))}, {self.top!r})".replace("'", "")


Expression = Lexical | Variable | Fudge
ROOT = Lexical(())


class Arc(NamedTuple):
    dependent: Expression
    head: Expression
    kind: Literal["dependent", "conjunct", "coordinator"] = "dependent"


@dataclass(frozen=True)
class Fragment:
    """What one line says."""

    nodes: tuple[Expression, ...]
    """All that it names but the root, each fudge expression after its members."""
    arcs: tuple[Arc, ...] = ()
    links: tuple[tuple[Expression, Expression], ...] = ()
    """Anaphora."""
    source: str = ""
    line: int | None = None


@dataclass(frozen=True)
class Annotation:
    """One sentence of a GFL file."""

    tokens: tuple[str, ...]
    """As written, with their indices."""
    forms: tuple[str, ...]
    """Without them."""
    fragments: tuple[Fragment, ...] = ()
    id: str | None = None
    sections: Mapping[str, str] = field(default_factory=dict)
    """Those other than `ID`, `TEXT` and `ANNO`."""
    file: str | None = None
    line: int | None = None
    errors: tuple[CgelError, ...] = ()
    """A line that has one gives no fragment."""

    def show(self, node: Expression) -> str:
        """A node in the notation."""
        if isinstance(node, Variable):
            return node.name
        if isinstance(node, Fudge):
            members = in_order(node.members)
            return "(" + " ".join(self.show(m) + "*" * (m == node.top) for m in members) + ")"
        words = " ".join(self.tokens[token] for token in node.tokens)
        return f"[{words}]" if len(node.tokens) > 1 else words or "the root"


def parts(node: Expression) -> Iterator[Expression]:
    """A node's members at any depth, and then the node."""
    if isinstance(node, Fudge):
        for member in in_order(node.members):
            yield from parts(member)
    yield node


def tokens_of(node: Expression) -> list[int]:
    if isinstance(node, Fudge):
        return sorted(token for member in node.members for token in tokens_of(member))
    return list(node.tokens) if isinstance(node, Lexical) else []


def in_order(nodes: Iterable[Expression]) -> list[Expression]:
    """As in the text, with variables first."""
    return sorted(nodes, key=lambda node: (tokens_of(node), getattr(node, "name", "")))


def top_candidates(node: Expression) -> list[Expression]:
    """The nodes that may stand for this one in an analysis: the paper's algorithm 1."""
    if not isinstance(node, Fudge):
        return [node]
    members = [node.top] if node.top else in_order(node.members)
    return [top for member in members for top in top_candidates(member)]


def nodes_of(fragments: Iterable[Fragment]) -> list[Expression]:
    """Each node once, and each fudge expression after its members."""
    return list(dict.fromkeys(node for fragment in fragments for node in fragment.nodes))


def arcs_of(fragments: Iterable[Fragment]) -> list[Arc]:
    return list(dict.fromkeys(arc for fragment in fragments for arc in fragment.arcs))


def substitute(fragment: Fragment, new: Callable[[Expression], Expression]) -> Fragment:
    """Replace each lexical node and variable. Anaphora, which no measure counts, is left out."""

    def changed(node: Expression) -> Expression:
        if isinstance(node, Fudge):
            return Fudge(frozenset(map(changed, node.members)), node.top and changed(node.top))
        return node if node == ROOT else new(node)

    nodes = dict.fromkeys(part for node in fragment.nodes for part in parts(changed(node)))
    arcs = (Arc(changed(arc.dependent), changed(arc.head)) for arc in fragment.arcs)
    return replace(fragment, nodes=tuple(nodes), arcs=tuple(arcs), links=())


def simplify(fragments: Sequence[Fragment], marks: Collection[int] = ()) -> list[Fragment]:
    """The fragments with no variables: the last coordinator heads its coordination.

    If the coordinators are all among `marks`, the tokens that are punctuation, the first conjunct
    does.
    """
    heads: dict[Expression, Expression] = {}
    arcs = [arc for arc in arcs_of(fragments) if arc.kind != "dependent"]
    for arc in sorted(arcs, key=lambda arc: tokens_of(arc.dependent)):
        if arc.kind == "coordinator" and any(t not in marks for t in tokens_of(arc.dependent)):
            heads[arc.head] = arc.dependent
    for arc in sorted(arcs, key=lambda arc: (arc.kind, tokens_of(arc.dependent))):
        if not any(isinstance(part, Variable) for part in parts(arc.dependent)):
            heads.setdefault(arc.head, arc.dependent)
    simple = []
    for fragment in fragments:
        kept = tuple(arc for arc in fragment.arcs if heads.get(arc.head) != arc.dependent)
        simple.append(substitute(replace(fragment, arcs=kept), lambda node: heads.get(node, node)))
    return simple
