"""Active DOP's sentence file and its rankings."""

import json
import logging
import os
import time
from collections.abc import Mapping, Sequence
from pathlib import Path

from cgelparser.formats import export
from cgelparser.serving.preannotation.drafts import Draft
from cgelparser.serving.preannotation.folder import Folder
from cgelparser.treebank.errors import CgelError
from cgelparser.treebank.files import read_lines

log = logging.getLogger(__name__)

SENTENCES = "sentences.tsv"
RANKINGS = f"{SENTENCES}.rankings.json"

Lines = dict[str, str]
"""The sentence of each id, in the order of the sentence file."""

_HEADER = "id\tsentence"
_CLOCK_TICK = 2
"""The coarsest that a file system keeps times, in seconds."""


def sentence(draft: Draft) -> str:
    return " ".join(export.tokens(draft.tree))


def present_lines(folder: Folder) -> Lines:
    path = folder.path / SENTENCES
    return _read_lines(path) if path.exists() else {}


def plan_lines(folder: Folder, drafts: Sequence[Draft], max_tokens: int) -> Lines:
    """What the sentence file will hold, given drafts in ranked order.

    Annotators' rows go by line. So the lines stay where they are if the sentences are the same,
    or if a database is known to have rows for them, and new sentences then go at the end.
    """
    path, old = folder.path / SENTENCES, present_lines(folder)
    if _is_frozen(folder):
        if missing := sum(draft.id not in old for draft in drafts):
            log.warning("%s stays as it is, and lacks %d of the sentences", path, missing)
        return old
    lines = {}
    for draft in drafts:
        if (count := len(export.tokens(draft.tree))) <= max_tokens:
            lines[draft.id] = sentence(draft)
        else:
            log.warning(
                "%s has %d tokens and Active DOP's limit is %d, so it is not in %s; "
                "raise LIMIT there and --max-tokens here",
                *(draft.id, count, max_tokens, SENTENCES),
            )
    if not old:
        return lines
    if old.keys() == lines.keys() or folder.is_seeded:
        _warn_of_changes(path, old, lines)
        return old | lines
    log.warning("%s is ranked anew, so any rows that Active DOP has for it will not fit", path)
    return lines


def _warn_of_changes(path: Path, old: Lines, new: Lines) -> None:
    if added := len(new.keys() - old.keys()):
        log.warning("a database has rows for %s, so new sentences go at its end: %d", path, added)
    if changed := [key for key in old if key in new and _letters(old[key]) != _letters(new[key])]:
        log.warning(
            "ids in %s that have another sentence than before: %d, the first being %r. "
            "A row with such an id still opens with the old sentence's tree",
            *(path, len(changed), changed[0]),
        )


def _letters(line: str) -> str:
    """What is left of a sentence whichever words and gaps a model finds in it."""
    return "".join(filter(str.isalnum, line.upper().casefold()))


def write_lines(folder: Folder, lines: Lines, entropies: Mapping[str, float]) -> None:
    """The rankings follow the file line by line, since the tool takes ranks for line numbers."""
    if not _is_frozen(folder):
        folder.write(SENTENCES, "\n".join([_HEADER, *map("\t".join, lines.items())]) + "\n")
    elif folder.is_edited(SENTENCES):
        folder.kept.append(SENTENCES)
    entropies = {**_earlier_entropies(folder), **entropies}
    rows = (
        json.dumps([line, entropies.get(sent_id, 0.0), text, sent_id])
        for line, (sent_id, text) in enumerate(lines.items())
    )
    if folder.write(RANKINGS, "[\n" + ",\n".join(rows) + "\n]\n"):
        _make_newer(folder.path / RANKINGS, folder.path / SENTENCES)


def _earlier_entropies(folder: Folder) -> dict[str, float]:
    path = folder.path / RANKINGS
    if not path.exists() or folder.is_edited(RANKINGS):
        return {}
    return {sent_id: entropy for _, entropy, _, sent_id in json.loads(path.read_bytes())}


def _is_frozen(folder: Folder) -> bool:
    """Rankings that someone has changed would not fit a new sentence file."""
    return (folder.path / SENTENCES).exists() and any(map(folder.is_edited, (SENTENCES, RANKINGS)))


def _make_newer(newer: Path, older: Path) -> None:
    """The tool does not start otherwise. Neither file is dated in the future."""
    if newer.stat().st_mtime < older.stat().st_mtime + _CLOCK_TICK:
        now = int(time.time())
        os.utime(newer)
        os.utime(older, (now, min(older.stat().st_mtime, now - _CLOCK_TICK)))


def _read_lines(path: Path) -> Lines:
    rows = ((number, line) for number, line in enumerate(read_lines(path), 1) if line.strip())
    if next(rows, (1, ""))[1].strip() != _HEADER:
        message = "this is not a sentence file, which starts with 'id', a tab and 'sentence'"
        raise CgelError(f"{message}; move it, or write to another folder", file=str(path))
    lines: Lines = {}
    for number, row in rows:
        sent_id, tab, text = row.partition("\t")
        if not tab or sent_id in lines:
            fault = f"the id {sent_id!r} is used twice" if tab else "a tab must follow the id"
            raise CgelError(fault, file=str(path), line=number)
        lines[sent_id] = text
    return lines
