from sample_trees import FUSIONS, THE, tree

from cgelparser.treebank.fusion import upper_parents


def test_det_head_reaches_the_nearest_np_and_the_others_their_grandparent():
    found = upper_parents(tree(FUSIONS))
    assert {node.function: upper.category for node, upper in found.items()} == {
        "Head-Prenucleus": "Nom",
        "Mod-Head": "Nom",
        "Det-Head": "NP",
        "Marker-Head": "NP",
    }


def test_an_invalid_tree_may_have_no_upper_parent():
    assert upper_parents(tree(f"(Nom :Head (Nom :Det-Head {THE}))")) == {}
