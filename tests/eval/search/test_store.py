import os
import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from pathlib import Path

import pytest

from cgelparser import CgelError
from cgelparser.eval.search.store import VERSION, open_store


@pytest.fixture
def source(tmp_path):
    (tmp_path / "a.cgel").write_text('(N :t "cat")')
    return tmp_path / "a.cgel"


@pytest.fixture
def database(tmp_path):
    return tmp_path / "index"


def stored(database, *paths):
    with open_store(str(database)) as store:
        files = store.refresh(list(map(str, paths))).values()
        return [store.tree(number).sent for file in files for number in store.numbers(file)]


def sql(database, statement):
    with closing(sqlite3.connect(database, isolation_level=None)) as opened:
        return opened.execute(statement).fetchall()


def test_an_index_is_reused_and_not_written_to(database, source):
    stored(database, source)
    before = database.read_bytes()
    source.touch()
    assert stored(database, source) == ["cat"]
    assert database.read_bytes() == before


def test_an_edit_that_keeps_the_size_and_the_date_is_noticed(database, source):
    stored(database, source)
    status = source.stat()
    source.write_text('(N :t "dog")')
    os.utime(source, ns=(status.st_atime_ns, status.st_mtime_ns))
    assert stored(database, source) == ["dog"]
    assert sql(database, "SELECT count(*) FROM instances") == [(1,)]


def test_a_file_that_is_gone_is_dropped_at_the_next_update(database, source):
    stored(database, source)
    assert stored(database, source.rename(source.with_name("b.cgel"))) == ["cat"]
    assert sql(database, "SELECT count(*) FROM trees") == [(1,)]


def test_a_bad_file_leaves_the_index_as_it_was(database, source):
    stored(database, source)
    before = database.read_bytes()
    source.write_text('(N :t "dog")\n(N :t')
    with pytest.raises(CgelError, match=r"a\.cgel:2"):
        stored(database, source)
    assert database.read_bytes() == before


def test_another_format_version_is_rebuilt(database, source, caplog):
    stored(database, source)
    sql(database, f"PRAGMA user_version = {VERSION + 1}")
    sql(database, "ALTER TABLE trees RENAME TO forests")
    assert stored(database, source) == ["cat"]
    assert f"format version {VERSION + 1}" in caplog.text
    assert sql(database, "PRAGMA user_version") == [(VERSION,)]


@pytest.mark.parametrize(
    "make",
    [
        lambda path: path.write_text("x"),
        lambda path: path.write_text("my notes\n" * 100),
        lambda path: sql(path, "CREATE TABLE trees (species)"),
    ],
)
def test_a_file_that_is_no_index_is_left_alone(database, source, make):
    make(database)
    before = database.read_bytes()
    with pytest.raises(CgelError, match="not a search index"):
        stored(database, source)
    assert database.read_bytes() == before


def test_a_damaged_index_is_named(database, source):
    stored(database, source)
    database.write_bytes(database.read_bytes()[:5000])
    with pytest.raises(CgelError, match="index: the index is damaged"):
        stored(database, source)


def test_an_index_that_cannot_be_made_is_named(tmp_path, source):
    with pytest.raises(CgelError, match="regular file"):
        stored(tmp_path, source)
    with pytest.raises(CgelError, match="cannot use it as an index"):
        stored(tmp_path / "no" / "index", source)


def test_a_name_that_sqlite_reserves_is_a_file_like_any_other(tmp_path, source, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert stored(":memory:", source) == ["cat"]
    assert Path(":memory:").stat().st_size


def test_searches_that_start_together_build_one_index(database, treebank_file, treebank):
    with ThreadPoolExecutor(4) as pool:
        results = list(pool.map(stored, [database] * 4, [treebank_file] * 4))
    assert results == [[tree.sent for tree in treebank]] * 4
    assert sql(database, "SELECT count(*) FROM trees") == [(len(treebank),)]
