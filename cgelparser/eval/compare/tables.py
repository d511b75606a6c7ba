"""A comparison laid out as tables, for both the terminal and the page."""

from collections.abc import Iterator
from typing import NamedTuple

from cgelparser.eval.compare.comparison import (
    SITE_AGREEMENT,
    TEMPLATE_AGREEMENT,
    Case,
    Comparison,
    Matrix,
    by_size,
)
from cgelparser.eval.compare.edits import UNIT_COSTS
from cgelparser.eval.compare.words import NO_QUERY

_MAX_LABELS, _EXCERPT = 36, 12
"""A matrix with more labels than the first shows only as many as the second."""
_MAX_HEADING = 16


class Count(NamedTuple):
    """A number in a table, with what it counts."""

    title: str
    cases: list[Case]
    agrees: bool = False


Entry = str | int | float | Count


class Table(NamedTuple):
    caption: str
    header: list[str]
    rows: list[list[Entry]]
    is_list: bool = False
    """Whether it has the largest count first, and so may be cut short."""


class Section(NamedTuple):
    name: str
    description: str
    tables: list[Table]


def sections(comparison: Comparison) -> Iterator[Section]:
    yield _edits(comparison)
    yield from map(_matrix, comparison.matrices)
    yield _attachment(comparison)


def _edits(comparison: Comparison) -> Section:
    kinds: list[list[Entry]] = []
    for kind, unit in UNIT_COSTS.items():
        if (cases := comparison.cases(kind)) or unit:
            kinds.append([kind, Count(kind, cases), unit, unit * len(cases)])
    kinds.append(["total", sum(map(len, comparison.edits.values())), "", comparison.cost])
    details: list[list[Entry]] = [
        [Count(f"{kind}: {detail}", comparison.edits[kind, detail]), kind, detail]
        for kind, detail in by_size(comparison.edits)
    ]
    # The differences that cost nothing come last.
    details.sort(key=lambda row: not UNIT_COSTS[str(row[1])])
    tables = [
        Table("", ["kind", "edits", "each", "cost"], kinds),
        Table("Commonest edits", ["edits", "kind", "what"], details, is_list=True),
    ]
    edits = (edit for pair in comparison.pairs for edit in pair.edits)
    substitutions = sum(edit.cost for edit in edits if edit.a and edit.b)
    description = (
        "The cheapest edits that turn A into B. "
        f"Substitutions, which change a node that both have, cost {substitutions:.2f} in all."
    )
    return Section("edits", description, tables)


def _matrix(matrix: Matrix) -> Section:
    if not matrix.total:
        return Section(matrix.name, f"{matrix.description} There is no such word.", [])

    def count(a: str, b: str) -> Entry:
        title = f"{matrix.name}: {a} in both" if a == b else f"{matrix.name}: {a} in A, {b} in B"
        return "" if a == b == NO_QUERY else Count(title, matrix.cells.get((a, b), []), a == b)

    labels, caption = matrix.labels(), ""
    if len(labels) > _MAX_LABELS:
        caption = f"{_EXCERPT} of {len(labels)}, the most confused first. Totals include the rest."
        confused = [label for cell in matrix.confusions() for label in cell]
        labels = list(dict.fromkeys(confused + labels))[:_EXCERPT]
    across, down = matrix.totals(0), matrix.totals(1)
    headings = names = labels
    if max(map(len, labels)) > _MAX_HEADING:
        headings = [str(number) for number in range(1, len(labels) + 1)]
        names = [f"{number}. {label}" for number, label in enumerate(labels, 1)]
    rows: list[list[Entry]] = [
        [name, *(count(a, b) for b in labels), across[a]]
        for name, a in zip(names, labels, strict=True)
    ]
    rows.append(["total", *(down[b] for b in labels), matrix.total])
    confusions: list[list[Entry]] = [[count(a, b), a, b] for a, b in matrix.confusions()]
    share = f"{matrix.agreed} of {matrix.total} ({matrix.agreed / matrix.total:.1%})"
    return Section(
        matrix.name,
        f"{matrix.description} A and B agree on {share}.",
        [
            Table(caption, ["A \\ B", *headings, "total"], rows),
            Table("Commonest confusions", ["words", "A", "B"], confusions, is_list=True),
        ],
    )


def _attachment(comparison: Comparison) -> Section:
    def count(template: str, site: str) -> Count:
        agrees = (template, site) == (TEMPLATE_AGREEMENT[0], SITE_AGREEMENT[0])
        cases = comparison.attachment.get((template, site), [])
        return Count(f"attachment: {template}, {site}", cases, agrees)

    rows: list[list[Entry]] = [
        [template, *(count(template, site) for site in SITE_AGREEMENT)]
        for template in TEMPLATE_AGREEMENT
    ]
    description = (
        "Where B attaches each word's elementary tree: as A does, to another phrase of the same "
        "word, or to another word."
    )
    return Section("attachment", description, [Table("", ["", *SITE_AGREEMENT], rows)])


def shown(entry: Entry) -> str:
    if isinstance(entry, Count):
        return str(len(entry.cases) or "·")
    return f"{entry:.2f}" if isinstance(entry, float) else str(entry)
