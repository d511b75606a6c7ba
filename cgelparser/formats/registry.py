"""The formats that trees are written in, by name."""

from collections.abc import Callable, Iterable, Iterator
from itertools import chain
from typing import NamedTuple

from cgelparser.formats import conllu, export, json, ptb, svg, tex, text, tiger
from cgelparser.formats.gr import notation as gr
from cgelparser.treebank import reader, writer
from cgelparser.treebank.errors import UsageError
from cgelparser.treebank.files import PathLike, display_name, read_lines
from cgelparser.treebank.tree import Tree


class Format(NamedTuple):
    name: str
    media_type: str
    extension: str
    """With its dot."""
    write: Callable[[Iterable[Tree]], Iterator[str]]


FORMATS = {
    entry.name: entry
    for entry in (
        Format("cgel", "text/x-cgel", ".cgel", writer.write),
        Format("json", "application/json", ".json", json.write),
        Format("text", "text/plain", ".txt", text.write),
        Format("svg", "image/svg+xml", ".svg", svg.write),
        Format("tex", "application/x-tex", ".tex", tex.write),
        Format("ptb", "text/x-ptb", ".ptb", ptb.write),
        Format("export", "text/x-negra-export", ".export", export.write),
        Format("conllu", "text/x-conllu", ".conllu", conllu.write),
        Format("tiger", "application/xml", ".xml", tiger.write),
        Format("gr", "text/x-gr", ".gr", gr.write),
    )
}


def write(trees: Iterable[Tree], format: str) -> Iterator[str]:
    """The pieces of one document that holds all the trees, which are taken one at a time."""
    if format not in FORMATS:
        raise UsageError(f"unknown format {format!r}; use one of {', '.join(FORMATS)}")
    return FORMATS[format].write(trees)


def read(path: PathLike) -> Iterator[Tree]:
    """The trees of a `.cgel` file or of our JSON, told apart by the first character."""
    return parse_lines(read_lines(path), display_name(path))


def parse_lines(lines: Iterable[str], file: str | None = None) -> Iterator[Tree]:
    """`read`, for decoded lines. `file` is for messages."""
    lines, seen = iter(lines), []
    for line in lines:
        seen.append(line)
        if line.strip():
            break
    if seen and seen[-1].lstrip().startswith(("[", "{")):
        yield from json.loads("\n".join(chain(seen, lines)), file)
    else:
        yield from reader.parse_lines(chain(seen, lines), file)
