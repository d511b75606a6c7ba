"""Each case is a rule, a valid tree, and a change to it that breaks the rule."""

import pytest
from sample_trees import (
    AND,
    DOG,
    ETC,
    FUSED_RELATIVE,
    GO,
    IS,
    KIM,
    KIM_GOES,
    KIM_SEES_GAP,
    NEARLY_ALL,
    NOW,
    OLD,
    OUT,
    QUESTION,
    SEE,
    THE,
    THE_OLD,
    WHAT,
    broken_rules,
)

from cgelparser.treebank.validator import RULES

SEE_KIM = f"(VP :Head {SEE} :Obj {KIM})"
OLD_DOG = f"(Nom :Mod {OLD} :Head {DOG})"
THE_DOG = f"(NP :Det {THE} :Head (Nom :Head {DOG}))"
AND_KIM = f"(NP :Marker {AND} :Head {KIM})"
PAIR = f"(Coordination :Coordinate {KIM} :Coordinate {AND_KIM})"
NAME = '(N :Flat (N :t "Kim") :Flat (N :t "Lee"))'
PP_NOTE = ' :note "PP as subject (pp. 646-647)"'
KIM_OUT = f"(NP+PP :Obj {KIM} :Mod {OUT})"
ABSOLUTE = f"(NP+Clause :Subj {KIM} :Comp (Clause :Head {GO}))"
RELATIVE = f'(Nom :Head (x / N :t "dog") :Mod {KIM_SEES_GAP})'
THAT = f'(Clause_rel :Marker (Sdr :t "that") :Head {KIM_SEES_GAP})'
THAT_RELATIVE = RELATIVE.replace(KIM_SEES_GAP, THAT)
WH_RELATIVE = f"(Nom :Head {DOG} :Mod (Clause_rel :Prenucleus {WHAT} :Head {KIM_SEES_GAP}))"
IT_IS = f"(Clause :Subj {KIM} :Head (VP :Head {IS} :PredComp {WHAT}))"
CLEFT = f"(Clause :Head {IT_IS} :Postnucleus {THAT})"
GAPPED = "(VP :Head (y / GAP) :PredComp (x / GAP))"
INVERTED = f"(Clause :Prenucleus (y / {IS[1:]} :Head (Clause :Subj {KIM} :Head {GAPPED}))"
WHAT_IS = f"(Clause :Prenucleus {WHAT} :Head {INVERTED})"
SEE_GAP = f"(VP :Head {SEE} :Obj (x / GAP))"
TWO_GAPS = f"(Coordination :Coordinate {SEE_GAP} :Coordinate (VP :Marker {AND} :Head {SEE_GAP}))"
DELAYED = f"(VP :Head {TWO_GAPS} :Postnucleus {WHAT})"
OR_BOTH = f"(Coordination :Marker {AND} :Head (Coordination :Marker-Head {THE}))"
STRANDED_TO = '(Clause :Head (VP :Head (VP :Marker-Head (Sdr :t "to"))))'

