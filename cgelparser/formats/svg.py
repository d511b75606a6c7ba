"""A tree as the grammar draws it, in SVG.

The picture has no ids and no script, so many can share a page. `docs/formats.md` lists the
classes, data attributes and CSS variables that a page may use.
"""

import math
import textwrap
from collections.abc import Iterable, Iterator
from tempfile import SpooledTemporaryFile
from typing import NamedTuple

from cgelparser.formats import layout as geometry
from cgelparser.formats.drawing import Plan, notes, plan, printable, shown_word, split_label
from cgelparser.formats.layout import Box, Bracket, Layout, Link
from cgelparser.formats.markup import Value, element, escape, number, start_tag
from cgelparser.treebank.tree import Node, Tree

_COLOURS = {
    "paper": "#ffffff",
    "ink": "#1b2430",
    "muted": "#5b6675",
    "edge": "#8892a0",
    "head-edge": "#323c4a",
    "word": "#fff1b8",
    "doubt": "#ff8a3d",
    "index-0": "#c2362b",
    "index-1": "#1d66c4",
    "index-2": "#1a7a4c",
    "index-3": "#8a3fb8",
}
_INDEX_COLOURS = 4
_STYLE = "".join(
    f".cgel-{paint}-{name}{{{paint}:var(--cgel-{name},{colour})}}"
    for name, colour in _COLOURS.items()
    for paint in ("fill", "stroke")
)
_DOUBTFUL = 0.9
"""A node with less confidence is tinted."""
_MARGIN = 16
_CAPTION_SIZE, _CAPTION_LINE, _CAPTION_WIDTH = 13, 18, 320
_WIDE_FONT = 1.15
"""DejaVu Sans, which often stands in for Helvetica, is this much wider."""
_IN_MEMORY = 1 << 24

Attributes = dict[str, Value]


class _Picture(NamedTuple):
    markup: str
    width: int
    height: int


def draw(tree: Tree) -> str:
    """One tree as a whole `<svg>` element."""
    return "".join(write([tree]))


def write(trees: Iterable[Tree]) -> Iterator[str]:
    """One picture with the trees one below another.

    Its size comes first and is known last, so the trees wait in a temporary file.
    """
    width = height = 0
    with SpooledTemporaryFile(_IN_MEMORY, "w+", encoding="utf-8", newline="") as body:
        for index, tree in enumerate(trees):
            picture = _picture(tree)
            place: Attributes = {"data-tree": index, "transform": f"translate(0 {height})"}
            body.write(element("g", {"class": "cgel-tree", **place}, picture.markup) + "\n")
            width, height = max(width, picture.width), height + picture.height
        yield _start(width, height)
        body.seek(0)
        yield from body
    yield "</svg>\n"


def _start(width: int, height: int) -> str:
    size: Attributes = {"width": width, "height": height}
    attributes: Attributes = {
        "xmlns": "http://www.w3.org/2000/svg",
        "class": "cgel",
        **size,
        "viewBox": f"0 0 {width} {height}",
        "font-family": "Helvetica, Arial, 'Liberation Sans', sans-serif",
        "text-anchor": "middle",
        "stroke-linecap": "round",
        "stroke-linejoin": "round",
    }
    paper = element("rect", {**_paint("fill", "paper", "cgel-paper"), **size})
    return f"{start_tag('svg', attributes)}\n<style>{_STYLE}</style>\n{paper}\n"


def _paint(paint: str, colour: str, role: str = "") -> Attributes:
    """The class follows the page's CSS variable; the attribute serves viewers that have no CSS."""
    unfilled: Attributes = {"fill": "none"} if paint == "stroke" else {}
    return {"class": f"{role} cgel-{paint}-{colour}".lstrip(), paint: _COLOURS[colour], **unfilled}


def _picture(tree: Tree) -> _Picture:
    shape, numbers = plan(tree), notes(tree)
    layout = geometry.lay_out(tree, shape)
    left, right, bottom = layout.extent()
    width = right - left
    caption = _wrap([tree.text or ""], width)
    footnotes = _wrap([f"({n}) {node.note}" for node, n in numbers.items()], width)
    lines = (geometry.text_width(line, _CAPTION_SIZE) for line in caption + footnotes)
    width = max(width, _WIDE_FONT * max(lines, default=0))
    top = _MARGIN + len(caption) * _CAPTION_LINE
    end = top + bottom + (_CAPTION_LINE / 2 if footnotes else 0)
    shift = f"translate({number(_MARGIN + (width - left - right) / 2)} {top})"
    marks = [*_edges(shape, layout), *_Labels(tree, layout, numbers).elements()]
    parts = [
        element("desc", {}, escape(f"CGEL tree of: {tree.text or tree.sent}")),
        *_paragraph(caption, _MARGIN, "cgel-caption"),
        element("g", {"transform": shift}, "\n".join(marks)),
        *_paragraph(footnotes, end, "cgel-footnote"),
    ]
    height = end + len(footnotes) * _CAPTION_LINE + _MARGIN
    return _Picture("\n".join(parts), math.ceil(width + 2 * _MARGIN), math.ceil(height))


