import pytest
from hypothesis import given, settings
from sample_trees import KIM, QUESTION, any_tree, flat, tree

from cgelparser.eval.alignment import align
from cgelparser.eval.compare.edits import list_edits


def edits(a, b):
    return [(e.kind, e.detail, e.words, e.cost) for e in list_edits(tree(a), b and tree(b))]


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("", "", []),
        ("(N :t", "(N_pro :t", [("category", "N → N_pro", "Zoë", 0.25)]),
        (":Subj", ":Vocative", [("function", "Subj → Vocative", "Zoë", 0.25)]),
        (':t "Zoë"', ':t "Zoe"', [("word", "Zoë → Zoe", "Zoë", 0.25)]),
        (":Obj (x", ":Obj (y", [("antecedent", "which → can't", "–", 0.25)]),
        (":Obj (x / GAP)", "", [("deletion", "Obj:GAP", "–", 1)]),
        (':l "can"', ':l "cant"', [("lemma", "can → cant", "can't", 0)]),
        (' :xpos "VB"', "", [("xpos", "VB → (none)", "buy", 0)]),
        (' :p "?"', "", [("punctuation", 'buy ? " → buy "', "buy", 0)]),
        (':t "Zoë"', ':t "Zoe" :correct "Zoë"', [("spelling", "Zoë → Zoe", "Zoë", 0)]),
        (':subt "ca"', ':subt "can"', [("subtokens", "ca n't → can n't", "can't", 0)]),
    ],
)
def test_each_kind(old, new, expected):
    assert edits(QUESTION, QUESTION.replace(old, new)) == expected


def test_the_letters_of_variables_do_not_matter():
    assert edits(QUESTION, QUESTION.replace("(x /", "(z /")) == []


def test_a_missing_tree_is_deleted_whole():
    assert [detail for _, detail, _, _ in edits(KIM, None)] == ["Root:NP", "Head:Nom", "Head:N"]


def test_a_long_phrase_is_quoted_by_its_ends():
    assert list_edits(flat("abcdefghijk"), None)[0].words == "a b c d … i j k"


@settings(deadline=None, max_examples=50)
@given(any_tree, any_tree)
def test_the_edits_add_up_to_the_flex_cost(a, b):
    assert sum(edit.cost for edit in list_edits(a, b)) == align(a, b).cost
