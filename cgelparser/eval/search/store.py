"""The SQLite file of a search index, and how it is kept up to date.

It is normalised as in Kulick and Bies (2009). An instance is three numbers: a tree, the word of
an anchor, and the spine that this heads. A spine is a set of edges, the highest of which says
where it attaches.
"""

import hashlib
import json
import logging
import os
import sqlite3
import zlib
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from pathlib import Path
from typing import NamedTuple

from cgelparser.eval.elementary import anchors
from cgelparser.eval.search.query import ROOT, fold
from cgelparser.formats.registry import read
from cgelparser.treebank.errors import CgelError, UsageError
from cgelparser.treebank.heads import lemma_of
from cgelparser.treebank.tree import Node, Tree

log = logging.getLogger(__name__)

VERSION = 1
"""SQLite's `user_version`. It changes with the schema, and with the choice of anchors."""

_APPLICATION = int.from_bytes(b"CGEL")
_WAIT = 120
"""Seconds to wait for another process that is using the index."""

_SCHEMA = """
TABLE files (id INTEGER PRIMARY KEY, path BLOB UNIQUE, digest TEXT)
TABLE trees (id INTEGER PRIMARY KEY, file INTEGER, data BLOB)
TABLE words (id INTEGER PRIMARY KEY, t TEXT, l TEXT, xpos TEXT)
TABLE edges (id INTEGER PRIMARY KEY, parent TEXT, function TEXT, category TEXT)
TABLE spines (id INTEGER PRIMARY KEY, edges TEXT)
TABLE parts (edge INTEGER, spine INTEGER, PRIMARY KEY (edge, spine)) WITHOUT ROWID
TABLE instances (spine, word, tree, PRIMARY KEY (spine, word, tree)) WITHOUT ROWID
INDEX by_file ON trees (file)
INDEX by_text ON words (t)
INDEX by_lemma ON words (l)
INDEX by_word ON instances (word, spine)
"""
_PLAIN = ("category", "function", "variable", "text", "correct", "lemma", "xpos", "note", "line")


class _State(NamedTuple):
    """A file is known by its content, since an edit can keep both its size and its date."""

    path: bytes
    digest: str


@contextmanager
def open_store(path: str) -> Iterator["Store"]:
    """The index at a path, which is made if it is not there."""
    if Path(path).exists() and not Path(path).is_file():
        raise UsageError("an index must be a regular file", file=path)
    try:
        # An absolute path, since SQLite gives a meaning to names such as ":memory:".
        with closing(sqlite3.connect(Path(path).absolute(), _WAIT, isolation_level=None)) as opened:
            yield Store(opened, path)
    except sqlite3.OperationalError as error:
        raise CgelError(f"cannot use it as an index: {error}", file=path) from error
    except (sqlite3.DatabaseError, zlib.error) as error:
        message = f"the index is damaged ({error}); delete it to have it built again"
        raise CgelError(message, file=path) from error


class Store:
    """Always in a transaction, so that another process's update cannot disturb a search."""

    def __init__(self, database: sqlite3.Connection, path: str) -> None:
        self.execute, self._database, self._path = database.execute, database, path
        self.execute("BEGIN")

    def paths(self) -> list[str]:
        """The indexed files, in the order of their names."""
        return sorted(os.fsdecode(state.path) for state in self._files())

    def refresh(self, paths: Sequence[str]) -> dict[str, int]:
        """Index the files that are new or changed, all or nothing, and give each one's number."""
        states = {path: _state(path) for path in paths}
        while not (files := self._files()).keys() >= set(states.values()):
            self._restart("BEGIN IMMEDIATE")
            self._update({state: path for path, state in states.items()})
            self._restart("BEGIN")
        return {path: files[state] for path, state in states.items()}

    def numbers(self, file: int) -> list[int]:
        """The trees of a file, in order."""
        rows = self.execute("SELECT id FROM trees WHERE file = ? ORDER BY id", [file])
        return [number for (number,) in rows]

    def tree(self, number: int) -> Tree:
        (data,) = self.execute("SELECT data FROM trees WHERE id = ?", [number]).fetchone()
        return _unpack(data)

    def _restart(self, begin: str) -> None:
        self.execute("COMMIT")
        self.execute(begin)

    def _version(self) -> int:
        """0 for an empty file. Any other file that is not an index is refused."""
        try:
            (application,) = self.execute("PRAGMA application_id").fetchone()
        except sqlite3.DatabaseError as error:
            if error.sqlite_errorcode != sqlite3.SQLITE_NOTADB:
                raise
            application = None
        if application != _APPLICATION and Path(self._path).stat().st_size:
            raise CgelError("this is not a search index, and is left as it is", file=self._path)
        return int(self.execute("PRAGMA user_version").fetchone()[0])

    def _files(self) -> dict[_State, int]:
        if self._version() != VERSION:
            return {}
        rows = self.execute("SELECT id, path, digest FROM files")
        return {_State(path, digest): number for number, path, digest in rows}

    def _create(self) -> None:
        tables = "SELECT name FROM sqlite_master WHERE type = 'table' AND name NOT GLOB 'sqlite_*'"
        for (name,) in self.execute(tables).fetchall():
            self.execute("DROP TABLE '{}'".format(name.replace("'", "''")))
        for definition in _SCHEMA.strip().splitlines():
            self.execute(f"CREATE {definition}")
        self.execute(f"PRAGMA application_id = {_APPLICATION}")
        self.execute(f"PRAGMA user_version = {VERSION}")

    def _update(self, wanted: dict[_State, str]) -> None:
        # Importing this takes as long as a selective search does.
        from tqdm import tqdm

        if (version := self._version()) != VERSION:
            if version:
                log.warning("%s: rebuilding it, as it has format version %d", self._path, version)
            self._create()
        known, paths = self._files(), {state.path for state in wanted}
        outdated = [
            [number]
            for state, number in known.items()
            if state not in wanted
            and (state.path in paths or not Path(os.fsdecode(state.path)).exists())
        ]
        if outdated:
            self._database.executemany("DELETE FROM files WHERE id = ?", outdated)
            self._database.executemany("DELETE FROM trees WHERE file = ?", outdated)
            self.execute("DELETE FROM instances WHERE tree NOT IN (SELECT id FROM trees)")
        writer = _Writer(self._database)
        with tqdm(desc="Indexing", unit=" trees", disable=None, delay=1, leave=False) as progress:
            for state in sorted(wanted.keys() - known.keys()):
                file = self.execute("INSERT INTO files VALUES (NULL, ?, ?)", state).lastrowid
                for tree in read(wanted[state]):
                    writer.add(file, tree)
                    progress.update()


