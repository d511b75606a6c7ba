import pytest
from penn_notation import phrases


@pytest.mark.parametrize(
    ("brackets", "expected"),
    [
        (
            "(S (NP (NNP Kim)) (VP (VBD left) (NP (PRP us)) (NP (JJ last) (NN week))))",
            {"Subj:NP Kim", "Obj:NP us", "Mod:NP last week"},
        ),
        ("(SQ (VBZ Is) (NP (PRP it)) (NP (NN tea)))", {"Subj:NP it", "PredComp:NP tea"}),
        ("(S (NP (PRP We)) (VP (VBD remained) (NP (NNS friends))))", {"PredComp:NP friends"}),
        ("(S (NP (NNP Kim)) (, ,) (NP (PRP you)) (VP (VBD won)))", {"Vocative:NP Kim"}),
        ("(S (NP (PRP I)) (VP (VBD did) (RB not)))", {"Head:V_aux did"}),
        (
            "(S (NP (PRP It)) (VP (VBZ is) (ADJP (JJ wise)) (S (VP (TO to) (VP (VB wait))))))",
            {"ExtraposedSubj:Clause to wait"},
        ),
        (
            "(S (NP (PRP We)) (VP (VBP sing) (SBAR (IN if) (S (NP (PRP you)) (VP (VBP pay))))))",
            {"Mod:PP if you pay"},
        ),
        (
            "(S (NP (PRP We)) (VP (VBP ask) (SBAR (IN if) (S (NP (PRP you)) (VP (VBP pay))))))",
            {"Comp:Clause if you pay"},
        ),
    ],
)
def test_functions_are_guessed(brackets, expected):
    assert expected <= phrases(f"(ROOT {brackets})")


def test_a_missing_tag_is_supplied_in_an_annotated_tree():
    assert "PredComp:NP king" in phrases("(S (NP-SBJ (PRP He)) (VP (VBD became) (NP (NN king))))")


def test_the_lone_np_of_a_transitive_verb_is_its_object():
    assert "Obj:NP tea" in phrases("(S (NP-SBJ (PRP It)) (VP (VBZ includes) (NP-PRD (NN tea))))")
