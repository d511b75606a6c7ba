"""Copulas, auxiliaries and prepositions as heads."""

import pytest
from ud_notation import converted

CASES = {
    "auxiliary chain": (
        "Kim/NNP/nsubj>5 may/MD/aux>5 not/RB/advmod>5 have/VB/aux>5 left/VBN/root>0",
        "Clause(Subj:NP=Kim VP(VP(may Mod:AdvP=not) Comp:Clause(VP(have Comp:Clause=left))))",
    ),
    "copula with an adjunct": (
        "It/PRP/nsubj>3 is/VBZ/cop>3 cold/JJ/root>0 in/IN/case>5 winter/NN/obl>3",
        "Clause(Subj:NP=it VP(VP(is PredComp:AdjP=cold) Mod:PP(in Obj:NP=winter)))",
    ),
    "clause as predicate": (
        "The/DT/det>2 aim/NN/nsubj:outer>5 is/VBZ/cop>5 to/TO/mark>5 win/VB/root>0",
        "Clause(Subj:NP(Det:DP=the Nom=aim) VP(is Comp:Clause(VP(Marker:to win))))",
    ),
    "two prepositions": (
        "Run/VB/root>0 out/IN/case>4 of/IN/case>4 town/NN/obl>1",
        "Clause(VP(run Comp:PP(out Comp:PP(of Obj:NP=town))))",
    ),
    "condition over the auxiliary": (
        "We/PRP/nsubj>3 will/MD/aux>3 stay/VB/root>0 if/IN/mark>6 it/PRP/nsubj>6 rains/VBZ/advcl>3",
        "Clause(Subj:NP=we VP(VP(will Comp:Clause=stay) Mod:PP(if Comp:Clause(Subj:NP=it "
        "VP=rains))))",
    ),
    "infinitival with a subject": (
        "Wait/VB/root>0 for/IN/mark>5 us/PRP/nsubj>5 to/TO/mark>5 call/VB/advcl>1",
        "Clause(VP(wait Comp:Clause(Marker:for Clause(Subj:NP=us VP(Marker:to call)))))",
    ),
    "than after an adjunct": (
        "It/PRP/nsubj>3 is/VBZ/cop>3 colder/JJR/root>0 in/IN/case>5 May/NNP/obl>3 than/IN/case>8 "
        "in/IN/case>8 June/NNP/obl>3",
        "Clause(Subj:NP=it VP(is PredComp:AdjP(AdjP(AdjP(colder Comp:_x) Mod:PP(in Obj:NP=May)) "
        "Postnucleus:PP.x(than Comp:PP(in Obj:NP=June)))))",
    ),
    "by far": (
        "It/PRP/nsubj>7 is/VBZ/cop>7 by/IN/case>4 far/RB/obl>7 the/DT/det>7 best/JJS/amod>7 "
        "tea/NN/root>0",
        "Clause(Subj:NP=it VP(is PredComp:NP(Mod:PP(by Comp:AdjP=far) NP(Det:DP=the "
        "Nom(Mod:AdjP=best tea)))))",
    ),
    "question after ask": (
        "Ask/VB/root>0 what/WP/obj>1 Kim/NNP/nsubj>4 bought/VBD/acl:relcl>2",
        "Clause(VP(ask Comp:Clause(Prenucleus:NP.x=what Clause(Subj:NP=Kim VP(bought Obj:_x)))))",
    ),
}


@pytest.mark.parametrize(("ud", "expected"), CASES.values(), ids=CASES)
def test_construction(ud, expected):
    assert converted(ud) == expected
