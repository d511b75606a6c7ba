import pytest
from sample_trees import KIM, QUESTION

from cgelparser import CgelError
from cgelparser.treebank.reports import check_file, check_lines


def check(text, **options):
    """Each tree's problems, as pairs of rule and line."""
    reports = check_lines(text.splitlines(keepends=True), "f", **options)
    return [[(p["rule"], p["line"]) for p in report.to_dict()["problems"]] for report in reports]


@pytest.mark.parametrize("text", [QUESTION, QUESTION + "\n", f"{QUESTION}\n{QUESTION}"])
def test_the_exact_layout_passes(text):
    assert check(text, strict=True) == [[]] * text.count("# sent_id")


@pytest.mark.parametrize(
    ("text", "line"),
    [
        (QUESTION.replace("    ", "\t"), 5),
        (QUESTION.replace(':l "can" :xpos "MD"', ':xpos "MD" :l "can"'), 10),
        (QUESTION.replace("# text = ", "#text="), 2),
        (QUESTION.replace("\n(Clause", "\n\n(Clause"), 4),
        (QUESTION.rstrip(), 20),
        ("\n" + QUESTION, 1),
        (QUESTION + QUESTION, 20),
        (f"{QUESTION}\n\n{QUESTION}", 22),
    ],
    ids=range(8),
)
def test_only_strict_minds_the_layout(text, line):
    assert not any(check(text))
    assert check(text, strict=True)[0] == [("layout", line)]


def test_a_tree_with_no_header_lacks_sent_too():
    assert check(KIM, strict=True) == [[("sent", 1), ("layout", 1)]]


def test_a_tree_that_cannot_be_read_does_not_hide_the_next():
    text = f"{KIM[:-1]}\n{KIM})\n{QUESTION.replace(':Subj', ':Sbuj')}"
    assert check(text) == [[("syntax", 1)], [("syntax", 2)], [("function-name", 14)]]


def test_a_tree_that_cannot_be_read_keeps_its_id():
    [report] = check_lines(QUESTION.replace(":l ", ":lemma ").splitlines(keepends=True))
    assert (report.sent_id, report.valid) == ("q-1", False)


def test_a_node_may_start_its_line():
    assert check(KIM.replace(" (", "\n(")) == [[]]


def test_another_kind_of_file_is_one_error():
    with pytest.raises(CgelError, match="f:2:1"):
        check("# text = Hi\n1\tHi\n\n" * 3)


def test_gold_files_are_laid_out_exactly(gold_files):
    reports = [report for path in gold_files for report in check_file(path, strict=True)]
    assert len(reports) == 249
    assert [p.rule for report in reports if not report.valid for p in report.problems] == [
        "text"
    ] * 2
