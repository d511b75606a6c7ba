import sys
from contextlib import closing
from datetime import datetime
from pathlib import Path

import pytest
from sample_trees import tree

from cgelparser import loads
from cgelparser.serving.preannotation import database as module
from cgelparser.serving.preannotation.database import transaction
from cgelparser.treebank.errors import CgelError, UsageError

COLUMNS = [
    *("id", "sentno", "username", "tree", "cgel_tree", "nbest", "constraints", "dectree"),
    *("reattach", "relabel", "reparse", "editdist", "time", "timestamp"),
]
GO = '# sent_id = a\n(Clause\n    :Head (VP\n        :Head (V :t "go" :xpos "VB" :p "!")))'
TREES = dict.fromkeys("abc", tree(GO))


def seed(database, user="kim", ids="abc", trees=TREES):
    with transaction(database.address) as entries:
        return entries.seed(user, list(ids), trees)


def save(database, sent_id, line, user="kim"):
    """As Active DOP does: by position."""
    if not database.has_table():
        seed(database, ids="")
    values = f"'{sent_id}', {line}, '{user}', 'mine', 'mine', 1, 2, 3, 4, 5, 6, 7, 8, 'then'"
    database.sql(f"INSERT INTO entries VALUES ({values})")


def test_a_row_has_what_the_tool_reads(database):
    assert seed(database) == (3, 0)
    with closing(database.connect()) as connection:
        described = connection.execute("SELECT * FROM entries").description
        assert [column[0] for column in described] == COLUMNS
    *row, timestamp = database.rows()[1]
    block = (
        "#BOS 2\n"
        "go\t--\tV-Head\t--\t--\t500\n"
        "!\t--\t.-p\t--\t--\t500\n"
        "#500\t--\tVP-Head\t--\t--\t501\n"
        "#501\t--\tClause\t--\t--\t0\n"
        "#EOS 2\n"
    )
    assert row == ["b", 1, "kim", block, GO.split("\n", 1)[1], *[0] * 8]
    assert f"{datetime.fromisoformat(timestamp):%Y-%m-%d %H:%M:%S}" == timestamp


def test_an_annotators_row_stays_as_it_is(database):
    save(database, "b", 1)
    [saved] = database.rows()
    assert seed(database) == (2, 1)
    rows = database.rows()
    assert rows[1] == saved
    assert seed(database) == (0, 3)
    assert database.rows() == rows


def test_other_users_rows_do_not_matter(database):
    save(database, "elsewhere", 0, user="pat")
    assert seed(database) == (3, 0)
    assert database.rows("id, username")[2:] == [("c", "kim"), ("elsewhere", "pat")]


@pytest.mark.parametrize(("sent_id", "line"), [("typed", 0), ("a", 1), ("a", 3), ("c", -1)])
def test_a_row_that_does_not_fit_the_sentence_file_stops_all(database, sent_id, line):
    save(database, sent_id, line)
    with pytest.raises(CgelError, match=f"'kim' has a row for '{sent_id}' at line {line}"):
        seed(database)
    assert len(database.rows()) == 1


def test_a_failure_part_way_adds_no_row(database):
    columns = ", ".join(f'"{name}" {"integer" if name == "sentno" else "text"}' for name in COLUMNS)
    database.sql(f"CREATE TABLE entries ({columns}, CHECK (sentno < 2))")
    with pytest.raises(CgelError, match=r"(?i)check constraint"):
        seed(database)
    assert database.rows() == []


def test_an_interruption_leaves_not_even_the_table(database):
    with pytest.raises(KeyboardInterrupt), transaction(database.address) as entries:
        entries.seed("kim", ["a"], TREES)
        raise KeyboardInterrupt
    assert not database.has_table()


def test_a_trial_changes_nothing(database):
    with transaction(database.address, commit=False) as entries:
        assert entries.seed("kim", ["a"], TREES) == (1, 0)
    assert not Path(database.address).exists()
    assert not database.has_table()


def test_names_and_words_stay_text(database):
    text = "Zoë'); %s ? :x 猫 --"
    seed(database, text, [text], {text: tree(GO.replace("go", text))})
    [(sent_id, user, stored)] = database.rows("id, username, cgel_tree")
    assert sent_id == user == loads(stored)[0].sent == text


def test_another_programs_table_is_refused(database):
    database.sql("CREATE TABLE entries (id text, title text)")
    with pytest.raises(CgelError, match="not Active DOP's: it lacks sentno, username"):
        seed(database)


def test_a_locked_table_is_waited_for_only_so_long(database, monkeypatch):
    seed(database, "pat")
    monkeypatch.setattr(module, "_WAIT_SECONDS", 1)
    with closing(database.connect()) as other:
        other.execute("LOCK TABLE entries" if "://" in database.address else "BEGIN EXCLUSIVE")
        with pytest.raises(CgelError, match="lock"):
            seed(database)


def test_a_row_saved_while_seeding_is_kept(postgres):
    class Meanwhile(dict):
        def __getitem__(self, sent_id):
            if sent_id == "b" and not postgres.rows():
                save(postgres, "b", 1)
            return super().__getitem__(sent_id)

    seed(postgres, ids="")
    assert seed(postgres, trees=Meanwhile(TREES))[0] == 2
    assert postgres.rows("cgel_tree")[1] == ("mine",)


def test_a_role_needs_only_to_select_and_insert(postgres):
    seed(postgres, ids="")
    postgres.sql("CREATE ROLE clerk LOGIN PASSWORD 'pw'; GRANT SELECT, INSERT ON entries TO clerk")
    with transaction("postgres://clerk:pw@" + postgres.address.split("@")[1]) as entries:
        assert entries.seed("kim", ["a"], TREES) == (1, 0)


def test_an_address_may_be_keywords(postgres):
    from psycopg.conninfo import conninfo_to_dict, make_conninfo

    with transaction(make_conninfo(**conninfo_to_dict(postgres.address))) as entries:
        entries.seed("kim", ["a"], TREES)
    assert postgres.rows("id") == [("a",)]


def test_a_wrong_password_is_named_and_not_repeated(postgres):
    address = "postgresql://dop:sesame@" + postgres.address.split("@")[1]
    with pytest.raises(CgelError, match="password authentication") as caught, transaction(address):
        pass
    assert "sesame" not in str(caught.value)


def test_postgres_needs_its_extra(postgres, monkeypatch):
    monkeypatch.setitem(sys.modules, "psycopg", None)
    with pytest.raises(UsageError, match=r"\.\[postgres\]"):
        seed(postgres)


@pytest.mark.parametrize("address", ["", "remote", "mysql:///annotate"])
def test_what_is_no_database_is_bad_usage(address):
    with pytest.raises(UsageError, match="SQLite file, or postgresql://"):
        transaction(address)


def test_a_file_that_is_not_sqlite_is_left_alone(sqlite):
    Path(sqlite.address).write_text("notes\n" * 50)
    with pytest.raises(CgelError, match=r"annotate\.db: SQLite: file is not a database"):
        seed(sqlite)
    assert Path(sqlite.address).read_text() == "notes\n" * 50
