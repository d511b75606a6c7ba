"""Fixed expressions."""

import pytest
from ud_notation import converted

CASES = {
    "because of": (
        "because/IN/case>3 of/IN/fixed>1 rain/NN/root>0",
        "PP(because Comp:PP(of Obj:NP=rain))",
    ),
    "as well as": (
        "tea/NN/root>0 as/RB/cc>5 well/RB/fixed>2 as/IN/fixed>2 milk/NN/conj>1",
        "NP(NP=tea Mod:AdvP(AdvP(Mod:AdvP=as well) Comp_ind:PP(as Obj:NP=milk)))",
    ),
    "ago": (
        "ten/CD/nummod>2 years/NNS/obl:unmarked>3 ago/RB/root>0",
        "PP(Obj:NP(Det:DP=ten Nom=years) ago)",
    ),
    "directional modifier": (
        "Go/VB/root>0 back/RB/advmod>1 to/IN/case>4 Rome/NNP/obl>1",
        "Clause(VP(go Comp:PP(Mod:PP=back PP(to Obj:NP=Rome))))",
    ),
    "of after an object": (
        "Lead/VB/root>0 teams/NNS/obj>1 of/IN/case>4 cooks/NNS/obl>1",
        "Clause(VP(lead Obj:NP(Nom(teams Mod:PP(of Obj:NP=cooks)))))",
    ),
}


@pytest.mark.parametrize(("ud", "expected"), CASES.values(), ids=CASES)
def test_construction(ud, expected):
    assert converted(ud) == expected
