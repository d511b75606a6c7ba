from cgelparser import dumps
from cgelparser.models import grammar as module
from cgelparser.models.grammar import Shape, induce

WITH_OBJECT = Shape("VP", ("Head", "Obj"), "V")
BARE = Shape("VP", ("Head",), "V")


def production(grammar, category, *slots):
    [found] = [
        candidate
        for candidate in grammar.fillers
        if candidate.parent.category == category
        and tuple(f"{slot.function}:{slot.filler}" for slot in candidate.slots) == slots
    ]
    return found


def test_the_validator_decides_which_shapes_fill_a_slot(treebank):
    grammar = induce((tree, 1) for tree in treebank)
    _, marked = grammar.fillers[production(grammar, "VP", "Marker:Sdr", "Head:VP")]
    layered, _ = grammar.fillers[production(grammar, "VP", "Head:VP", "Mod:NP")]
    # No tree has an object after "to", but nothing forbids one.
    assert WITH_OBJECT in marked
    # A verb alone needs no layer of its own under a modifier.
    assert WITH_OBJECT in layered
    assert BARE not in layered


def test_a_laxer_validator_gives_a_laxer_grammar(treebank, monkeypatch):
    monkeypatch.setattr(module, "validate_nodes", lambda tree, nodes: [])
    grammar = induce((tree, 1) for tree in treebank)
    assert BARE in grammar.fillers[production(grammar, "VP", "Head:VP", "Mod:NP")][0]


def test_probing_leaves_the_trees_as_they_were(treebank):
    before = dumps(treebank)
    induce((tree, 1) for tree in treebank)
    assert dumps(treebank) == before


def test_rare_labels_are_left_out_unless_their_tree_weighs_enough(treebank):
    fused = "(NP :Head (Nom :Det-Head (DP :Head (D))))"
    assert fused not in induce([(tree, 1) for tree in treebank], min_count=2).chains
    assert fused in induce([(tree, 2) for tree in treebank], min_count=2).chains


def test_a_production_has_one_parent_shape_whether_its_head_is_a_word_or_a_flat_name(treebank):
    grammar = induce((tree, 1) for tree in treebank)
    assert len(grammar.fillers[production(grammar, "Nom", "Head:N")][0]) == 2
