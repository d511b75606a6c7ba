"""Meet constraints whose labels the chart cannot put together, by writing them on its tree.

The chart builds only the local trees of its training data, and CGELBank allows many more. Most of
those are a known one with another label on one node. The validator has the last word.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from cgelparser.models.candidates import ANY_WORD, Condition
from cgelparser.models.facts import tree_facts
from cgelparser.treebank.labels import NUCLEI
from cgelparser.treebank.tree import GAP, Node, Tree
from cgelparser.treebank.validator import validate

_MAX_LOOSENED = 6
"""It bounds the searches that a hopeless set of constraints takes."""


def unmet(root: Node, conditions: Sequence[Condition]) -> list[Condition]:
    facts = tree_facts(root).values() if conditions else ()
    return [c for c in conditions if any(map(c.matches, facts)) == c.forbid]


def loosenings(
    conditions: Sequence[Condition], solvable: Callable[[tuple[Condition, ...]], object]
) -> Iterator[tuple[Condition, ...]]:
    """Conditions that fail, with those to blame asking for ever less, and at last for a bracket.

    The earlier of two that conflict is kept whole.
    """
    held = tuple(_loosened(condition, None, None) for condition in conditions)
    labelled = [index for index, bare in enumerate(held) if bare != conditions[index]]
    if not labelled or not solvable(held):
        return
    blamed: list[int] = []
    runs = [labelled]
    while runs and len(blamed) <= _MAX_LOOSENED:
        run = runs.pop()
        tried = tuple(conditions[i] if i in run else c for i, c in enumerate(held))
        if run is not labelled and solvable(tried):
            held = tried
        elif len(run) > 1:
            runs += run[len(run) // 2 :], run[: len(run) // 2]
        else:
            blamed += run
    if len(blamed) > _MAX_LOOSENED:
        return
    for keeps_category in (True, False):
        yield tuple(
            _loosened(c, *((c.category, None) if keeps_category else (None, c.function)))
            if index in blamed
            else c
            for index, c in enumerate(conditions)
        )
    yield held


def _loosened(condition: Condition, category: str | None, function: str | None) -> Condition:
    if condition.forbid:
        return condition
    category = GAP if condition.category == GAP else category
    return condition._replace(category=category, function=function)


def relabelled(
    root: Node, conditions: Sequence[Condition], finish: Callable[[Sequence[Node]], None]
) -> Node | None:
    """A valid tree that meets the conditions, with one edit at most for each that `root` fails.

    `finish` gives the words their lemmas and tags, which depend on their categories.
    """
    while failed := unmet(root, conditions):
        edited = [
            tree
            for tree in _edits(root, failed[0])
            if set(unmet(tree, conditions)) <= set(failed[1:])
        ]
        if not edited:
            return None
        for tree in edited:
            finish(tree.words())
        root = min(edited, key=lambda tree: len(validate(Tree(tree))))
    return None if validate(Tree(root)) else root


def _edits(root: Node, wanted: Condition) -> Iterator[Node]:
    """Copies in which a node over the span has the labels, or else a new one above or below it."""
    category, function = None if wanted.category == ANY_WORD else wanted.category, wanted.function
    facts = tree_facts(root)
    over = [node for node, fact in facts.items() if fact[:2] == wanted[:2] and not wanted.forbid]
    # The validator may let a displaced phrase pass with no gap, which only the chart can place.
    over = [node for node in over if node.variable or function not in NUCLEI]
    over.sort(key=lambda node: (node.category != category, node.function != function))
    for node in over:
        if node.is_gap == (category == GAP) and (node is not root or not function):
            renamed = replace(node, category=category or node.category)
            yield _with(root, node, replace(renamed, function=function or node.function))
    if category is None or category == GAP:
        return
    for node in over:
        if node is not root or not function:
            above = Node(category, function or node.function, [replace(node, function="Head")])
            yield _with(root, node, above)
        if node.children:
            below = Node(category, function or "Head", node.children)
            yield _with(root, node, replace(node, children=[below]))


def _with(root: Node, old: Node, new: Node) -> Node:
    """A copy of the tree with one node replaced."""
    if root is old:
        return new.copy()
    return replace(root, children=[_with(child, old, new) for child in root.children])
