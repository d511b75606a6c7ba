"""Coordinates and what they share."""

import pytest
from ud_notation import converted

CASES = {
    "clauses": (
        "I/PRP/nsubj>2 sang/VBD/root>0 and/CC/cc>5 Pat/NNP/nsubj>5 danced/VBD/conj>2",
        "Coordination(Coordinate:Clause(Subj:NP=I VP=sang) Coordinate:Clause(Marker:and "
        "Clause(Subj:NP=Pat VP=danced)))",
    ),
    "shared subject": (
        "I/PRP/nsubj>2 sang/VBD/root>0 and/CC/cc>4 danced/VBD/conj>2",
        "Clause(Subj:NP=I Coordination(Coordinate:VP=sang Coordinate:VP(Marker:and VP=danced)))",
    ),
    "shared auxiliary": (
        "I/PRP/nsubj>3 can/MD/aux>3 sing/VB/root>0 and/CC/cc>5 dance/VB/conj>3",
        "Clause(Subj:NP=I VP(can Comp:Coordination(Coordinate:Clause=sing "
        "Coordinate:Clause(Marker:and Clause=dance))))",
    ),
    "shared object": (
        "Buy/VB/root>0 and/CC/cc>3 sell/VB/conj>1 shares/NNS/obj>1",
        "Clause(VP(Coordination(Coordinate:VP=buy Coordinate:VP(Marker:and VP=sell)) "
        "Obj:NP=shares))",
    ),
    "shared object that the source gives to one verb": (
        "Buy/VB/root>0 and/CC/cc>3 sell/VB/conj>1 shares/NNS/obj>3",
        "Clause(VP(Coordination(Coordinate:VP=buy Coordinate:VP(Marker:and VP=sell)) "
        "Obj:NP=shares))",
    ),
    "shared determiner": (
        "his/PRP$/nmod:poss>2 aunt/NN/root>0 and/CC/cc>4 uncle/NN/conj>2",
        "NP(Det:NP=his Coordination(Coordinate:Nom=aunt Coordinate:Nom(Marker:and Nom=uncle)))",
    ),
    "correlative": (
        "both/CC/cc:preconj>2 tea/NN/root>0 and/CC/cc>4 milk/NN/conj>2",
        "Coordination(Coordinate:NP(Marker:DP=both NP=tea) Coordinate:NP(Marker:and NP=milk))",
    ),
    "nested clauses": (
        "I/PRP/nsubj>2 came/VBD/root>0 but/CC/cc>5 Pat/NNP/nsubj>5 left/VBD/conj>2 and/CC/cc>8 "
        "Kim/NNP/nsubj>8 wept/VBD/conj>5",
        "Coordination(Coordinate:Clause(Subj:NP=I VP=came) Coordinate:Coordination(Marker:but "
        "Coordination(Coordinate:Clause(Subj:NP=Pat VP=left) Coordinate:Clause(Marker:and "
        "Clause(Subj:NP=Kim VP=wept)))))",
    ),
    "clusters": (
        "Eat/VB/root>0 figs/NNS/obj>1 in/IN/case>4 May/NNP/obl>1 and/CC/cc>6 nuts/NNS/conj>1 "
        "in/IN/case>8 June/NNP/orphan>6",
        "Clause(VP(eat Obj+Mod:Coordination(Coordinate:NP+PP(Obj:NP=figs Mod:PP(in Obj:NP=May)) "
        "Coordinate:NP+PP(Marker:and NP+PP(Obj:NP=nuts Mod:PP(in Obj:NP=June))))))",
    ),
    "end attachment": (
        "Kim/NNP/nsubj>2 left/VBD/root>0 ,/./punct>5 and/CC/cc>5 Pat/NNP/conj>1",
        "Clause(Subj:NP=Kim VP=left Supplement:NP(Marker:and NP=Pat))",
    ),
    "shared supplement": (
        "Kim/NNP/nsubj>2 left/VBD/root>0 ,/./punct>4 singing/VBG/advcl>2 and/CC/cc>6 "
        "dancing/VBG/conj>4 ,/./punct>8 apparently/RB/advmod>4",
        "Clause(Subj:NP=Kim VP=left Supplement:Coordination(Coordinate:Clause=singing "
        "Coordinate:Clause(Marker:and Clause=dancing) Supplement:AdvP=apparently))",
    ),
}


@pytest.mark.parametrize(("ud", "expected"), CASES.values(), ids=CASES)
def test_construction(ud, expected):
    assert converted(ud) == expected
