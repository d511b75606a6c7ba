import json

import pytest

TREE = '# sent_id = {}\n(NP :Head (Nom :Head (N :t "{}")))\n\n'


@pytest.fixture
def gold(tmp_path):
    path = tmp_path / "gold.cgel"
    path.write_text(TREE.format("a", "cats") + TREE.format("b", "dogs"))
    return path


def test_the_table(cgel, gold):
    status, out, _ = cgel("evaluate", gold, "-", stdin=gold.read_text().replace("dogs", "hens"))
    rows = {line.split()[0]: line.split()[1:] for line in out.splitlines() if line}
    assert status == 0
    assert rows["flex"] == ["0.25", "97.9", "97.9", "97.9", "95.8–100.0"]
    assert rows["exact"] == ["50.0", "0.0–100.0"]


def test_json_by_id_from_a_folder(cgel, gold):
    result = cgel("evaluate", gold.parent, "-", "--json", "--by-id", stdin=TREE.format("b", "dogs"))
    scores = json.loads(result.out)
    assert scores["flex"] == pytest.approx(
        {"cost": 3, "precision": 100, "recall": 50, "f1": 200 / 3}
    )
    assert {"unlab", "nocat", "nofxn", "strict", "gap", "exact", "valid"} < scores.keys()


def test_unequal_files_suggest_by_id(cgel, gold):
    status, out, err = cgel("evaluate", gold, "-", stdin=TREE.format("b", "dogs"))
    assert (status, out) == (1, "")
    assert "2 gold trees and 1 predicted" in err and "--by-id" in err


@pytest.mark.parametrize(
    "option", ["--resamples=-1", "--resamples=999999999", "--seed=-1", "--metrics=bleu"]
)
def test_bad_usage(cgel, gold, option):
    assert cgel("evaluate", gold, gold, option).status == 2


def test_the_scores_never_replace_an_input(cgel, gold):
    before = gold.read_text()
    assert cgel("evaluate", gold, gold, "-o", gold).status == 2
    assert gold.read_text() == before


def test_relations_score_the_same_from_a_file_as_from_their_trees(cgel, treebank_file, tmp_path):
    path = tmp_path / "gold.gr"
    path.write_text(cgel("format", treebank_file, "--format", "gr").out, "utf-16")
    sides = [
        (treebank_file, treebank_file),
        (path, treebank_file),
        (treebank_file, path, "--by-id"),
    ]
    [out] = {cgel("evaluate", *pair, "--metrics", "gr", "--json").out for pair in sides}
    top = json.loads(out)["gr"]["dependent"]
    assert top["f1"] == 100 and top["gold"] > 10


def test_a_file_of_relations_has_no_other_scores(cgel, gold):
    status, _, err = cgel("evaluate", gold, "-", stdin="; Hi\n")
    assert status == 2 and "--metrics gr" in err


def test_several_metrics_in_one_table(cgel, gold):
    other = gold.read_text().replace("Nom", "VP", 1)
    out = cgel(
        "evaluate", gold, "-", "--metrics=brackets,gr", "--metrics=dependencies", stdin=other
    ).out
    rows = {line.split()[0]: line.split()[1:7] for line in out.splitlines() if line}
    assert rows["labelled"] == ["4", "4", "3", "75.0", "75.0", "75.0"]
    assert (rows["las"][-1], rows["ncsubj"][-1]) == ("100.0", "-") and "flex" not in rows
    assert "Accuracy of category on 4 matching brackets: 75.0" in out


def test_two_systems(cgel, tmp_path):
    gold, worse = tmp_path / "gold.cgel", tmp_path / "worse.cgel"
    gold.write_text(TREE.format("a", "cats") * 30)
    worse.write_text(TREE.format("a", "dogs") * 30)
    assert "B is significantly better on flex" in cgel("evaluate", gold, worse, gold).out
    assert "on flex is not significant" in cgel("evaluate", gold, worse, worse).out
    found = json.loads(cgel("evaluate", gold, gold, worse, "--json").out)
    assert (found["a"]["exact"], found["differences"]["exact"]["difference"]) == (100, -100)
    assert cgel("evaluate", gold, gold, worse, "--resamples=0").status == 2


def test_the_system_that_is_out_of_step_is_named(cgel, gold):
    status, _, err = cgel("evaluate", gold, gold, "-", stdin=TREE.format("a", "cats"))
    assert status == 1 and "<stdin> against" in err and "pair 2 (b against nothing)" in err
