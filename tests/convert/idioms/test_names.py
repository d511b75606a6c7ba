"""Names, numbers and times."""

import pytest
from ud_notation import converted

CASES = {
    "title and flat name": (
        "Dr./NNP/root>0 Ada/NNP/flat>1 Byron/NNP/flat>1",
        "NP(Nom(Mod:Nom=Dr. N(Flat:Ada Flat:Byron)))",
    ),
    "enumeration": (
        "section/NN/root>0 5/CD/flat>1",
        "NP(Nom(Mod:Nom=section 5))",
    ),
    "sum of money": (
        "$/$/root>0 ~120/CD/compound>3 million/CD/nummod>1",
        "NP(Det:DP(D(Flat:120 Flat:million)) Nom=$)",
    ),
    "approximation": (
        "about/RB/advmod>2 30/CD/nummod>3 figs/NNS/root>0",
        "NP(Det:PP(about Obj:NP(Nom(Det-Head:DP=30))) Nom=figs)",
    ),
    "lower bound": (
        "more/JJR/advmod>3 than/IN/fixed>1 30/CD/nummod>4 figs/NNS/root>0",
        "NP(Det:DP(more Comp:PP(than Obj:NP(Nom(Det-Head:DP=30)))) Nom=figs)",
    ),
    "clock time": (
        "3:15/CD/nummod>2 pm=p.m./NN/root>0",
        "NP(Nom(3:15 Mod:PP=pm))",
    ),
}


@pytest.mark.parametrize(("ud", "expected"), CASES.values(), ids=CASES)
def test_construction(ud, expected):
    assert converted(ud) == expected
