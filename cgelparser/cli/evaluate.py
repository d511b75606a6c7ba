"""Score predicted trees against gold ones, or test whether two systems really differ."""

import argparse
import json

from cgelparser.cli.output import add_output_argument, open_output
from cgelparser.eval.inputs import read_analyses
from cgelparser.eval.pairing import pair_by_id, pair_by_position
from cgelparser.eval.report import report, report_contrast
from cgelparser.eval.scores import DISTANCE, check_metrics, evaluate
from cgelparser.eval.significance import contrast
from cgelparser.treebank.errors import CgelError, UsageError
from cgelparser.treebank.files import STDIN, display_name, find_files


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "gold",
        metavar="GOLD",
        help="a .cgel file, a folder of them, or -; with --metrics gr, also a file of relations",
    )
    parser.add_argument("predicted", metavar="PREDICTED", help="the same, from a system (A)")
    parser.add_argument(
        "other",
        nargs="?",
        metavar="OTHER",
        help="a second system (B), to compare with the first by a paired bootstrap",
    )
    parser.add_argument(
        "--metrics",
        action="extend",
        type=lambda names: [name.strip() for name in names.split(",")],
        metavar="NAME[,NAME]",
        help="distance (tree edit distance, the default), gr (grammatical relations), "
        "brackets (Parseval) or dependencies (attachment scores)",
    )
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
    names = [name for name in (args.gold, args.predicted, args.other) if name is not None]
    if names.count(STDIN) > 1:
        raise UsageError("only one of the inputs can be standard input")
    metrics = args.metrics or [DISTANCE]
    check_metrics(metrics)
    sides = [find_files([name]) for name in names]
    gold, *systems = (
        list(read_analyses(paths, trees_only=set(metrics) != {"gr"})) for paths in sides
    )
    paired = []
    for name, system in zip(names[1:], systems, strict=True):
        try:
            paired.append((pair_by_id if args.by_id else pair_by_position)(gold, system))
        except CgelError as error:
            against = f"{display_name(name)} against {display_name(args.gold)}"
            raise CgelError(f"{against}: {error}") from error
    options = {"metrics": metrics, "resamples": args.resamples, "seed": args.seed}
    if args.other is None:
        scores = evaluate(gold, paired[0], **options)
        figures, table = scores.to_dict(), report(scores)
    else:
        both = contrast(gold, paired[0], paired[1], **options)
        figures, table = both.to_dict(), report_contrast(both, [*map(display_name, names[1:])])
    with open_output(args.output, sources=[path for paths in sides for path in paths]) as output:
        output.write(json.dumps(figures) + "\n" if args.json else table)
    return 0
