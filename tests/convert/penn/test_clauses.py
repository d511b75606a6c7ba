from penn_notation import gaps, phrases

WHAT_I_SAID = """(SBAR-NOM (WHNP-1 (WP what))
    (S (NP-SBJ (PRP I)) (VP (VBD said) (NP (-NONE- *T*-1)))))"""


def test_there_has_a_displaced_subject():
    found = phrases("""(S (NP-SBJ-1 (EX There)) (VP (VBZ seems)
        (S (NP-SBJ (-NONE- *-1)) (VP (TO to) (VP (VB be) (NP-PRD (DT a) (NN fly)))))))""")
    assert {"Subj:NP there", "DisplacedSubj:NP a fly"} <= found


def test_the_subject_of_a_small_clause_is_an_object():
    found = phrases("""(S (NP-SBJ (PRP It))
        (VP (VBD made) (S (NP-SBJ (PRP us)) (ADJP-PRD (JJ glad)))))""")
    assert {"Obj:NP us", "PredComp:AdjP glad"} <= found


def test_a_nominal_what_clause_is_a_fused_relative():
    brackets = f"(S (NP-SBJ (PRP They)) (VP (VBD liked) {WHAT_I_SAID}))"
    assert gaps(brackets) == [("Obj", "Head-Prenucleus", "what")]
    assert "Obj:NP what I said" in phrases(brackets)


def test_after_about_it_is_a_question():
    brackets = f"(NP (NP (NNS doubts)) (PP (IN about) {WHAT_I_SAID}))"
    assert gaps(brackets) == [("Obj", "Prenucleus", "what")]


def test_cleft():
    assert "Postnucleus:Clause_rel who left" in phrases("""(S-CLF (NP-SBJ (PRP It))
        (VP (VBD was) (NP-PRD (NNP Kim))
        (SBAR (WHNP-1 (WP who)) (S (NP-SBJ (-NONE- *T*-1)) (VP (VBD left))))))""")


def test_a_clause_as_predicate_keeps_its_own_subject():
    assert {"Subj:NP the snag", "PredComp:Clause that we lost"} <= phrases("""
        (S (NP-SBJ (DT The) (NN snag))
        (VP (VBZ is) (SBAR-PRD (IN that) (S (NP-SBJ (PRP we)) (VP (VBD lost))))))""")


def test_here_is_no_subject():
    brackets = "(S (NP-SBJ (RB Here)) (VP (VBZ is) (NP-PRD (DT the) (NN list))))"
    assert ("Subj", "Postnucleus", "the list") in gaps(brackets)


def test_extraposed_object():
    assert {"Obj:NP it", "ExtraposedObj:Clause to wait"} <= phrases("""
        (S (NP-SBJ (PRP I)) (VP (VBP find) (S (NP-SBJ (NP (PRP it)) (S (-NONE- *EXP*-1)))
        (ADJP-PRD (JJ hard)) (S-1 (NP-SBJ (-NONE- *PRO*)) (VP (TO to) (VP (VB wait)))))))""")


def test_a_question_after_a_noun_is_no_relative_clause():
    assert "Comp:Clause how it works" in phrases("""(NP (NP (DT no) (NN idea))
        (SBAR (WHADVP-1 (WRB how))
        (S (NP-SBJ (PRP it)) (VP (VBZ works) (ADVP-MNR (-NONE- *T*-1))))))""")
