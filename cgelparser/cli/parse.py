"""Parse English into CGELBank trees. With neither TEXT nor -i, read standard input."""

import argparse
import io
import os
import sys
from collections.abc import Iterator
from pathlib import Path

from cgelparser.cli.output import add_output_argument, open_output
from cgelparser.formats.registry import FORMATS, write
from cgelparser.formats.sentences import INPUT_FORMATS
from cgelparser.models.limits import DEVICES, MAX_ALTERNATIVES
from cgelparser.serving.corpus.job import Job
from cgelparser.serving.corpus.progress import Progress
from cgelparser.serving.corpus.sources import Reading, in_file, size_of
from cgelparser.treebank.errors import UsageError
from cgelparser.treebank.files import STDIN, decode_lines, display_name

_SHARD_SIZE = 1000
_MOST = {"k_best": MAX_ALTERNATIVES, "threads": 1024, "workers": 1024, "shard_size": 100_000}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    source = parser.add_mutually_exclusive_group()
    source.add_argument("text", nargs="?", metavar="TEXT", help="the text itself, in quotes")
    source.add_argument(
        "-i", "--input", metavar="FILE|FOLDER", help="a file to parse, gzipped or not, or a corpus"
    )
    parser.add_argument(
        "--input-format",
        choices=INPUT_FORMATS,
        help="running text, a sentence a line, a line of tokens for each sentence, trees, lines "
        "with constraints as in 'I saw [NP the man with the telescope]', or GFL to complete "
        "(default: conllu, cgel or gfl for a file so named, gfl for .anno, and otherwise text)",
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
    add_output_argument(parser)
    parser.add_argument(
        "--confidence", action="store_true", help="say how likely each node is to be right"
    )
    parser.add_argument(
        "--k-best", type=int, metavar="K", help="write up to K trees a sentence, best first"
    )
    parser.add_argument(
        "--threads",
        type=int,
        metavar="N",
        help="for the network (default: one for each core, or one in each worker)",
    )
    parser.add_argument(
        "--device", choices=DEVICES, default="cpu", help="for the network (default: %(default)s)"
    )
    parser.add_argument(
        "--progress",
        action=argparse.BooleanOptionalAction,
        help="show a bar (default: on a terminal, unless the trees go there)",
    )
    _add_corpus_arguments(parser)


def _add_corpus_arguments(parser: argparse.ArgumentParser) -> None:
    corpus = parser.add_argument_group(
        "corpora",
        "With a folder for -i or -o, or with any of these, the trees go into shards in the folder "
        "-o, and a second run parses only what is missing from it.",
    )
    cluster = corpus.add_mutually_exclusive_group()
    cluster.add_argument("--workers", type=int, metavar="N", help="start N processes, on Dask")
    cluster.add_argument("--scheduler", metavar="ADDRESS", help="use a Dask cluster that exists")
    corpus.add_argument(
        "--shard-size", type=int, metavar="N", help=f"sentences a shard (default: {_SHARD_SIZE})"
    )


def run(args: argparse.Namespace) -> int:
    for name, most in _MOST.items():
        if getattr(args, name) is not None and not 1 <= getattr(args, name) <= most:
            raise UsageError(f"--{name.replace('_', '-')} must be from 1 to {most:,}")
    if "" in (args.input, args.output, args.scheduler):
        raise UsageError("-i, -o and --scheduler cannot be empty")
    reading = Reading(args.input_format, args.keep_words)
    job = Job(args.model, args.format, args.confidence, args.k_best, args.device, args.threads)
    has_folder = _is_folder(args.input) or _is_folder(args.output)
    is_corpus = has_folder or args.workers or args.scheduler or args.shard_size
    with Progress(_shows_bar(args)) as progress:
        (_run_corpus if is_corpus else _run_stream)(args, reading, job, progress)
    return 1 if progress.errors else 0


def _is_folder(path: str | None) -> bool:
    return path is not None and path != STDIN and (path.endswith(os.sep) or Path(path).is_dir())


def _shows_bar(args: argparse.Namespace) -> bool:
    if args.progress is not None:
        return args.progress
    prints_trees = args.output in (None, "-") and sys.stdout.isatty()
    return sys.stderr.isatty() and not (prints_trees or args.text is not None or _is_typed(args))


def _is_typed(args: argparse.Namespace) -> bool:
    reads_stdin = args.text is None and args.input in (None, STDIN)
    return reads_stdin and sys.stdin is not None and sys.stdin.isatty()


def _run_corpus(args: argparse.Namespace, reading: Reading, job: Job, progress: Progress) -> None:
    from cgelparser.serving.corpus.run import parse_corpus

    if args.input in (None, STDIN) or args.output in (None, "-"):
        raise UsageError("a corpus is parsed into shards: give -i FILE or FOLDER, and -o FOLDER")
    target = Path(args.output)
    if target.suffix == FORMATS[job.format].extension and not target.is_dir():
        raise UsageError(f"a corpus is written to a folder of shards; use -o {target.stem}")
    size, cluster = args.shard_size or _SHARD_SIZE, args.workers or args.scheduler
    parse_corpus(Path(args.input), target, reading, job, progress, size, cluster)


def _run_stream(args: argparse.Namespace, reading: Reading, job: Job, progress: Progress) -> None:
    path = None if args.text is not None else args.input or STDIN
    if path:
        sentences = reading.of_file(path, progress.refuse, progress.advance)
    else:
        sentences = reading.of_lines(_argument_lines(args.text), None, progress.refuse)
    parser, refuse = job.load(), in_file(path and display_name(path), progress.refuse)
    progress.start(size_of(path) if path else 0)
    trees = job.trees(parser, progress.counted(sentences), refuse)
    if _is_typed(args):
        progress.say("type some text and then an empty line; Ctrl-D ends")
        trees = (tree for sentence in sentences for tree in job.trees(parser, [sentence], refuse))
    with open_output(args.output, sources=[path] if path else []) as output:
        output.writelines(write(trees, job.format))


def _argument_lines(text: str) -> Iterator[str]:
    if text == STDIN or ("." in text and os.path.isfile(text)):  # noqa: PTH113
        raise UsageError(f"TEXT is the text itself; to parse a file, use -i {text}")
    # An argument is bytes too, in whatever encoding the terminal has.
    return decode_lines(io.BytesIO(os.fsencode(text)))
