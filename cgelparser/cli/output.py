"""Where a command's trees come from, and where its results go."""

import argparse
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import IO

from cgelparser.treebank.errors import UsageError
from cgelparser.treebank.files import STDIN, atomic_write, same_file


def add_files_argument(parser: argparse.ArgumentParser, what: str) -> None:
    parser.add_argument(
        "files",
        nargs="*",
        default=[STDIN],
        metavar="FILE",
        help=f"{what}, a folder with .cgel files at any depth, or - (the default: standard input)",
    )


def add_output_argument(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("-o", "--output", metavar="FILE", help="write here, not to standard output")


@contextmanager
def open_output(path: str | None, *, sources: Iterable[str] = ()) -> Iterator[IO[str]]:
    """Standard output, or a file that appears only once it is whole, and is none of `sources`."""
    if path is None or path == "-":
        yield sys.stdout
    elif any(same_file(path, source) for source in sources):
        raise UsageError("this is an input too, and would be lost; write to another", file=path)
    else:
        with atomic_write(path) as file:
            yield file


def counted(number: int, noun: str) -> str:
    """A number with its noun, for a summary."""
    return f"{number} {noun}{'' if number == 1 else 's'}"
