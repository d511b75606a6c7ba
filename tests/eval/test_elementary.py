import pytest
from hypothesis import given, settings
from sample_trees import FUSIONS, QUESTION, any_tree, deep, gold, tree

from cgelparser import dumps
from cgelparser.eval.elementary import decompose, notation, outline, rebuild


def templates(found):
    return {a.text: notation(part.template) for a, part in decompose(found).trees.items()}


def attachments(found):
    return {
        anchor.text: (site.host.text, site.operation, site.layer)
        for anchor, part in decompose(found).trees.items()
        if (site := part.attachment)
    }


def assert_rebuilt(found):
    rebuilt = rebuild(decompose(found))
    assert dumps([rebuilt]) == dumps([found])
    assert not set(rebuilt.root.walk()) & set(found.root.walk())


@pytest.fixture
def samples(treebank):
    return {found.text: found for found in treebank}


def test_complements_are_substituted_and_a_modifiers_layer_is_in_no_template(samples):
    layered = samples["We fed owls today."]
    assert templates(layered) == {
        "we": "(NP :Head (Nom :Head (N_pro $)))",
        "fed": "(Clause :Subj (NP) :Head (VP :Head (V $) :Obj (NP)))",
        "owls": "(NP :Head (Nom :Head (N $)))",
        "today": ":Mod (NP :Head (Nom :Head (N_pro $)))",
    }
    assert templates(samples["We saw Pat."])["saw"] == templates(layered)["fed"]
    assert attachments(layered) == {
        "we": ("fed", "substitution", 0),
        "owls": ("fed", "substitution", 0),
        "today": ("fed", "Chomsky adjunction", 1),
    }


def test_a_modifier_beside_the_head_word_is_sister_adjoined(samples):
    assert attachments(samples["Try to sleep now."])["now"] == ("sleep", "sister adjunction", 0)


def test_later_coordinates_adjoin_to_the_first(samples):
    assert attachments(samples["Salt, oil and rice"]) == {
        "oil": ("salt", "sister adjunction", 0),
        "rice": ("salt", "sister adjunction", 0),
        "and": ("rice", "Chomsky adjunction", 1),
    }


def test_an_inverted_auxiliary_anchors_its_clause_and_a_gap_stays_in_its_heads_template():
    found = templates(tree(QUESTION))
    assert found["can't"] == (
        "(Clause :Prenucleus (NP) :Head (Clause :Prenucleus (V_aux $) "
        ":Head (Clause :Subj (NP) :Head (VP :Head (GAP) :Comp (Clause)))))"
    )
    assert found["buy"] == "(Clause :Head (VP :Head (V $) :Obj (GAP)))"
    assert list(found) == ["which", "can't", "Zoë", "buy"]


def test_an_adjunct_gap_anchors_a_tree_of_its_own():
    assert templates(tree('(VP :Head (V :t "go") :Mod (x / GAP))')) == {
        "go": "(VP :Head (V $))",
        None: ":Mod (GAP $)",
    }


def test_a_fused_head_anchors_the_phrase_that_it_heads(samples):
    assert templates(tree(QUESTION))["which"] == "(NP :Head (Nom :Det-Head (DP :Head (D $))))"
    assert templates(samples["Take what fits."])["what"] == (
        "(NP :Head (Nom :Mod (Clause_rel "
        ":Head-Prenucleus (NP :Head (Nom :Head (N_pro $))) :Head (Clause_rel))))"
    )


def test_the_outline_has_each_tree_under_its_host(samples):
    assert list(outline(decompose(samples["The owl that hooted"]))) == [
        "owl  (NP :Det (DP) :Head (Nom :Head (N $)))  x at 3",
        "    the  (DP :Head (D $))  [substitution at 1, Det]",
        "    hooted  :Mod (Clause_rel :Subj (GAP) :Head (VP :Head (V $)))"
        "  [sister adjunction at 2, Nom]  x at 1",
        "        that  :Marker (Sdr $)  [Chomsky adjunction at 0, Clause_rel]",
    ]


def test_the_parts_alone_make_the_tree(samples):
    derivation = decompose(samples["Try to sleep now."])
    samples["Try to sleep now."].root.children.clear()
    derivation.trees.popitem()
    assert rebuild(derivation).sent == "try to sleep"


def test_our_trees_are_rebuilt(treebank):
    for found in [*treebank, tree(QUESTION), tree(FUSIONS), deep()]:
        assert_rebuilt(found)


@settings(deadline=None, max_examples=200)
@given(any_tree)
def test_any_tree_is_rebuilt_and_each_word_has_one_anchor(found):
    assert_rebuilt(found)
    parts = decompose(found).trees
    assert {leaf for leaf in found.root.leaves() if not leaf.is_gap} <= parts.keys()
    assert all([n.role for n in p.template].count("anchor") == 1 for p in parts.values())


def test_every_gold_tree_is_rebuilt(gold_files, data_dir):
    trees = gold([*gold_files, *(data_dir / "cgelbank/datasets/iaa").glob("*pilot5*.cgel")])
    assert len(trees) >= 264
    for found in trees:
        assert_rebuilt(found)
