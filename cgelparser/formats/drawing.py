"""What the terminal, SVG and TeX drawings have in common."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from cgelparser.treebank.fusion import edge_functions, upper_parents
from cgelparser.treebank.labels import FUSED
from cgelparser.treebank.tree import Node, Tree

GAP_MARK = "–"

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

    def walk(self) -> Iterator["Slot"]:
        stack = [self]
        while stack:
            slot = stack.pop()
            yield slot
            stack.extend(reversed(slot.children))


@dataclass(frozen=True, slots=True)
class Plan:
    root: Slot
    cross_edges: list[tuple[Slot, Slot, bool]]
    """For each fused node, the parent that it does not hang from, itself, and `thick`."""


def plan(tree: Tree) -> Plan:
    """The shape to draw.

    A fused node hangs from its upper parent by a column of empty slots, which keeps that long
    edge clear of labels. It stays under its lower parent where moving would reorder the words.
    """
    parents, slots = tree.parents(), {tree.root: Slot(tree.root)}
    for node in tree.root.walk():
        for child in node.children:
            slots[child] = Slot(child, slots[node].level + 1, is_head_edge(child))
            slots[node].children.append(slots[child])
    cross_edges = []
    for node, upper in upper_parents(tree).items():
        slot, thick = slots[node], edge_functions(node.function)[0] == "Head"
        if branch := _leftmost_in(node, upper, parents):
            lower = slots[parents[node]]
            cross_edges.append((lower, slot, slot.thick))
            lower.children.remove(slot)
            slot.thick = thick
            for level in range(slot.level - 1, slots[upper].level, -1):
                slot = Slot(None, level, thick, [slot])
            sisters = slots[upper].children
            sisters.insert(sisters.index(slots[branch]), slot)
        else:
            cross_edges.append((slots[upper], slot, thick))
    return Plan(slots[tree.root], cross_edges)


def _leftmost_in(node: Node, upper: Node, parents: dict[Node, Node]) -> Node | None:
    """The child of `upper` that starts with `node`, if there is one and it will stay in place."""
    while (parent := parents[node]) is not upper:
        if parent.children[0] is not node or parent.function in FUSED:
            return None
        node = parent
    return node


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
