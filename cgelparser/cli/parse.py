"""Parse English into CGELBank trees. With neither TEXT nor -i, read standard input."""

import argparse
import io
import logging
import os
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path

from cgelparser.cli.output import add_output_argument, open_output
from cgelparser.formats.registry import FORMATS, write
from cgelparser.formats.sentences import (
    INPUT_FORMATS,
    Sentence,
    read_sentences,
    sentences_from_lines,
)
from cgelparser.models.limits import check_sentence
from cgelparser.treebank.errors import CgelError, UsageError
from cgelparser.treebank.files import STDIN, decode_lines, display_name

log = logging.getLogger(__name__)

_BY_SUFFIX = {".cgel": "cgel", ".conllu": "conllu"}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    source = parser.add_mutually_exclusive_group()
    source.add_argument("text", nargs="?", metavar="TEXT", help="the text itself, in quotes")
    source.add_argument("-i", "--input", metavar="FILE", help="a file to parse")
    parser.add_argument(
        "--input-format",
        choices=INPUT_FORMATS,
        help="running text, a sentence a line, a line of tokens for each sentence, or trees "
        "(default: conllu or cgel for a file so named, and otherwise text)",
    )
    parser.add_argument(
        "--keep-words", action="store_true", help="from .cgel, take each tree's words, not its text"
    )
    parser.add_argument(
        "--model",
        default="small",
        metavar="NAME|FOLDER",
        help="a model of the package, or a folder that train wrote (default: %(default)s)",
    )
    parser.add_argument(
        "--format", choices=FORMATS, default="cgel", help="what to write (default: %(default)s)"
    )
    parser.add_argument(
        "--threads", type=int, metavar="N", help="for the network (default: one for each core)"
    )
    add_output_argument(parser)


def run(args: argparse.Namespace) -> int:
    from cgelparser.models.parser import Parser

    path = None if args.text is not None else args.input or STDIN
    refused: list[CgelError] = []
    sentences = _accepted(_sentences(args, path), path and display_name(path), refused)
    parser = Parser.load(args.model, threads=args.threads)
    trees = parser.parse_many(sentences)
    if path == STDIN and sys.stdin.isatty():
        log.warning("type some text and then an empty line; Ctrl-D ends")
        trees = (tree for sentence in sentences for tree in parser.parse_many([sentence]))
    with open_output(args.output, sources=[path] if path else []) as output:
        output.writelines(write(trees, args.format))
    return 1 if refused else 0


def _sentences(args: argparse.Namespace, path: str | None) -> Iterator[Sentence]:
    suffix = Path((path or "").lower().removesuffix(".gz")).suffix
    input_format = args.input_format or _BY_SUFFIX.get(suffix, "text")
    if path:
        return read_sentences(path, input_format, keep_words=args.keep_words)
    if args.text == STDIN or ("." in args.text and os.path.isfile(args.text)):  # noqa: PTH113
        raise UsageError(f"TEXT is the text itself; to parse a file, use -i {args.text}")
    # An argument is bytes too, in whatever encoding the terminal has.
    lines = decode_lines(io.BytesIO(os.fsencode(args.text)))
    return sentences_from_lines(lines, input_format, keep_words=args.keep_words)


def _accepted(
    sentences: Iterable[Sentence], file: str | None, refused: list[CgelError]
) -> Iterator[Sentence]:
    """Report each sentence that can have no tree, and go on with the others."""
    for sentence in sentences:
        try:
            check_sentence(sentence)
        except CgelError as error:
            error.file = file
            refused.append(error)
            print(f"cgel: {error}", file=sys.stderr)
        else:
            yield sentence
