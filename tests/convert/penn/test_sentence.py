import pytest
from penn_notation import converted, penn

from cgelparser import loads, validate
from cgelparser.convert.penn import convert_penn
from cgelparser.convert.ud import ConversionError
from cgelparser.formats.penn import MAX_DEPTH, read_penn

WON = "( (S (NP-SBJ (PRP We)) (VP (VBD did) (RB n't) (VP (VB win))) (. .)) )"


def test_the_tree_has_its_headers():
    tree = converted(WON)
    assert tree.headers == {"sent_id": "penn-1", "text": "We didn't win.", "sent": "we didn't win"}
    assert not validate(tree, strict=True)


def test_the_penn_tree_is_left_as_it_was():
    tree = penn(WON)
    convert_penn(tree)
    assert tree == penn(WON)


def test_toss_ups_are_reported():
    unsure = set()
    convert_penn(penn("(S (NP-SBJ (PRP We)) (VP (VBD sang) (PP (IN for) (NP (PRP him)))))"), unsure)
    assert [node.category for node in unsure] == ["PP"]


@pytest.mark.parametrize("brackets", ["( (CODE <TURN>))", "(S (NP (-NONE- *)))", "(())"])
def test_a_tree_with_no_words_is_refused_by_line(brackets):
    with pytest.raises(ConversionError) as caught:
        converted(f"\n{brackets}")
    assert (caught.value.cause, caught.value.line) == ("no words", 2)


def test_the_deepest_tree_that_is_read_converts():
    depth = MAX_DEPTH - 1
    assert converted("(NP " * depth + "(NN tea)" + ")" * depth).sent == "tea"


def test_the_command_converts_and_counts(cgel):
    result = cgel("convert", "--from", "ptb", stdin=f"( (CODE <TURN>))\n{WON}")
    assert [tree.sent_id for tree in loads(result.out)] == ["stdin-2"]
    assert "converted 1 of 2" in result.err
    assert "1: no words" in result.err


def test_masc_sentences_convert(data_dir):
    paths = sorted((data_dir / "masc").rglob("*.mrg"))[::4]
    causes = []
    for tree in (tree for path in paths for tree in read_penn(path)):
        try:
            convert_penn(tree)
            causes.append("converted")
        except ConversionError as error:
            causes.append(error.cause)
    assert causes.count("converted") > 0.93 * (len(causes) - causes.count("no words")) > 300
