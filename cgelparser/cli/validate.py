"""Check trees against CGELBank's rules. The exit status is 1 if any has an error."""

import argparse
import json
import sys
from collections import Counter
from typing import IO

from cgelparser.cli.output import add_files_argument, add_output_argument, open_output
from cgelparser.formats.drawing import printable
from cgelparser.treebank.errors import CgelError
from cgelparser.treebank.files import display_name, find_files
from cgelparser.treebank.reports import Report, check_file


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_files_argument(parser, "a .cgel file")
    parser.add_argument("--json", action="store_true", help="print a line of JSON for each tree")
    parser.add_argument(
        "--strict", action="store_true", help="also check the layout, # sent and # text"
    )
    add_output_argument(parser)


def run(args: argparse.Namespace) -> int:
    counts: Counter[str] = Counter()
    paths = find_files(args.files)
    # Line numbers mean little without their file, unless the user named just the one.
    name_files = len(paths) > 1 or paths != args.files
    with open_output(args.output, sources=paths) as output:
        for path in paths:
            name = display_name(path)
            try:
                for report in check_file(path, strict=args.strict):
                    counts["valid" if report.valid else "invalid"] += 1
                    counts["warning"] += sum(p.severity == "warning" for p in report.problems)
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
    parts = [f"{counts['valid']} of {_count(trees, 'tree')} valid"]
    if counts["warning"]:
        parts.append(_count(counts["warning"], "warning"))
    if counts["unread"]:
        parts.append(f"{_count(counts['unread'], 'file')} could not be read")
    return ", ".join(parts)


def _count(number: int, noun: str) -> str:
    return f"{number} {noun}{'' if number == 1 else 's'}"
