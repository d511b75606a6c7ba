import pytest
from sample_trees import QUESTION, tree

from cgelparser import CgelError
from cgelparser.formats.gr.notation import format_relation, parse_lines, starts_relations, write
from cgelparser.formats.gr.scheme import Relation


def read(text):
    return [(each.text, each.relations) for each in parse_lines(text.split("\n"), "a.gr")]


def test_a_sentence_is_a_comment_then_relations_then_a_blank_line():
    assert "".join(write([tree(QUESTION), tree('(Int :t "hi")')])) == (
        '; "Which can\'t Zoë buy?"\n(dobj buy which _)\n(aux inv buy can)\n(ncsubj buy Zoë _)\n\n'
        "; hi\n\n"
    )


def test_remarks_spacing_and_sentences_with_no_comment_or_no_relation():
    text = ";;; title\n\n; Hi\n\n; Go\n\n ( aux _ a b ) ; why\n; ??\n(obj2 a b)\n\n\n(conj or a)"
    assert read(text) == [
        ("Hi", []),
        ("Go", [Relation("aux", "", ("a", "b")), Relation("obj2", "", ("a", "b"))]),
        (None, [Relation("conj", "or", ("a",))]),
    ]


@pytest.mark.parametrize("word", ["_", ";)", "(", "\\", "a\\;b", "a_b"])
def test_awkward_words_read_back(word):
    relation = Relation("arg_mod", word, (word, word), "subj")
    assert read(format_relation(relation)) == [(None, [relation])]


def test_clausal_may_have_a_type_or_not():
    [(_, found)] = read("(clausal a b) (clausal to a b)")
    assert {each.at("clausal") for each in found} == {Relation("clausal", "", ("a", "b"))}


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("(nsubj a b _)", "a.gr:2:2: 'nsubj' is not a relation; did you mean"),
        ("(dobj a b)", r"expected \(dobj head dependent initial_gr\)"),
        ("(obj2 a b c)", r"expected \(obj2 head dependent\)"),
        ("(conj and)", r"expected \(conj type head...\)"),
        ("(aux _ a b", "a.gr:2:1: this bracket is not closed"),
        ("aux(_, a, b)", "expected a relation in brackets"),
        ("(aux (a) b)", "a.gr:2:6: expected a word"),
        ("()", "is not a relation"),
    ],
)
def test_errors_name_their_place(line, message):
    with pytest.raises(CgelError, match=message):
        read(f"; text\n{line}")


def test_relations_are_told_from_trees():
    assert all(map(starts_relations, ["; Hi", " (ncsubj a b _)", "(obj2 a b)"]))
    assert not any(map(starts_relations, ["# text = a", "(NP :Head", "(x / NP", "[{"]))
