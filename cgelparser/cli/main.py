"""The entry points, and the one place that turns errors into messages and exit codes."""

import argparse
import atexit
import gc
import io
import logging
import os
import signal
import sys
from collections.abc import Sequence
from importlib import import_module
from types import FrameType

from cgelparser import __version__
from cgelparser.treebank.errors import CgelError, UsageError

# Each is a module here with `add_arguments(parser)` and `run(args)`, imported only when chosen.
COMMANDS = {
    "parse": "parse English text into trees",
    "validate": "check trees against CGELBank's rules",
    "format": "write trees in the exact layout, or in another format",
    "evaluate": "score predicted trees against gold ones",
    "compare": "show where two sets of trees differ",
    "search": "find constructions in trees",
    "gfl": "check, compare and draw partial annotations in GFL",
    "convert": "convert UD or Penn trees to CGEL",
    "preannotate": "draft trees for annotators and for Active DOP",
    "serve": "run the REST API and the page that draws trees",
    "data": "download the corpora",
    "train": "train a model",
}


def main(argv: Sequence[str] | None = None) -> int:
    """Run `cgel`. Exit 1 means bad data and 2 bad usage."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace", newline="\n")
    logging.basicConfig(format="cgel: %(message)s")
    # Searching the libraries' objects for cycles, at import and at exit, is a fifth of a short run.
    gc.set_threshold(20_000)
    atexit.register(gc.freeze)
    previous = signal.signal(signal.SIGTERM, _terminate)
    try:
        status = _run(list(sys.argv[1:] if argv is None else argv))
        sys.stdout.flush()
        return status
    except BrokenPipeError:
        _discard_output()
        return 141
    except KeyboardInterrupt:
        return _fail("interrupted", 130)
    except CgelError as error:
        return _fail(str(error), 2 if isinstance(error, UsageError) else 1)
    except OSError as error:
        place = f"{error.filename}: " if error.filename else ""
        return _fail(f"{place}{error.strerror or error}", 1)
    except Exception as error:
        # A signal that lands in compiled code comes out wrapped, as a SystemError from Numba.
        cause = _first_cause(error)
        if isinstance(cause, KeyboardInterrupt):
            return _fail("interrupted", 130)
        if isinstance(cause, SystemExit):
            raise cause from None
        if os.environ.get("CGEL_DEBUG"):
            raise
        what = f"{type(error).__name__}: {error}"
        return _fail(f"internal error ({what}). Set CGEL_DEBUG=1 to see where.", 70)
    finally:
        signal.signal(signal.SIGTERM, previous)


def train() -> int:
    """Run `train`, which is `cgel train`."""
    return main(["train", *sys.argv[1:]])


def _run(argv: list[str]) -> int:
    if argv[:1] == ["train"]:
        # Hydra reads its own arguments.
        return import_module("cgelparser.cli.train").run(argv[1:])
    parser = argparse.ArgumentParser(
        prog="cgel", description="Parse English into CGELBank trees, and work with them."
    )
    parser.add_argument("--version", action="version", version=f"cgelparser {__version__}")
    commands = parser.add_subparsers(metavar="COMMAND", required=True)
    for name, summary in COMMANDS.items():
        command = commands.add_parser(name, help=summary, allow_abbrev=False)
        if argv[:1] == [name]:
            module = import_module(f"cgelparser.cli.{name}")
            command.description = module.__doc__
            module.add_arguments(command)
            command.set_defaults(run=module.run)
    args = parser.parse_args(argv)
    return args.run(args)


def _terminate(number: int, frame: FrameType | None) -> None:
    # Unwinding removes temporary files, which the default handler would leave.
    raise SystemExit(128 + number)


def _first_cause(error: BaseException) -> BaseException:
    while isinstance(error, Exception) and (earlier := error.__cause__ or error.__context__):
        error = earlier
    return error


def _fail(message: str, status: int) -> int:
    try:
        sys.stdout.flush()
    except OSError:
        _discard_output()
    print(f"cgel: {message}", file=sys.stderr)
    return status


def _discard_output() -> None:
    # Python flushes standard output at exit, and would report the same failure again.
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
