import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from sample_trees import IS, KIM, KIM_SEES_GAP, NOW, OUT, SEE, WHAT

from cgelparser.cli.search import EXAMPLES

DOCS = Path(__file__).parents[2] / "docs" / "search.md"
TO = '(Sdr :t "to")'
# With the treebank, these have a case of each construction in the docs, and a near miss.
MORE = f"""
(VP :Head (V :t "gave" :l "give") :Obj_ind {KIM} :Obj_dir {KIM})
(Clause :Prenucleus {WHAT} :Head (VP :Head {IS}
    :Comp (PP_strand :Head (P :t "for") :Obj (x / GAP))))
(Nom :Head (x / N :t "dogs") :Mod {KIM_SEES_GAP})
(VP :Head {SEE} :Obj {KIM} :Particle {OUT})
(VP :Head {SEE} :Particle {OUT} :Obj {KIM})
(VP :Head (V :t "seen" :xpos "VBN") :Comp (PP :Head (P :t "by") :Obj {KIM}))
(VP :Head (V :t "stood" :xpos "VBD") :Comp (PP :Head (P :t "by") :Obj {KIM}))
(VP :Marker {TO} :Head (VP :Mod {NOW} :Head {SEE}))
(VP :Marker {TO} :Head (VP :Head {SEE} :Mod {NOW}))
(Clause :Prenucleus {WHAT} :Head (VP :Head (V :t "think")
    :Comp (Clause :Subj {KIM} :Head (VP :Head {SEE} :Obj (x / GAP)))))
(Nom :Head (N :t "tea") :Mod (PP :Head (P :t "with") :Obj {KIM}))
(VP :Head (VP :Head {SEE} :Obj {KIM}) :Mod (PP :Head (P :t "with") :Obj {KIM}))
"""
ANSWERS = [
    ["1\tgive"],
    ["for --"],
    ["Kim see --"],
    ["1\tno one"],
    ["is", "didn't"],
    ["see Kim out"],
    ["seen by Kim"],
    ["to now see"],
    ["what"],
    ["1\tNom", "1\tVP"],
]


@pytest.fixture
def trees(tmp_path, monkeypatch, treebank_file):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "trees").mkdir()
    shutil.copy(treebank_file, tmp_path / "trees")
    (tmp_path / "trees" / "with.cgel").write_text(MORE)
    return "trees"


@pytest.mark.parametrize("index", [[], ["--index", "index.db"]], ids=["scan", "index"])
@pytest.mark.parametrize("number", range(10))
def test_the_ten_queries_that_open_the_docs(cgel, trees, number, index):
    command = re.findall(r"^cgel (search .*)", DOCS.read_text("utf-8"), re.MULTILINE)[number]
    status, out, err = cgel(*shlex.split(command), *index)
    assert (status, err) == (0, "")
    assert (re.findall(r"\[(.*)\]", out) or out.splitlines()) == ANSWERS[number]


@pytest.mark.parametrize("line", EXAMPLES.splitlines()[1:])
def test_the_queries_in_the_help_are_sound(cgel, trees, caplog, line):
    status, out, _ = cgel("search", line.strip().split("  ")[0], trees, "--count")
    assert status == 0 and out.strip().isdigit() and not caplog.messages


def test_standard_input_in_either_notation(cgel, treebank_file):
    as_json = cgel("format", treebank_file, "--format", "json").out
    for text in (treebank_file.read_text(), as_json):
        assert cgel("search", '(:t "Kim")', "--count", stdin=text).out == "3\n"


@pytest.mark.parametrize("encoding", ["utf-8", "cp1252"])
def test_a_query_from_a_terminal_whose_locale_is_ascii(cgel, encoding):
    query = '(:t "Zoë")'.encode(encoding).decode("ascii", "surrogateescape")
    assert cgel("search", query, "--count", stdin='(N :t "Zoë")').out == "1\n"


def test_no_hit_is_no_error(cgel, trees):
    assert cgel("search", '(:t "yak")', trees) == (0, "", "")


def test_trees_go_to_a_file_that_can_be_searched_again(cgel, trees):
    assert cgel("search", "(GAP)", trees, "--format", "cgel", "-o", "gaps.cgel").out == ""
    counts = {cgel("search", "(GAP)", path, "--count").out for path in (trees, "gaps.cgel")}
    assert counts == {"13\n"}


def test_an_index_remembers_its_files_and_follows_them(cgel, trees):
    search = ["search", '(:t "yak")', "--count", "--index", "index.db"]
    assert cgel(*search, trees).out == "0\n"
    Path(trees, "with.cgel").write_text('(N :t "yak")')
    assert cgel(*search).out == "1\n"
    Path(trees, "new.cgel").write_text('(N :t "yak")')
    assert cgel(*search, trees).out == "2\n"


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        ("(NP trees", 2, "never closed"),
        ("(NP) absent.cgel", 1, "absent.cgel: cannot read it"),
        ("(NP) absent.cgel --index i", 1, "absent.cgel: cannot read it"),
        ("(NP) - --index i", 2, "only a regular file"),
        ("(NP) --index i", 2, "name the files"),
        ("(NP) trees --index trees/with.cgel", 2, "cannot be the index"),
        ("(NP) trees --index i -o i", 2, "this is the index"),
        ("(NP) trees -o trees/with.cgel", 2, "would be lost"),
    ],
)
def test_errors(cgel, trees, arguments, status, message):
    result = cgel("search", *arguments.split())
    assert result.status == status and message in result.err
    assert Path(trees, "with.cgel").read_text() == MORE


def test_a_search_through_a_current_index_imports_nothing_slow(cgel, trees):
    cgel("search", "(NP)", trees, "--index", "i")
    command = [
        sys.executable,
        "-X",
        "importtime",
        "-m",
        "cgelparser",
        "search",
        "(NP)",
        "--index=i",
    ]
    log = subprocess.run(command, check=True, capture_output=True, text=True).stderr
    assert {"sqlite3", "tqdm", "numpy"} & set(log.split()) == {"sqlite3"}
