"""Score predicted trees against gold ones, by tree edit distance."""

import argparse
import json

from cgelparser.cli.output import add_output_argument, open_output
from cgelparser.eval.pairing import pair_by_id, pair_by_position
from cgelparser.eval.report import report
from cgelparser.eval.scores import evaluate
from cgelparser.formats.registry import read
from cgelparser.treebank.errors import UsageError
from cgelparser.treebank.files import STDIN, find_files


def add_arguments(parser: argparse.ArgumentParser) -> None:
    for side in ("gold", "predicted"):
        parser.add_argument(side, metavar=side.upper(), help="a .cgel file, a folder of them, or -")
    parser.add_argument("--json", action="store_true", help="print the scores as JSON")
    parser.add_argument(
        "--by-id",
        action="store_true",
        help="pair trees by sent_id, not by position, and charge a missing tree in full",
    )
    parser.add_argument(
        "--resamples",
        type=int,
        default=1000,
        metavar="N",
        help="bootstrap samples for the 95%% intervals, or 0 for none (default: %(default)s)",
    )
    parser.add_argument(
        "--seed", type=int, default=0, help="the bootstrap's seed (default: %(default)s)"
    )
    add_output_argument(parser)


def run(args: argparse.Namespace) -> int:
    if args.gold == args.predicted == STDIN:
        raise UsageError("only one of GOLD and PREDICTED can be standard input")
    sides = find_files([args.gold]), find_files([args.predicted])
    gold, predicted = ([tree for path in paths for tree in read(path)] for paths in sides)
    pair = pair_by_id if args.by_id else pair_by_position
    scores = evaluate(gold, pair(gold, predicted), resamples=args.resamples, seed=args.seed)
    with open_output(args.output, sources=sides[0] + sides[1]) as output:
        output.write(json.dumps(scores.to_dict()) + "\n" if args.json else report(scores))
    return 0
