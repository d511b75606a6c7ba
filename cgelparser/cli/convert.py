"""Convert another treebank's sentences to valid CGEL trees, and count those that are left out."""

import argparse
import sys

from cgelparser.cli.output import add_output_argument, open_output
from cgelparser.convert.corpus import SOURCES, Tally, convert_files
from cgelparser.treebank.files import STDIN
from cgelparser.treebank.writer import dump


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--from", dest="source", choices=SOURCES, required=True, help="the kind of treebank"
    )
    parser.add_argument(
        "files",
        nargs="*",
        default=[STDIN],
        metavar="FILE",
        help="a file of that kind, or - (the default: standard input)",
    )
    parser.add_argument(
        "-v", "--verbose", action="store_true", help="name each sentence that is left out, and why"
    )
    add_output_argument(parser)


def run(args: argparse.Namespace) -> int:
    tally = Tally()
    trees = convert_files(args.files, SOURCES[args.source], tally, _say if args.verbose else None)
    with open_output(args.output, sources=args.files) as output:
        dump(trees, output)
    _say(f"converted {tally.converted} of {tally.sentences} sentences")
    for cause, count in tally.left_out.most_common():
        _say(f"left out {count}: {cause}")
    return 0


def _say(message: object) -> None:
    print(f"cgel: {message}", file=sys.stderr)
