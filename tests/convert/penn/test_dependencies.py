"""The depth of Penn's brackets settles scope that the dependencies leave open."""

import pytest
from penn_notation import converted, phrases


@pytest.mark.parametrize(
    ("brackets", "expected"),
    [
        (
            "(NP (NP (DT the) (NNS cooks)) (CC and) (NP (NNS waiters)))",
            "Coordinate:NP the cooks",
        ),
        ("(NP (DT the) (NNS cooks) (CC and) (NNS waiters))", "Head:Coordination cooks and waiters"),
        (
            "(S (NP-SBJ (PRP It)) (VP (VBZ is) (ADJP-PRD (JJ Greek) (PP (IN in) (NP (NN form))))))",
            "PredComp:AdjP Greek in form",
        ),
        (
            "(S (NP-SBJ (PRP We)) (ADVP (RB later)) (VP (VP (VBD ate)) (CC and) (VP (VBD left))))",
            "Head:Coordination ate and left",
        ),
        (
            "(UCP (PP (IN in) (NP (NNP Peru))) (CC or) (ADVP (RB anywhere)))",
            "Coordinate:PP in Peru",
        ),
        (
            "(NP (NP (NN tea) (CC and) (NN milk)) (CC and) (NP (NN cake)))",
            "Coordinate:Coordination tea and milk",
        ),
        (
            """(SBAR-TMP (WHADVP-1 (WRB when)) (S (NP-SBJ (PRP we))
            (VP (VP (VBD ate)) (CC and) (VP (VBD left)) (ADVP-TMP (-NONE- *T*-1)))))""",
            "Comp:Clause we ate and left",
        ),
    ],
)
def test_brackets_decide_scope(brackets, expected):
    assert expected in phrases(brackets)


def test_a_trace_outweighs_a_guess_at_the_gap():
    assert converted("""(NP (NP (DT the) (NN song)) (SBAR (WHNP-1 (-NONE- 0)) (S (NP-SBJ (PRP I))
        (VP (VBD chose) (NP (-NONE- *T*-1))
        (S-CLR (NP-SBJ (-NONE- *PRO*)) (VP (TO to) (VP (VB start))))))))""").sent == (
        "the song I chose -- to start"
    )


def test_an_infinitival_that_lacks_its_subject_has_no_gap():
    assert converted("""(NP (NP (DT the) (JJ first) (NN guest)) (SBAR (WHNP-1 (-NONE- 0))
        (S (NP-SBJ (-NONE- *T*-1)) (VP (TO to) (VP (VB order))))))""").sent == (
        "the first guest to order"
    )


def test_once_after_the_subject_is_no_preposition():
    assert "Subj:NP I" in phrases("(S (NP-SBJ (PRP I)) (ADVP-TMP (RB once)) (VP (VBD asked)))")
