import pytest

from cgelparser import CgelError, Node, Tree
from cgelparser.eval.pairing import pair_by_id, pair_by_position


def tree(**headers):
    return Tree(Node("Int", text="hi"), headers)


def test_pairs_with_different_texts_get_a_warning(caplog):
    pair_by_position([tree(text="A  b"), tree(text="C")], [tree(text="A b"), tree(text="D")])
    assert "in 1 of 2 pairs, first in pair 2 ('C' against 'D')" in caplog.text


def test_a_placeholder_is_no_text(caplog):
    pair_by_position([tree(text="A")], [tree(text="???")])
    assert not caplog.text


@pytest.mark.parametrize(
    ("texts", "place"),
    [("AC", "pair 2 .b 'B' against 'C'"), ("AB", "pair 3 .c 'C' against nothing")],
)
def test_unequal_files_name_the_pair_where_they_part(texts, place):
    gold = [tree(sent_id=text.lower(), text=text) for text in "ABC"]
    with pytest.raises(CgelError, match=place):
        pair_by_position(gold, [tree(text=text) for text in texts])


def test_a_gold_id_takes_a_tree_by_its_text_only_if_that_has_no_id():
    other, anonymous = tree(sent_id="z", text="Hi"), tree(text="Hi")
    gold = [tree(sent_id=name, text="Hi") for name in "ab"]
    assert pair_by_id(gold, [other, anonymous]) == [anonymous, None]


def test_by_id_reorders_and_leaves_holes(caplog):
    a, c, extra = tree(sent_id="a"), tree(sent_id="c"), tree(sent_id="z")
    assert pair_by_id([tree(sent_id=name) for name in "abc"], [c, extra, a]) == [a, None, c]
    assert "no predicted tree: 1 (b)" in caplog.text and "not scored: 1 (z)" in caplog.text


def test_a_gold_tree_with_no_id_takes_an_unclaimed_tree_with_its_text():
    claimed, free = tree(sent_id="a", text="Hi"), tree(sent_id="7", text="Hi")
    gold = [tree(text="Hi"), tree(text="Hi"), tree(sent_id="a", text="Hi")]
    assert pair_by_id(gold, [claimed, free]) == [free, None, claimed]


def test_what_cannot_be_paired_is_an_error():
    with pytest.raises(CgelError, match="predicted trees 1 and 2 have the same sent_id"):
        pair_by_id([tree(sent_id="a")], [tree(sent_id="a"), tree(sent_id="a")])
    with pytest.raises(CgelError, match="gold tree 1 has neither"):
        pair_by_id([tree()], [tree()])
