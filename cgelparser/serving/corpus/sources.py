"""The files of a corpus, and the sentences in them that the parser accepts."""

import io
import os
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from cgelparser.formats.sentences import Refuse, Sentence, format_of, sentences_from_lines
from cgelparser.models.limits import check_sentence
from cgelparser.treebank.errors import CgelError
from cgelparser.treebank.files import STDIN, decode_lines, display_name, read_lines

_STEP = 1 << 13
"""Bytes are read in small steps, since they are the measure of progress."""


@dataclass(frozen=True)
class Reading:
    """How input is cut into sentences."""

    input_format: str | None = None
    """By default, what a file's name says, or else running text."""
    keep_words: bool = False

    def of_file(
        self, path: str, refuse: Refuse, advance: Callable[[int], object]
    ) -> Iterator[Sentence]:
        """`advance` is told how many more bytes of the file have been read."""
        lines = read_lines(path) if path == STDIN else _metered_lines(path, advance)
        return self.of_lines(lines, display_name(path), refuse)

    def of_lines(
        self, lines: Iterable[str], file: str | None, refuse: Refuse
    ) -> Iterator[Sentence]:
        """Each sentence that can have no tree goes to `refuse`, and the others follow."""
        input_format = self.input_format or format_of(file or "")
        sentences = sentences_from_lines(
            lines, input_format, keep_words=self.keep_words, file=file, refuse=refuse
        )
        return _accepted(sentences, in_file(file, refuse))


def in_file(file: str | None, refuse: Refuse) -> Refuse:
    """The parser's errors know their line, but not their file."""

    def named(error: CgelError) -> None:
        error.file = file
        refuse(error)

    return named


def _accepted(sentences: Iterable[Sentence], refuse: Refuse) -> Iterator[Sentence]:
    for sentence in sentences:
        try:
            check_sentence(sentence)
        except CgelError as error:
            refuse(error)
        else:
            yield sentence


def _metered_lines(path: str, advance: Callable[[int], object]) -> Iterator[str]:
    try:
        with Path(path).open("rb", buffering=0) as file:
            yield from decode_lines(io.BufferedReader(_Meter(file, advance)), path)
    except OSError as error:
        raise _unreadable(error, path) from error


class _Meter(io.RawIOBase):
    def __init__(self, file: io.FileIO, advance: Callable[[int], object]) -> None:
        self._file, self._advance = file, advance

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        size = self._file.readinto(memoryview(buffer)[:_STEP]) or 0
        self._advance(size)
        return size


def size_of(path: str | Path) -> int:
    """In bytes. It is 0 for a pipe, and for a file whose fault will be named when it is read."""
    return Path(path).stat().st_size if path != STDIN and os.path.isfile(path) else 0  # noqa: PTH113


def files_below(folder: Path, refuse: Refuse, skipped: frozenset[Path]) -> Iterator[Path]:
    """Every file that is not hidden, in order of name. `skipped` has resolved folders."""
    if folder.resolve() in skipped:
        return
    try:
        paths = sorted(path for path in folder.iterdir() if not path.name.startswith("."))
    except OSError as error:
        refuse(_unreadable(error, str(folder)))
        return
    for path in paths:
        if path.is_dir():
            # A link may lead back up.
            yield from files_below(path, refuse, skipped | {folder.resolve()})
        elif path.is_file() or not path.exists():
            yield path


def _unreadable(error: OSError, path: str) -> CgelError:
    return CgelError(f"cannot read it: {error.strerror or error}", file=path)
