"""A comparison as one HTML file that needs nothing else, where each count leads to its trees."""

import base64
import gzip
import hashlib
import json
from collections.abc import Iterator
from importlib.resources import files

from cgelparser.eval.compare.comparison import Case, Comparison, Pair
from cgelparser.eval.compare.tables import Count, Entry, Section, Table, sections, shown
from cgelparser.formats.markup import Value, escape, start_tag
from cgelparser.formats.svg import draw
from cgelparser.treebank.spelling import spells
from cgelparser.treebank.tree import Node

_PLAIN_PAIRS = 50
"""The drawings of later pairs are compressed, to a tenth of their size."""
_LISTED = 12


def report(comparison: Comparison, names: tuple[str, str]) -> Iterator[str]:
    """The pieces of the page. `names` are those of A and B."""
    return _Page(comparison, names).pieces()


def _tag(name: str, attributes: dict[str, Value], markup: str = "") -> str:
    """Unlike XML, HTML has no short form for an empty element."""
    return f"{start_tag(name, attributes)}{markup}</{name}>"


def _text(name: str, text: str, style: str | None = None) -> str:
    return _tag(name, {"class": style}, escape(text))


def _sentence(pair: Pair) -> str:
    """A `# text` can be a mere placeholder, such as the `???` in CGELBank's agreement files."""
    texts = (tree.text for tree in (pair.a, pair.b) if tree and spells(tree))
    return next(texts, None) or pair.a.sent