def _state(path: str) -> _State:
    try:
        with Path(path).open("rb") as file:
            digest = hashlib.file_digest(file, "sha256").hexdigest()
    except OSError as error:
        raise CgelError(f"cannot read it: {error.strerror or error}", file=path) from error
    return _State(os.fsencode(Path(path).resolve()), digest)


class _Writer:
    """Adds trees, and stores each word, edge and spine only once."""

    def __init__(self, database: sqlite3.Connection) -> None:
        self.database = database
        self.ids = {
            table: {row[1:]: row[0] for row in database.execute(f"SELECT * FROM {table}")}
            for table in ("words", "edges", "spines")
        }

    def add(self, file: int | None, tree: Tree) -> None:
        inserted = self.database.execute(
            "INSERT INTO trees VALUES (NULL, ?, ?)", [file, _pack(tree)]
        )
        parents, spines = tree.parents(), defaultdict(set)
        for node, anchor in anchors(tree).items():
            above = parents[node].category if node in parents else None
            spines[anchor].add(self._id("edges", above, node.function or ROOT, node.category))
        rows = {
            (self._spine(edges), self._word(anchor), inserted.lastrowid)
            for anchor, edges in spines.items()
        }
        self.database.executemany("INSERT INTO instances VALUES (?, ?, ?)", rows)

    def _word(self, anchor: Node) -> int:
        values = anchor.text, lemma_of(anchor), anchor.xpos
        return self._id("words", *(value and fold(value) for value in values))

    def _spine(self, edges: set[int]) -> int:
        known = len(self.ids["spines"])
        spine = self._id("spines", str(sorted(edges)))
        if len(self.ids["spines"]) > known:
            self.database.executemany(
                "INSERT INTO parts VALUES (?, ?)", ((e, spine) for e in edges)
            )
        return spine

    def _id(self, table: str, *row: str | None) -> int:
        ids = self.ids[table]
        if row not in ids:
            insert = f"INSERT INTO {table} VALUES (NULL{', ?' * len(row)})"
            ids[row] = self.database.execute(insert, row).lastrowid
        return int(ids[row])


def _pack(tree: Tree) -> bytes:
    """Unlike `.cgel`, this keeps the lines and offsets, and needs no checking when it is read."""
    rows = [
        [len(n.children), n.before, n.after, n.parts, n.span, *(getattr(n, key) for key in _PLAIN)]
        for n in tree.root.walk()
    ]
    return zlib.compress(
        json.dumps([tree.headers, tree.line, rows], separators=(",", ":")).encode()
    )


def _unpack(data: bytes) -> Tree:
    headers, line, rows = json.loads(zlib.decompress(data))
    stack: list[Node] = []
    for count, before, after, parts, span, *plain in reversed(rows):
        node = Node(**dict(zip(_PLAIN, plain, strict=True)), before=tuple(before))
        node.after, node.parts, node.span = (
            tuple(after),
            tuple(map(tuple, parts)),
            span and tuple(span),
        )
        node.children = [stack.pop() for _ in range(count)]
        stack.append(node)
    return Tree(stack[0], headers, line=line)
