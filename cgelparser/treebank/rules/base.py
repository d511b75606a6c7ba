"""What a rule is, and the wording that rules share."""

from collections.abc import Callable, Collection, Iterable, Iterator
from difflib import get_close_matches
from itertools import islice
from typing import NamedTuple

from cgelparser.treebank.labels import is_head_like
from cgelparser.treebank.tree import Node

Parents = dict[Node, Node]
Check = Callable[[Node, Parents], str | None]
"""Says what is wrong at a node, or gives None. The validator adds which node that is."""
Labels = Collection[str] | Callable[[str], bool] | None

_QUOTED_WORDS = 8


class Rule(NamedTuple):
    name: str
    check: Check
    categories: Labels = None
    """The categories, or a test for those, at which it is checked. None is all."""
    functions: Labels = None
    needs_parent: bool = False
    min_children: int = 0
    severity: str = "error"

    def applies(self, category: str, function: str, has_parent: bool, children: int) -> bool:
        return (
            (has_parent or not self.needs_parent)
            and children >= self.min_children
            and _includes(self.categories, category)
            and _includes(self.functions, function)
        )


def _includes(labels: Labels, label: str) -> bool:
    return labels is None or (labels(label) if callable(labels) else label in labels)


def rule(
    name: str, categories: Labels = None, *, min_children: int = 0, severity: str = "error"
) -> Callable[[Check], Rule]:
    """A rule about a node and what is below it."""
    return lambda check: Rule(name, check, categories, None, False, min_children, severity)


def place_rule(
    name: str, categories: Labels = None, functions: Labels = None, *, severity: str = "error"
) -> Callable[[Check], Rule]:
    """A rule about where a node stands, which the root is spared."""
    return lambda check: Rule(name, check, categories, functions, True, severity=severity)


class Places:
    """Where a category may stand: for each function, the parents' categories."""

    def __init__(self, table: dict[str, str]) -> None:
        self._table = {function: parents.split() for function, parents in table.items()}

    def allow(self, node: Node, parent: Node) -> bool:
        return parent.category in self._table.get(node.function, ())

    def fault(self, node: Node, parent: Node) -> str | None:
        """With the smallest changes that would do: another function, or another parent."""
        if self.allow(node, parent):
            return None
        table, above = self._table, parent.category
        options = []
        if functions := [name for name in table if above in table[name]]:
            options.append(f"{either(functions)} of {above}")
        if node.function in table:
            options.append(f"{node.function} of {either(table[node.function])}")
        advice = ", or ".join(options) or either(table)
        return f"cannot be {node.function} of {above}; it can be {advice}"


def stands(node: Node | None, parents: Parents, function: str, *categories: str) -> bool:
    """Whether a node has this function under one of these categories."""
    if node is None or node.function != function or node not in parents:
        return False
    return parents[node].category in categories


def sisters_before(node: Node, parent: Node) -> list[Node]:
    return parent.children[: parent.children.index(node)]


def sisters_after(node: Node, parent: Node) -> list[Node]:
    return parent.children[parent.children.index(node) + 1 :]


def any_head_like(nodes: Iterable[Node]) -> bool:
    return any(is_head_like(node.function) for node in nodes)


def has_note(node: Node | None, licence: str) -> bool:
    return node is not None and licence in (node.note or "")


def must_be(node: Node, *categories: str) -> str | None:
    """The fault of a node whose function calls for another category."""
    if node.category in categories:
        return None
    return f"cannot be {node.function}, which is {either(categories)}"


def either(labels: Iterable[str]) -> str:
    *others, last = labels
    return f"{', '.join(others)} or {last}" if others else last


def functions_of(nodes: Iterable[Node]) -> str:
    return ", ".join(node.function for node in nodes) or "none"


def suggestion(label: str, known: Iterable[str]) -> str:
    """Advice for a mistyped label.

    >>> suggestion("Haed", ["Head", "Mod"]), suggestion("np", ["NP", "N_pro"])
    ('did you mean Head?', 'did you mean NP?')
    """
    by_case = {name.lower(): name for name in sorted(known)}
    near = get_close_matches(label.lower()[:40], by_case, 1, 0.4)
    return f"did you mean {by_case[near[0]]}?" if near else f"use {either(by_case.values())}"


def describe(node: Node) -> str:
    """A node as messages name it: its category and its words, cut short in the middle."""
    if node.is_gap:
        return f"{node.variable} / GAP" if node.variable else "GAP"
    words = list(islice(_words(node, iter), _QUOTED_WORDS + 1))
    if len(words) > _QUOTED_WORDS:
        last = list(islice(_words(node, reversed), 2))
        words = [*words[: _QUOTED_WORDS - 3], "…", *last[::-1]]
    return f'{node.category} "{" ".join(words)}"' if words else node.category


def _words(top: Node, order: Callable[[list[Node]], Iterator[Node]]) -> Iterator[str]:
    """From either end, and lazily: a big tree may have a problem at every node."""
    stack = [iter([top])]
    while stack:
        if (node := next(stack[-1], None)) is None:
            stack.pop()
            continue
        if word := "--" if node.is_gap else node.text or node.correct:
            yield word
        stack.append(order(node.children))
