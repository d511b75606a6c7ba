import pytest
from gfl_notation import arcs, read, source

from cgelparser.formats.gfl.reader import MAX_TOKENS, parse_annotations

FILE = """\
---
% ID owl-1
% POS TEXT
owls/N hoot/V
% TEXT
owls
hoot

% ANNO
// sure of this
owls > hoot
% NOTES
a > b
-----
% TEXT
mice run
% ANNO
mice > rn
(run
---
% TEXT
% of 5
% ANNO
---
"""


def test_sections_comments_and_slips():
    first, second, third = parse_annotations(FILE.splitlines(), "a.anno")
    assert (first.id, first.line, arcs(first)) == ("owl-1", 2, {"owls > hoot"})
    assert first.sections == {"POS TEXT": "owls/N hoot/V", "NOTES": "a > b"}
    assert [error.place for error in second.errors] == ["a.anno:18:8", "a.anno:19:1"]
    assert (third.tokens, third.fragments, third.errors) == (("%", "of", "5"), (), ())


def test_forms_lose_their_indices_alone():
    annotation = read("the~1 The_1 the_2 file_1 )_1 ~(: ~5 so~2")
    assert annotation.forms == ("the", "The", "the", "file_1", ")", "(:", "~5", "so")


@pytest.mark.parametrize(
    ("fragments", "message"),
    [
        (["a > b", "a > c"], "a has two heads: b (line 4) and c"),
        (["a**", "a > c"], "a has two heads: the root (line 4) and c"),
        (["(a b) > c", "(b a) > d"], "two heads"),
        (["$x :: {a b} :: c", "a > d"], "two heads"),
        (["d", "a > {b c}"], "a has two heads: b and c"),
        (["[a b]", "a > c"], "share a token"),
        (["d", "(a b) > a"], "cannot depend on a"),
        (["$x :: a :: b", "$x :: c :: d"], "defined already (line 4)"),
        (["$x :: a :: b", "($x b)"], "both a coordination and its coordinator"),
    ],
)
def test_a_fragment_that_contradicts_another(fragments, message):
    [error] = read("a b c d", *fragments).errors
    assert error.line == 5 and message in error.message


def test_a_fragment_may_be_repeated():
    assert not read("a b c d", *["$x :: {a b} :: c", "d < $x"] * 2).errors


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("owls hoot\nowls > hoot", "in no section"),
        ("% ANNO\na > b", "no % TEXT"),
        (source("a") + source("b"), "a second % TEXT"),
        (source("a " * (MAX_TOKENS + 1)), "the limit is 400"),
    ],
    ids=range(4),
)
def test_a_malformed_sentence(text, message):
    [annotation] = parse_annotations(text.splitlines())
    [error] = annotation.errors
    assert message in error.message
