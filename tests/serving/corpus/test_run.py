"""Corpus runs in one process, through the command line."""

import json
import sqlite3
from contextlib import closing

import pytest

from cgelparser import load
from cgelparser.models.limits import MAX_TOKENS
from cgelparser.serving.corpus import ledger
from cgelparser.serving.corpus.job import Job


@pytest.fixture
def run(cgel, corpus, out, parser, monkeypatch):
    monkeypatch.setattr(Job, "load", lambda job: parser)
    return lambda *more: cgel("parse", "-i", corpus, "-o", out, "--shard-size", 10, *more)


def test_a_folder_becomes_valid_shards_in_order(run, cgel, out, is_complete):
    assert run() == (0, "", "cgel: shards: 5 written, 0 already done\n")
    assert is_complete()
    assert load(out / "a.txt.000003.cgel")[0].sent_id == "a.txt-21"
    assert load(out / "deep" / "a.txt.gz.000001.cgel")[0].sent_id == "deep/a.txt.gz-1"
    assert cgel("validate", "--strict", out).status == 0


def test_a_second_run_does_only_what_is_missing(run, out, is_complete, stamps):
    run()
    (out / "a.txt.000002.cgel").unlink()
    (out / ".a.txt.000002.cgel.0123abcd.tmp").write_text("(Clause")
    before = stamps()
    assert "1 written, 4 already done" in run().err
    assert before.items() < stamps().items()
    assert is_complete() and not list(out.glob(".*.tmp"))


def test_changed_input_replaces_its_shards_and_no_other(run, corpus, out, stamps):
    run()
    before, text = stamps(), (corpus / "a.txt").read_text()
    (corpus / "a.txt").write_text(". ".join(text.split(". ")[:12]) + " twice.")
    assert "1 written (1 for a change" in run().err
    assert sorted(stamps()) == ["a.txt.000001.cgel", "a.txt.000002.cgel"]
    assert stamps()["a.txt.000001.cgel"] == before["a.txt.000001.cgel"]
    assert load(out / "a.txt.000002.cgel")[-1].text.endswith("twice.")


@pytest.mark.parametrize("option", [["--shard-size", 20], ["--confidence"]])
def test_other_options_leave_no_shard_of_the_old_run(run, is_complete, stamps, option):
    run()
    before = stamps()
    assert run(*option).status == 0
    assert is_complete() and not before.items() & stamps().items()


def test_an_edited_shard_is_never_lost(run, out):
    run()
    shard = out / "a.txt.000001.cgel"
    edited = "# by = me\n" + shard.read_text()
    shard.write_text(edited)
    same, changed = run(), run("--confidence")
    assert (same.status, changed.status, shard.read_text()) == (0, 1, edited)
    assert "edited" in same.err and "edited" in changed.err


def test_shards_of_a_file_that_is_gone_are_named(run, corpus):
    run()
    (corpus / "a.txt").unlink()
    assert "not in the input: a.txt\n" in run().err


def test_bad_files_and_sentences_are_named_by_every_run(run, corpus, out):
    (corpus / "a.txt").write_text(
        f"We left.\n{'so ' * (MAX_TOKENS + 1)}\n[ We [saw] it\n[!We]\nGo."
    )
    (corpus / "b.pdf").write_bytes(b"%PDF-1.7\n")
    for _ in range(2):
        status, _, err = run("--input-format", "partial")
        assert status == 1
        assert all(place in err for place in ("a.txt:2:", "a.txt:3:1:", "a.txt:4:", "b.pdf: this"))
    assert [tree.sent_id for tree in load(out / "a.txt.000001.cgel")] == ["a.txt-1", "a.txt-5"]


def test_a_file_that_becomes_unreadable_keeps_its_shards(run, corpus, is_complete):
    run()
    packed = corpus / "deep" / "a.txt.gz"
    packed.write_bytes(packed.read_bytes()[:30])
    assert "gzip data is damaged" in run().err
    assert is_complete()


def test_each_shard_is_a_whole_document(run, out):
    run("--format", "json")
    assert [len(json.loads(path.read_text())) for path in sorted(out.glob("*.json"))] == [10, 10, 5]


def test_the_output_and_links_that_loop_are_not_input(run, corpus):
    (corpus / "deep" / "up").symlink_to(corpus)
    run("-o", corpus / "trees")
    assert run("-o", corpus / "trees").err == "cgel: shards: 0 written, 5 already done\n"


def test_one_file_goes_into_a_folder_that_is_named_as_such(run, cgel, corpus, out):
    assert cgel("parse", "-i", corpus / "a.txt", "-o", f"{out}/").status == 0
    assert len(load(out / "a.txt.000001.cgel")) == 25


def test_two_runs_cannot_share_a_folder(run, out):
    with ledger.open_ledger(out):
        status, _, err = run()
    assert status == 1 and "another run" in err


def test_a_record_that_is_newer_or_damaged_is_refused(run, out):
    out.mkdir()
    with closing(sqlite3.connect(out / ledger.FILE)) as database:
        database.execute(f"PRAGMA user_version = {ledger.VERSION + 1}")
    assert "newer cgelparser" in run().err
    (out / ledger.FILE).write_text("not a database " * 100)
    assert "Delete it" in run().err


@pytest.mark.parametrize(
    ("output", "message"),
    [("corpus", "the input too"), ("corpus/a.txt", "is a file"), ("x.cgel", "folder of shards")],
)
def test_an_output_that_is_no_place_for_shards(run, tmp_path, output, message):
    status, _, err = run("-o", tmp_path / output)
    assert status == 2 and message in err
