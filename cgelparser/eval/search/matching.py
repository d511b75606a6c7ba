"""Match a query against one tree.

As in an elementary tree, the layers of a phrase count as one node, whose word is its anchor. Its
dependents are the nodes of its template, and the roots of the trees that attach to it.
"""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import permutations

from cgelparser.eval.elementary import anchors, lower_layer
from cgelparser.eval.search.query import ROOT, Feature, Query
from cgelparser.treebank.heads import lemma_of
from cgelparser.treebank.tree import Node, Tree


def find(query: Query, tree: Tree) -> list[Node]:
    """The nodes that the query's `$`, or else its outermost node, can stand for, in preorder.

    >>> from cgelparser import loads
    >>> from cgelparser.eval.search.query import parse_query
    >>> [tree] = loads('(VP :Head (VP :Head (V :t "eat") :Obj (N :t "it")) :Mod (P :t "now"))')
    >>> find(parse_query('(VP :l "eat" :Obj (* $) :Mod (P))'), tree)
    [<Node Obj:N 'it'>]
    """
    view = _View(tree)
    names = sorted({part.variable for part in query.required() if part.variable})
    letters = {node.variable for node in view.nodes if node.variable}
    hits: set[Node] = set()
    for chosen in permutations(letters, len(names)):
        matcher = _Matcher(view, dict(zip(names, chosen, strict=True)))
        tops = [node for node in view.phrases if matcher.matches(query, node)]
        hits.update(matcher.marked(query, tops))
    return [node for node in view.nodes if node in hits]


class _View:
    """A tree as queries see it."""

    def __init__(self, tree: Tree) -> None:
        self.tree = tree
        self.nodes = list(tree.root.walk())
        self.lower = {node: lower for node in self.nodes if (lower := lower_layer(node))}
        self.inner = set(self.lower.values())
        self.phrases = [node for node in self.nodes if node not in self.inner]

    @cached_property
    def anchors(self) -> dict[Node, Node]:
        return anchors(self.tree)

    @cached_property
    def antecedents(self) -> dict[Node, Node]:
        return self.tree.antecedents()

    @cached_property
    def extents(self) -> dict[Node, tuple[int, int]]:
        """The slice of `nodes` that each node's subtree is."""
        found: dict[Node, tuple[int, int]] = {}
        for start, node in reversed(list(enumerate(self.nodes))):
            found[node] = start, found[node.children[-1]][1] if node.children else start + 1
        return found

    def layers(self, node: Node) -> list[Node]:
        found = [node]
        while lower := self.lower.get(found[-1]):
            found.append(lower)
        return found

    def related(self, link: str, node: Node) -> list[Node]:
        """The nodes that a part of a query may stand for. Dependents come as they end."""
        if link == "antecedent":
            return [self.antecedents[node]] if node in self.antecedents else []
        if link == "descendant":
            start, end = self.extents[node]
            return [below for below in self.nodes[start + 1 : end] if below not in self.inner]
        children = [child for layer in self.layers(node) for child in layer.children]
        return sorted(children, key=lambda child: self.extents[child][1])

    def values(self, name: str, node: Node) -> Sequence[str | None]:
        if name == "note":
            return [layer.note for layer in self.layers(node)]
        word = self.anchors[node]
        if name == "p":
            return word.before + word.after
        if name in ("subt", "subp"):
            return [value for kind, value in word.parts if kind == name]
        single = {"t": word.text, "l": lemma_of(word), "xpos": word.xpos, "correct": word.correct}
        return [single[name]]


class _Matcher:
    """Matches under one choice of the tree's variables for those of the query."""

    def __init__(self, view: _View, letters: dict[str, str]) -> None:
        self.view, self.letters = view, letters
        self.known: dict[tuple[Query, Node], bool] = {}

    def matches(self, query: Query, node: Node) -> bool:
        if not (query.category.accepts(node.category) if query.category else node.is_word):
            return False
        if query.function and not query.function.accepts(node.function or ROOT):
            return False
        if (query, node) not in self.known:
            self.known[query, node] = self._meets_conditions(query, node)
        return self.known[query, node]

    def _meets_conditions(self, query: Query, node: Node) -> bool:
        if query.variable and all(
            layer.variable != self.letters[query.variable] for layer in self.view.layers(node)
        ):
            return False
        if not all(self._has(feature, node) for feature in query.features):
            return False
        ordered = _ordered(query)
        for part in query.parts:
            if part not in ordered and any(self._candidates(part, node)) == part.negated:
                return False
        return self._earliest_end(ordered, node, 0) is not None

    def _has(self, feature: Feature, node: Node) -> bool:
        values = self.view.values(feature.name, node)
        return any(map(feature.pattern.accepts, values)) != feature.negated

    def _candidates(self, part: Query, node: Node, start: int = 0) -> Iterator[Node]:
        return (
            other
            for other in self.view.related(part.link, node)
            if self.view.extents[other][0] >= start and self.matches(part, other)
        )

    def _earliest_end(self, parts: list[Query], node: Node, start: int) -> int | None:
        """Where the dependents that match the parts, one after another, end at the soonest."""
        for part in parts:
            if (first := next(self._candidates(part, node, start), None)) is None:
                return None
            start = self.view.extents[first][1]
        return start

    def marked(self, query: Query, nodes: Sequence[Node]) -> Sequence[Node]:
        """What `$` stands for, given all the nodes that the query does."""
        if query.marked:
            return nodes
        part = next(p for p in query.parts if any(inner.marked for inner in p.required()))
        found = {other for node in nodes for other in self._choices(query, part, node)}
        return self.marked(part, list(found))

    def _choices(self, query: Query, part: Query, node: Node) -> Iterator[Node]:
        """The nodes that one part can stand for, and leave room for the parts around it."""
        ordered = _ordered(query)
        if part not in ordered:
            return self._candidates(part, node)
        place = ordered.index(part)
        start, rest = self._earliest_end(ordered[:place], node, 0) or 0, ordered[place + 1 :]
        return (
            other
            for other in self._candidates(part, node, start)
            if self._earliest_end(rest, node, self.view.extents[other][1]) is not None
        )


def _ordered(query: Query) -> list[Query]:
    return [part for part in query.parts if part.link == "dependent" and not part.negated]
