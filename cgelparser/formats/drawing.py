"""What the terminal, SVG and TeX drawings have in common."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from cgelparser.treebank.fusion import edge_functions, upper_parents
from cgelparser.treebank.labels import FUSED
from cgelparser.treebank.tree import Node, Tree

GAP_MARK = "–"

# More than any real phrase needs. With no limit, a bad tree could have one for each pair of nodes.
_MAX_WAYPOINTS = 12

# Control characters would drive a terminal, and direction marks would turn the labels around.
_UNSAFE = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")


@dataclass(eq=False, slots=True)
class Slot:
    """A place in a row of the picture: a node's label, or an upper edge that passes through."""

    node: Node | None
    level: int = 0
    thick: bool = False
    """Whether the edge from the slot above is a head edge."""
    children: list["Slot"] = field(default_factory=list)

    @property
    def is_waypoint(self) -> bool:
        """Room for a cross edge alone: no edge comes from the slot above."""
        return self.node is None and not self.children

    def walk(self) -> Iterator["Slot"]:
        stack = [self]
        while stack:
            slot = stack.pop()
            yield slot
            stack.extend(reversed(slot.children))


class CrossEdge(NamedTuple):
    """The edge to a fused node from the parent that it does not hang from."""

    path: list[Slot]
    """The parent, any waypoints, and the node."""
    thick: bool


class Plan(NamedTuple):
    root: Slot
    cross_edges: list[CrossEdge]


def plan(tree: Tree) -> Plan:
    """The shape to draw. Empty slots keep the long upper edge of a fused node clear of labels."""
    parents, slots = tree.parents(), {tree.root: Slot(tree.root)}
    for node in tree.root.walk():
        for child in node.children:
            slots[child] = Slot(child, slots[node].level + 1, is_head_edge(child))
            slots[node].children.append(slots[child])
    cross_edges = []
    for node, upper in upper_parents(tree).items():
        line = [node]
        while line[-1] is not upper:
            line.append(parents[line[-1]])
        line.reverse()
        thick = edge_functions(node.function)[0] == "Head"
        route = _hang if _is_leftmost(line[1:]) else _thread
        cross_edges.append(route([slots[step] for step in line], thick))
    return Plan(slots[tree.root], cross_edges)


def _is_leftmost(line: list[Node]) -> bool:
    """Whether each node starts the one before it, and only the last is fused."""
    return all(a.children[0] is b and a.function not in FUSED for a, b in pairwise(line))


def _hang(line: list[Slot], thick: bool) -> CrossEdge:
    """Move the last slot under the first, as the grammar draws *[many] of them*."""
    upper, lower, slot = line[0], line[-2], line[-1]
    edge = CrossEdge([lower, slot], slot.thick)
    lower.children.remove(slot)
    slot.thick = thick
    for passed in reversed(line[1:-1]):
        slot = Slot(None, passed.level, thick, [slot])
    upper.children.insert(upper.children.index(line[1]), slot)
    return edge


def _thread(line: list[Slot], thick: bool) -> CrossEdge:
    """Pass left of each label between, where a move would reorder the words: *nearly [all]*."""
    waypoints = []
    for above, passed in pairwise(line[:-1][-_MAX_WAYPOINTS:]):
        if passed in above.children:
            waypoints.append(Slot(None, passed.level))
            above.children.insert(above.children.index(passed), waypoints[-1])
    return CrossEdge([line[0], *waypoints, line[-1]], thick)


def is_head_edge(node: Node) -> bool:
    """Whether a node is the head of the parent that `.cgel` gives it."""
    return edge_functions(node.function)[1] == "Head"


def shown_word(node: Node) -> str | None:
    """What stands under a node's category. A correction follows the word, in brackets.

    >>> shown_word(Node("D", text="teh", correct="the")), shown_word(Node("D", correct="a"))
    ('teh [the]', '[a]')
    """
    if not node.is_word:
        return GAP_MARK if node.is_gap and not node.children else None
    correction = None if node.correct is None else f"[{node.correct}]"
    return printable(" ".join(part for part in (node.text, correction) if part))


def split_label(label: str) -> list[tuple[str, str]]:
    """The parts of a label, each with its subscript.

    >>> split_label("NP+Clause_rel")
    [('NP+Clause', 'rel')]
    >>> split_label("Obj_ind+Mod")
    [('Obj', 'ind'), ('+Mod', '')]
    """
    parts = re.findall(r"(.+?)(?:_([A-Za-z]+)|$)", printable(label))
    return [(base, subscript) for base, subscript in parts]


def notes(tree: Tree) -> dict[Node, int]:
    """The number of each node's note."""
    noted = (node for node in tree.root.walk() if node.note)
    return {node: number for number, node in enumerate(noted, 1)}


def printable(text: str) -> str:
    return _UNSAFE.sub(lambda match: " " if match[0].isspace() else "\ufffd", text)
