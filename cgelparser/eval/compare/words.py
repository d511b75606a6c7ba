"""What each word is in its tree, which is what the confusion matrices compare."""

from collections import defaultdict
from typing import NamedTuple

from cgelparser.eval.compare.sets import QuerySet
from cgelparser.eval.elementary import anchors, decompose, lower_layer, notation
from cgelparser.eval.search.matching import find
from cgelparser.eval.search.query import ROOT
from cgelparser.treebank.heads import governing_child
from cgelparser.treebank.tree import Node, Tree

MATRICES = {
    "categories": "The category of each word.",
    "phrases": "The category of the largest phrase that each word heads.",
    "functions": "The function of the largest phrase that each word heads.",
    "templates": "The elementary tree that each word anchors, at $.",
}
NO_QUERY = "(none)"
NO_WORD = "(no word)"


class Site(NamedTuple):
    """The phrase that a word's elementary tree attaches to. The root's has no host."""

    host: Node | None
    category: str
    height: int
    """Which of the phrases that the host heads, from the lowest, their layers aside."""


class Words:
    """The words of one tree, with their values in every matrix."""

    def __init__(self, tree: Tree, sets: list[QuerySet]) -> None:
        self._tree, self._anchors, self._parents = tree, anchors(tree), tree.parents()
        self._tops = {self._anchors[node]: node for node in reversed(list(tree.root.walk()))}
        answers = [self._answers(queries) for queries in sets]
        self.values = {
            word: (
                word.category,
                self._tops[word].category,
                self._tops[word].function or ROOT,
                notation(part.template),
                *(" + ".join(names.get(word, [NO_QUERY])) for names in answers),
            )
            for word, part in decompose(tree).trees.items()
            if word.text is not None
        }
        """In the order of `MATRICES`, and then of the sets."""

    def template(self, word: Node) -> str:
        return self.values[word][list(MATRICES).index("templates")]

    def site(self, word: Node) -> Site:
        if (parent := self._parents.get(self._tops[word])) is None:
            return Site(None, "", 0)
        node, height = parent, 0
        while node.children:
            height += lower_layer(node) is None
            node = governing_child(node)
        return Site(self._anchors[parent], parent.category, height)

    def _answers(self, queries: QuerySet) -> dict[Node, list[str]]:
        """The queries that each word satisfies."""
        names = defaultdict(list)
        for name, query in queries.queries.items():
            for word in dict.fromkeys(map(self._word, find(query, self._tree))):
                names[word].append(name)
        return names

    def _word(self, hit: Node) -> Node:
        """A hit's head word. A gap has none, and counts for the nearest phrase that does."""
        while self._anchors[hit].text is None and hit in self._parents:
            hit = self._parents[hit]
        return self._anchors[hit]
