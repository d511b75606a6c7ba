"""Work with partial dependency annotations in GFL. To complete them into trees, use
cgel parse --input-format gfl."""

import argparse
import json
import sys
from collections.abc import Iterable

from cgelparser.cli.output import add_output_argument, open_output
from cgelparser.eval.gfl.checking import check
from cgelparser.eval.gfl.pairs import compare, summary
from cgelparser.eval.gfl.report import agreement_table, check_table
from cgelparser.formats.gfl import svg
from cgelparser.formats.gfl.files import read_annotations, read_sources
from cgelparser.treebank.errors import CgelError, UsageError
from cgelparser.treebank.files import STDIN

_FILE = "a GFL file, .cgel trees, or - for standard input"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    commands = parser.add_subparsers(metavar="ACTION", required=True)
    checking, agreeing, drawing = (
        commands.add_parser(
            name, help=what, description=f"{what[0].upper()}{what[1:]}.", allow_abbrev=False
        )
        for name, what in {
            "check": "validate each sentence, and give its promiscuity and commitment",
            "agree": "give comPrec and softComPrec between two annotations of the same sentences",
            "draw": "draw each sentence's graph in SVG",
        }.items()
    )
    for command in (checking, drawing):
        command.add_argument("files", nargs="*", default=[STDIN], metavar="FILE", help=_FILE)
    checking.add_argument("--json", action="store_true", help="print a line of JSON a sentence")
    for side in "ab":
        agreeing.add_argument(side, metavar=side.upper(), help=_FILE)
    agreeing.add_argument("--json", action="store_true", help="print the scores as JSON")
    agreeing.add_argument("--by-id", action="store_true", help="pair by id, not by position")
    for command, action in ((checking, _check), (agreeing, _agree), (drawing, _draw)):
        add_output_argument(command)
        command.set_defaults(action=action)


def run(args: argparse.Namespace) -> int:
    return args.action(args)


def _check(args: argparse.Namespace) -> int:
    checked = [check(annotation) for path in args.files for annotation in read_annotations(path)]
    status = _report(error for sentence in checked for error in sentence.errors)
    with open_output(args.output, sources=args.files) as output:
        if args.json:
            output.writelines(_json(sentence.to_dict()) for sentence in checked)
        else:
            output.write(check_table(checked))
    return status


def _agree(args: argparse.Namespace) -> int:
    if args.a == args.b == STDIN:
        raise UsageError("only one of A and B can be standard input")
    pairs = list(compare(list(read_sources(args.a)), list(read_sources(args.b)), args.by_id))
    status = _report(error for pair in pairs for error in pair.errors)
    with open_output(args.output, sources=[args.a, args.b]) as output:
        output.write((_json if args.json else agreement_table)(summary(pairs)))
    return status


def _draw(args: argparse.Namespace) -> int:
    annotations = [annotation for path in args.files for annotation in read_annotations(path)]
    status = _report(error for annotation in annotations for error in check(annotation).errors)
    with open_output(args.output, sources=args.files) as output:
        output.writelines(svg.write(annotations))
    return status


def _json(value: object) -> str:
    return json.dumps(value, ensure_ascii=False) + "\n"


def _report(errors: Iterable[CgelError]) -> int:
    messages = [f"cgel: {error}\n" for error in errors]
    sys.stderr.writelines(messages)
    return 1 if messages else 0
