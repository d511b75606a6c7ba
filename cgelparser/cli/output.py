"""Where a command's results go."""

import argparse
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO

from cgelparser.treebank.files import atomic_write


def add_output_argument(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("-o", "--output", metavar="FILE", help="write here, not to standard output")


@contextmanager
def open_output(path: str | None) -> Iterator[IO[str]]:
    """Standard output, or a file that appears only once it is whole."""
    if path is None or path == "-":
        yield sys.stdout
    else:
        with atomic_write(path) as file:
            yield file
