"""Measure the parser and the scorer beside their peers, and print each figure with its bar.

    pip install -e ".[benchmarks]"
    python -m benchmarks.speed [PART ...]

A figure is the median of its rounds, with their range. Exit 1 means that a bar was missed.
"""

import argparse
import os
import sys
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path

from benchmarks.speed.measure import Setup, run_part

# Each is a module here with `measure(setup)`, which yields figures.
PARTS = {
    "floor": "small against the bare encoder",
    "benepar": "small and base against benepar",
    "accuracy": "what int8 and pruning cost in flex",
    "batches": "how often a tree depends on its batch",
    "start": "one sentence in a new process, and what light commands import",
    "length": "time against sentence length, with the plot",
    "scale": "time and memory for ten times the input",
    "scoring": "flex against apted and zss",
}


def arguments():
    parser = argparse.ArgumentParser(
        "python -m benchmarks.speed",
        description=__doc__,
        epilog="parts:\n" + "\n".join(f"  {name:10}{what}" for name, what in PARTS.items()),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("parts", nargs="*", metavar="PART", help="default: all")
    parser.add_argument("--threads", type=int, default=2, help="and cores (default: 2)")
    parser.add_argument("--small", default="small", metavar="MODEL", help="in place of small")
    parser.add_argument("--base", default="base", metavar="MODEL", help="in place of base")
    parser.add_argument(
        "--every", type=int, default=1, metavar="N", help="for a quick look, every Nth paragraph"
    )
    parser.add_argument(
        "--plot", type=Path, default="docs/speed.svg", help="where it goes (default: %(default)s)"
    )
    args = parser.parse_args()
    if unknown := [part for part in args.parts if part not in PARTS]:
        parser.error(f"there is no part {unknown[0]!r}: choose from {', '.join(PARTS)}")
    if min(args.threads, args.every) < 1:
        parser.error("--threads and --every must be at least 1")
    return args


def main():
    args = arguments()
    setup = Setup(args.small, args.base, args.threads, args.every, args.plot)
    # The parser builds trees on one more thread than it encodes on, which must not get a core more.
    if hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, sorted(os.sched_getaffinity(0))[: args.threads])
    print("| What | Median | Range | Bar |\n|---|---|---|---|", flush=True)
    held = True
    for part in args.parts or PARTS:
        # In a new process, no part inherits another's threads or memory.
        with ProcessPoolExecutor(1, get_context("spawn")) as process:
            held &= process.submit(run_part, part, setup).result()
    return 0 if held else 1


if __name__ == "__main__":
    sys.exit(main())
