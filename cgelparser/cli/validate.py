"""Check trees against CGELBank's rules. The exit status is 1 if any has an error."""

import argparse
import json
import sys
from collections import Counter
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import IO

from cgelparser.cli.output import add_files_argument, add_output_argument, counted, open_output
from cgelparser.formats.drawing import printable
from cgelparser.treebank.errors import CgelError, UsageError
from cgelparser.treebank.files import STDIN, display_name, find_files
from cgelparser.treebank.reports import Report, check_file
from cgelparser.treebank.tree import Tree
from cgelparser.treebank.validator import Problem

_MODEL = "small"
_BELOW = 0.2

_Judge = Callable[[Tree], list[Problem]]


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_files_argument(parser, "a .cgel file")
    parser.add_argument("--json", action="store_true", help="print a line of JSON for each tree")
    parser.add_argument(
        "--strict", action="store_true", help="also check the layout, # sent and # text"
    )
    parser.add_argument(
        "--model",
        nargs="?",
        const=_MODEL,
        metavar="NAME|FOLDER",
        help="also warn of the nodes that this model finds least likely (default: %(const)s)",
    )
    parser.add_argument(
        "--below",
        type=float,
        metavar="P",
        help=f"with --model, list nodes with less than this confidence (default: {_BELOW})",
    )
    parser.add_argument(
        "--top",
        type=int,
        metavar="N",
        help="with --model, list at most this many nodes of a tree",
    )
    add_output_argument(parser)


def run(args: argparse.Namespace) -> int:
    counts: Counter[str] = Counter()
    if args.model and _is_input(args.model, args.files):
        others = [] if args.files == [STDIN] else args.files
        args.files, args.model = [args.model, *others], _MODEL
    paths = find_files(args.files)
    judge = _load_judge(args)
    # Line numbers mean little without their file, unless the user named just the one.
    name_files = len(paths) > 1 or paths != args.files
    with open_output(args.output, sources=paths) as output:
        for path in paths:
            name = display_name(path)
            try:
                for report in check_file(path, strict=args.strict):
                    counts["valid" if report.valid else "invalid"] += 1
                    counts["warning"] += sum(p.severity == "warning" for p in report.problems)
                    if judge:
                        _add_unlikely(report, name, judge, counts)
                    if args.json:
                        _print_json(report, name if name_files else None, output)
                    else:
                        _print_problems(report, name, output)
            except CgelError as error:
                counts["unread"] += 1
                print(f"cgel: {error}", file=sys.stderr)
        output.flush()
    print(f"cgel: {_summary(counts)}", file=sys.stderr)
    return int(bool(counts["invalid"] or counts["unread"]))


def _is_input(model: str, files: list[str]) -> bool:
    """In `--model trees.cgel`, what is to be checked lands on the option."""
    from cgelparser.models.folder import find_folder

    try:
        find_folder(model)
    except UsageError:
        path = Path(model)
        return model == STDIN or path.is_file() or (path.is_dir() and files == [STDIN])
    return False


def _load_judge(args: argparse.Namespace) -> _Judge | None:
    if args.model is None:
        if args.below is not None or args.top is not None:
            raise UsageError("--below and --top need --model")
        return None
    below = _BELOW if args.below is None else args.below
    if not 0 < below <= 1 or (args.top is not None and args.top < 1):
        raise UsageError("--below must be above 0 and at most 1, and --top at least 1")
    from cgelparser.models.parser import Parser
    from cgelparser.serving.preannotation.unlikely import unlikely_nodes

    return partial(unlikely_nodes, Parser.load(args.model), below=below, top=args.top)


def _add_unlikely(report: Report, name: str, judge: _Judge, counts: Counter[str]) -> None:
    if report.tree is None:
        return
    try:
        found = judge(report.tree)
    except CgelError as error:
        counts["unjudged"] += 1
        message = f"{name}:{report.tree.line}: not assessed: {error.message}"
        print(f"cgel: {printable(message)}", file=sys.stderr)
    else:
        counts.update(judged=1, unlikely=len(found))
        report.problems += found


def _print_json(report: Report, name: str | None, output: IO[str]) -> None:
    record = report.to_dict() | ({"file": name} if name else {})
    print(json.dumps(record, ensure_ascii=False), file=output)


def _print_problems(report: Report, name: str, output: IO[str]) -> None:
    tree = f" (tree {report.sent_id})" if report.sent_id else ""
    for problem in report.problems:
        print(printable(f"{name}:{problem.line}: {problem}{tree}"), file=output)
    if error := report.error:
        line = f"{error.place}: error: {error.message} [syntax]{tree}"
        print(printable(line) + error.pointer, file=output)


def _summary(counts: Counter[str]) -> str:
    trees = counts["valid"] + counts["invalid"]
    parts = [f"{counts['valid']} of {counted(trees, 'tree')} valid"]
    if counts["warning"]:
        parts.append(counted(counts["warning"], "warning"))
    if counts["judged"]:
        parts.append(counted(counts["unlikely"], "unlikely node"))
    if counts["unjudged"]:
        parts.append(f"{counts['unjudged']} not assessed")
    if counts["unread"]:
        parts.append(f"{counted(counts['unread'], 'file')} could not be read")
    return ", ".join(parts)
