"""The nodes of a tree that the model finds least likely."""

from cgelparser.formats.sentences import sentence_of_tree
from cgelparser.models.decoder import Repair
from cgelparser.models.facts import Fact, tree_facts
from cgelparser.models.parser import Parser
from cgelparser.treebank.errors import CgelError
from cgelparser.treebank.rules.base import describe
from cgelparser.treebank.tree import Node, Tree
from cgelparser.treebank.validator import Problem


def least_likely(tree: Tree, below: float, top: int | None = None) -> list[Node]:
    """The nodes with a confidence under `below`, or the first `top` of them, the lowest first.

    Of a chain of such nodes over the same words, which one change would mend, just one is given.
    """
    doubted = [n for n in tree.root.walk() if (n.confidence or 0.0) < below and not _is_inserted(n)]
    facts = tree_facts(tree.root)
    by_span: dict[tuple[int, int], Node] = {}
    for node in sorted(doubted, key=lambda node: node.confidence or 0.0):
        by_span.setdefault(facts[node][:2], node)
    return list(by_span.values())[:top]


def _is_inserted(node: Node) -> bool:
    """The model sees only the text, so it has no opinion on words that an annotator supplied."""
    return not node.words() and any(leaf.is_word for leaf in node.leaves())


def label(node: Node | Fact) -> str:
    return f"{node.function}:{node.category}" if node.function else node.category


def name(node: Node, tree: Tree) -> str:
    """A node's function, category and words. A gap has none, so its phrase is named too."""
    own = f"{node.function}:{describe(node)}" if node.function else describe(node)
    phrase = tree.parents().get(node) if node.is_gap else None
    return f"{own} in {describe(phrase)}" if phrase else own


def unlikely_nodes(parser: Parser, tree: Tree, below: float, top: int | None) -> list[Problem]:
    """Warnings about a finished tree. Raises `CgelError` if the model cannot judge it."""
    assessed = parser.assess(tree)
    nodes = least_likely(assessed, below, top)
    if not nodes:
        return []
    best = parser.parse(sentence_of_tree(tree, keep_words=True))
    if best.headers.get("repair") == Repair.FLATTENED:
        raise CgelError("the model finds no whole tree for these words")
    given, preferred = tree_facts(assessed.root), list(tree_facts(best.root).values())
    problems = []
    for node in nodes:
        message = f"{name(node, assessed)} has confidence {node.confidence:.3f}"
        if given[node] not in preferred:
            message += f"; the model {_instead(given[node], set(given.values()), preferred)}"
        problems.append(Problem("unlikely", "warning", node.line, message, node))
    return problems


def _instead(fact: Fact, given: set[Fact], preferred: list[Fact]) -> str:
    here = [other for other in preferred if other[:2] == fact[:2]]
    if rivals := [other for other in here if other not in given]:
        return f"prefers {' > '.join(map(label, rivals))}"
    if here:
        return "does without this node"
    return "has no gap here" if fact.start == fact.end else "does not group these words"
