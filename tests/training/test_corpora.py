from pathlib import Path

import pytest

from cgelparser import load, validate
from cgelparser.training.corpora import WRITTEN, sentence_key


def test_a_misspelt_function_stops_the_run_before_it_starts(cgel, tiny_run, treebank_file):
    Path("bad.cgel").write_text(treebank_file.read_text().replace(":Head", ":Haed", 1))
    status, _, err = cgel(*tiny_run, "data.train=bad.cgel")
    [line] = [line for line in err.splitlines() if "function-name" in line]
    assert status == 1
    assert "bad.cgel:6 (sample-1)" in line
    assert "Head" in line
    assert not Path("runs/gold/checkpoints").exists()


def test_a_training_set_that_overlaps_dev_is_refused(cgel, tiny_run, treebank_file):
    Path("dev.cgel").write_text(treebank_file.read_text().replace("Kim left.", "KIM left!"))
    status, _, err = cgel(*tiny_run)
    assert status == 1
    assert f"{treebank_file}:1 is the sentence of dev.cgel:1" in err


@pytest.mark.parametrize(
    ("path", "cause"), [("absent", "no such file"), ("empty", "no .cgel file")]
)
def test_a_path_with_no_trees_is_named(cgel, tiny_run, path, cause):
    Path("empty").mkdir()
    status, _, err = cgel(*tiny_run, f"data.train={path}")
    assert status == 1
    assert f"{path}: " in err
    assert cause in err


def test_the_written_trees_are_valid_and_say_who_labelled_them():
    trees = [tree for path in WRITTEN.glob("*.cgel") for tree in load(path)]
    assert {tree.headers["tree_by"] for tree in trees} == {"model-labelled"}
    assert [problem for tree in trees for problem in validate(tree, strict=True)] == []


def test_no_written_sentence_is_a_gold_one(gold_files):
    written = {sentence_key(tree) for path in WRITTEN.glob("*.cgel") for tree in load(path)}
    assert written.isdisjoint(sentence_key(tree) for path in gold_files for tree in load(path))