class _Page:
    def __init__(self, comparison: Comparison, names: tuple[str, str]) -> None:
        self.comparison, self.names = comparison, names
        self.ids: dict[Node | None, int] = {
            node: index
            for pair in comparison.pairs
            for tree in filter(None, (pair.a, pair.b))
            for index, node in enumerate(tree.root.walk())
        }
        self.cells: dict[str, tuple[int, list[Case]]] = {}
        """By title, the number in a cell's address, and its cases."""

    def pieces(self) -> Iterator[str]:
        folder = files(__package__) / "page"
        style, script = ((folder / f"report.{kind}").read_text("utf-8") for kind in ("css", "js"))
        digest = base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()
        policy = f"default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-{digest}'"
        yield (
            '<!doctype html>\n<html lang="en">\n<meta charset="utf-8">\n'
            '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
            f'<meta http-equiv="Content-Security-Policy" content="{policy}">\n'
            f"{_text('title', ' against '.join(self.names))}\n<style>\n{style}</style>\n"
        )
        yield from self._overview()
        yield (folder / "cases.html").read_text("utf-8")
        yield from map(self._pair, range(len(self.comparison.pairs)))
        cells = [
            [title, [[case.pair, self.ids.get(case.a), self.ids.get(case.b)] for case in cases]]
            for title, (_, cases) in self.cells.items()
        ]
        # With no "<" in it, the data cannot end its element.
        data = json.dumps(cells, separators=(",", ":")).replace("<", "\\u003c")
        yield f'<script type="application/json" id="cells">{data}</script>\n'
        yield f'<script type="module">{script}</script>\n</html>\n'

    def _overview(self) -> Iterator[str]:
        pairs, parts = self.comparison.pairs, list(sections(self.comparison))
        sides = "".join(
            _text("dt", s, s.lower()) + _text("dd", n)
            for s, n in zip("AB", self.names, strict=True)
        )
        ranked = sorted(range(len(pairs)), key=lambda number: -pairs[number].cost)
        differing = [Case(number, None, None) for number in ranked if pairs[number].edits]
        every = Count("Every sentence that differs, the costliest first", differing)
        links = [_tag("a", {"href": f"#part-{n}"}, escape(p.name)) for n, p in enumerate(parts)]
        if differing:
            links.append(
                _tag("a", {"href": self._address(every), "id": "every"}, "all differences")
            )
        yield f"<header><h1>Comparison of trees</h1><dl>{sides}</dl></header>\n"
        yield f'<main id="overview">{_text("p", self.comparison.summary())}\n'
        yield "<p>Choose a count to see its sentences.</p><noscript>It takes JavaScript.</noscript>"
        yield f"<nav>{''.join(links)}</nav>\n"
        yield from (self._section(number, part) for number, part in enumerate(parts))
        yield "</main>\n"

    def _section(self, number: int, section: Section) -> str:
        tables = "\n".join(self._table(table) for table in section.tables if table.rows)
        heading = _text("h2", section.name) + _text("p", section.description)
        body = f'{heading}<div class="tables">{tables}</div>'
        return _tag("section", {"id": f"part-{number}", "data-name": section.name}, body) + "\n"

    def _table(self, table: Table) -> str:
        counts = [entry for row in table.rows for entry in row if isinstance(entry, Count)]
        largest = max((len(count.cases) for count in counts if not count.agrees), default=0)
        header = "".join(f"<th>{_text('span', heading)}</th>" for heading in table.header)
        rows = [
            _tag("tr", {}, "".join(self._entry(entry, largest) for entry in row))
            for row in table.rows
        ]
        style = "list" if table.is_list else "wide" if len(table.header) > 6 else None
        markup = _text("caption", table.caption) if table.caption else ""
        markup += f"<thead><tr>{header}</tr></thead>\n"
        if table.is_list and len(rows) > _LISTED:
            more = f'<label><input type="checkbox"> Show all {len(rows)}</label>'
            markup += f'<tbody>{"".join(rows[:_LISTED])}</tbody><tbody class="rest">'
            markup += f'{"".join(rows[_LISTED:])}</tbody><tfoot><tr><td colspan="3">{more}</tfoot>'
        else:
            markup += f"<tbody>{''.join(rows)}</tbody>"
        return f'<div class="scroll">{_tag("table", {"class": style}, markup)}</div>'

    def _entry(self, entry: Entry, largest: int) -> str:
        if isinstance(entry, str):
            return _text("td", entry, "label")
        if not isinstance(entry, Count):
            return _text("td", shown(entry))
        if not entry.cases:
            return _text("td", shown(entry), "empty")
        link = _tag("a", {"href": self._address(entry), "title": entry.title}, shown(entry))
        if entry.agrees:
            return _tag("td", {"class": "agree"}, link)
        heat = f"--heat:{(len(entry.cases) / largest) ** 0.5:.0%}"
        return _tag("td", {"class": "differ", "style": heat}, link)

    def _address(self, count: Count) -> str:
        number, _ = self.cells.setdefault(count.title, (len(self.cells), count.cases))
        return f"#cell-{number}"

    def _pair(self, number: int) -> str:
        markup = self._article(number, self.comparison.pairs[number])
        if number < _PLAIN_PAIRS:
            return _tag("template", {"id": f"pair-{number}"}, markup) + "\n"
        packed = base64.b64encode(gzip.compress(markup.encode(), 6, mtime=0)).decode()
        return _tag("template", {"id": f"pair-{number}", "data-gzip": packed}) + "\n"

    def _article(self, number: int, pair: Pair) -> str:
        facts = [f"Sentence {number + 1}", pair.a.sent_id, f"cost {pair.cost:.2f}"]
        edits = [
            _tag(
                "button",
                {
                    "data-kind": edit.kind,
                    "data-a": self.ids.get(edit.a),
                    "data-b": self.ids.get(edit.b),
                },
                f"{_text('b', edit.kind)} {escape(edit.detail)} {_text('i', edit.words)}",
            )
            for edit in pair.edits
        ]
        figures = [
            _tag(
                "figure",
                {"class": side.lower()},
                _text("figcaption", f"{side}, line {tree.line}" if tree and tree.line else side)
                + _tag("div", {"tabindex": 0}, draw(tree) if tree else "There is no such tree."),
            )
            for side, tree in (("A", pair.a), ("B", pair.b))
        ]
        return (
            f"<article>{_text('p', ' · '.join(filter(None, facts)), 'facts')}"
            f"{_text('h3', _sentence(pair))}"
            f'<div class="edits">{"".join(edits)}</div>'
            f'<div class="trees">{"".join(figures)}</div></article>'
        )
