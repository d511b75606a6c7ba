"""Noun phrases with no noun."""

import pytest
from ud_notation import converted

CASES = {
    "determinative": (
        "Take/VB/root>0 some/DT/obj>1 of/IN/case>4 them/PRP/nmod>2",
        "Clause(VP(take Obj:NP(Nom(Det-Head:DP=some Comp:PP(of Obj:NP=them)))))",
    ),
    "adjective": (
        "Tax/VB/root>0 the/DT/det>3 rich/JJ/obj>1",
        "Clause(VP(tax Obj:NP(Det:DP=the Nom(Nom(Mod-Head:AdjP=rich)))))",
    ),
    "predeterminer": (
        "Take/VB/root>0 all/PDT/det:predet>3 those/DT/obj>1",
        "Clause(VP(take Obj:NP(Mod:DP=all NP(Nom(Det-Head:DP=those)))))",
    ),
    "etc": (
        "pens/NNS/root>0 ,/./punct>3 etc./NN/conj>1",
        "Coordination(Coordinate:NP=pens Coordinate:NP(Nom(Marker-Head:etc.)))",
    ),
}


@pytest.mark.parametrize(("ud", "expected"), CASES.values(), ids=CASES)
def test_construction(ud, expected):
    assert converted(ud) == expected
