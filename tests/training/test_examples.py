from cgelparser import loads
from cgelparser.training.examples import without_insertions


def test_an_inserted_word_goes_with_its_phrase_and_its_gap():
    [tree] = loads(
        '(Clause :Prenucleus (x / V_aux :correct "do") :Head (Clause'
        ' :Subj (NP :Head (Nom :Head (N_pro :correct "you")))'
        ' :Head (VP :Head (x / GAP) :Comp (V :t "mind"))))'
    )
    pruned = without_insertions(tree)
    assert [node.category for node in pruned.root.walk()] == ["Clause", "Clause", "VP", "V"]
    assert len(tree.root.leaves()) == 4
