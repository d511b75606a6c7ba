"""Clauses that UD links otherwise."""

import pytest
from ud_notation import converted

CASES = {
    "when as a preposition": (
        "Call/VB/root>0 when/WRB/advmod>4 you/PRP/nsubj>4 land/VBP/advcl>1",
        "Clause(VP(call Mod:PP(when Comp:Clause(Subj:NP=you VP=land))))",
    ),
    "where as a fused relative": (
        "Sing/VB/root>0 where/WRB/advmod>4 I/PRP/nsubj>4 work/VBP/advcl>1",
        "Clause(VP(sing Mod:PP(Mod:Clause_rel(Head-Prenucleus:PP.x=where Clause_rel(Subj:NP=I "
        "VP(work Mod:_x))))))",
    ),
    "so as a coordinator": (
        "It/PRP/nsubj>2 rained/VBD/root>0 ,/./punct>6 so/RB/advmod>6 we/PRP/nsubj>6 "
        "left/VBD/parataxis>2",
        "Coordination(Coordinate:Clause(Subj:NP=it VP=rained) Coordinate:Clause(Marker:so "
        "Clause(Subj:NP=we VP=left)))",
    ),
    "raised object": (
        "Have/VB/root>0 him/PRP/nsubj>3 come/VB/ccomp>1",
        "Clause(VP(have Obj:NP=him Comp:Clause=come))",
    ),
    "what as subject": (
        "What/WP/root>0 is/VBZ/cop>1 the/DT/det>4 point/NN/nsubj>1",
        "Clause(Prenucleus:NP.x=what Clause(Subj:_x VP(is PredComp:NP(Det:DP=the Nom=point))))",
    ),
    "participle tagged as a preterite": (
        "tea/NN/root>0 picked/VBD/acl>1 by/IN/case>4 Kim/NNP/obl>2",
        "NP(Nom(tea Mod:Clause(VP(picked Comp:PP(by Obj:NP=Kim)))))",
    ),
}


@pytest.mark.parametrize(("ud", "expected"), CASES.values(), ids=CASES)
def test_construction(ud, expected):
    assert converted(ud) == expected
