import pytest
from gfl_notation import arcs, read
from sample_trees import KIM, QUESTION

from cgelparser import loads
from cgelparser.eval.gfl.checking import check
from cgelparser.formats.gfl.graph import simplify
from cgelparser.formats.gfl.trees import annotation_of

BOTH = f"""(Coordination
    :Coordinate (NP :Marker (DP :Head (D :t "both")) :Head {KIM})
    :Coordinate (NP :Marker (Coordinator :t "and") :Head {KIM.replace("Kim", "Lee")}))"""
TRY = """(Clause :Head (VP :Head (V :t "try")
    :Comp (Clause :Head (VP :Marker (Sdr :t "to") :Head (VP :Head (V :t "go")))))
    :Supplement (IntP :Head (Int :t "lol")))"""


def arcs_like(source, *fragments):
    [tree] = loads(source)
    like = read(" ".join(annotation_of(tree).forms), *fragments)
    assert not like.errors
    overlaps = [[token] for token in range(len(like.tokens))]
    return arcs(annotation_of(tree, simplify(like.fragments), overlaps))


def test_a_coordinator_heads_its_coordination():
    assert arcs_like(BOTH) == {"both > and", "Kim > and", "Lee > and", "and > the root"}


def test_markers_and_supplements_are_dependents():
    assert arcs_like(TRY) == {"try > the root", "to > go", "go > try", "lol > try"}


@pytest.mark.parametrize(
    ("source", "fragment", "expected"),
    [
        (TRY, "to < go", {"to > try", "go > to"}),
        (TRY, "lol**", {"lol > the root", "try > the root"}),
        (BOTH, "and > Lee", {"and > Lee", "Lee > Kim"}),
        (QUESTION, "Zoë", {"which > can't", "Zoë > can't", "can't > the root"}),
        (QUESTION, "buy < which", {"which > buy"}),
        (QUESTION, "Zoë < which", {"which > can't"}),
    ],
    ids=range(6),
)
def test_an_annotation_chooses_between_conventions(source, fragment, expected):
    assert expected <= arcs_like(source, fragment)


def test_a_tree_supports_one_analysis(treebank):
    assert {check(annotation_of(tree)).counts for tree in treebank} == {(1, 1, 1.0)}


def test_tokens_are_in_the_order_of_the_text():
    [tree] = loads('# text = ($5)\n(NP :Det (D :p "(" :t "5") :Head (N :t "$" :p ")"))')
    annotation = annotation_of(tree)
    assert (annotation.forms, arcs(annotation)) == (tuple("($5)"), {"5 > $", "$ > the root"})
