import csv
import io

import pytest
from hypothesis import given, settings
from sample_trees import QUESTION, any_tree, flat, tree

from cgelparser import loads
from cgelparser.eval.search.hits import COUNTED, FORMATS, matching_trees, tally, write
from cgelparser.eval.search.query import parse_query


def search(query, *trees):
    return list(matching_trees(parse_query(query), "a.cgel", trees))


def written(results, format):
    return "".join(write(results, format))


def test_a_concordance_lines_up_its_hits_and_gives_their_places():
    lines = written(search("(V|GAP)", tree(QUESTION)), "concordance").splitlines()
    assert [" ".join(line.split()) for line in lines] == [
        '"which can\'t Zoë [--] buy?" -- a.cgel:16 q-1',
        '"which can\'t Zoë -- [buy?"] -- a.cgel:19 q-1',
        '"which can\'t Zoë -- buy?" [--] a.cgel:20 q-1',
    ]
    assert len({line.index("[") for line in lines}) == 1


def test_a_concordance_cuts_its_context_and_prints_no_control_character():
    words = ["left"] * 30 + ["\x1b[2J"] + ["right"] * 30
    line = written(search('(:t "*J")', flat(words)), "concordance")
    assert line.startswith("…") and "…  a.cgel" in line and line[:-1].isprintable()


def test_a_table_keeps_the_whole_sentence_and_its_quotes():
    text = written(search(":Subj (NP)", tree(QUESTION)), "tsv")
    assert list(csv.DictReader(io.StringIO(text), dialect="excel-tab")) == [
        {
            **{"file": "a.cgel", "line": "12", "sent_id": "q-1", "function": "Subj"},
            **{"category": "NP", "left": "\"which can't", "hit": "Zoë", "right": '-- buy?" --'},
        }
    ]


def test_a_tree_comes_once_however_many_hits_it_has():
    assert (
        written(search("(GAP)", tree(QUESTION), flat(["no"])), "cgel").strip() == QUESTION.strip()
    )


@pytest.mark.parametrize("format", FORMATS)
def test_every_format_takes_hits_or_none(format):
    assert "buy" in written(search("(V)", tree(QUESTION)), format)
    assert "buy" not in written([], format)


@pytest.mark.parametrize(
    ("key", "expected"),
    [
        ("word", [("--", 1), ("cat", 1), ("cats", 1)]),
        ("lemma", [("cat", 2), ("--", 1)]),
        ("category", [("N", 2), ("GAP", 1)]),
        ("function", [("Head", 1), ("Obj", 1), ("Root", 1)]),
        ("template", [("(Nom :Head (N $) :Obj (GAP))", 2), ("(N $)", 1)]),
        ("file", [("a.cgel", 3)]),
    ],
)
def test_frequency_lists(key, expected):
    trees = loads('(N :t "cat") (Nom :Head (N :t "cats" :l "cat") :Obj (x / GAP))')
    assert tally(search("(N|GAP)", *trees), key) == expected


@settings(deadline=None, max_examples=50)
@given(any_tree)
def test_every_hit_in_any_tree_is_counted_and_has_a_line(found):
    [result] = results = search("(*)", found)
    assert {sum(n for _, n in tally(results, key)) for key in COUNTED} == {len(result.hits)}
    assert written(results, "concordance").count("\n") == len(result.hits)
