"""The output folder. It remembers what was written, so that no edited file is overwritten."""

import hashlib
import json
import re
import unicodedata
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from cgelparser.treebank.errors import CgelError
from cgelparser.treebank.files import atomic_write, read_text

RECORD = ".preannotate.json"
VERSION = 1

_NAME_BYTES = 120
_WINDOWS_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\.|$)", re.IGNORECASE)


class Folder:
    """A file is edited unless it has the very bytes that a run last wrote to it."""

    def __init__(self, path: Path) -> None:
        if path.exists() and not path.is_dir():
            raise CgelError("this is a file, and the drafts need a folder", file=str(path))
        path.mkdir(parents=True, exist_ok=True)
        self.path = path
        self.digests, self.is_seeded = _read_record(path / RECORD)
        """A digest for each file written, and whether a database has rows for the sentences."""
        self.kept: list[str] = []
        """The edited files that `write` left alone."""

    def is_edited(self, name: str) -> bool:
        path = self.path / name
        if not path.is_file():
            return path.exists() or path.is_symlink()
        return _digest(path.read_bytes()) != self.digests.get(name)

    def write(self, name: str, text: str) -> bool:
        """Whether the file has this text afterwards."""
        path, data = self.path / name, text.encode()
        if not (path.is_file() and path.read_bytes() == data):
            if self.is_edited(name):
                self.kept.append(name)
                return False
            with atomic_write(path) as file:
                file.write(text)
        self.digests[name] = _digest(data)
        return True

    @contextmanager
    def recording(self) -> Iterator[None]:
        """Save the record after some writes, even if they are cut short."""
        before = dict(self.digests), self.is_seeded
        try:
            yield
        finally:
            if (self.digests, self.is_seeded) != before:
                record = {"version": VERSION, "seeded": self.is_seeded, "sha256": self.digests}
                with atomic_write(self.path / RECORD) as file:
                    json.dump(record, file, indent=1)


def file_names(ids: Iterable[str]) -> dict[str, str]:
    """For each id, a name that is safe and is no other's, even where case is ignored.

    >>> list(file_names(["Title 34-2", "../up", "A", "a"]).values())
    ['Title_34-2.cgel', '_.._up.cgel', 'A.cgel', 'a~ca978112ca1b.cgel']
    """
    names, taken = {}, set()
    for sent_id in ids:
        whole = re.sub(r"[^\w.-]+", "_", unicodedata.normalize("NFC", sent_id))
        if whole.startswith((".", "-")) or _WINDOWS_DEVICE.match(whole):
            whole = f"_{whole}"
        stem = whole.encode()[:_NAME_BYTES].decode(errors="ignore")
        if stem != whole or stem.casefold() in taken:
            stem += f"~{_digest(sent_id.encode())[:12]}"
        taken.add(stem.casefold())
        names[sent_id] = f"{stem}.cgel"
    return names


def _digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def _read_record(path: Path) -> tuple[dict[str, str], bool]:
    if not path.exists():
        return {}, False
    try:
        record = json.loads(read_text(path))
        if (version := record["version"]) != VERSION:
            message = f"this record has version {version}, and needs a newer cgelparser"
            raise CgelError(message, file=str(path))
        return dict(record["sha256"]), bool(record["seeded"])
    except (ValueError, KeyError, TypeError) as error:
        message = "this record is damaged; delete it, and every file here counts as edited"
        raise CgelError(message, file=str(path)) from error
