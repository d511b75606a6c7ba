"""Active DOP's table `entries`, in SQLite or PostgreSQL."""

import re
import sqlite3
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, closing, contextmanager
from datetime import datetime
from pathlib import Path
from typing import Any

from cgelparser.formats import export
from cgelparser.treebank.errors import CgelError, UsageError, needs_extra
from cgelparser.treebank.tree import Tree
from cgelparser.treebank.writer import format_node

_COUNTERS = (
    "nbest",
    "constraints",
    "dectree",
    "reattach",
    "relabel",
    "reparse",
    "editdist",
    "time",
)
# The tool inserts by position, so the order matters.
_COLUMNS = {
    **{"id": "text", "sentno": "integer", "username": "text", "tree": "text", "cgel_tree": "text"},
    **dict.fromkeys(_COUNTERS, "integer"),
    "timestamp": "text",
}
_DEFINITIONS = ", ".join(f'"{name}" {kind} NOT NULL' for name, kind in _COLUMNS.items())
_CREATE = f"CREATE TABLE entries ({_DEFINITIONS}, PRIMARY KEY (sentno, username))"
_POSTGRES = re.compile(r"postgres(ql)?://|\s*(host|hostaddr|port|dbname|user|password|service)\s*=")
_WAIT_SECONDS = 15


class Entries:
    """The table, inside one transaction. `placeholder` is the driver's mark for a parameter."""

    def __init__(self, cursor: Any, name: str, placeholder: str, exists: bool) -> None:
        self._cursor, self._name, self._placeholder = cursor, name, placeholder
        if not exists:
            cursor.execute(_CREATE)
        cursor.execute("SELECT * FROM entries LIMIT 0")
        found = {column[0].lower() for column in cursor.description}
        if missing := [column for column in _COLUMNS if column not in found]:
            message = f"the table 'entries' is not Active DOP's: it lacks {', '.join(missing)}"
            raise CgelError(message, file=name)

    def check_ids(self, user: str, ids: Collection[str]) -> None:
        """Refuse a user who has rows for other sentences. That needs no ranking, unlike `seed`."""
        for sent_id in self._rows(user).values():
            if sent_id not in ids:
                raise self._misfit(user, f"{sent_id!r}, which is not among these sentences")

    def seed(self, user: str, ids: Sequence[str], trees: Mapping[str, Tree]) -> tuple[int, int]:
        """Add the trees that the user has no row for. `ids` are the sentence file's, in order.

        Gives the number of rows added, and the number that the user had.
        """
        taken, expected = self._rows(user), dict(enumerate(ids))
        for line, sent_id in taken.items():
            if expected.get(line) != sent_id:
                there = repr(expected[line]) if line in expected else "no sentence"
                place = f"at line {line}, where this sentence file has {there}"
                raise self._misfit(user, f"{sent_id!r} {place}")
        now = datetime.now().strftime("%Y-%m-%d %H:%M:%S")
        names = ", ".join(f'"{name}"' for name in _COLUMNS)
        values = ", ".join([self._placeholder] * len(_COLUMNS))
        rows = [
            (sent_id, line, user, *_notations(trees[sent_id], line), *[0] * len(_COUNTERS), now)
            for line, sent_id in enumerate(ids)
            if sent_id in trees and line not in taken
        ]
        if not rows:
            return 0, len(taken)
        # The annotator may save a row at this very moment.
        insert = f"INSERT INTO entries ({names}) VALUES ({values}) ON CONFLICT DO NOTHING"
        self._cursor.executemany(insert, rows)
        return self._cursor.rowcount, len(taken)

    def _rows(self, user: str) -> dict[int, str]:
        query = f"SELECT sentno, id FROM entries WHERE username = {self._placeholder} ORDER BY 1"
        return {line: str(sent_id) for line, sent_id in self._cursor.execute(query, (user,))}

    def _misfit(self, user: str, row: str) -> CgelError:
        """A row of another file shifts the tool's lines, and it then saves over the wrong rows."""
        return CgelError(
            f"{user!r} has a row for {row}. Active DOP would mix up their trees, so nothing was "
            "written; use another user name or another database",
            file=self._name,
        )


def _notations(tree: Tree, line: int) -> tuple[str, str]:
    return export.block(tree, line + 1, mark_function="p"), format_node(tree.root)


def transaction(database: str, *, commit: bool = True) -> AbstractContextManager[Entries]:
    """Open a SQLite file or a PostgreSQL address. An error in the block rolls everything back."""
    if _POSTGRES.match(database):
        return _postgres(database, commit)
    path = database.removeprefix("sqlite:///")
    if "://" in path or path.strip() in ("", "remote"):
        raise UsageError("--database is a SQLite file, or postgresql://USER@HOST:PORT/NAME")
    return _sqlite(Path(path), commit)


@contextmanager
def _sqlite(path: Path, commit: bool) -> Iterator[Entries]:
    # A trial on a file that is yet to be made should leave none behind.
    is_trial = not commit and not path.exists() and path.parent.is_dir()
    target = ":memory:" if is_trial else path.absolute()
    try:
        with closing(sqlite3.connect(target, _WAIT_SECONDS, isolation_level=None)) as connection:
            cursor = connection.execute("BEGIN IMMEDIATE")
            exists = bool(cursor.execute("PRAGMA table_info(entries)").fetchall())
            yield Entries(cursor, str(path), "?", exists)
            if commit:
                connection.commit()
    except sqlite3.Error as error:
        raise CgelError(f"SQLite: {error}", file=str(path)) from error


@contextmanager
def _postgres(address: str, commit: bool) -> Iterator[Entries]:
    with needs_extra("postgres"):
        import psycopg

    # The address may hold a password, so no message repeats it.
    try:
        given = psycopg.conninfo.conninfo_to_dict(address)
    except psycopg.Error:
        raise UsageError(
            "--database is not a PostgreSQL address like postgresql://USER@HOST:PORT/NAME"
        ) from None
    settings: dict[str, Any] = {"connect_timeout": _WAIT_SECONDS, "client_encoding": "utf8"}
    settings.update(given)
    try:
        with closing(psycopg.connect(**settings)) as connection:
            cursor = connection.execute(f"SET LOCAL lock_timeout = '{_WAIT_SECONDS}s'")
            # `CREATE TABLE IF NOT EXISTS` would need a right that an annotator's role may lack.
            [(exists,)] = cursor.execute("SELECT to_regclass('entries') IS NOT NULL").fetchall()
            yield Entries(cursor, "PostgreSQL", "%s", exists)
            if commit:
                connection.commit()
    except psycopg.Error as error:
        cause = error.diag.message_primary or str(error).split("\n")[0]
        raise CgelError(cause, file="PostgreSQL") from error
