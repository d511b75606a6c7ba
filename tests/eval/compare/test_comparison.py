import pytest
from disagreements import both
from hypothesis import given, settings
from sample_trees import QUESTION, any_tree, flat, tree

from cgelparser import CgelError
from cgelparser.eval.compare.comparison import Comparison
from cgelparser.eval.compare.sets import parse_set
from cgelparser.eval.elementary import decompose


def cells(comparison, name):
    [matrix] = [matrix for matrix in comparison.matrices if matrix.name == name]
    return {cell: len(cases) for cell, cases in matrix.cells.items()}


def confusions(comparison, name):
    return {(a, b): n for (a, b), n in cells(comparison, name).items() if a != b}


def test_the_matrices_count_each_word_once():
    comparison = Comparison(*both())
    assert [matrix.total for matrix in comparison.matrices] == [8] * 4
    assert confusions(comparison, "categories") == {("P", "Adv"): 1}
    assert confusions(comparison, "phrases") == {("PP", "AdvP"): 1}
    assert confusions(comparison, "functions") == {("Comp", "Mod"): 1}
    assert confusions(comparison, "templates") == {
        ("(VP :Head (V $) :Comp (PP))", "(VP :Head (V $))"): 1,
        ("(PP :Head (P $))", ":Mod (AdvP :Head (Adv $))"): 1,
    }


def test_a_modifier_that_moves_keeps_its_template_and_changes_its_attachment():
    found = Comparison(*both()).attachment
    assert {cell: [case.a.text for case in cases] for cell, cases in found.items()} == {
        ("same template", "same place"): ["see", "the", "owl", "Kim", "Kim"],
        ("same template", "other word"): ["with"],
        ("other template", "same place"): ["look", "up"],
    }


def test_a_modifier_of_another_phrase_of_the_same_word():
    a = tree('(Clause :Head (VP :Head (V :t "go") :Mod (P :t "now")))')
    b = tree('(Clause :Head (VP :Head (V :t "go")) :Mod (P :t "now"))')
    [case] = Comparison([a], [b]).attachment["same template", "other phrase"]
    assert case.a.text == "now"


def test_a_host_that_is_only_relabelled_is_the_same_place():
    a = tree('(Clause :Marker (Sdr :t "that") :Head (Clause :Head (V :t "fits")))')
    b = tree('(Clause_rel :Marker (Sdr :t "that") :Head (V :t "fits"))')
    assert {site for _, site in Comparison([a], [b]).attachment} == {"same place"}


def test_a_set_of_queries_has_a_row_for_none_and_no_cell_for_none_on_both_sides():
    queries = ["verbal = (VP :Mod|Comp (PP $))", "nominal = (Nom :Mod (PP $))"]
    sets = [parse_set("PPs", queries), parse_set("overlap", ["p = (PP)", "mod = :Mod (*)"])]
    comparison = Comparison(*both(), sets)
    assert cells(comparison, "PPs") == {("verbal", "nominal"): 1, ("verbal", "(none)"): 1}
    assert cells(comparison, "overlap") == {("p + mod", "p + mod"): 1, ("p", "mod"): 1}


def test_a_gap_counts_for_the_word_whose_phrase_it_is_in():
    a, b = tree(QUESTION), tree(QUESTION.replace(":Obj (x / GAP)", ""))
    comparison = Comparison([a], [b], [parse_set("gaps", ["object = :Obj (GAP)"])])
    [[case]] = comparison.matrices[-1].cells.values()
    assert (case.a.text, case.b.text) == ("buy", "buy")


def test_words_that_are_split_differently_leave_the_rest_in_step():
    a = tree('(Nom :Mod (Adj :t "well-fed") :Head (N :t "cats"))')
    b = tree('(Nom :Mod (Adv :t "well" :p "-") :Mod (V :t "fed") :Head (N :t "cats"))')
    assert cells(Comparison([a], [b]), "categories") == {
        ("Adj", "Adv"): 1,
        ("(no word)", "V"): 1,
        ("N", "N"): 1,
    }


def test_a_missing_tree_costs_all_its_nodes():
    comparison = Comparison([flat("ab")], [None])
    assert cells(comparison, "categories") == {("N", "(no word)"): 2}
    assert comparison.summary().endswith("B lacks 1. Cost under flex: 3.00.")


def test_what_cannot_be_compared():
    with pytest.raises(CgelError, match="no trees"):
        Comparison([], [])
    with pytest.raises(CgelError, match="two matrices"):
        Comparison(*both(), [parse_set("functions", ["(NP)"])])


@settings(deadline=None, max_examples=50)
@given(any_tree, any_tree)
def test_the_margins_are_the_words_of_each_tree(a, b):
    for matrix in Comparison([a], [b]).matrices:
        for side, found in enumerate((a, b)):
            words = [anchor for anchor in decompose(found).trees if anchor.text]
            assert matrix.total - matrix.totals(side)["(no word)"] == len(words)
