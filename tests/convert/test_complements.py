"""Complement or modifier."""

import pytest
from ud_notation import converted

CASES = {
    "selected and free PPs": (
        "Rely/VB/root>0 on/IN/case>3 Pat/NNP/obl>1 in/IN/case>5 Rome/NNP/obl>1",
        "Clause(VP(VP(rely Comp:PP(on Obj:NP=Pat)) Mod:PP(in Obj:NP=Rome)))",
    ),
    "time with a selected preposition": (
        "Wait/VB/root>0 for/IN/case>3 hours=hour/NNS/obl>1",
        "Clause(VP(wait Mod:PP(for Obj:NP=hours)))",
    ),
    "agent": (
        "seen=see/VBN/root>0 by/IN/case>3 Pat/NNP/obl>1",
        "Clause(VP(seen Comp:PP(by Obj:NP=Pat)))",
    ),
    "noun with both": (
        "old/JJ/amod>2 copies=copy/NNS/root>0 of/IN/case>4 it/PRP/nmod>2 in/IN/case>6 "
        "Rome/NNP/nmod>2",
        "NP(Nom(Nom(Mod:AdjP=old Nom(copies Comp:PP(of Obj:NP=it))) Mod:PP(in Obj:NP=Rome)))",
    ),
    "noun with an infinitival": (
        "the/DT/det>2 right/NN/root>0 to/TO/mark>4 vote/VB/acl>2",
        "NP(Det:DP=the Nom(right Comp:Clause(VP(Marker:to vote))))",
    ),
    "adjective": (
        "very/RB/advmod>2 fond/JJ/root>0 of/IN/case>4 tea/NN/obl>2",
        "AdjP(Mod:AdvP=very AdjP(fond Comp:PP(of Obj:NP=tea)))",
    ),
}


@pytest.mark.parametrize(("ud", "expected"), CASES.values(), ids=CASES)
def test_construction(ud, expected):
    assert converted(ud) == expected
