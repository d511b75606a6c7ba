"""An output folder, with the record of what each of its shards was made from."""

import hashlib
import json
import re
import sqlite3
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from pathlib import Path
from typing import NamedTuple

from cgelparser.treebank.errors import CgelError
from cgelparser.treebank.files import atomic_path

FILE = ".cgel-shards.sqlite"
VERSION = 1

_SCHEMA = f"""
CREATE TABLE IF NOT EXISTS shards (
    source TEXT, extension TEXT, number INTEGER, key TEXT, size INTEGER, digest TEXT, errors TEXT,
    PRIMARY KEY (source, extension, number)
);
PRAGMA user_version = {VERSION};
"""
_WHERE = "WHERE source = ? AND extension = ? AND number = ?"
_TEMPORARY = re.compile(r"\..+\.[0-9a-f]{8}\.tmp")

Refusal = tuple[int | None, str]
"""The line and the message of a sentence that got no tree."""


class ShardId(NamedTuple):
    source: str
    """The input file's name within its corpus."""
    extension: str
    number: int

    @property
    def name(self) -> str:
        return f"{self.source}.{self.number:06}{self.extension}"


class Entry(NamedTuple):
    key: str
    """Of the sentences, the model and the options."""
    size: int
    digest: str
    errors: list[Refusal]


class Ledger:
    """A shard's entry is written before its file, so a file that exists is whole and described."""

    def __init__(self, folder: Path, database: sqlite3.Connection) -> None:
        self.folder, self._database = folder, database

    def path(self, shard: ShardId) -> Path:
        return self.folder / shard.name

    def find(self, shard: ShardId) -> Entry | None:
        """The entry of a shard that is on disk."""
        query = f"SELECT key, size, digest, errors FROM shards {_WHERE}"
        row = self._database.execute(query, shard).fetchone()
        if row is None or not self.path(shard).exists():
            return None
        return Entry(row[0], row[1], row[2], json.loads(row[3]))

    def shards_from(self, first: ShardId) -> list[ShardId]:
        """This shard and the later ones of its file."""
        query = "SELECT number FROM shards WHERE source = ? AND extension = ? AND number >= ?"
        return [first._replace(number=number) for (number,) in self._database.execute(query, first)]

    def sources(self) -> list[str]:
        """The input files that have a shard on disk."""
        shards = self._database.execute("SELECT source, extension, number FROM shards")
        return sorted({row[0] for row in shards if self.path(ShardId(*row)).exists()})

    def add(self, shard: ShardId, key: str, data: bytes, errors: Sequence[Refusal]) -> None:
        self.remove(shard)
        row = (*shard, key, len(data), hashlib.sha256(data).hexdigest(), json.dumps(errors))
        self._database.execute("INSERT INTO shards VALUES (?, ?, ?, ?, ?, ?, ?)", row)
        self.path(shard).parent.mkdir(parents=True, exist_ok=True)
        with atomic_path(self.path(shard)) as temporary:
            temporary.write_bytes(data)

    def remove(self, shard: ShardId) -> None:
        self.path(shard).unlink(missing_ok=True)
        self._database.execute(f"DELETE FROM shards {_WHERE}", shard)

    def is_edited(self, shard: ShardId) -> bool:
        """Whether the file is other than a run left it."""
        entry = self.find(shard)
        if entry is None:
            return False
        return hashlib.sha256(self.path(shard).read_bytes()).hexdigest() != entry.digest


@contextmanager
def open_ledger(folder: Path) -> Iterator[Ledger]:
    """Hold the folder against other runs. The lock ends with the process, however that ends."""
    folder.mkdir(parents=True, exist_ok=True)
    path = folder / FILE
    try:
        with closing(sqlite3.connect(path, timeout=1, isolation_level=None)) as database:
            database.executescript("PRAGMA locking_mode = EXCLUSIVE; BEGIN EXCLUSIVE; COMMIT")
            [(version,)] = database.execute("PRAGMA user_version")
            if version == 0:
                database.executescript(_SCHEMA)
            elif version != VERSION:
                message = f"this record has format version {version}, and needs a newer cgelparser"
                raise CgelError(message, file=str(path))
            for left in folder.rglob(".*.tmp"):
                if _TEMPORARY.fullmatch(left.name):
                    left.unlink()
            yield Ledger(folder, database)
    except sqlite3.Error as error:
        if error.sqlite_errorcode == sqlite3.SQLITE_BUSY:
            raise CgelError("another run is writing to this folder", file=str(folder)) from error
        message = f"cannot use this record of finished shards: {error}"
        if error.sqlite_errorcode in (sqlite3.SQLITE_NOTADB, sqlite3.SQLITE_CORRUPT):
            message += ". Delete it to parse everything again"
        raise CgelError(message, file=str(path)) from error
