"""Write trees in the exact .cgel layout, or in another format. They need not be valid."""

import argparse

from cgelparser.cli.output import add_files_argument, add_output_argument, open_output
from cgelparser.formats.registry import FORMATS, read, write
from cgelparser.treebank.files import find_files


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_files_argument(parser, "a .cgel file, a file that --format json wrote")
    parser.add_argument(
        "--format", choices=FORMATS, default="cgel", help="what to write (default: %(default)s)"
    )
    add_output_argument(parser)


def run(args: argparse.Namespace) -> int:
    paths = find_files(args.files)
    trees = (tree for path in paths for tree in read(path))
    # Only these two keep all that is in a tree, so only they may replace their input.
    lossless = args.format in ("cgel", "json")
    with open_output(args.output, sources=() if lossless else paths) as output:
        output.writelines(write(trees, args.format))
    return 0
