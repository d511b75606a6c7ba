"""Where the labels, words and gap links of a picture go, in pixels."""

import math
import unicodedata
from dataclasses import dataclass
from typing import NamedTuple

from cgelparser.formats.drawing import Plan, Slot, shown_word, split_label
from cgelparser.treebank.tree import Node, Tree

FUNCTION_SIZE, CATEGORY_SIZE, WORD_SIZE, SMALL_SIZE = 11, 14, 15, 10
LABEL_HEIGHT, WORD_HEIGHT, ROW = 35, 23, 56
BADGE = 16
"""The room that a variable or a note's number takes after the category."""

_SPACING = 12
_STEM = 10
_LANE = 11
_COLUMN = 12
# Helvetica's advances in ems, rounded up by class. Arial and Liberation Sans share them.
_EMS = {
    char: width
    for width, chars in {
        0.23: "ijl'’‘",
        0.28: " !,./:;I[\\]ft|",
        0.36: '"()-`r{}“”',
        0.5: "*Jcksvxyz^",
        0.56: "#$0123456789?L_abdeghnopqu–",
        0.62: "+<=>~FTZ",
        0.67: "&ABEKPSVXY",
        0.73: "CDHNRUw",
        0.78: "GOQ",
        0.89: "%Mm",
        1.02: "@W",
    }.items()
    for char in chars
}


class Box(NamedTuple):
    x: float
    """The centre."""
    top: float
    width: float
    height: float

    @property
    def left(self) -> float:
        return self.x - self.width / 2

    @property
    def right(self) -> float:
        return self.x + self.width / 2

    @property
    def bottom(self) -> float:
        return self.top + self.height


class Link(NamedTuple):
    """A line under the words, from a gap to its antecedent."""

    gap: Node
    target: Box
    """The antecedent's one word, or the bracket under its several."""
    lane: float
    """The height at which it runs across."""


class Bracket(NamedTuple):
    first: Box
    last: Box
    lane: float


@dataclass(frozen=True, slots=True)
class Layout:
    slots: dict[Slot, Box]
    words: dict[Node, Box]
    brackets: dict[Node, Bracket]
    links: list[Link]

    def extent(self) -> tuple[float, float, float]:
        """The left, right and bottom edges."""
        boxes = [*self.slots.values(), *self.words.values()]
        bottom = max([box.bottom for box in boxes] + [link.lane for link in self.links])
        return min(box.left for box in boxes), max(box.right for box in boxes), bottom


def text_width(text: str, size: float) -> float:
    """An estimate that errs on the wide side, as the viewer chooses the font."""
    return size * sum(_EMS.get(char) or _other_width(char) for char in text)


def _other_width(char: str) -> float:
    kind = unicodedata.category(char)
    if kind in ("Mn", "Me", "Cf"):
        return 0
    if kind == "So" or unicodedata.east_asian_width(char) in "WF":
        return 1.3
    return _EMS.get(unicodedata.normalize("NFD", char)[0]) or (0.75 if kind == "Ll" else 1)


def label_width(label: str, size: float) -> float:
    parts = split_label(label)
    return sum(text_width(base, size) + text_width(sub, SMALL_SIZE) for base, sub in parts)


def category_width(node: Node) -> float:
    # Bold letters are wider.
    return 1.08 * label_width(node.category, CATEGORY_SIZE)


def lay_out(tree: Tree, plan: Plan) -> Layout:
    """Pack the subtrees as closely as their outlines allow, with the words in reading order."""
    slots = list(plan.root.walk())
    widths = {slot: _slot_width(slot.node) for slot in slots}
    shown = {slot: word for slot in slots if slot.node and (word := shown_word(slot.node))}
    word_widths = {slot: max(text_width(word, WORD_SIZE) + 14, 24) for slot, word in shown.items()}
    offsets = _offsets(slots, widths, word_widths)
    xs, boxes, words = {plan.root: 0.0}, {}, {}
    for slot in slots:
        x, top = xs[slot], slot.level * ROW
        xs |= {child: x + offsets[child] for child in slot.children}
        boxes[slot] = Box(x, top, widths[slot], LABEL_HEIGHT)
        if slot.node and slot in shown:
            words[slot.node] = Box(x, top + LABEL_HEIGHT + _STEM, word_widths[slot], WORD_HEIGHT)
    layout = Layout(boxes, words, {}, [])
    _route_links(tree, layout)
    return layout


