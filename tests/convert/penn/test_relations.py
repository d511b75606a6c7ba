import pytest
from penn_notation import arcs


@pytest.mark.parametrize(
    ("predicate", "expected"),
    [
        ("(VBD gave) (NP (PRP him)) (NP (NN tea))", "Kim:nsubj:gave him:iobj:gave tea:obj:gave"),
        ("(VBD baked) (NP-BNF (PRP him)) (NP (NN bread))", "him:iobj:baked"),
        ("(VBD left) (NP-TMP (NN today))", "today:obl:unmarked:left"),
        ("(VBD gave) (PRT (RP up))", "up:compound:prt:gave"),
        ("(VBZ is) (ADJP-PRD (JJ worth) (NP (PRP it)))", "is:cop:worth it:obj:worth"),
        ("(VBZ is) (PP-LOC-PRD (IN in) (NP (NN bed)))", "Kim:nsubj:bed is:cop:bed in:case:bed"),
        ("(VBD became) (NP-PRD (NN king))", "king:xcomp:became"),
        (
            "(MD may) (VP (VB be) (VP (VBN seen) (NP (-NONE- *)) (PP (IN by) (NP-LGS (PRP us)))))",
            "may:aux:seen be:aux:pass:seen us:obl:agent:seen",
        ),
        ("(VBD tried) (S (NP-SBJ (-NONE- *)) (VP (TO to) (VP (VB go))))", "go:xcomp:tried"),
        ("(VBD ran) (S-PRP (NP-SBJ (-NONE- *)) (VP (TO to) (VP (VB win))))", "win:advcl:ran"),
        ("(VBD said) (SBAR (IN that) (S (NP-SBJ (PRP we)) (VP (VBD won))))", "won:ccomp:said"),
        ("(VBD left) (SBAR-PRP (IN as) (S (NP-SBJ (PRP we)) (VP (VBD won))))", "won:advcl:left"),
        ("(VBD left) (PP (IN after) (S-NOM (VP (VBG eating))))", "after:mark:eating"),
        ("(VBD left) (, ,) (NP-VOC (NN sir))", "sir:vocative:left"),
        ("(VBD left) (PRN (S (NP-SBJ (PRP I)) (VP (VBP think))))", "think:parataxis:left"),
        ("(VBD met) (NP (NP (NNP Pat) (POS 's)) (NN dog))", "Pat:nmod:poss:dog 's:case:Pat"),
        ("(VBD ate) (NP (PDT all) (DT the) (NN pie))", "all:det:predet:pie"),
        ("(EDITED (VBD le-)) (VBD left)", "le-:reparandum:left"),
    ],
)
def test_relations_follow_ud_english(predicate, expected):
    assert set(expected.split()) <= arcs(f"(S (NP-SBJ (NNP Kim)) (VP {predicate}))")


def test_gapping_gives_orphans():
    brackets = """(S (S (NP-SBJ-1 (NNP Kim)) (VP (VBD had) (NP-2 (NN tea))))
        (CC and) (S (NP-SBJ=1 (NNP Pat)) (NP=2 (NN milk))))"""
    assert {"Pat:conj:had", "milk:orphan:Pat"} <= arcs(brackets)
