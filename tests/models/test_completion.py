import pytest
from gfl_notation import read, source

from cgelparser import Constraint, loads, validate
from cgelparser.eval.gfl.agreement import agree
from cgelparser.formats.sentences import sentences_from_lines

TELESCOPE = "I saw the~1 man with the~2 telescope ."


def sentence(text, *fragments):
    [found] = sentences_from_lines(source(text, *fragments).splitlines(), "gfl")
    return found


def phrases(tree):
    return {" ".join(word.text for word in node.words()) for node in tree.root.walk()}


@pytest.mark.parametrize(
    ("text", "fragments"),
    [
        (TELESCOPE, []),
        (TELESCOPE, ["saw < with"]),
        (TELESCOPE, ["saw < (the~1 man* with)"]),
        ("I saw old men and women .", ["$x :: {men women} :: and", "old > $x"]),
        ("I saw old men and women .", ["$x :: {men women} :: and", "old > men"]),
        ("She gave the book up .", ["She > [gave up]** < (the book)"]),
        ("What did you see ?", ["you > did** < see < What"]),
        ("We want to leave today .", ["want < to < leave", "want < today"]),
        ("We ca n't swim , lol", ["We > [ca n't]** < swim", "lol**"]),
        ("They like fresh fish soup .", ["((fresh fish) soup*)"]),
    ],
)
def test_the_tree_is_valid_and_supported(parser, text, fragments):
    tree = parser.parse(sentence(text, *fragments))
    assert not validate(tree) and "unmet" not in tree.headers
    assert agree(tree, read(text, *fragments)).a.com_prec > 0.9


@pytest.mark.parametrize("head", ["saw", "man"])
def test_an_arc_decides_an_attachment_in_every_alternative(parser, head):
    trees = parser.alternatives(sentence(TELESCOPE, f"{head} < with < telescope", "saw < man"), 5)
    assert len(trees) > 1
    for tree in trees:
        inside = {"man with the telescope", "the man with the telescope"} & phrases(tree)
        assert bool(inside) == (head == "man")


def test_constraints_hold_beside_an_annotation(parser):
    given = sentence(TELESCOPE, "man < with")
    tree = parser.parse(given, constraints=[Constraint(6, 13, "NP")])
    assert {"the man", "the man with the telescope"} <= phrases(tree)


def test_punctuation_may_hang_anywhere(parser):
    given = sentence("We bought pens , ink .", "$x :: {pens ink} :: ,", "$x > bought < .")
    assert "unmet" not in parser.parse(given).headers


def test_the_command_lists_what_no_tree_meets_and_skips_slips(cgel, caplog, tmp_path):
    cycle = source(TELESCOPE, "saw < man", "man < saw", "man < with", name="cycle")
    (tmp_path / "a.anno").write_text(source("We left", "We > lft") + "\n---\n" + cycle)
    status, out, err = cgel("parse", "-i", tmp_path / "a.anno", "--threads", 1)
    [tree] = loads(out)
    assert status == 1 and "a.anno:4:6: 'lft'" in err
    assert (tree.sent_id, tree.text) == ("cycle", "I saw the man with the telescope.")
    unmet = tree.headers["unmet"]
    line = {"saw < man": 10, "man < saw": 11}[unmet]
    assert f"a.anno:{line}: no valid tree was found that also meets {unmet!r}" in caplog.text