def _wrap(texts: list[str], width: float) -> list[str]:
    columns = int(max(width, _CAPTION_WIDTH) / (0.52 * _CAPTION_SIZE))
    return [line for text in texts for line in textwrap.wrap(printable(text), columns)]


def _paragraph(lines: list[str], top: float, role: str) -> Iterator[str]:
    style = {**_paint("fill", "muted", role), "font-size": _CAPTION_SIZE, "text-anchor": "start"}
    for index, line in enumerate(lines):
        y = top + _CAPTION_SIZE + index * _CAPTION_LINE
        yield element("text", {**style, "x": _MARGIN, "y": y}, escape(line))


def _path(*steps: str | float) -> str:
    return " ".join(step if isinstance(step, str) else number(step) for step in steps)


def _edges(shape: Plan, layout: Layout) -> Iterator[str]:
    boxes = layout.slots
    for slot, above in boxes.items():
        if slot.node is None:
            continue
        if word := layout.words.get(slot.node):
            yield _edge(_path("M", above.x, above.bottom, "V", word.top), False, "cgel-stem")
        for child in slot.children:
            path = [slot, child]
            while path[-1].node is None and path[-1].children:
                path += path[-1].children
            if not child.is_waypoint:
                yield _edge(_route([boxes[step] for step in path]), child.thick, "cgel-edge")
    for path, thick in shape.cross_edges:
        yield _edge(_route([boxes[step] for step in path]), thick, "cgel-edge")


def _route(boxes: list[Box]) -> str:
    """From the foot of the first box to the top of the last, curving down through those between."""
    first, *between, last = boxes
    steps: list[str | float] = ["M", first.x, first.bottom]
    for box in between:
        steps += ["Q", box.x, box.top - 14, box.x, box.top + 12, "V", box.bottom]
    return _path(*steps, "L", last.x, last.top)


def _edge(steps: str, thick: bool, role: str) -> str:
    if thick:
        return element(
            "path",
            {**_paint("stroke", "head-edge", f"{role} cgel-head"), "stroke-width": 2.2, "d": steps},
        )
    return element("path", {**_paint("stroke", "edge", role), "d": steps})