WORDS = [
    ("category-name", KIM, "Nom", "NOM"),
    ("category-name", KIM_OUT, "NP+PP", "NP+P"),
    ("function-name", KIM, ":Head (N ", ":Haed (N "),
    ("function-name", KIM_OUT.replace(":Mod", ":Comp+Mod"), "+Mod", "+Modifier"),
    ("node-content", KIM, ' :t "Kim"', ""),
    ("node-content", KIM, "(Nom", '(Nom :t "Kim"'),
    ("node-content", THE_DOG, THE, "(DP)"),
    ("node-content", NAME, "(N :Flat", '(N :t "Kim" :Flat'),
    ("node-content", RELATIVE, "GAP", 'GAP :t "it"'),
    ("fixed-lexeme", '(D :t "a few")', "a few", "A few"),
    ("fixed-lexeme", '(D :t "a few")', "(D", "(N"),
    ("xpos", GO, ' :xpos "VB"', ""),
    ("xpos", GO, "VB", "MD"),
    ("xpos", '(D :t "six" :xpos "CD")', ' :xpos "CD"', ""),
    ("xpos", '(D :t "sx" :correct "six" :xpos "CD")', "six", "some"),
    ("xpos", '(N :t "2" :xpos "LS")', "LS", "NN"),
]
PLACES = [
    ("word-place", KIM, "(N ", "(D "),
    ("word-place", PAIR, AND_KIM, '(Adj :t "old")'),
    ("projection", OLD_DOG, OLD, '(Adj :t "old")'),
    ("flat", NAME, '(N :t "Lee")', '(N_pro :t "Lee")'),
    ("flat", NAME, "(N :Flat", "(Nom :Flat"),
    ("np-place", OLD_DOG, OLD, KIM),
    ("np-place", KIM_GOES, GO, KIM),
    ("nom-place", SEE_KIM, KIM, OLD_DOG),
    ("dp-place", f'(AdjP :Head (Adj :t "old") :Mod {THE.replace("the", "enough")})', "enough", "a"),
    ("dp-place", SEE_KIM, f":Obj {KIM}", f":Comp {THE}"),
    ("dp-place", PAIR.replace(AND, THE), f":Coordinate {KIM} :Coordinate", ":Head"),
    ("pp-place", f'(Clause :Subj (PP{PP_NOTE} :Head (P :t "out")) :Head {GO})', PP_NOTE, ""),
    ("pp-place", f"(VP :Head {SEE} :Comp_ind {OUT.replace('out', 'along')})", "along", "out"),
    ("pp-place", f"(VP :Head {SEE} :Comp {OUT.replace('PP', 'PP_strand')})", ":Comp", ":Mod"),
    ("coordinator-place", SEE_KIM, KIM, AND_KIM),
    ("coordinator-place", AND_KIM, ":Marker", ":Mod"),
    ("subordinator-place", f'(VP :Marker (Sdr :t "to") :Head {SEE_KIM})', '"to"', '"that"'),
    (
        "clause-place",
        f"(Nom :Head {DOG} :Comp {KIM_GOES})",
        f"(Nom :Head {DOG}",
        f"(NP :Head {KIM}",
    ),
    ("clause-place", OLD_DOG, OLD, KIM_GOES),
    (
        "vp-place",
        f"(Nom :Mod {GO} :Head {DOG})",
        f":Mod {GO} :Head {DOG}",
        f":Head {DOG} :Mod {GO}",
    ),
    ("vp-place", f"(VP :Head {SEE} :Comp {KIM_GOES})", KIM_GOES, GO),
    ("vp-layers", f"(VP :Head {SEE_KIM} :Mod {OUT})", ":Mod", ":Comp"),
    ("relative-place", RELATIVE, ":Mod", ":Comp"),
    ("nonce-place", SEE_KIM, f":Obj {KIM}", f":Comp {KIM_OUT}"),
    ("nonce-place", f'(PP :note "absolute" :Head (P :t "with") :Comp {ABSOLUTE})', "absolute", "x"),
]
FUNCTIONS = [
    ("object", SEE_KIM, KIM, OLD),
    ("object", f"(VP :Head {SEE} :Obj_ind {KIM} :Obj_dir {KIM})", "Obj_ind", "Obj"),
    ("object", f"(VP :Head {SEE} :Obj {KIM} :PredComp {KIM})", "PredComp", "Obj"),
    ("object", f'(AdjP :Head (Adj :t "worth") :Obj {KIM})', "worth", "old"),
    ("subject", KIM_GOES, KIM, OLD),
    ("subject", SEE_KIM, "Obj", "Subj"),
    (
        "extraposition",
        f"(Clause :Head (VP :Head {SEE_KIM} :ExtraposedSubj {KIM_GOES}))",
        KIM_GOES,
        OLD,
    ),
    ("extraposition", SEE_KIM, "Obj", "ExtraposedObj"),
    ("particle", f"(VP :Head {SEE} :Particle {OUT})", OUT, NOW),
    ("predicative", f"(VP :Head {IS} :PredComp {OLD})", OLD, NOW),
    ("predicative", f'(PP :Head (P :t "as") :PredComp {OLD})', '"as"', '"of"'),
    ("marker", PAIR, AND, NOW),
    ("determiner", THE_DOG.replace(THE, OUT.replace("out", "over")), "over", "out"),
    ("determiner", THE_DOG.replace(THE, OUT.replace("out", "over")), '"over"', '"over" :p ","'),
    ("determiner", THE_DOG, ":Det", f":Mod {NOW} :Det"),
    ("fusion", NEARLY_ALL, ":Head (Nom :Det-Head", ":Comp (Nom :Det-Head"),
    ("fusion", THE_OLD, f"(Nom :Head (Nom :Mod-Head {OLD}))", f"(Nom :Mod-Head {OLD})"),
    ("fusion", FUSED_RELATIVE, ":Mod", ":Comp"),
    (
        "fusion",
        PAIR.replace(AND_KIM, ETC),
        ":Coordinate (NP :Head (Nom :Mar",
        ":Head (NP :Head (Nom :Mar",
    ),
    ("fusion", PAIR.replace(AND_KIM, OR_BOTH), THE, NOW),
    ("fusion", STRANDED_TO, "(Clause", "(Clause_rel"),
]
BRANCHING = [
    ("one-head", OLD_DOG, ":Mod", ":Head"),
    ("one-head", KIM_GOES, ":Head (VP", ":Prenucleus (VP"),
    ("modifier", SEE_KIM, ":Obj", f":Mod {NOW} :Obj"),
    ("unary", KIM, KIM, f"(NP :Head {KIM})"),
    ("unary", KIM_GOES, KIM, f"(NP :Head {PAIR})"),
    ("unary", RELATIVE, f":Head {SEE} :Obj", ":Head"),
    ("extra-layer", OLD_DOG, DOG, f"(Nom :Head {DOG})"),
    ("extra-layer", f"(Nom :Mod (Nom :Head {DOG}) :Head {DOG})", ":Mod", ":Comp"),
    ("branching", f'(PP :Head (P :t "from") :Obj {KIM} :Comp {OUT})', "from", "of"),
    ("branching", f"(VP :Head {SEE} :Obj {KIM} :Comp {OUT})", ":Comp", ":Comp_ind"),
    ("all-gaps", WHAT_IS.replace("(VP", '(VP :note "fully-gapped-ok"'), "fully-", "partly-"),
    ("coordination", PAIR, "Coordination", "NP"),
    ("coordination", PAIR, f":Coordinate {KIM}", f":Comp {KIM}"),
    ("coordination", PAIR, f":Head {KIM}", f":Head {OLD_DOG}"),
]
GAPS = [
    ("coindexation", QUESTION, "(y / GAP)", "(GAP)"),
    ("coindexation", QUESTION, "(y / V_aux", "(V_aux"),
    ("coindexation", KIM, "(NP", "(x / NP"),
    ("coindexation", SEE_KIM, SEE_KIM, f"(x / {SEE_GAP[1:]}"),
    ("coindexation", DELAYED, ":Postnucleus", ":Mod"),
    ("coindexation", DELAYED, ":Head (VP :Head", ":Head (x / VP :Head"),
    ("coindexation", DELAYED, WHAT, "(x / GAP)"),
    (
        "coindexation",
        f'(Clause :note "multi-gaps-ok" :Prenucleus {WHAT} :Head {TWO_GAPS})',
        "-ok",
        "",
    ),
    ("indexed-word", RELATIVE, ":Mod", ":Supplement"),
    ("nucleus", f"(Clause :Prenucleus {KIM} :Head {KIM_GOES})", f"us {KIM}", f"us {OUT}"),
    ("relative-gap", RELATIVE, "GAP", 'GAP :note "unsure"'),
    ("relative-gap", THAT_RELATIVE, "that", "whether"),
    ("relative-gap", THAT_RELATIVE, "(x / GAP)", KIM),
    ("relative-gap", WH_RELATIVE, "(x / GAP)", KIM),
    ("relative-gap", FUSED_RELATIVE, "Head-Prenucleus", "Prenucleus"),
    ("relative-gap", CLEFT, ':l "be"', ':l "seem"'),
    ("relative-gap", CLEFT, "PredComp", "Obj"),
]
CASES = WORDS + PLACES + FUNCTIONS + BRANCHING + GAPS


@pytest.mark.parametrize(("rule", "valid", "old", "new"), CASES, ids=[case[0] for case in CASES])
def test_one_change_breaks_the_rule(rule, valid, old, new):
    assert broken_rules(valid) == set()
    assert rule in broken_rules(valid.replace(old, new))


def test_every_rule_has_a_case():
    assert {case[0] for case in CASES} == {rule.name for rule in RULES} | {"coindexation"}
