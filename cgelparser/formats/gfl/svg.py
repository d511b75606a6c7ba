"""An annotation's graph in SVG, with heads above their dependents."""

import math
import textwrap
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from cgelparser.formats.drawing import printable
from cgelparser.formats.gfl.graph import (
    ROOT,
    Annotation,
    Expression,
    Fudge,
    Lexical,
    Variable,
    arcs_of,
    in_order,
    nodes_of,
    tokens_of,
)
from cgelparser.formats.layout import Box, text_width
from cgelparser.formats.markup import Value, element, escape, number, start_tag

_SIZE, _CAPTION_SIZE, _CAPTION_LINE, _CAPTION_WIDTH = 14, 13, 18, 420
_HEIGHT, _ROW, _SPACING, _MARGIN, _SAG = 24, 62, 14, 16, 26
_INK, _MUTED, _BLUE, _RED = "#1b2430", "#5b6675", "#1d66c4", "#c2362b"
_FILLS = {Lexical: "#fff1b8", Variable: "#e3e7ec", Fudge: "#dcebff"}
_STROKES: dict[str, dict[str, Value]] = {
    "dependent": {"stroke": _INK, "stroke-width": 1.2},
    "conjunct": {"stroke": _INK, "stroke-width": 3},
    "coordinator": {"stroke": _INK, "stroke-width": 1.5, "stroke-dasharray": "1 4"},
    "member": {"stroke": _BLUE, "stroke-width": 1.2, "stroke-dasharray": "5 4"},
    "top": {"stroke": _BLUE, "stroke-width": 3},
    "anaphora": {"stroke": _RED, "stroke-width": 1.2},
}


class _Edge(NamedTuple):
    lower: Expression
    upper: Expression
    kind: str


def write(annotations: Iterable[Annotation]) -> Iterator[str]:
    """One picture, with the sentences one below another."""
    groups, width, height = [], 0.0, 0.0
    for annotation in annotations:
        markup, right, bottom = _picture(annotation)
        place: dict[str, Value] = {"transform": f"translate({_MARGIN} {number(height + _MARGIN)})"}
        groups.append(element("g", {"class": "gfl-sentence", **place}, markup) + "\n")
        width, height = max(width, right + 2 * _MARGIN), height + bottom + 2 * _MARGIN
    size: dict[str, Value] = {"width": math.ceil(width), "height": math.ceil(height)}
    page: dict[str, Value] = {
        "xmlns": "http://www.w3.org/2000/svg",
        **size,
        "viewBox": f"0 0 {size['width']} {size['height']}",
        "font-family": "Helvetica, Arial, 'Liberation Sans', sans-serif",
        "stroke-linecap": "round",
    }
    yield f"{start_tag('svg', page)}\n{element('rect', {**size, 'fill': '#ffffff'})}\n"
    yield from groups
    yield "</svg>\n"


def _picture(annotation: Annotation) -> tuple[str, float, float]:
    nodes = nodes_of(annotation.fragments)
    edges = [_Edge(*arc) for arc in arcs_of(annotation.fragments)]
    for fudge in (node for node in nodes if isinstance(node, Fudge)):
        members = in_order(fudge.members)
        edges += [_Edge(m, fudge, "top" if m == fudge.top else "member") for m in members]
    nodes += [ROOT] * any(edge.upper == ROOT for edge in edges)
    labels = {node: _label(annotation, node) for node in nodes}
    boxes = _lay_out({node: text_width(labels[node], _SIZE) + 14 for node in nodes}, edges)
    links = dict.fromkeys(link for fragment in annotation.fragments for link in fragment.links)
    width = max((box.right for box in boxes.values()), default=0)
    height = max((box.bottom for box in boxes.values()), default=0) + _SAG

    title = f"{annotation.id}: " * bool(annotation.id) + " ".join(annotation.tokens)
    columns = int(max(width, _CAPTION_WIDTH) / (0.52 * _CAPTION_SIZE))
    caption = textwrap.wrap(printable(title), columns)
    style: dict[str, Value] = {"class": "gfl-caption", "font-size": _CAPTION_SIZE, "fill": _MUTED}
    lines = [
        element("text", {**style, "y": _CAPTION_SIZE + row * _CAPTION_LINE}, escape(line))
        for row, line in enumerate(caption)
    ]
    # An edge that passes behind a box would seem to end there.
    marks = [
        *(_node(node, labels[node], boxes[node]) for node in nodes),
        *(_edge(boxes[edge.lower], boxes[edge.upper], edge.kind) for edge in edges),
        *(_link(boxes[one], boxes[other]) for one, other in links),
    ]
    top = len(caption) * _CAPTION_LINE + _SPACING
    lines.append(element("g", {"transform": f"translate(0 {top})"}, "\n".join(marks)))
    width = max([width, *(text_width(line, _CAPTION_SIZE) for line in caption)])
    return "\n".join(lines), width, top + height


