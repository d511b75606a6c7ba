"""Relative and hollow clauses."""

import pytest
from ud_notation import converted

CASES = {
    "that relative": (
        "dogs/NNS/root>0 that/WDT/nsubj>3 bark/VBP/acl:relcl>1",
        "NP(Nom(N.x=dogs Mod:Clause_rel(Marker:that Clause_rel(Subj:_x VP=bark))))",
    ),
    "bare relative": (
        "old/JJ/amod>2 books/NNS/root>0 I/PRP/nsubj>4 read/VBD/acl:relcl>2",
        "NP(Nom(Nom.x(Mod:AdjP=old books) Mod:Clause_rel(Subj:NP=I VP(read Obj:_x))))",
    ),
    "supplementary relative": (
        "Kim/NNP/root>0 ,/./punct>4 who/WP/nsubj>4 left/VBD/acl:relcl>1",
        "NP(Nom=Kim Supplement:Clause_rel(Prenucleus:NP.x=who Clause_rel(Subj:_x VP=left)))",
    ),
    "fused relative": (
        "Eat/VB/root>0 what/WP/obj>1 you/PRP/nsubj>4 like/VBP/acl:relcl>2",
        "Clause(VP(eat Obj:NP(Nom(Mod:Clause_rel(Head-Prenucleus:NP.x=what "
        "Clause_rel(Subj:NP=you VP(like Obj:_x)))))))",
    ),
    "infinitival relative": (
        "Bring/VB/root>0 something/NN/obj>1 to/TO/mark>4 read/VB/acl>2",
        "Clause(VP(bring Obj:NP(Nom(Det-Head:DP.x=something Mod:Clause_rel(VP(Marker:to VP(read "
        "Obj:_x)))))))",
    ),
    "cleft": (
        "It/PRP/expl>3 was/VBD/cop>3 Kim/NNP/root>0 that/WDT/nsubj>5 left/VBD/advcl:relcl>3",
        "Clause(Clause(Subj:NP=it VP(was PredComp:NP.x=Kim)) Postnucleus:Clause_rel(Marker:that "
        "Clause_rel(Subj:_x VP=left)))",
    ),
    "hollow clause": (
        "Tea/NN/nsubj>3 is/VBZ/cop>3 easy/JJ/root>0 to/TO/mark>5 make/VB/advcl>3",
        "Clause(Subj:NP.x=tea VP(is PredComp:AdjP(easy Comp:Clause(VP(Marker:to VP(make "
        "Obj:_x))))))",
    ),
    "across the board": (
        "figs/NNS/root>0 that/WDT/obj>4 I/PRP/nsubj>4 grew/VBD/acl:relcl>1 and/CC/cc>7 "
        "Pat/NNP/nsubj>7 sold/VBD/conj>4",
        "NP(Nom(N.x=figs Mod:Clause_rel(Marker:that Coordination(Coordinate:Clause_rel(Subj:NP=I "
        "VP(grew Obj:_x)) Coordinate:Clause_rel(Marker:and Clause_rel(Subj:NP=Pat VP(sold "
        "Obj:_x)))))))",
    ),
}


@pytest.mark.parametrize(("ud", "expected"), CASES.values(), ids=CASES)
def test_construction(ud, expected):
    assert converted(ud) == expected
