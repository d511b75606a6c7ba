"""Draft trees for annotators: a .cgel file a sentence, Active DOP's sentence file and rankings,
and on request the rows of its database. No edited file or saved row is ever overwritten."""

import argparse
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

from cgelparser.cli.output import counted
from cgelparser.formats.drawing import printable
from cgelparser.models.limits import DEVICES
from cgelparser.treebank.errors import CgelError, UsageError
from cgelparser.treebank.files import STDIN

if TYPE_CHECKING:
    from cgelparser.serving.preannotation.drafts import Draft
    from cgelparser.serving.preannotation.folder import Folder

_NAMED_FILES = 5


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "-i",
        "--input",
        default=STDIN,
        metavar="FILE",
        help="what to parse (default: standard input)",
    )
    parser.add_argument("-o", "--output", required=True, metavar="FOLDER", help="where to write")
    parser.add_argument(
        "--input-format",
        choices=("text", "lines", "tokens", "conllu", "cgel"),
        help="as for cgel parse; a UD parse in conllu is compared with each draft "
        "(default: conllu or cgel for a file so named, and otherwise text)",
    )
    parser.add_argument(
        "--keep-words", action="store_true", help="from .cgel, take each tree's words, not its text"
    )
    parser.add_argument(
        "--model",
        metavar="NAME|FOLDER",
        help="a model of the package, or a folder that train wrote "
        "(default: base if that extra is installed, and otherwise small)",
    )
    parser.add_argument(
        "--database",
        metavar="FILE|URL",
        help="also put the drafts in Active DOP's database: a SQLite file, or "
        "postgresql://USER@HOST:PORT/NAME",
    )
    parser.add_argument("--user", metavar="NAME", help="the annotator's name in Active DOP")
    parser.add_argument(
        "--max-tokens",
        type=int,
        default=200,
        metavar="N",
        help="LIMIT in Active DOP's settings; a longer sentence gets only its .cgel file "
        "(default: %(default)s)",
    )
    parser.add_argument(
        "--threads", type=int, metavar="N", help="for the network (default: one for each core)"
    )
    parser.add_argument(
        "--device", choices=DEVICES, default="cpu", help="for the network (default: %(default)s)"
    )


def run(args: argparse.Namespace) -> int:
    from cgelparser.serving.corpus.sources import Reading
    from cgelparser.serving.preannotation.activedop import SENTENCES
    from cgelparser.serving.preannotation.delivery import Account, check, deliver
    from cgelparser.serving.preannotation.drafts import choose_parser, make_drafts, read_sources
    from cgelparser.serving.preannotation.folder import Folder

    _check_arguments(args)
    refused = []

    def refuse(error: CgelError) -> None:
        refused.append(error)
        _say(str(error))

    sources = read_sources(args.input, Reading(args.input_format, args.keep_words), refuse)
    folder = Folder(Path(args.output))
    if not sources:
        _say("there is no sentence to draft, so nothing was written")
        return int(bool(refused))
    account = Account(args.database, args.user) if args.user else None
    check(sources, folder, account)
    parser, model = choose_parser(args.model, threads=args.threads, device=args.device)
    _say(f"drafting {counted(len(sources), 'sentence')} with the model {model}")
    drafts = make_drafts(parser, model, sources)
    done = deliver(drafts, folder, account, args.max_tokens)

    trees, lines = counted(done.trees, ".cgel file"), counted(done.lines, "sentence")
    _say(f"wrote {trees} to {folder.path}, where {SENTENCES} has {lines}")
    for line in (*_kept(folder), *_compared(drafts)):
        _say(line)
    if account:
        added = counted(done.rows_added, "row")
        kept = f", and kept the {done.rows_kept} already there" if done.rows_kept else ""
        _say(f"added {added} for {account.user}{kept}")
    return int(bool(refused))


def _check_arguments(args: argparse.Namespace) -> None:
    if (args.database is None) != (args.user is None):
        raise UsageError("--database and --user go together")
    if args.user is not None and not (args.user.strip() and args.user.isprintable()):
        raise UsageError("--user needs the name that the annotator logs in with")
    if args.output in ("", "-"):
        raise UsageError("-o needs a folder, as there are several files to write")
    if not args.input:
        raise UsageError("-i cannot be empty")
    if args.max_tokens < 1:
        raise UsageError("--max-tokens must be at least 1")


def _kept(folder: "Folder") -> Iterator[str]:
    if kept := folder.kept:
        names = ", ".join(kept[:_NAMED_FILES] + ["…"] * (len(kept) > _NAMED_FILES))
        yield f"kept {counted(len(kept), 'edited file')}: {names}"


def _compared(drafts: "list[Draft]") -> Iterator[str]:
    from cgelparser.serving.preannotation.delivery import DISAGREEMENTS

    spans = [len(draft.disagreements) for draft in drafts if draft.disagreements is not None]
    if spans:
        where = f"{sum(map(bool, spans))} of {counted(len(spans), 'sentence')}"
        yield f"the converter differs on {counted(sum(spans), 'span')} in {where}: {DISAGREEMENTS}"
    if failed := sum("not_converted" in draft.tree.headers for draft in drafts):
        yield f"{counted(failed, 'sentence')} could not be converted; see '# not_converted'"


def _say(message: str) -> None:
    print(f"cgel: {printable(message)}", file=sys.stderr)