def _slot_width(node: Node | None) -> float:
    if node is None:
        return _SPACING
    badges = BADGE * (bool(node.variable) + bool(node.note))
    function = label_width(node.function + ":", FUNCTION_SIZE)
    return max(function, category_width(node) + 2 * badges)


Outline = list[tuple[float, float]]
"""A subtree's left and right edges in each row, from its own down to the picture's last."""


def _offsets(
    slots: list[Slot], widths: dict[Slot, float], word_widths: dict[Slot, float]
) -> dict[Slot, float]:
    """How far each slot is to the right of its parent."""
    rows = max(slot.level for slot in slots) + 2
    outlines: dict[Slot, Outline] = {}
    offsets: dict[Slot, float] = {}
    for slot in reversed(slots):
        count = rows - slot.level - 1
        below: Outline = [(math.inf, -math.inf)] * count
        if slot in word_widths:
            # A word keeps a thin column under it clear, for the sake of order and of gap links.
            below = [_centred(word_widths[slot]), *[_centred(_SPACING)] * (count - 1)]
        shifts = []
        for child in slot.children:
            shift, below = _append(below, outlines.pop(child))
            shifts.append(shift)
        middle = (shifts[0] + shifts[-1]) / 2 if shifts and slot not in word_widths else 0
        offsets |= {child: x - middle for child, x in zip(slot.children, shifts, strict=True)}
        outlines[slot] = [_centred(widths[slot]), *((a - middle, b - middle) for a, b in below)]
    return offsets


def _centred(width: float) -> tuple[float, float]:
    return -width / 2, width / 2


def _append(placed: Outline, new: Outline) -> tuple[float, Outline]:
    """The least shift that puts `new` clear to the right of `placed`, and the two as one."""
    rows = list(zip(placed, new, strict=True))
    shift = max(0, *(right - left + _SPACING for (_, right), (left, _) in rows))
    return shift, [(min(a, c + shift), max(b, d + shift)) for (a, b), (c, d) in rows]


def _route_links(tree: Tree, layout: Layout) -> None:
    """Run each link under all that it passes, the short ones first so that they nest."""
    floor = _Floor([*layout.slots.values(), *layout.words.values()])
    words, targets = layout.words, {}
    antecedents = {gap: overt for gap, overt in tree.antecedents().items() if gap in words}
    for overt in dict.fromkeys(antecedents.values()):
        boxes = [words[node] for node in overt.walk() if node in words]
        if len(boxes) == 1:
            targets[overt] = boxes[0]
        elif boxes:
            line = floor.claim(boxes[0].x, boxes[-1].x)
            layout.brackets[overt] = Bracket(boxes[0], boxes[-1], line.top)
            targets[overt] = line
    pairs = [(gap, targets[overt]) for gap, overt in antecedents.items() if overt in targets]
    for gap, target in sorted(pairs, key=lambda pair: abs(words[pair[0]].x - pair[1].x)):
        # The arrowhead needs room under its target.
        line = floor.claim(words[gap].x, target.x, below=target.bottom + _LANE)
        layout.links.append(Link(gap, target, line.top))


class _Floor:
    """How far down the picture is taken up, in each narrow column."""

    def __init__(self, boxes: list[Box]) -> None:
        self.left = min(box.left for box in boxes)
        self.depths = [0.0] * self._columns(self.left, max(box.right for box in boxes)).stop
        for box in sorted(boxes, key=lambda box: box.bottom):
            self._fill(self._columns(box.left, box.right), box.bottom)

    def claim(self, one: float, other: float, below: float = 0) -> Box:
        """A new lane from one x to another, under all that is between them and under `below`."""
        left, right = sorted((one, other))
        columns = self._columns(left, right)
        lane = max(below, max(self.depths[columns])) + _LANE
        self._fill(columns, lane)
        return Box((left + right) / 2, lane, right - left, 0)

    def _columns(self, left: float, right: float) -> slice:
        return slice(int((left - self.left) / _COLUMN), int((right - self.left) / _COLUMN) + 1)

    def _fill(self, columns: slice, depth: float) -> None:
        self.depths[columns] = [depth] * (columns.stop - columns.start)
