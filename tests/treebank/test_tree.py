import copy
from xml.etree import ElementTree

from sample_trees import QUESTION, deep, tree

from cgelparser import dumps


def test_words_leaves_and_antecedents():
    question = tree(QUESTION)
    assert [word.text for word in question.root.words()] == ["which", "can't", "Zoë", "buy"]
    assert len(question.root.leaves()) == 6
    assert question.sent == question.headers["sent"]
    assert [node.category for node in question.antecedents().values()] == ["V_aux", "NP"]


def test_a_copy_shares_no_node():
    root = deep().root
    assert len(set(root.walk()) | set(root.copy().walk())) == 2 * len(list(root.walk()))


def test_the_deepest_tree_survives_a_deep_copy_with_what_points_into_it():
    original = deep()
    copied, word = copy.deepcopy((original, original.root.words()[0]))
    assert dumps([copied]) == dumps([original])
    assert copied.root.words() == [word] != original.root.words()


def test_a_tree_draws_itself_in_jupyter():
    picture = ElementTree.fromstring(tree(QUESTION)._repr_svg_())
    assert "Zoë" in picture.itertext()
