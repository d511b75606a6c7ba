"""The function of each dependent."""

import pytest
from ud_notation import converted

CASES = {
    "two objects": (
        "Give/VB/root>0 Pat/NNP/iobj>1 tea/NN/obj>1",
        "Clause(VP(give Obj_ind:NP=Pat Obj_dir:NP=tea))",
    ),
    "particle": (
        "Turn/VB/root>0 it/PRP/obj>1 off/RP/compound:prt>1",
        "Clause(VP(turn Obj:NP=it Particle:PP=off))",
    ),
    "existential": (
        "There/EX/expl>2 is/VBZ/root>0 hope/NN/nsubj>2",
        "Clause(Subj:NP=there VP(is DisplacedSubj:NP=hope))",
    ),
    "extraposed subject": (
        "It/PRP/expl>2 helps/VBZ/root>0 to/TO/mark>4 ask/VB/csubj>2",
        "Clause(Subj:NP=it VP(helps ExtraposedSubj:Clause(VP(Marker:to ask))))",
    ),
    "extraposed object": (
        "Make/VB/root>0 it/PRP/expl>1 clear/JJ/xcomp>1 that/IN/mark>6 we/PRP/nsubj>6 "
        "won/VBD/ccomp>1",
        "Clause(VP(VP(make Obj:NP=it PredComp:AdjP=clear) ExtraposedObj:Clause(Marker:that "
        "Clause(Subj:NP=we VP=won))))",
    ),
    "predeterminer": (
        "all/PDT/det:predet>4 my/PRP$/nmod:poss>4 two/CD/nummod>4 dogs/NNS/root>0",
        "NP(Mod:DP=all NP(Det:NP=my Nom(Mod:DP=two dogs)))",
    ),
    "indirect complement": (
        "more/RBR/advmod>2 useful/JJ/root>0 than/IN/case>4 gold/NN/obl>2",
        "AdjP(AdjP(Mod:AdvP=more useful) Comp_ind:PP(than Obj:NP=gold))",
    ),
    "supplement and vocative": (
        "Sadly/RB/advmod>4 ,/./punct>1 it/PRP/nsubj>4 broke/VBD/root>0 ,/./punct>6 "
        "Pat/NNP/vocative>4",
        "Clause(Supplement:AdvP=sadly Subj:NP=it VP=broke Vocative:NP=Pat)",
    ),
    "apposition": (
        "Kim/NNP/root>0 ,/./punct>4 my/PRP$/nmod:poss>4 aunt/NN/appos>1",
        "NP(Nom=Kim Supplement:NP(Det:NP=my Nom=aunt))",
    ),
    "hint": (
        "Sing/VB/root>0 in/IN/case>3 Rome/NNP/obl>1@Comp",
        "Clause(VP(sing Comp:PP(in Obj:NP=Rome)))",
    ),
    "emphatic reflexive": (
        "the/DT/det>2 town/NN/root>0 itself/PRP/nmod:unmarked>2",
        "NP(NP(Det:DP=the Nom=town) Mod:NP=itself)",
    ),
    "adverb over a PP with as": (
        "Gladly/RB/advmod>2 sing/VB/root>0 hymns/NNS/obj>2 as/IN/case>5 Kim/NNP/obl>2",
        "Clause(VP(Mod:AdvP=gladly VP(VP(sing Obj:NP=hymns) Mod:PP(as PredComp:NP=Kim))))",
    ),
    "particle before an object": (
        "Leave/VB/root>0 behind/RB/advmod>1 nothing/NN/obj>1",
        "Clause(VP(leave Particle:PP=behind Obj:NP(Nom(Det-Head:DP=nothing))))",
    ),
    "along with": (
        "Get/VB/root>0 along/IN/case>4 with/IN/case>4 Kim/NNP/obl>1",
        "Clause(VP(get Comp:PP(along Comp:PP(with Obj:NP=Kim))))",
    ),
    "together as a modifier": (
        "Sing/VB/root>0 together/RB/advmod>1",
        "Clause(VP(sing Mod:PP=together))",
    ),
    "together as a complement": (
        "Stick/VB/root>0 together/RB/advmod>1",
        "Clause(VP(stick Comp:PP=together))",
    ),
    "means": (
        "Reduce/VB/root>0 it/PRP/obj>1 by/IN/mark>4 boiling/VBG/advcl>1",
        "Clause(VP(VP(reduce Obj:NP=it) Mod:PP(by Comp:Clause=boiling)))",
    ),
    "as after the verb": (
        "Qualify/VB/root>0 or/CC/cc>3 train/VB/conj>1 as/IN/case>5 cooks/NNS/obl>3",
        "Coordination(Coordinate:Clause=qualify Coordinate:Clause(Marker:or Clause(VP(train "
        "Comp:PP(as PredComp:NP=cooks)))))",
    ),
    "as such": (
        "As/RB/advmod>5 such/JJ/fixed>1 ,/./punct>1 it/PRP/nsubj>5 works/VBZ/root>0",
        "Clause(Supplement:PP(as PredComp:AdjP=such) Subj:NP=it VP=works)",
    ),
    "as of": (
        "Quit/VB/root>0 as/IN/case>4 of/IN/case>4 May/NNP/obl>1",
        "Clause(VP(quit Mod:PP(as of Obj:NP=May)))",
    ),
    "place after an object": (
        "Take/VB/root>0 photos/NNS/obj>1 here/RB/advmod>1",
        "Clause(VP(VP(take Obj:NP=photos) Mod:PP=here))",
    ),
    "goal after an object": (
        "Put/VB/root>0 photos/NNS/obj>1 here/RB/advmod>1",
        "Clause(VP(put Obj:NP=photos Comp:PP=here))",
    ),
    "name after a passive": (
        "books/NNS/root>0 titled=title/VBN/acl>1 Emma/NNP/obj>2",
        "NP(Nom(books Mod:Clause(VP(titled PredComp:NP=Emma))))",
    ),
    "question that UD calls an adjunct": (
        "Wonder/VB/root>0 why/WRB/advmod>5 Kim/NNP/nsubj>5 has/VBZ/aux>5 left/VBN/advcl>1",
        "Clause(VP(wonder Comp:Clause(Prenucleus:AdvP.x=why Clause(Subj:NP=Kim VP(has "
        "Comp:Clause(VP(left Mod:_x)))))))",
    ),
    "bare noun before of": (
        "in/IN/case>2 lieu/NN/root>0 of/IN/case>4 tea/NN/nmod>2",
        "PP(in Obj:NP(Nom(lieu Comp:PP(of Obj:NP=tea))))",
    ),
    "connective PP": (
        "In/IN/case>3 other/JJ/amod>3 words/NNS/obl>6 ,/./punct>3 it/PRP/nsubj>6 works/VBZ/root>0",
        "Clause(Supplement:PP(in Obj:NP(Nom(Mod:AdjP=other words))) Subj:NP=it VP=works)",
    ),
}


@pytest.mark.parametrize(("ud", "expected"), CASES.values(), ids=CASES)
def test_construction(ud, expected):
    assert converted(ud) == expected
