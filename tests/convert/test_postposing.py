"""Postnuclei and their gaps."""

import pytest
from ud_notation import converted

CASES = {
    "heavy object": (
        "Keep/VB/root>0 in/IN/case>3 mind/NN/obl>1 their/PRP$/nmod:poss>5 needs/NNS/obj>1",
        "Clause(VP(VP(keep Obj:_x Comp:PP(in Obj:NP=mind)) Postnucleus:NP.x(Det:NP=their "
        "Nom=needs)))",
    ),
    "clause after an adjunct": (
        "I/PRP/nsubj>2 said/VBD/root>0 on/IN/case>4 Monday/NNP/obl>2 it/PRP/nsubj>6 "
        "worked/VBD/ccomp>2",
        "Clause(Subj:NP=I VP(VP(VP(said Comp:_x) Mod:PP(on Obj:NP=Monday)) "
        "Postnucleus:Clause.x(Subj:NP=it VP=worked)))",
    ),
    "no gap after an adverb": (
        "Think/VB/root>0 again/RB/advmod>1 about/IN/case>4 it/PRP/obl>1",
        "Clause(VP(VP(think Mod:AdvP=again) Comp:PP(about Obj:NP=it)))",
    ),
    "complement of the subject": (
        "Copies=copy/NNS/nsubj>2 came/VBD/root>0 of/IN/case>4 it/PRP/nmod>1",
        "Clause(Clause(Subj:NP(Nom(copies Comp:_x)) VP=came) Postnucleus:PP.x(of Obj:NP=it))",
    ),
    "relative clause": (
        "People/NNS/nsubj>2 came/VBD/root>0 who/WP/nsubj>4 sang/VBD/acl:relcl>1",
        "Clause(Clause(Subj:NP(Nom(people Mod:_x)) VP=came) "
        "Postnucleus:Clause_rel.x(Prenucleus:NP.y=who Clause_rel(Subj:_y VP=sang)))",
    ),
    "that relative": (
        "People/NNS/nsubj>2 came/VBD/root>0 that/WDT/nsubj>4 sang/VBD/acl:relcl>1",
        "Clause(Subj:NP.x=people VP=came Supplement:Clause_rel(Marker:that Clause_rel(Subj:_x "
        "VP=sang)))",
    ),
    "right node raising": (
        "I/PRP/nsubj>2 grew/VBD/root>0 and/CC/cc>5 Pat/NNP/nsubj>5 sold/VBD/conj>2 figs/NNS/obj>2",
        "Clause(Coordination(Coordinate:Clause(Subj:NP=I VP(grew Obj:_x)) "
        "Coordinate:Clause(Marker:and Clause(Subj:NP=Pat VP(sold Obj:_x)))) "
        "Postnucleus:NP.x=figs)",
    ),
    "right node raising from a PP": (
        "Rely/VB/root>0 on/IN/obl>1 and/CC/cc>4 trust/VB/conj>1 friends/NNS/obj>1",
        "Clause(VP(Coordination(Coordinate:VP(rely Comp:PP(on Obj:_x)) Coordinate:VP(Marker:and "
        "VP(trust Obj:_x))) Postnucleus:NP.x=friends))",
    ),
    "comparative past the noun": (
        "a/DT/det>3 bigger/JJR/amod>3 dog/NN/root>0 than/IN/case>5 Rex/NNP/obl>2",
        "NP(Det:DP=a Nom(Nom(Mod:AdjP=bigger dog) Comp_ind:PP(than Obj:NP=Rex)))",
    ),
}


@pytest.mark.parametrize(("ud", "expected"), CASES.values(), ids=CASES)
def test_construction(ud, expected):
    assert converted(ud) == expected
