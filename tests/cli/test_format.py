import pytest
from sample_trees import KIM, QUESTION

from cgelparser.formats.registry import FORMATS


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_an_untidy_file_gets_the_exact_layout(cgel, encoding):
    untidy = QUESTION.replace("    ", "\t").rstrip().replace("\n", "\r\n")
    assert cgel("format", stdin=untidy.encode(encoding))[:2] == (0, QUESTION)


def test_a_folder_and_standard_input_make_one_file(cgel, tmp_path):
    (tmp_path / "a.cgel").write_text(QUESTION, "utf-8")
    assert cgel("format", tmp_path, "-", stdin=QUESTION).out == f"{QUESTION}\n{QUESTION}"


@pytest.mark.parametrize("name", FORMATS)
def test_every_format_goes_to_a_file_as_to_the_terminal(cgel, tmp_path, name):
    path = tmp_path / "out"
    assert cgel("format", "--format", name, "-o", path, stdin=QUESTION) == (0, "", "")
    assert path.read_text("utf-8") == cgel("format", "--format", name, stdin=QUESTION).out
    assert "Zoë" in path.read_text("utf-8")


def test_json_reads_back(cgel):
    assert (
        cgel("format", stdin=cgel("format", "--format", "json", stdin=QUESTION).out).out == QUESTION
    )


def test_a_file_is_tidied_in_place_but_not_replaced_by_its_picture(cgel, tmp_path):
    path = tmp_path / "a.cgel"
    path.write_text(QUESTION.replace("    ", "\t"), "utf-8")
    assert cgel("format", path, "-o", path).status == 0
    assert cgel("format", path, "-o", path, "--format", "svg").status == 2
    assert path.read_text("utf-8") == QUESTION


def test_a_bad_tree_leaves_the_old_output(cgel, tmp_path):
    path = tmp_path / "out"
    path.write_text("old")
    status, _, err = cgel("format", "-o", path, stdin=f"{KIM}\n(NP")
    assert (status, path.read_text()) == (1, "old")
    assert err.startswith("cgel: <stdin>:2:1: this bracket is never closed")


def test_an_unknown_format_is_bad_usage(cgel):
    assert cgel("format", "--format", "png").status == 2
