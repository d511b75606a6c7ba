from span_scores import canonical

from cgelparser import Tree, loads, validate
from cgelparser.models import gaps


def kinds(tree):
    return "".join(node.variable for node in gaps.with_kinds(tree).walk() if node.is_gap)


def test_kinds(treebank):
    found = {tree.text: kinds(tree) for tree in treebank}
    assert found["What didn't Pat's cat eat?"] == gaps.INVERTED + gaps.EXTRACTED
    assert found["We wash and dry cups."] == gaps.POSTPOSED * 2
    assert found["It was Pat that won."] == found["The owl that hooted"] == gaps.EXTRACTED


def test_coindexation_finds_each_antecedent_and_writes_the_notes(treebank):
    for tree in treebank:
        root = gaps.with_kinds(tree)
        for node in root.walk():
            node.note = None
        gaps.coindex(root)
        assert canonical(root) == canonical(tree.root)
        assert validate(Tree(root)) == []


def test_a_gap_in_each_coordinate_is_licensed():
    clause = ':Coordinate (Clause :Subj (NP :Head (N :t "we")) :Head (VP :Obj (e / GAP)))'
    [tree] = loads(f'(Clause :Prenucleus (NP :t "tea") :Head (Coordination {clause} {clause}))')
    assert gaps.coindex(tree.root) == 1
    assert tree.root.note == "multi-gaps-ok"
    assert set(tree.antecedents().values()) == {tree.root.children[0]}


def test_a_gap_with_no_antecedent_is_left_for_the_validator():
    [tree] = loads('(VP :Head (V :t "eat" :xpos "VB") :Obj (e / GAP))')
    assert gaps.coindex(tree.root) == 0
    assert [problem.rule for problem in validate(tree)] == ["coindexation"]
