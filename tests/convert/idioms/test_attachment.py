"""Phrases that CGEL puts one inside the other."""

import pytest
from ud_notation import converted

CASES = {
    "range": (
        "Work/VB/root>0 from/IN/case>3 May/NNP/obl>1 to/IN/case>5 June/NNP/obl>1",
        "Clause(VP(work Mod:PP(from Obj:NP=May Comp:PP(to Obj:NP=June))))",
    ),
    "source and goal": (
        "Move/VB/root>0 from/IN/case>3 Rome/NNP/obl>1 to/IN/case>5 Pisa/NNP/obl>1",
        "Clause(VP(move Comp:PP(from Obj:NP=Rome) Comp:PP(to Obj:NP=Pisa)))",
    ),
    "focus adverb": (
        "It/PRP/nsubj>2 grows/VBZ/root>0 mainly/RB/advmod>2 in/IN/case>5 Peru/NNP/obl>2",
        "Clause(Subj:NP=it VP(grows Mod:PP(Mod:AdvP=mainly PP(in Obj:NP=Peru))))",
    ),
    "early in": (
        "Call/VB/root>0 early/RB/advmod>1 in/IN/case>4 May/NNP/obl>2",
        "Clause(VP(call Mod:PP(Mod:AdvP=early PP(in Obj:NP=May))))",
    ),
    "than after an object": (
        "Sell/VB/root>0 more/JJR/amod>3 tea/NN/obj>1 than/IN/case>5 Kim/NNP/obl>1",
        "Clause(VP(sell Obj:NP(Det:DP=more Nom(tea Comp_ind:PP(than Obj:NP=Kim)))))",
    ),
    "range after a noun": (
        "tunnels/NNS/root>0 from/IN/case>3 Rome/NNP/nmod>1 to/IN/case>5 Pisa/NNP/nmod>1",
        "NP(Nom(tunnels Mod:PP(from Obj:NP=Rome Comp:PP(to Obj:NP=Pisa))))",
    ),
    "range set off": (
        "Buy/VB/root>0 it/PRP/obj>1 ,/./punct>5 from/IN/case>5 tea/NN/obl>1 to/IN/case>7 "
        "jam/NN/obl>1",
        "Clause(VP(buy Obj:NP=it) Supplement:PP(from Obj:NP=tea Comp:PP(to Obj:NP=jam)))",
    ),
}


@pytest.mark.parametrize(("ud", "expected"), CASES.values(), ids=CASES)
def test_construction(ud, expected):
    assert converted(ud) == expected
