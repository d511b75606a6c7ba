"""Time `cgel search` with an index against a scan, and check that the hits are the same.

    python benchmarks/search.py ~/.cache/cgelparser/silver

Each time is that of the whole command, from start-up, with the check for changed files.
"""

import argparse
import os
import sqlite3
import subprocess
import sys
import tempfile
import time
from contextlib import closing
from pathlib import Path

QUERIES = [
    '(GAP :antecedent (NP :t "whom"))',
    '(VP :l "give" :Obj_ind (NP) :Obj_dir (NP))',
    "(VP :Obj (NP) :Mod (PP))",
]
REPEATS = 3


def search(*arguments):
    """The output, and the seconds on the clock and on the processor."""
    command = [sys.executable, "-m", "cgelparser", "search", *arguments]
    start, before = time.perf_counter(), sum(os.times()[2:4])
    output = subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout
    return output, time.perf_counter() - start, sum(os.times()[2:4]) - before


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("files", nargs="+", metavar="FILE")
    parser.add_argument("--query", action="append", help="time this, not the usual queries")
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        index = Path(folder) / "index.db"
        indexed = [*args.files, "--index", str(index)]
        _, clock, cpu = search('(:t "")', *indexed)
        with closing(sqlite3.connect(index)) as database:
            [(trees,)] = database.execute("SELECT count(*) FROM trees")
        size = index.stat().st_size / 1e6
        print(f"{trees:,} trees, indexed in {clock:.1f} s ({cpu:.1f} s CPU), {size:.0f} MB\n")
        print("| Query | Hits | Scan, s | Index, s | Speed-up | In CPU time |")
        print("|---" * 6 + "|")
        for query in args.query or QUERIES:
            expected, scan, scan_cpu = search(query, *args.files)
            found, clock, cpu = min(search(query, *indexed) for _ in range(REPEATS))
            if found != expected:
                sys.exit(f"the index and the scan differ on {query}")
            cells = [f"`{query}`", len(found.splitlines()), f"{scan:.1f}", f"{clock:.2f}"]
            cells += [f"{scan / clock:.0f}×", f"{scan_cpu / cpu:.0f}×"]
            print("|", " | ".join(map(str, cells)), "|", flush=True)


if __name__ == "__main__":
    main()
