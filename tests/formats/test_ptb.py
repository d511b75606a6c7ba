import nltk
from sample_trees import QUESTION, flat, gold, tree

from cgelparser.formats.ptb import brackets, write


def test_labels_gaps_and_punctuation():
    read = nltk.Tree.fromstring(brackets(tree(QUESTION).root))
    assert read[0].label() == "NP.x-Prenucleus"
    assert read.pos()[:3] == [('"', '"'), ("which", "D-Head"), ("can't", "Vaux.y-Prenucleus")]
    assert read.pos()[-1] == ("_.", "GAP.x-Obj")


def test_awkward_words_stay_one_leaf():
    read = nltk.Tree.fromstring(brackets(flat([":-)", "\\", "a\u00a0b", "a few"]).root))
    assert read.leaves() == [":--RRB-", "\\", "a++b", "a++few"]


def test_the_short_name_of_a_nonce_function_and_a_correction():
    root = tree('(VP :Obj+PredComp/Comp (N :t "teh" :correct "the"))').root
    assert brackets(root) == "(VP (N-Obj+PCComp the))"


def test_nltk_reads_every_gold_tree_with_all_its_nodes(gold_files):
    trees = gold(gold_files)
    for source, line in zip(trees, write(trees), strict=True):
        nodes = sum(1 + len(node.before + node.after) for node in source.root.walk())
        assert len(list(nltk.Tree.fromstring(line).subtrees())) == nodes
