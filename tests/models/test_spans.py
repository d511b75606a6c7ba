from span_scores import canonical, spans_of

from cgelparser.models import gaps
from cgelparser.models.spans import from_spans


def test_labels_hold_unary_chains_and_gaps(treebank):
    [tree] = [tree for tree in treebank if tree.text == "The owl that hooted"]
    assert sorted(spans_of(tree)) == [
        (0, 1, "(DP :Head (D))", "(_ :Det (_))"),
        (0, 4, "(NP)", ""),
        (1, 2, "(N)", "(_ :Head (_))"),
        (1, 4, "(Nom)", "(_ :Head (_))"),
        (2, 3, "(Sdr)", "(_ :Marker (_))"),
        (2, 4, "(Clause_rel)", "(_ :Mod (_))"),
        (3, 4, "(Clause_rel :Subj (e / GAP) :Head (VP :Head (V)))", "(_ :Head (_))"),
    ]


def test_spans_give_back_the_tree(treebank):
    for tree in treebank:
        root, origins = from_spans(spans_of(tree), tree.root.words())
        gaps.coindex(root)
        assert canonical(root) == canonical(tree.root)
        assert set(origins) == set(root.walk())
