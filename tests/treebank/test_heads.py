from sample_trees import AND, KIM, KIM_GOES, THE_OLD, tree

from cgelparser import Node
from cgelparser.treebank.heads import governing_child, head_word, lemma_of


def test_head_children_lead_to_the_head_word():
    assert head_word(tree(KIM_GOES).root).text == "go"


def test_fused_flat_and_gapped_phrases_have_no_head_word():
    for text in (THE_OLD, '(Nom :Head (N :Flat (N :t "A") :Flat (N :t "B")))', "(VP :Head (GAP))"):
        assert head_word(tree(text).root) is None


def test_a_headless_phrase_is_governed_by_its_first_coordinate():
    root = tree(f"(Coordination :Marker {AND} :Coordinate {KIM} :Coordinate {KIM})").root
    assert governing_child(root) is root.children[1]


def test_a_lemma_is_the_first_of_l_correct_and_t():
    features = [{}, {"correct": "c"}, {"correct": "c", "lemma": "l"}, {"correct": ""}]
    assert [lemma_of(Node("N", text="t", **given)) for given in features] == ["t", "c", "l", None]