def _label(annotation: Annotation, node: Expression) -> str:
    if node == ROOT:
        return "**"
    return "( )" if isinstance(node, Fudge) else printable(annotation.show(node))


def _lay_out(widths: dict[Expression, float], edges: list[_Edge]) -> dict[Expression, Box]:
    """Each node hangs from its first edge that closes no cycle, in a column of its own."""
    parents: dict[Expression, Expression] = {}
    for lower, upper, _ in edges:
        top = upper
        while top in parents:
            top = parents[top]
        if lower not in parents and top != lower:
            parents[lower] = upper
    children = defaultdict(list)
    for node in widths:
        children[parents.get(node)].append(node)
    downward = list(children[None])
    for node in downward:
        downward += children[node]
    room: dict[Expression, float] = {}
    first: dict[Expression, float] = {}
    for node in reversed(downward):
        room[node] = max(widths[node] + _SPACING, sum(room[child] for child in children[node]))
        first[node] = min([*tokens_of(node), *map(first.__getitem__, children[node]), math.inf])
    boxes: dict[Expression, Box] = {}
    for parent in (None, *downward):
        row = sorted(children[parent], key=first.__getitem__)
        left = boxes[parent].x - sum(room[node] for node in row) / 2 if parent else 0
        for node in row:
            y = boxes[parent].top + _ROW if parent else 0
            boxes[node] = Box(left + room[node] / 2, y, widths[node], _HEIGHT)
            left += room[node]
    return boxes


def _node(node: Expression, label: str, box: Box) -> str:
    is_word = isinstance(node, Lexical) and node != ROOT
    shape: dict[str, Value] = {"x": box.left, "y": box.top, "width": box.width, "height": _HEIGHT}
    fill = _FILLS[Variable if node == ROOT else type(node)]
    rectangle = element("rect", {**shape, "rx": 4 if is_word else _HEIGHT / 2, "fill": fill})
    place: dict[str, Value] = {"x": box.x, "y": box.top + 17, "text-anchor": "middle"}
    text = element("text", {**place, "font-size": _SIZE, "fill": _INK}, escape(label))
    kind = "root" if node == ROOT else type(node).__name__.lower()
    return element("g", {"class": f"gfl-{kind}"}, rectangle + text)


def _edge(lower: Box, upper: Box, kind: str) -> str:
    """It leaves the top of one box for the bottom of the other, even where that one is lower."""
    start, end = (lower.x, lower.top), (upper.x + _fan(lower, upper), upper.bottom)
    if lower.top - upper.top == _ROW:
        steps, before = ["M", *start, "L", *end], start
    else:
        before = (end[0] + _fan(lower, upper), upper.bottom + _SAG)
        steps = ["M", *start, "C", lower.x, lower.top - _SAG, *before, *end]
    if kind == "dependent":
        back = math.atan2(before[1] - end[1], before[0] - end[0])
        for angle in (back - 0.4, back + 0.4):
            steps += ["M", *end, "l", 7 * math.cos(angle), 7 * math.sin(angle)]
    return _path(steps, kind)


def _fan(lower: Box, upper: Box) -> float:
    """Edges meet a box apart from each other, so that their arrows do not merge."""
    return math.tanh((lower.x - upper.x) / 120) * (upper.width / 2 - 3)


def _link(one: Box, other: Box) -> str:
    """Under a row, or else between the boxes' sides, where no other edge ends."""
    one, other = sorted((one, other))
    if one.top == other.top:
        y, low = one.bottom, one.bottom + _SAG
        return _path(["M", one.x, y, "C", one.x, low, other.x, low, other.x, y], "anaphora")
    start, end = one.top + _HEIGHT / 2, other.top + _HEIGHT / 2
    if one.right < other.left:
        x, bend = other.left, (one.right + other.left) / 2
    else:
        x, bend = other.right, max(one.right, other.right) + _MARGIN
    return _path(["M", one.right, start, "C", bend, start, bend, end, x, end], "anaphora")


def _path(steps: Iterable[object], kind: str) -> str:
    route = " ".join(number(s) if isinstance(s, int | float) else str(s) for s in steps)
    return element("path", {"class": f"gfl-{kind}", "d": route, "fill": "none", **_STROKES[kind]})
