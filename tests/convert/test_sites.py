"""Where the gap of a bare relative goes."""

import pytest
from ud_notation import converted

CASES = {
    "adjunct of time": (
        "the/DT/det>2 day/NN/root>0 I/PRP/nsubj>4 called/VBD/acl:relcl>2",
        "NP(Det:DP=the Nom(N.x=day Mod:Clause_rel(Subj:NP=I VP(called Mod:_x))))",
    ),
    "time as object": (
        "the/DT/det>2 day/NN/root>0 I/PRP/nsubj>4 spent=spend/VBD/acl:relcl>2",
        "NP(Det:DP=the Nom(N.x=day Mod:Clause_rel(Subj:NP=I VP(spent Obj:_x))))",
    ),
    "adjunct under a bridge verb": (
        "the/DT/det>2 way/NN/root>0 I/PRP/nsubj>4 think/VBP/acl:relcl>2 he/PRP/nsubj>6 "
        "votes=vote/VBZ/ccomp>4",
        "NP(Det:DP=the Nom(N.x=way Mod:Clause_rel(Subj:NP=I VP(think Comp:Clause(Subj:NP=he "
        "VP(votes Mod:_x))))))",
    ),
    "lower than the enhanced dependency says": (
        "films/NNS/root>0+obj>3 I/PRP/nsubj>3 want/VBP/acl:relcl>1 to/TO/mark>5 see/VB/xcomp>3",
        "NP(Nom(N.x=films Mod:Clause_rel(Subj:NP=I VP(want Comp:Clause(VP(Marker:to VP(see "
        "Obj:_x)))))))",
    ),
    "stranded preposition": (
        "people/NNS/root>0 I/PRP/nsubj>3 rely/VBP/acl:relcl>1 on/IN/obl>3",
        "NP(Nom(N.x=people Mod:Clause_rel(Subj:NP=I VP(rely Comp:PP_strand(on Obj:_x)))))",
    ),
    "embedded subject": (
        "people/NNS/root>0 I/PRP/nsubj>3 think/VBP/acl:relcl>1 won/VBD/ccomp>3",
        "NP(Nom(N.x=people Mod:Clause_rel(Subj:NP=I VP(think Comp:Clause(Subj:_x VP=won)))))",
    ),
    "subject gap after a PP": (
        "tea/NN/root>0 which/WDT/nsubj>5 in/IN/case>4 May/NNP/obl>5 grows/VBZ/acl:relcl>1",
        "NP(Nom(tea Mod:Clause_rel(Prenucleus:NP.x=which Clause_rel(Mod:PP(in Obj:NP=May) "
        "Clause_rel(Subj:_x VP=grows)))))",
    ),
    "object that UD calls xcomp": (
        "Buy/VB/root>0 what/WP/obj>1+xcomp>4 you/PRP/nsubj>4 want/VBP/acl:relcl>2",
        "Clause(VP(buy Obj:NP(Nom(Mod:Clause_rel(Head-Prenucleus:NP.x=what "
        "Clause_rel(Subj:NP=you VP(want Obj:_x)))))))",
    ),
}


@pytest.mark.parametrize(("ud", "expected"), CASES.values(), ids=CASES)
def test_construction(ud, expected):
    assert converted(ud) == expected
