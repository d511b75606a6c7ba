import gzip

import pytest

from cgelparser.formats.penn import MAX_DEPTH, Bracket, parse_penn, read_penn
from cgelparser.treebank.errors import CgelError, LimitError

BARE = "(S (NP (PRP We)) (VP (VBD won)))"
EXPECTED = Bracket(
    "S", [Bracket("NP", [Bracket("PRP", word="We")]), Bracket("VP", [Bracket("VBD", word="won")])]
)


def parse(text):
    return list(parse_penn(text.splitlines(), "a.mrg"))


@pytest.mark.parametrize(
    "text",
    [
        BARE,
        f"( {BARE} )",
        f"({BARE})",
        f"(ROOT {BARE})",
        f"(TOP\n{BARE}\n)",
        "( (S\n(NP\t(PRP\xa0We) )\n\n   (VP ( VBD\n won))))",
        f"*x*  Copyright (C) 1990  *x*\n*x*x*x*\n\n=====\n( {BARE} )",
    ],
)
def test_every_layout_gives_the_same_tree(text):
    assert [tree.root for tree in parse(text)] == [EXPECTED]


def test_an_outer_bracket_with_several_children_is_kept():
    [tree] = parse(f"( {BARE} (. .) )")
    assert [child.label for child in tree.root.children] == ["S", "."]


def test_a_no_break_space_inside_a_word_is_part_of_it():
    assert parse("(CD 2\xa01/2)")[0].root.word == "2\xa01/2"


def test_trees_are_numbered_and_located(tmp_path):
    path = tmp_path / "wsj 01.mrg.gz"
    path.write_bytes(
        gzip.compress(f"{BARE} {BARE}\r\n# sent_id = own\r\n{BARE}\r\n{BARE}".encode())
    )
    found = [(tree.sent_id, tree.line) for tree in read_penn(path)]
    assert found == [("wsj_01-1", 1), ("wsj_01-2", 1), ("own", 3), ("wsj_01-4", 4)]


def test_a_parsers_failure_keeps_its_place():
    assert [tree.root.children for tree in parse("(())\n(ROOT)")] == [[], []]


def test_a_tree_is_given_before_the_next_line_is_read():
    lines = iter([BARE, "rest"])
    assert next(parse_penn(lines)).root == EXPECTED
    assert next(lines) == "rest"


def test_a_spare_bracket_after_a_whole_tree_is_skipped_with_a_warning(caplog):
    assert [tree.root for tree in parse(f"( {BARE}))\n( {BARE})")] == [EXPECTED, EXPECTED]
    assert "a.mrg:1: skipped a ')'" in caplog.text


@pytest.mark.parametrize(
    ("text", "place", "cause"),
    [
        ("\n (S (NP (PRP We)", (2, 2), "lacks 2 closing"),
        ("( (S (NN a))\n( (S (NN b)))", (2, 1), "from line 1 lacks a ')'"),
        ("(S (NN a))) (NN b)", (1, 11), "closes nothing"),
        ("We won.", (1, 1), "expected '('"),
        ("(NP the dog)", (1, 9), "'dog' has no tag"),
        ("(NP the (NN dog))", (1, 9), "expected ')' after the word 'the'"),
        ("(S (NP) (VB go))", (1, 7), "neither a word nor children"),
    ],
)
def test_errors_name_the_place_and_the_cause(text, place, cause):
    with pytest.raises(CgelError) as caught:
        parse(text)
    assert (caught.value.file, caught.value.line, caught.value.column) == ("a.mrg", *place)
    assert cause in caught.value.message


def test_nesting_is_limited():
    assert parse("(NP " * (MAX_DEPTH - 1) + "(NN a" + ")" * MAX_DEPTH)
    with pytest.raises(LimitError, match=str(MAX_DEPTH)):
        parse("(NP " * (MAX_DEPTH + 1))