class _Labels:
    """The nodes, words and gap links of one tree, with the data that lets a page point at them."""

    def __init__(self, tree: Tree, layout: Layout, numbers: dict[Node, int]) -> None:
        self.layout, self.numbers = layout, numbers
        self.ids = {node: index for index, node in enumerate(tree.root.walk())}
        self.antecedents = tree.antecedents()
        self.ranges = _word_ranges(list(self.ids))
        variables = dict.fromkeys(node.variable for node in self.ids if node.variable)
        self.colours = {name: f"index-{n % _INDEX_COLOURS}" for n, name in enumerate(variables)}

    def elements(self) -> Iterator[str]:
        yield from (self._bracket(*item) for item in self.layout.brackets.items())
        yield from map(self._link, self.layout.links)
        boxes = {slot.node: box for slot, box in self.layout.slots.items()}
        for node in self.ids:
            yield self._node(node, boxes[node])
            if node in self.layout.words:
                yield self._word(node, self.layout.words[node])

    def _colour(self, node: Node) -> str:
        return self.colours.get(node.variable or "", "muted")

    def _node(self, node: Node, box: Box) -> str:
        attributes: Attributes = {
            "class": "cgel-node",
            "data-node": self.ids[node],
            "data-category": node.category,
            "data-function": node.function,
            "data-word-start": self.ranges[node][0],
            "data-word-end": self.ranges[node][1],
            "data-variable": node.variable,
            "data-antecedent": self.ids[self.antecedents[node]]
            if node in self.antecedents
            else None,
            "data-line": node.line,
            "data-confidence": None if node.confidence is None else f"{node.confidence:.3f}",
        }
        unseen: Attributes = {"class": "cgel-box", "fill": "none", "pointer-events": "all"}
        padded = box._replace(width=box.width + 6)
        parts = [_rectangle(padded, unseen)]
        if node.confidence is not None and node.confidence < _DOUBTFUL:
            strength = f"{0.15 + 0.5 * (1 - node.confidence):.2f}"
            tint = {**_paint("fill", "doubt", "cgel-doubt"), "opacity": strength}
            parts.append(_rectangle(padded, tint))
        if node.function:
            style = {
                **_paint("fill", "muted", "cgel-function"),
                "font-size": geometry.FUNCTION_SIZE,
            }
            parts.append(_text(box.x, box.top + 11.5, style, _subscripted(node.function + ":")))
        style = {**_paint("fill", "ink", "cgel-category"), "font-size": geometry.CATEGORY_SIZE}
        baseline, width = box.top + 28, geometry.category_width(node)
        if badges := list(self._badges(node, box.x + width / 2, baseline)):
            # Where Helvetica is missing, a wider font would run into them.
            style |= {"textLength": width, "lengthAdjust": "spacingAndGlyphs"}
        parts.append(
            _text(box.x, baseline, style | {"font-weight": 600}, _subscripted(node.category))
        )
        return element("g", attributes, "".join(parts + badges))

    def _badges(self, node: Node, left: float, baseline: float) -> Iterator[str]:
        x, small = left + geometry.BADGE / 2 + 1, {"font-size": geometry.SMALL_SIZE}
        if node.variable:
            disc: Attributes = {"cx": x, "cy": baseline - 1, "r": 6.5}
            yield element("circle", {**_paint("fill", self._colour(node)), **disc})
            style = {**_paint("fill", "paper", "cgel-variable"), **small, "font-weight": 700}
            yield _text(x, baseline + 1.7, style, escape(node.variable))
            x += geometry.BADGE
        if node in self.numbers:
            style = {**_paint("fill", "muted", "cgel-note"), **small}
            yield _text(x, baseline - 1, style, f"({self.numbers[node]})")

    def _word(self, node: Node, box: Box) -> str:
        attributes: Attributes = {
            "class": "cgel-gap" if node.is_gap else "cgel-word",
            "data-node": self.ids[node],
            "data-word": None if node.text is None else self.ranges[node][0],
        }
        colour = self._colour(node) if node.is_gap else "ink"
        shape = _paint("stroke", colour) if node.is_gap else _paint("fill", "word")
        style = {**_paint("fill", colour), "font-size": geometry.WORD_SIZE}
        text = _text(box.x, box.top + 16.5, style, escape(shown_word(node) or ""))
        return element("g", attributes, _rectangle(box, shape) + text)

    def _bracket(self, node: Node, bracket: Bracket) -> str:
        first, last, lane = bracket
        style = _paint("stroke", self._colour(node), "cgel-bracket")
        return element("path", {**style, "d": _underpass(first, last, lane), "opacity": 0.6})

    def _link(self, link: Link) -> str:
        gap, target, lane = link
        colour, x, y = self._colour(gap), target.x, target.bottom + 2
        steps = _underpass(self.layout.words[gap], target, lane)
        line = element("path", {**_paint("stroke", colour), "stroke-dasharray": "4 4", "d": steps})
        tip = _path("M", x, y, "L", x - 3.5, y + 8, "H", x + 3.5, "Z")
        ends = {"data-gap": self.ids[gap], "data-antecedent": self.ids[self.antecedents[gap]]}
        arrow = element("path", {**_paint("fill", colour), "d": tip})
        return element("g", {"class": "cgel-link", **ends}, line + arrow)


def _word_ranges(nodes: list[Node]) -> dict[Node, tuple[int, int]]:
    """For nodes in walk order, the index of the first word and that after the last."""
    starts, count = {}, 0
    for node in nodes:
        starts[node] = count
        count += node.text is not None
    ranges: dict[Node, tuple[int, int]] = {}
    for node in reversed(nodes):
        own_end = starts[node] + (node.text is not None)
        ranges[node] = starts[node], ranges[node.children[-1]][1] if node.children else own_end
    return ranges


def _underpass(start: Box, end: Box, lane: float) -> str:
    """Down from one box, along a lane, and up to another, with round corners."""
    radius = min(8, abs(end.x - start.x) / 2)
    step = math.copysign(radius, end.x - start.x)
    down = ("M", start.x, start.bottom + 2, "V", lane - radius)
    across = ("Q", start.x, lane, start.x + step, lane, "H", end.x - step)
    return _path(*down, *across, "Q", end.x, lane, end.x, lane - radius, "V", end.bottom + 3)


def _rectangle(box: Box, style: Attributes) -> str:
    place = {"x": box.left, "y": box.top, "width": box.width, "height": box.height}
    return element("rect", {**style, **place, "rx": 5})


def _text(x: float, y: float, style: Attributes, markup: str) -> str:
    return element("text", {**style, "x": x, "y": y}, markup)


def _subscripted(label: str) -> str:
    # `dy` works in every viewer, and `baseline-shift` does not.
    small: Attributes = {"dy": 3, "font-size": geometry.SMALL_SIZE - 1, "font-weight": 400}
    markup = ""
    for index, (base, subscript) in enumerate(split_label(label)):
        markup += element("tspan", {"dy": -3}, escape(base)) if index else escape(base)
        markup += element("tspan", small, subscript) if subscript else ""
    return markup
