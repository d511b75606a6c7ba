import pytest

from cgelparser.serving.preannotation.folder import RECORD, Folder, file_names
from cgelparser.treebank.errors import CgelError


def write(path, text):
    """One run. Gives the files that it kept."""
    folder = Folder(path)
    with folder.recording():
        folder.write("a.cgel", text)
    return folder.kept


def test_a_file_that_nobody_touched_is_replaced(tmp_path):
    assert write(tmp_path, "first") == write(tmp_path, "second") == []
    assert (tmp_path / "a.cgel").read_text() == "second"


@pytest.mark.parametrize("edit", [b"First\n", b"first\r\n", b"", b"\xff"])
def test_an_edited_file_outlasts_every_later_run(tmp_path, edit):
    write(tmp_path, "first\n")
    (tmp_path / "a.cgel").write_bytes(edit)
    assert write(tmp_path, "second") == write(tmp_path, "first\n") == ["a.cgel"]
    assert (tmp_path / "a.cgel").read_bytes() == edit


def test_without_the_record_every_file_counts_as_edited(tmp_path):
    write(tmp_path, "first")
    (tmp_path / RECORD).unlink()
    assert write(tmp_path, "second") == ["a.cgel"]


def test_a_deleted_file_is_drafted_again(tmp_path):
    write(tmp_path, "first")
    (tmp_path / "a.cgel").unlink()
    assert write(tmp_path, "second") == []
    assert (tmp_path / "a.cgel").read_text() == "second"


def test_a_run_that_is_cut_short_still_records_its_files(tmp_path):
    folder = Folder(tmp_path)
    with pytest.raises(KeyboardInterrupt), folder.recording():
        folder.write("a.cgel", "first")
        raise KeyboardInterrupt
    assert write(tmp_path, "second") == []


@pytest.mark.parametrize(
    ("record", "cause"), [("{", "damaged"), ("[]", "damaged"), ('{"version": 2}', "newer")]
)
def test_a_record_that_cannot_be_read_is_named(tmp_path, record, cause):
    (tmp_path / RECORD).write_text(record)
    with pytest.raises(CgelError, match=f"{RECORD}: .*{cause}"):
        Folder(tmp_path)


def test_every_id_has_a_visible_file_of_its_own_in_the_folder(tmp_path):
    ids = ["a/b", "a b", "a_b", "A_B", "..", "/", "\\", "con", "é", "e\u0301", "-o", ".x"]
    ids += ["猫" * 200, "猫" * 200 + "2"]
    names = file_names(ids).values()
    for name in names:
        (tmp_path / name).touch()
    assert len({path.name.casefold() for path in tmp_path.iterdir()}) == len(ids)
    assert not any(name.startswith((".", "-", "con")) for name in names)
