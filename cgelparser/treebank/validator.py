"""Check a tree against CGELBank's rules."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import lru_cache

from cgelparser.treebank.rules import branching, functions, gaps, headers, places, words
from cgelparser.treebank.rules.base import Parents, Rule, describe
from cgelparser.treebank.tree import Node, Tree

RULES = [
    found
    for module in (words, places, functions, branching, gaps)
    for found in vars(module).values()
    if isinstance(found, Rule)
]
"""The rules that are checked node by node."""

_STRICT = {"sent": headers.sent, "text": headers.text}
_MANY_CHILDREN = max(rule.min_children for rule in RULES)


@dataclass(frozen=True, slots=True)
class Problem:
    """One way in which a tree breaks a rule."""

    rule: str
    severity: str
    """Either "error" or "warning". A tree with no error is valid."""
    line: int | None
    """None for a tree that was not read from a file or a string."""
    message: str
    node: Node = field(repr=False, compare=False)
    """The node at which the rule was checked: the root for `sent` and `layout`."""

    def __str__(self) -> str:
        return f"{self.severity}: {self.message} [{self.rule}]"


def validate(tree: Tree, *, strict: bool = False) -> list[Problem]:
    """A tree's problems. `strict` also checks its words against `# sent` and `# text`.

    >>> from cgelparser import loads
    >>> [tree] = loads('(VP :Head (V :t "go" :xpos "MD"))')
    >>> print(*validate(tree))
    error: V "go" cannot have :xpos "MD", which is for V_aux [xpos]
    """
    nodes = list(tree.root.walk())
    parents = {child: node for node in nodes for child in node.children}
    problems = _check_nodes(nodes, parents)
    for node, fault in gaps.coindexation(nodes, parents):
        problems.append(_problem("coindexation", "error", node, fault, parents))
    for name, check in _STRICT.items() if strict else ():
        if found := check(tree):
            node, message = found
            line = tree.line if node is tree.root else node.line
            problems.append(Problem(name, "error", line, message, node))
    return problems


def validate_nodes(tree: Tree, nodes: Iterable[Node]) -> list[Problem]:
    """The problems at some nodes of a tree, by every rule but the tree-wide `coindexation`."""
    return _check_nodes(nodes, tree.parents())


def _check_nodes(nodes: Iterable[Node], parents: Parents) -> list[Problem]:
    problems = []
    for node in nodes:
        children = min(len(node.children), _MANY_CHILDREN)
        for rule in _rules_for(node.category, node.function, node in parents, children):
            if fault := rule.check(node, parents):
                problems.append(_problem(rule.name, rule.severity, node, fault, parents))
    return problems


@lru_cache(maxsize=1 << 13)
def _rules_for(category: str, function: str, has_parent: bool, children: int) -> list[Rule]:
    return [rule for rule in RULES if rule.applies(category, function, has_parent, children)]


def _problem(rule: str, severity: str, node: Node, fault: str, parents: Parents) -> Problem:
    name = describe(node)
    # A gap has no words of its own to be found by.
    if not node.children and not node.is_word and node in parents:
        name += f" in {describe(parents[node])}"
    return Problem(rule, severity, node.line, f"{name} {fault}", node)
