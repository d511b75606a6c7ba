import pytest
from span_scores import decoder_of, oracle_arrays, scores_from

from cgelparser import Constraint, Tree, loads, validate
from cgelparser.models.alternatives import alternatives
from cgelparser.models.candidates import Condition
from cgelparser.models.decoder import Repair
from cgelparser.models.facts import tree_facts
from cgelparser.models.relabelling import loosenings, relabelled, unmet
from cgelparser.treebank.writer import format_node

[SLEPT] = loads("""(Clause
  :Subj (NP :Head (Nom :Head (N :t "owls")))
  :Head (VP :Head (V :t "sleep" :xpos "VBP") :Mod (PP :Head (P :t "here"))))""")
COMPLEMENT = Condition(2, 3, "PP", "Comp")


def edit(*conditions):
    return relabelled(SLEPT.root, conditions, lambda words: None)


def test_a_node_takes_the_label_and_the_given_tree_is_left_alone():
    before = format_node(SLEPT.root)
    assert format_node(edit(COMPLEMENT)) == before.replace(":Mod", ":Comp")
    assert format_node(SLEPT.root) == before


def test_a_node_is_added_where_the_others_over_its_words_are_wanted():
    [clause] = loads(
        '(Clause :Head (VP :Head (V :t "try" :xpos "VB")'
        ' :Comp (VP :Head (V :t "sleeping" :l "sleep" :xpos "VBG"))))'
    )
    wanted = [Condition(1, 2, "Clause", "Comp"), Condition(1, 2, "VP", None)]
    root = relabelled(clause.root, wanted, lambda words: None)
    assert {(1, 2, "Clause", "Comp"), (1, 2, "VP", "Head")} <= set(tree_facts(root).values())


@pytest.mark.parametrize(
    "conditions",
    [
        [Condition(2, 3, "PP", "Subj")],
        [Condition(0, 1, "NP", "Prenucleus")],
        [Condition(0, 2, "NP", None)],
        [Condition(0, 3, "Clause", "Head")],
        [COMPLEMENT, Condition(2, 3, "PP", "Mod")],
        [Condition(2, 3, "PP", None, forbid=True)],
    ],
)
def test_no_tree_is_given_that_is_invalid_or_fails_a_condition(conditions):
    assert edit(*conditions) is None


def test_only_the_conditions_to_blame_are_loosened():
    easy = [Condition(start, start + 1, "N", "Head") for start in range(3, 9)]
    given = [*easy[:4], COMPLEMENT, *easy[4:]]
    found = list(loosenings(given, lambda held: COMPLEMENT not in held))
    assert [held[4][2:4] for held in found] == [("PP", None), (None, "Comp"), (None, None)]
    assert all([*held[:4], *held[5:]] == easy for held in found)
    assert list(loosenings(given, lambda held: False)) == []


def test_a_local_tree_that_the_grammar_lacks_is_built():
    decoder = decoder_of([SLEPT])
    given = SLEPT.root.words(), scores_from(*oracle_arrays(decoder, SLEPT)), [COMPLEMENT]
    assert decoder.decode_with(*given, exact=True) is None
    found = decoder.decode_relabelled(*given)
    assert found.repair == Repair.RELABELLED
    for root, _ in alternatives(decoder, found, 5).trees:
        assert validate(Tree(root)) == unmet(root, [COMPLEMENT]) == []


def test_the_parser_takes_a_valid_label_that_it_never_met_there(parser):
    wanted = [Constraint(11, 15, "AdvP", "Comp_ind")]
    trees = parser.alternatives("Kim looked very tired.", 3, constraints=wanted, confidence=True)
    assert trees[0].headers["repair"] == "relabelled"
    assert len(trees) == 3
    for tree in trees:
        assert validate(tree, strict=True) == []
        assert (2, 3, "AdvP", "Comp_ind") in tree_facts(tree.root).values()
