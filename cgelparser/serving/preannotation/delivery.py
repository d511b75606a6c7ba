"""Hand drafts to annotators: the folder's files, and the rows of a database."""

import logging
from collections.abc import Sequence
from contextlib import ExitStack
from typing import NamedTuple

from cgelparser.serving.preannotation import activedop, disagreements
from cgelparser.serving.preannotation.database import transaction
from cgelparser.serving.preannotation.drafts import Draft, Source
from cgelparser.serving.preannotation.folder import Folder, file_names
from cgelparser.treebank.errors import CgelError
from cgelparser.treebank.files import read_lines
from cgelparser.treebank.reader import parse_header
from cgelparser.treebank.writer import format_tree

log = logging.getLogger(__name__)

DISAGREEMENTS = "disagreements.tsv"


class Account(NamedTuple):
    """Whose rows to seed, and where."""

    database: str
    user: str


class Delivered(NamedTuple):
    trees: int
    """The `.cgel` files that hold this run's drafts."""
    lines: int
    rows_added: int
    rows_kept: int


def check(sources: Sequence[Source], folder: Folder, account: Account | None) -> None:
    """Raise at once what `deliver` would raise after a long parse, as far as can be known."""
    ids = {source.id for source in sources} | activedop.present_lines(folder).keys()
    if account:
        with transaction(account.database, commit=False) as entries:
            entries.check_ids(account.user, ids)


def deliver(
    drafts: Sequence[Draft], folder: Folder, account: Account | None, max_tokens: int
) -> Delivered:
    """`drafts` are in the input's order. If the database refuses them, nothing is written."""
    ranked = sorted(drafts, key=lambda draft: -draft.entropy)
    lines = activedop.plan_lines(folder, ranked, max_tokens)
    rows = (0, 0)
    with folder.recording():
        # Rows are of no use without their sentence file, so they are committed after it.
        with ExitStack() as stack:
            if account:
                entries = stack.enter_context(transaction(account.database))
                fitting = {d.id: d.tree for d in drafts if lines.get(d.id) == activedop.sentence(d)}
                rows = entries.seed(account.user, list(lines), fitting)
                folder.is_seeded = True
                if changed := sum(draft.id in lines for draft in drafts) - len(fitting):
                    log.warning("lines that differ from their drafts, and get no row: %d", changed)
            activedop.write_lines(folder, lines, {draft.id: draft.entropy for draft in drafts})
        trees = _write_trees(drafts, folder)
        by_id = {d.id: d.disagreements for d in ranked if d.disagreements is not None}
        if by_id or DISAGREEMENTS in folder.digests:
            folder.write(DISAGREEMENTS, disagreements.table(by_id.items()))
    return Delivered(trees, len(lines), *rows)


def _write_trees(drafts: Sequence[Draft], folder: Folder) -> int:
    names, written = file_names(draft.id for draft in drafts), 0
    for draft in drafts:
        if folder.write(names[draft.id], format_tree(draft.tree)):
            written += 1
        elif (text := _text_in(folder, names[draft.id])) and text != draft.tree.text:
            path = folder.path / names[draft.id]
            log.warning("%s has another '# text' than the sentence with its id", path)
    earlier = {name for name in folder.digests if name.endswith(".cgel")} - set(names.values())
    if count := sum((folder.path / name).exists() for name in earlier):
        log.warning("files in %s from sentences that this input lacks: %d", folder.path, count)
    return written


def _text_in(folder: Folder, name: str) -> str | None:
    """From the headers alone, as the tree may be half way through an edit."""
    try:
        lines = [line.strip() for line in read_lines(folder.path / name) if line.startswith("#")]
    except CgelError:
        return None
    return dict(map(parse_header, lines)).get("text")
