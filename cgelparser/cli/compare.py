"""Show where two sets of trees differ: gold and parsed ones, or those of two annotators."""

import argparse
import json

from cgelparser.cli.output import add_output_argument, open_output
from cgelparser.cli.search import as_typed
from cgelparser.eval.compare import html, text
from cgelparser.eval.compare.comparison import Comparison
from cgelparser.eval.compare.sets import parse_set, read_set
from cgelparser.eval.pairing import pair_by_id, pair_by_position
from cgelparser.formats.registry import read
from cgelparser.treebank.errors import UsageError
from cgelparser.treebank.files import STDIN, display_name, find_files


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "a", metavar="A", help="the gold trees: a .cgel file, a folder of them, or -"
    )
    parser.add_argument("b", metavar="B", help="the other trees")
    parser.add_argument(
        "--by-id", action="store_true", help="pair trees by sent_id, not by position"
    )
    parser.add_argument(
        "--query",
        type=as_typed,
        action="append",
        default=[],
        metavar="[NAME=]QUERY",
        help="a query as for cgel search; all those given make one more matrix",
    )
    parser.add_argument(
        "--queries",
        action="append",
        default=[],
        metavar="FILE",
        help="a file with a 'name = query' on each line; each file makes one more matrix",
    )
    shown = parser.add_mutually_exclusive_group()
    shown.add_argument("--json", action="store_true", help="print every count and edit as JSON")
    shown.add_argument(
        "--html",
        nargs="?",
        const="",
        metavar="FILE",
        help="write one self-contained page, where each count leads to its trees "
        "(default: where -o says)",
    )
    add_output_argument(parser)


def run(args: argparse.Namespace) -> int:
    if [args.a, args.b, *args.queries].count(STDIN) > 1:
        raise UsageError("only one of the inputs can be standard input")
    if args.html and args.output:
        raise UsageError("name the page's file once, with either --html or -o")
    sets = [read_set(path) for path in args.queries]
    if args.query:
        sets.append(parse_set("queries", args.query))
    sides = find_files([args.a]), find_files([args.b])
    names = display_name(args.a), display_name(args.b)
    sources = [*sides[0], *sides[1], *args.queries]
    with open_output(args.html or args.output, sources=sources) as output:
        a, b = ([tree for path in paths for tree in read(path)] for paths in sides)
        comparison = Comparison(a, (pair_by_id if args.by_id else pair_by_position)(a, b), sets)
        if args.html is not None:
            output.writelines(html.report(comparison, names))
        elif args.json:
            output.write(json.dumps(comparison.to_dict(), ensure_ascii=False) + "\n")
        else:
            output.write(text.report(comparison, names))
    return 0
