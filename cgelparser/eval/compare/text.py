"""A comparison for the terminal."""

from collections.abc import Iterator

from cgelparser.eval.compare.comparison import Comparison
from cgelparser.eval.compare.tables import Table, sections, shown
from cgelparser.formats.drawing import printable

_WIDTH = 120
_LISTED = 10


def report(comparison: Comparison, names: tuple[str, str]) -> str:
    """`names` are those of A and B."""
    lines = [f"A: {names[0]}", f"B: {names[1]}", comparison.summary()]
    for name, description, tables in sections(comparison):
        lines += ["", "", name.upper(), description]
        for table in tables:
            if table.rows:
                lines += ["", *_table(table)]
    return "".join(printable(line).rstrip() + "\n" for line in lines)


def _table(table: Table) -> Iterator[str]:
    rows = table.rows[:_LISTED] if table.is_list else table.rows
    if table.caption:
        cut = f" ({len(rows)} of {len(table.rows)})" if len(rows) < len(table.rows) else ""
        yield table.caption + cut
    header, body = table.header, [[shown(entry) for entry in row] for row in rows]
    flush_left = [all(isinstance(row[n], str) for row in rows) for n in range(len(header))]
    if _width([header, *body]) <= _WIDTH:
        yield from _grid([header, *body], flush_left)
    elif table.is_list:
        for count, *values in body:
            for index, (heading, value) in enumerate(zip(header[1:], values, strict=True)):
                yield f"{'' if index else count:>6}  {heading}: {value}"
    else:
        yield from _narrow(body)


def _narrow(body: list[list[str]]) -> Iterator[str]:
    """A wide matrix has numbers for headings, and the names of its rows at the right."""
    numbers = [str(number) for number in range(1, len(body))]
    rows = [["A \\ B", *numbers, "total", ""]]
    for number, (name, *counts) in zip([*numbers, "total"], body, strict=True):
        rows.append(
            [number, *counts, "" if number == "total" else name.removeprefix(f"{number}. ")]
        )
    return _grid(rows, [False] * len(body[0]) + [True], " ")


def _widths(rows: list[list[str]]) -> list[int]:
    return [max(map(len, column)) for column in zip(*rows, strict=True)]


def _width(rows: list[list[str]]) -> int:
    return sum(width + 2 for width in _widths(rows))


def _grid(rows: list[list[str]], flush_left: list[bool], space: str = "  ") -> Iterator[str]:
    columns = list(zip(_widths(rows), flush_left, strict=True))
    for row in rows:
        yield space.join(
            text.ljust(width) if left else text.rjust(width)
            for text, (width, left) in zip(row, columns, strict=True)
        )
