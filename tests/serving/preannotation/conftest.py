"""Drafts that need no model, and real databases: SQLite, and a PostgreSQL server of our own."""

import os
import secrets
import shutil
import socket
import sqlite3
import subprocess
import tempfile
from contextlib import closing
from itertools import count
from pathlib import Path

import pytest

from cgelparser.serving.preannotation.drafts import Draft

_NUMBERS = count()


@pytest.fixture
def drafts(treebank):
    """The ids are `s0`, `s1` and so on, and each sentence is harder than the one before."""
    for number, tree in enumerate(treebank):
        tree.headers["sent_id"] = f"s{number}"
    return [Draft(tree.sent_id, tree, float(n)) for n, tree in enumerate(treebank)]


def _postgres_programs():
    # Debian keeps the server's programs off the path.
    folders = [os.environ.get("PATH", ""), *map(str, Path("/usr/lib/postgresql").glob("*/bin"))]
    if initdb := shutil.which("initdb", path=os.pathsep.join(folders)):
        return Path(initdb).resolve().parent
    pytest.skip("install PostgreSQL's server, for its initdb and pg_ctl")


def _hand_over(*paths):
    """PostgreSQL refuses to run as root. Gives the arguments that run it as another user."""
    if os.name != "posix" or os.geteuid():
        return {}
    import pwd

    nobody = pwd.getpwnam("nobody")
    for path in paths:
        os.chown(path, nobody.pw_uid, nobody.pw_gid)
    return {"user": nobody.pw_uid, "group": nobody.pw_gid, "extra_groups": []}


@pytest.fixture(scope="session")
def postgres_server():
    """The address of a new server on the loopback, without a database's name."""
    pytest.importorskip("psycopg")
    programs, password = _postgres_programs(), secrets.token_hex(8)
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    # Only its owner may enter pytest's own temporary folder.
    with tempfile.TemporaryDirectory() as name, pytest.MonkeyPatch.context() as patch:
        for variable in [key for key in os.environ if key.startswith("PG")]:
            patch.delenv(variable)
        (home := Path(name)).joinpath("password").write_text(password)
        owner = _hand_over(home, home / "password")

        def run(program, *args):
            command = [programs / program, "-D", "data", *args]
            done = subprocess.run(command, cwd=home, capture_output=True, text=True, **owner)
            assert done.returncode == 0, done.stderr

        login = ("--username=dop", "--pwfile=password", "--auth=scram-sha-256")
        run("initdb", *login, "--encoding=UTF8", "--no-locale", "--no-sync")
        options = f"-F -h 127.0.0.1 -p {port} -c unix_socket_directories="
        run("pg_ctl", "start", "--wait", "--log=log", "-o", options)
        try:
            yield f"postgresql://dop:{password}@127.0.0.1:{port}"
        finally:
            run("pg_ctl", "stop", "--wait", "--mode=immediate")


class Database:
    """What `--database` takes, and a connection of the test's own."""

    def __init__(self, address, connect):
        self.address, self.connect = address, connect

    def sql(self, statement):
        with closing(self.connect()) as connection:
            cursor = connection.execute(statement)
            rows = cursor.fetchall() if cursor.description else None
            connection.commit()
        return rows

    def has_table(self):
        names = "tablename FROM pg_tables" if "://" in self.address else "name FROM sqlite_master"
        return ("entries",) in self.sql(f"SELECT {names}")

    def rows(self, columns="*"):
        return self.sql(f"SELECT {columns} FROM entries ORDER BY username, sentno")


@pytest.fixture
def sqlite(tmp_path):
    path = tmp_path / "annotate.db"
    return Database(str(path), lambda: sqlite3.connect(path))


@pytest.fixture
def postgres(postgres_server):
    import psycopg

    name = f"test{next(_NUMBERS)}"
    with psycopg.connect(f"{postgres_server}/postgres", autocommit=True) as connection:
        connection.execute(f"CREATE DATABASE {name}")
    address = f"{postgres_server}/{name}"
    return Database(address, lambda: psycopg.connect(address))


@pytest.fixture(params=["sqlite", "postgres"])
def database(request):
    return request.getfixturevalue(request.param)
