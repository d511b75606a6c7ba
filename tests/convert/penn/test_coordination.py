import pytest
from penn_notation import arcs, phrases, token

WE_LEFT = "(S (NP-SBJ (PRP we)) (VP (VBD left)))"
IT_RAINED = "(S (NP-SBJ (PRP it)) (VP (VBD rained)))"


@pytest.mark.parametrize(
    ("brackets", "expected"),
    [
        (
            "(NP (NNS pens) (, ,) (NN ink) (CC and) (NN paper))",
            "ink:conj:pens paper:conj:pens and:cc:paper",
        ),
        ("(NP (JJ red) (CC or) (JJ blue) (NN ink))", "blue:conj:red red:amod:ink"),
        (
            "(NP (DT both) (NP (NN tea)) (CC and) (NP (NN milk)))",
            "both:cc:preconj:tea milk:conj:tea",
        ),
        (
            "(UCP (JJ young) (CC and) (, ,) (PP (IN in) (NP (NN part))) (, ,) (VP (VBG learning)))",
            "learning:conj:young part:obl:learning",
        ),
        ("(ADJP (JJ firm) (CONJP (RB but) (RB not)) (JJ hard))", "but:cc:hard not:advmod:hard"),
        ("(NP (NP (NN tea)) (, ,) (NP (DT a) (NN drink)))", "drink:appos:tea"),
        ("(NP (NP (NN tea)) (, ,) (NP-ETC (FW etc.)))", "etc.:conj:tea"),
        (
            f"(S {IT_RAINED} (CC and) (ADVP (RB then)) {WE_LEFT})",
            "left:conj:rained then:advmod:left",
        ),
        (f"(S {IT_RAINED} (, ,) (IN so) {WE_LEFT})", "left:conj:rained so:cc:left"),
        (f"(S {IT_RAINED} (: ;) {WE_LEFT})", "left:parataxis:rained"),
        (f"(S (NP-SBJ (PRP it)) (VP (VBD rained)) (CC and) {WE_LEFT})", "left:conj:rained"),
        ("(S (CC But) (NP-SBJ (PRP we)) (VP (VBD left)) (CC so))", "But:cc:left so:discourse:left"),
        ("(UCP (ADJP (JJ tired)) (CC and) (PP (IN in) (NP (NN debt))))", "debt:conj:tired"),
    ],
)
def test_coordinates(brackets, expected):
    assert set(expected.split()) <= arcs(brackets)


def test_a_word_beside_flat_coordinates_is_shared():
    brackets = "(NP (JJ old) (NNS cats) (CC and) (NNS dogs))"
    assert token(brackets, "old").deps == [("2", "amod"), ("4", "amod")]
    assert "Head:Coordination cats and dogs" in phrases(brackets)


def test_a_word_inside_one_coordinate_is_not():
    brackets = "(NP (NP (JJ old) (NNS cats)) (CC and) (NP (NNS dogs)))"
    assert "Coordinate:NP old cats" in phrases(brackets)
