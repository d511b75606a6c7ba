"""Download the public corpora that training uses."""

import argparse
import sys
from pathlib import Path

from cgelparser.training import fetch, manifest


def add_arguments(parser: argparse.ArgumentParser) -> None:
    summary = "download what is absent, check every hash, and show the licences"
    command = parser.add_subparsers(metavar="ACTION", required=True).add_parser(
        "fetch", help=summary, description=summary.capitalize() + ".", allow_abbrev=False
    )
    command.add_argument(
        "corpora", nargs="*", metavar="CORPUS", help=f"{', '.join(manifest.CORPORA)} (default: all)"
    )
    roles = dict.fromkeys(entry.role for entry in manifest.entries())
    command.add_argument(
        "--role",
        action="append",
        default=[],
        help=f"only files with this role, which may be repeated: {', '.join(roles)}",
    )
    command.add_argument(
        "--folder", type=Path, help="where the files go (default: CGEL_DATA, or the user's cache)"
    )
    command.add_argument(
        "--mirror", metavar="URL", help=f"in place of {fetch.HOST} (default: CGEL_DATA_MIRROR)"
    )


def run(args: argparse.Namespace) -> int:
    entries = manifest.select(args.corpora, args.role)
    folder = (args.folder or fetch.data_folder()).expanduser()
    for corpus in dict.fromkeys(entry.corpus for entry in entries):
        print(manifest.CORPORA[corpus].notice(), file=sys.stderr)
    absent = fetch.lacking(entries, folder)
    fetch.download(absent, folder, args.mirror)
    print(f"Files checked: {len(entries)}, of which downloaded: {len(absent)}", file=sys.stderr)
    print(folder)
    return 0
