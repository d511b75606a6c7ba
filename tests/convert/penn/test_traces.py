import pytest
from penn_notation import converted, gaps, phrases


@pytest.mark.parametrize(
    ("brackets", "sent", "expected"),
    [
        pytest.param(
            """(SBARQ (WHNP-1 (WP Who)) (SQ (VBD did) (NP-SBJ (PRP she)) (VP (VB say)
            (SBAR (-NONE- 0) (S (NP-SBJ (-NONE- *T*-1)) (VP (VBD won)))))) (. ?))""",
            "who did she -- say -- won",
            [("Head", "Prenucleus", "did"), ("Subj", "Prenucleus", "who")],
            id="long question",
        ),
        pytest.param(
            """(NP (NP (DT the) (NN knife)) (SBAR (WHNP-1 (-NONE- 0)) (S (NP-SBJ (PRP I))
            (VP (VBD cut) (NP (PRP it)) (PP (IN with) (NP (-NONE- *T*-1)))))))""",
            "the knife I cut it with --",
            [("Obj", "Head", "knife")],
            id="null operator",
        ),
        pytest.param(
            """(NP (NP (DT the) (NN day)) (SBAR (WHADVP-1 (WDT that)) (S (NP-SBJ (PRP we))
            (VP (VBD met) (ADVP-TMP (-NONE- *T*-1))))))""",
            "the day that we met --",
            [("Mod", "Head", "day")],
            id="adjunct",
        ),
        pytest.param(
            """(NP (NP (DT the) (NN fix)) (SBAR (WHNP-1 (WDT that)) (S (NP-SBJ (PRP we))
            (VP (VBP are) (PP-PRD (IN in) (NP (-NONE- *T*-1)))))))""",
            "the fix that we are in --",
            [("Obj", "Head", "fix")],
            id="inside a predicate",
        ),
        pytest.param(
            """(S (NP-SBJ (NP (NNS Copies)) (PP (-NONE- *ICH*-1)))
            (VP (VBD arrived) (PP-1 (IN of) (NP (DT the) (NN book)))))""",
            "copies -- arrived of the book",
            [("Comp", "Postnucleus", "of the book")],
            id="extraposed from the subject",
        ),
        pytest.param(
            """(S (NP-SBJ (PRP I)) (VP (VP (VBD applied) (PP-CLR (IN for) (NP (-NONE- *RNR*-1))))
            (CC and) (VP (VBD got) (NP (-NONE- *RNR*-1))) (NP-1 (DT a) (NN job))))""",
            "I applied for -- and got -- a job",
            [("Obj", "Postnucleus", "a job")] * 2,
            id="right node raising",
        ),
        pytest.param(
            """(S (S-TPC-1 (NP-SBJ (PRP We)) (VP (VBD won))) (, ,) (NP-SBJ (PRP she))
            (VP (VBD said) (SBAR (-NONE- 0) (S (-NONE- *T*-1)))))""",
            "we won she said --",
            [("Comp", "Prenucleus", "we won")],
            id="topic",
        ),
        pytest.param(
            """(S-1 (NP-SBJ (PRP We)) (PRN (, ,) (S (NP-SBJ (PRP she))
            (VP (VBD said) (S (-NONE- *T*-1)))) (, ,)) (VP (VBD won)))""",
            "we she said won",
            [],
            id="trace inside its filler",
        ),
        pytest.param(
            "(S (NP-SBJ-1 (PRP It)) (VP (VBD was) (VP (VBN sold) (NP (-NONE- *-1)))))",
            "it was sold",
            [],
            id="passive",
        ),
    ],
)
def test_traces_give_gaps(brackets, sent, expected):
    assert converted(brackets).sent == sent
    assert gaps(brackets) == expected


def test_extraposed_subject():
    assert "ExtraposedSubj:Clause to wait" in phrases("""
        (S (NP-SBJ (NP (PRP It)) (S (-NONE- *EXP*-1)))
        (VP (VBZ pays) (S-1 (NP-SBJ (-NONE- *PRO*)) (VP (TO to) (VP (VB wait))))))""")


def test_the_verb_before_an_elided_vp_is_an_auxiliary():
    assert {"Head:V_aux did", "Mod:NP today"} <= phrases("""
        (S (NP-SBJ (PRP We)) (VP (VBD did) (VP (-NONE- *?*) (NP-TMP (NN today)))))""")
