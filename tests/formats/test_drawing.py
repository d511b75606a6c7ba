from hypothesis import given, settings
from sample_trees import FUSIONS, any_tree, tree

from cgelparser.formats.drawing import plan


def test_a_fused_node_has_both_edges_and_only_the_head_edge_is_thick():
    found = {}
    for path, thick in plan(tree(FUSIONS)).cross_edges:
        found[path[-1].node.function] = (path[0].node.category, thick, path[-1].thick)
    assert found == {
        "Head-Prenucleus": ("Clause_rel", False, True),
        "Mod-Head": ("Nom", True, False),
        "Marker-Head": ("Nom", True, False),
        # After its modifier, this one still hangs from its lower parent.
        "Det-Head": ("NP", False, True),
    }


@given(any_tree)
@settings(deadline=None)
def test_every_node_is_drawn_once_and_the_words_keep_their_order(sample):
    slots = list(plan(sample).root.walk())
    drawn = [slot.node for slot in slots if slot.node]
    assert sorted(map(id, drawn)) == sorted(map(id, sample.root.walk()))
    assert [node for node in drawn if not node.children] == sample.root.leaves()
    assert all(child.level == slot.level + 1 for slot in slots for child in slot.children)
