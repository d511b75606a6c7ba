import json
import shutil

import pytest

from cgelparser import CgelError, Parser
from cgelparser.models import folder as files


@pytest.fixture
def copy(tmp_path):
    return shutil.copytree(files.find_folder("small"), tmp_path / "model")


def test_the_shipped_model_is_small_and_has_a_card():
    folder = files.find_folder("small")
    assert sum(path.stat().st_size for path in folder.iterdir()) <= 40e6
    assert "Brett Reynolds and Nathan Schneider" in (folder / files.CARD).read_text("utf-8")


def test_a_run_stands_for_its_model(copy):
    assert files.find_folder(copy.parent) == copy


@pytest.mark.parametrize(
    "name", [files.SETTINGS, files.TOKENIZER, files.TABLES, files.ENCODER, files.LABELER]
)
def test_a_file_cut_short_is_named(copy, name):
    (copy / name).write_bytes((copy / name).read_bytes()[:2000])
    with pytest.raises(CgelError, match=f"{name}: this model file is damaged"):
        Parser.load(copy)


def test_a_missing_file_is_named(copy):
    (copy / files.LABELER).unlink()
    with pytest.raises(CgelError, match=f"{files.LABELER}: the model lacks this file"):
        Parser.load(copy)


@pytest.mark.parametrize(
    ("change", "message"),
    [({"format_version": 99}, "needs a newer cgelparser"), ({"chains": []}, "does not match")],
)
def test_settings_that_do_not_fit_are_refused(copy, change, message):
    path = copy / files.SETTINGS
    path.write_text(json.dumps(json.loads(path.read_text("utf-8")) | change))
    with pytest.raises(CgelError, match=message):
        Parser.load(copy)
