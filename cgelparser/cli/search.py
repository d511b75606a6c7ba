"""Find constructions in trees. A query is a piece of .cgel, with the rest left out."""

import argparse
import io
import os
from pathlib import Path

from cgelparser.cli.output import add_output_argument, open_output
from cgelparser.eval.search import hits, index
from cgelparser.eval.search.query import parse_query
from cgelparser.formats.drawing import printable
from cgelparser.treebank.errors import UsageError
from cgelparser.treebank.files import STDIN, decode_lines, find_files

EXAMPLES = """\
queries, which go in single quotes:
  (:t "whom")                            a word; :l is a lemma and :xpos a tag
  :Subj (Clause)                         a function and a category
  (VP :l "give" :Obj_ind (*))            a phrase has its head word's features
  (VP :Obj (NP) :Particle (PP))          dependents, in order, in any layer
  (VP :l "see|hear" !:Obj* (*))          | is "or", * is anything, ! is "not"
  (VP :l "eat" :Obj (NP $))              $ marks the hit
  (Clause_rel ... :Obj (GAP))            ... goes to any depth
  (GAP :antecedent (NP :l "what"))       a gap's antecedent
  (Nom :Head (x / *) ... (x / GAP))      one variable, one index
"""


def as_typed(argument: str) -> str:
    """An argument is bytes, in whatever encoding the terminal has, which the locale may not say."""
    return "\n".join(decode_lines(io.BytesIO(os.fsencode(argument))))


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.formatter_class, parser.epilog = argparse.RawDescriptionHelpFormatter, EXAMPLES
    parser.add_argument("query", type=as_typed, metavar="QUERY", help="what to find; see below")
    # With nargs="*", argparse would take no file that comes after an option.
    parser.add_argument(
        "files",
        nargs="+",
        default=[],
        metavar="FILE",
        help="a .cgel or JSON file, a folder with .cgel files at any depth, or - "
        "(default: standard input, or with --index all its files)",
    ).required = False
    parser.add_argument(
        "--index", metavar="FILE", help="build or reuse this index, which follows changes to files"
    )
    shown = parser.add_mutually_exclusive_group()
    shown.add_argument(
        "--format",
        choices=hits.FORMATS,
        metavar="FORMAT",
        help="a line for each hit (concordance, the default, or tsv), or each tree that has one "
        f"({', '.join(hits.FORMATS[2:])})",
    )
    shown.add_argument("--count", action="store_true", help="print the number of hits")
    shown.add_argument("--count-by", choices=hits.COUNTED, help="print a frequency list of hits")
    add_output_argument(parser)


def run(args: argparse.Namespace) -> int:
    query, paths = parse_query(args.query), find_files(args.files)
    if args.index is None:
        results = hits.scan(query, paths or [STDIN])
    else:
        paths = paths or index.indexed_files(args.index)
        results = index.search(query, paths, args.index)
        if args.output and Path(args.output).resolve() == Path(args.index).resolve():
            raise UsageError("this is the index; write to another file", file=args.output)
    with open_output(args.output, sources=paths) as output:
        if args.count:
            output.write(f"{sum(len(found.hits) for found in results)}\n")
        elif args.count_by:
            counts = hits.tally(results, args.count_by)
            output.writelines(f"{count}\t{printable(value)}\n" for value, count in counts)
        else:
            output.writelines(hits.write(results, args.format or "concordance"))
    return 0
