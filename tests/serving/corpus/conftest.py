"""A small corpus, and the trees that a run must make of it."""

import gzip
from itertools import product

import pytest

from cgelparser import load

LINES = [
    f"{who} {did} {what}."
    for who, did, what in product(
        ["We", "They", "Pat", "The vet"], ["saw", "fed", "drew"], ["it", "an owl", "the cats"]
    )
]


@pytest.fixture
def corpus(tmp_path):
    folder = tmp_path / "corpus"
    (folder / "deep").mkdir(parents=True)
    (folder / "a.txt").write_text(" ".join(LINES[:25]))
    (folder / "deep" / "a.txt.gz").write_bytes(gzip.compress(" ".join(LINES[25:]).encode("utf-16")))
    (folder / ".hidden").write_text("Not this.")
    return folder


@pytest.fixture
def out(tmp_path):
    return tmp_path / "out"


@pytest.fixture
def is_complete(out):
    """Whether the shards, in order of name, have each sentence of the corpus once and in order."""
    return lambda: [t.text for path in sorted(out.rglob("*.cgel")) for t in load(path)] == LINES


@pytest.fixture
def stamps(out):
    """What changes when a shard is written again."""
    return lambda: {p.name: (p.stat().st_ino, p.stat().st_mtime_ns) for p in out.glob("*.cgel")}
