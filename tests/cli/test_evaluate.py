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


@pytest.mark.parametrize("option", ["--resamples=-1", "--resamples=999999999", "--seed=-1"])
def test_bad_usage(cgel, gold, option):
    assert cgel("evaluate", gold, gold, option).status == 2


def test_the_scores_never_replace_an_input(cgel, gold):
    before = gold.read_text()
    assert cgel("evaluate", gold, gold, "-o", gold).status == 2
    assert gold.read_text() == before
