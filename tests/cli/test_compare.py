import json

import pytest
from disagreements import A, B


@pytest.fixture
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "a.cgel").write_text(A)
    (tmp_path / "b.cgel").write_text(B)
    return "a.cgel", "b.cgel"


def test_the_text_has_every_part_and_a_matrix_for_each_set(cgel, files, tmp_path):
    (tmp_path / "verbs.txt").write_text("transitive = (VP :Obj (*))\n")
    status, out, _ = cgel("compare", *files, "--queries", "verbs.txt", "--query", "(PP)")
    assert status == 0
    assert [line for line in out.splitlines() if line.isalpha()] == [
        *("EDITS", "CATEGORIES", "PHRASES", "FUNCTIONS", "TEMPLATES"),
        *("VERBS", "QUERIES", "ATTACHMENT"),
    ]


def test_the_costs_are_those_of_evaluate(cgel, files):
    found = json.loads(cgel("compare", *files, "--json").out)
    scores = json.loads(cgel("evaluate", *files, "--json").out)
    assert (found["version"], found["cost"]) == (1, scores["flex"]["cost"])
    assert {kind: found["edits"][kind]["cost"] for kind in scores["edits"]} == scores["edits"]
    assert {"a": "Comp", "b": "Mod", "count": 1} in found["matrices"]["functions"]
    assert found["differences"][1]["edits"][1] == {
        **{"kind": "function", "detail": "Comp → Mod", "words": "up"},
        **{"a_line": 4, "b_line": 4},
    }


def test_files_of_unequal_length_need_ids(cgel, files):
    last = B[B.index("# sent_id = same") :]
    status, _, err = cgel("compare", "a.cgel", "-", stdin=last)
    assert status == 1 and "--by-id" in err
    assert "B lacks 2" in cgel("compare", "a.cgel", "-", "--by-id", stdin=last).out


def test_the_page_goes_to_a_file_or_to_standard_output(cgel, files, tmp_path):
    page = cgel("compare", *files, "--html").out
    assert page.startswith("<!doctype html>")
    for options in (["--html", "one.html"], ["--html", "-o", "two.html"]):
        assert cgel("compare", *files, *options)[:2] == (0, "")
        assert (tmp_path / options[-1]).read_text("utf-8") == page


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("- -", "only one"),
        ("a.cgel b.cgel --html b.cgel", "would be lost"),
        ("a.cgel b.cgel --html one -o two", "once"),
        ("a.cgel b.cgel --query (NP", "never closed"),
    ],
)
def test_bad_usage(cgel, files, tmp_path, arguments, message):
    status, _, err = cgel("compare", *arguments.split())
    assert status == 2 and message in err
    assert (tmp_path / "b.cgel").read_text() == B
