"""Cut running text into sentences as it streams in."""

import re
from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import NamedTuple

from cgelparser.formats.splitter import sentence_starts

_RUN = re.compile(r"\S+|\s+")
_LINE_END = re.compile(r"\r\n|[\n\r\x85\u2028]")
# A long paragraph is split a window of chunks at a time, and the end of a window is not trusted.
_WINDOW = 2000
_MARGIN = 200


class Passage(NamedTuple):
    """A sentence, exactly as the text has it."""

    text: str
    start: int
    line: int


class _Chunk(NamedTuple):
    space: str
    """The white space before it."""
    text: str
    start: int
    line: int


def passages(pieces: Iterable[str]) -> Iterator[Passage]:
    """The sentences of a text that comes in pieces, each of them one or more whole lines."""
    pending: list[_Chunk] = []
    searched = 0
    for chunk in _chunks(pieces):
        if chunk is None:
            yield from _cut(pending, [*_starts(pending, searched), len(pending)])
            pending, searched = [], 0
            continue
        pending.append(chunk)
        if len(pending) - searched >= _WINDOW:
            starts = [n for n in _starts(pending, searched) if n <= len(pending) - _MARGIN]
            if starts:
                yield from _cut(pending, starts)
                pending, searched = pending[starts[-1] :], 0
            else:
                searched = len(pending) - 2 * _MARGIN


def _starts(chunks: list[_Chunk], searched: int) -> list[int]:
    return [searched + n for n in sentence_starts([chunk.text for chunk in chunks[searched:]])]


def _cut(chunks: list[_Chunk], ends: list[int]) -> Iterator[Passage]:
    for start, end in pairwise([0, *ends]):
        first, *rest = chunks[start:end]
        text = first.text + "".join(chunk.space + chunk.text for chunk in rest)
        yield Passage(text, first.start, first.line)


def _chunks(pieces: Iterable[str]) -> Iterator[_Chunk | None]:
    """The runs with no white space, and None as soon as a paragraph is known to have ended."""
    offset, line, space, in_paragraph = 0, 1, "", False
    for piece in pieces:
        for match in _RUN.finditer(piece):
            run = match[0]
            if not run.isspace():
                yield _Chunk(space, run, offset + match.start(), line)
                space, in_paragraph = "", True
            elif run == " ":
                space += run
            else:
                line += len(_LINE_END.findall(run))
                space = space + run if in_paragraph else ""
                if "\u2029" in space or len(_LINE_END.findall(space)) > 1:
                    yield None
                    in_paragraph = False
        offset += len(piece)
    if in_paragraph:
        yield None
