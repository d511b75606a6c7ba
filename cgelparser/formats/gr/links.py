"""A tree as links between words: gaps are filled, and coordinates share their dependents."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from typing import NamedTuple

from cgelparser.treebank.heads import governing_child, lemma_of
from cgelparser.treebank.labels import CLAUSES, NUCLEI, is_head_like, is_nonce
from cgelparser.treebank.tree import Node, Tree

VERBS = frozenset({"V", "V_aux"})
NOMINALS = frozenset({"NP", "Nom"})


class Link(NamedTuple):
    """A dependent, or one of its coordinates."""

    function: str
    word: Node
    """Its head word."""
    category: str
    """That of its phrase, which with fusion or compounding is not the one that the word heads."""
    phrase: Node
    """The whole dependent, or for a gap its antecedent."""
    remnant: Node | None = None
    """The headless coordinate that it is part of, if any."""

    @property
    def is_clause(self) -> bool:
        return self.category in CLAUSES or (self.category == "VP" and self.function != "Mod")

    @property
    def is_prepositional(self) -> bool:
        return self.word.category == "P" and self.category not in NOMINALS


def lemma(word: Node) -> str:
    """A word as one slot of a relation."""
    return "_".join((lemma_of(word) or word.text or "").split())


def coordinates(node: Node) -> list[Node]:
    return [child for child in node.children if child.function == "Coordinate"]


class Links:
    """The dependents of each word of a tree, which need not be valid."""

    def __init__(self, tree: Tree) -> None:
        self.nodes = list(tree.root.walk())
        self.position = {node: index for index, node in enumerate(self.nodes)}
        self.antecedents = tree.antecedents()
        self.of: dict[Node, list[Link]] = defaultdict(list)
        self._fillers = set(self.antecedents.values())
        for node in self.nodes:
            if node.children and not _is_remnant(node):
                self._attach(node)

    def having(self, word: Node, functions: Collection[str]) -> list[Link]:
        return [link for link in self.of[word] if link.function in functions]

    def heads(self, node: Node, function: str = "") -> list[Link]:
        """A link to each word that heads a node."""
        phrase = self.antecedents.get(node, node)
        found, seen, stack = [], set(), [(phrase, "")]
        while stack:
            node, category = stack.pop()
            node = self.antecedents.get(node, node)
            if node in seen:
                continue
            seen.add(node)
            if parts := coordinates(node):
                # What is left of a gapped clause has no head word of its own.
                parts = [part for part in parts if not _is_remnant(part)] or parts
                stack += [(part, category) for part in reversed(parts)]
            elif node.children:
                stack.append((governing_child(node), category or node.category))
            elif lemma(node):
                found.append(Link(function, node, category or node.category, phrase))
        return found

    def _attach(self, node: Node) -> None:
        if parts := coordinates(node):
            dependents = [child for child in node.children if child.function != "Coordinate"]
            if not all(map(_is_remnant, parts)):
                dependents += filter(_is_remnant, parts)
            links = [link for child in dependents for link in self._links(child, child.function)]
        else:
            governor = governing_child(node)
            # In a fused relative the wh phrase heads the whole, and the clause modifies it.
            fused = governor.function == "Head-Prenucleus"
            links = [
                link
                for child in node.children
                if child is not governor
                for link in self._links(child, "Mod" if fused else child.function)
            ]
        if links:
            for head in self.heads(node):
                self.of[head.word] += [link for link in links if link.word is not head.word]

    def _links(self, dependent: Node, function: str) -> Iterator[Link]:
        """The parts of a nonce phrase each depend on its host: *gave [Kim tea] and [Pat milk]*."""
        stack: list[tuple[Node, str, Node | None]] = [(dependent, function, None)]
        while stack:
            node, function, remnant = stack.pop()
            parts = coordinates(node)
            if _is_remnant(node):
                stack += [(child, child.function, node) for child in reversed(node.children)]
            elif parts and all(map(_is_remnant, parts)):
                stack += [(part, function, None) for part in reversed(parts)]
            elif function in NUCLEI and node not in self._fillers:
                yield from self.heads(node, "Mod")
            else:
                yield from (link._replace(remnant=remnant) for link in self.heads(node, function))


def _is_remnant(node: Node) -> bool:
    """A nonce phrase that is a sequence of dependents with no head, perhaps under a marker."""
    while is_nonce(node.category) and node.children and not coordinates(node):
        governor = governing_child(node)
        if not is_head_like(governor.function):
            return True
        node = governor
    return False
