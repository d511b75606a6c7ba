import json

import pytest
from sample_trees import KIM, KIM_SEES_GAP, QUESTION

from cgelparser import dumps

BAD = QUESTION.replace(":Subj", ":Sbuj")


@pytest.fixture
def corpus(tmp_path):
    (tmp_path / "bad.cgel").write_text(BAD, "utf-8")
    (tmp_path / "good.cgel").write_text(QUESTION, "utf-8")
    return tmp_path


def test_a_valid_tree_prints_only_a_summary(cgel):
    assert cgel("validate", "--strict", stdin=QUESTION) == (0, "", "cgel: 1 of 1 tree valid\n")


def test_a_problem_names_file_line_rule_and_tree(cgel, corpus):
    status, out, err = cgel("validate", corpus)
    assert (status, err) == (1, "cgel: 1 of 2 trees valid\n")
    assert out.startswith(f'{corpus / "bad.cgel"}:12: error: NP "Zoë"')
    assert out.endswith("did you mean Subj? [function-name] (tree q-1)\n")


def test_json_has_a_line_for_each_tree(cgel):
    status, out, _ = cgel("validate", "--json", "-", stdin=f"{KIM}\n{BAD}")
    good, bad = map(json.loads, out.splitlines())
    assert (status, good) == (1, {"sent_id": None, "valid": True, "problems": []})
    [problem] = bad["problems"]
    assert "Subj?" in problem.pop("message")
    assert problem == {"rule": "function-name", "severity": "error", "line": 13}


def test_json_names_the_files_of_a_folder(cgel, corpus):
    lines = map(json.loads, cgel("validate", "--json", corpus).out.splitlines())
    assert [line["file"] for line in lines] == [str(path) for path in sorted(corpus.iterdir())]


def test_a_warning_does_not_fail(cgel):
    resumptive = f'(Nom :Head (N :t "dog") :Mod {KIM_SEES_GAP})'.replace("(x / GAP)", KIM)
    status, out, err = cgel("validate", stdin=resumptive)
    assert (status, ": warning: " in out, "1 warning" in err) == (0, True, True)


def test_strict_adds_the_layout(cgel):
    tabs = QUESTION.replace("    ", "\t")
    assert cgel("validate", stdin=tabs).status == 0
    assert "[layout]" in cgel("validate", "--strict", stdin=tabs).out


def test_an_unbalanced_bracket_has_its_column(cgel):
    status, out, _ = cgel("validate", stdin=KIM + ")")
    assert (status, out.split(" error")[0]) == (1, f"<stdin>:1:{len(KIM) + 1}:")


def test_a_file_that_cannot_be_read_does_not_stop_the_others(cgel, corpus):
    status, _, err = cgel("validate", corpus / "none", "-", corpus / "good.cgel", stdin=b"%PDF-1")
    assert status == 1
    assert "none: cannot read it" in err and "a PDF" in err
    assert err.endswith("1 of 1 tree valid, 2 files could not be read\n")


def test_empty_input_has_no_tree(cgel):
    assert cgel("validate", "--json", stdin=" \n\n")[:2] == (0, "")


def test_the_report_may_not_replace_the_trees(cgel, corpus):
    assert cgel("validate", corpus, "-o", corpus / "good.cgel").status == 2
    assert (corpus / "good.cgel").read_text("utf-8") == QUESTION


@pytest.fixture
def doubtful(treebank, tmp_path):
    """A valid tree for *We saw Pat.* whose object is a modifier."""
    path = tmp_path / "doubtful.cgel"
    path.write_text(dumps(treebank[1:2]).replace(":Obj", ":Mod"), "utf-8")
    return path


def test_a_model_warns_of_an_unlikely_node_at_its_line(cgel, doubtful):
    status, out, err = cgel("validate", doubtful, "--model", "small", "--top=1")
    assert (status, err) == (0, "cgel: 1 of 1 tree valid, 1 unlikely node\n")
    line = doubtful.read_text("utf-8").split(":Mod")[0].count("\n") + 1
    assert out.startswith(f'{doubtful}:{line}: warning: Mod:NP "Pat" has confidence 0.')


def test_in_json_only_an_unlikely_node_has_a_confidence(cgel):
    record = json.loads(cgel("validate", "--json", "--model", stdin=BAD).out)
    error, *unlikely = record["problems"]
    assert (error["rule"], "confidence" in error) == ("function-name", False)
    assert {(problem["rule"], problem["confidence"] < 0.2) for problem in unlikely} == {
        ("unlikely", True)
    }


def test_the_files_may_follow_a_bare_model_option(cgel, doubtful):
    assert cgel("validate", "--model", doubtful.parent).out.count('Mod:NP "Pat"') == 1
    assert cgel("validate", "--model", doubtful, doubtful).out.count('Mod:NP "Pat"') == 2


def test_a_tree_that_the_model_cannot_take_is_still_validated(cgel):
    wordless = '(NP :Head (Nom :Head (N :correct "it")))'
    _, out, err = cgel("validate", "--json", "--model", stdin=f"{wordless}\n{KIM}\n(NP")
    assert len(out.splitlines()) == 3
    assert "<stdin>:1: not assessed: this tree has no word" in err


@pytest.mark.parametrize(
    "args", [("--top=3",), ("--model=huge",), ("--model", "--below=2"), ("--model", "--top=0")]
)
def test_bad_options_for_the_model(cgel, args):
    assert cgel("validate", *args, stdin=KIM).status == 2
