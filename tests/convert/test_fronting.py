"""Prenuclei and their gaps."""

import pytest
from ud_notation import converted

CASES = {
    "object question": (
        "What/WP/obj>4 did/VBD/aux>4 you/PRP/nsubj>4 say/VB/root>0",
        "Clause(Prenucleus:NP.x=what Clause(Prenucleus:V_aux.y=did Clause(Subj:NP=you VP(_y "
        "Comp:Clause(VP(say Obj:_x))))))",
    ),
    "subject question": (
        "Who/WP/nsubj>2 left/VBD/root>0",
        "Clause(Prenucleus:NP.x=who Clause(Subj:_x VP=left))",
    ),
    "adjunct question": (
        "Why/WRB/advmod>4 did/VBD/aux>4 you/PRP/nsubj>4 sing/VB/root>0",
        "Clause(Prenucleus:AdvP.x=why Clause(Prenucleus:V_aux.y=did Clause(Subj:NP=you VP(_y "
        "Comp:Clause(VP(sing Mod:_x))))))",
    ),
    "predicative question": (
        "Where/WRB/root>0 is/VBZ/cop>1 it/PRP/nsubj>1",
        "Clause(Prenucleus:PP.x=where Clause(Prenucleus:V_aux.y=is Clause(Subj:NP=it VP(_y "
        "PredComp:_x))))",
    ),
    "stranded preposition": (
        "Who/WP/obl>4 did/VBD/aux>4 you/PRP/nsubj>4 rely/VB/root>0 on/IN/case>1",
        "Clause(Prenucleus:NP.x=who Clause(Prenucleus:V_aux.y=did Clause(Subj:NP=you VP(_y "
        "Comp:Clause(VP(rely Comp:PP_strand(on Obj:_x)))))))",
    ),
    "long distance": (
        "Who/WP/nsubj>5 do/VBP/aux>4 you/PRP/nsubj>4 think/VB/root>0 won/VBD/ccomp>4",
        "Clause(Prenucleus:NP.x=who Clause(Prenucleus:V_aux.y=do Clause(Subj:NP=you VP(_y "
        "Comp:Clause(VP(think Comp:Clause(Subj:_x VP=won)))))))",
    ),
    "negative inversion": (
        "Never/RB/advmod>4 did/VBD/aux>4 I/PRP/nsubj>4 sing/VB/root>0",
        "Clause(Prenucleus:AdvP.x=never Clause(Prenucleus:V_aux.y=did Clause(Subj:NP=I VP(_y "
        "Comp:Clause(VP(Mod:_x sing))))))",
    ),
    "quotation with a postposed subject": (
        "It/PRP/nsubj>2 works/VBZ/ccomp>4 ,/./punct>2 said/VBD/root>0 Pat/NNP/nsubj>4",
        "Clause(Prenucleus:Clause.x(Subj:NP=it VP=works) Clause(Clause(Subj:_y VP(said Comp:_x)) "
        "Postnucleus:NP.y=Pat))",
    ),
    "tag": (
        "It/PRP/nsubj>2 works/VBZ/root>0 ,/./punct>4 does/VBZ/parataxis>2 it/PRP/nsubj>4",
        "Clause(Subj:NP=it VP=works Supplement:Clause(Prenucleus:V_aux.x=does Clause(Subj:NP=it "
        "_x)))",
    ),
    "pied piping": (
        "pens/NNS/root>0 with/IN/case>3 which/WDT/obl>5 I/PRP/nsubj>5 write/VBP/acl:relcl>1",
        "NP(Nom(pens Mod:Clause_rel(Prenucleus:PP.x(with Obj:NP=which) Clause_rel(Subj:NP=I "
        "VP(write Mod:_x)))))",
    ),
}


@pytest.mark.parametrize(("ud", "expected"), CASES.values(), ids=CASES)
def test_construction(ud, expected):
    assert converted(ud) == expected
