"""CGELBank's categories, functions and tags, and the facts about words that the rules use."""

import re

PROJECTIONS = {
    "N": ("Nom",),
    "N_pro": ("Nom",),
    "V": ("VP",),
    "V_aux": ("VP",),
    "D": ("DP",),
    "P": ("PP", "PP_strand"),
    "Adj": ("AdjP",),
    "Adv": ("AdvP",),
    "Int": ("IntP",),
}
"""The phrases that each lexical category may head, the usual one first."""

LEXICAL = frozenset({*PROJECTIONS, "Sdr", "Coordinator"})
CLAUSES = frozenset({"Clause", "Clause_rel"})
NON_LEXICAL = frozenset(
    {phrase for phrases in PROJECTIONS.values() for phrase in phrases}
    | CLAUSES
    | {"NP", "Coordination", "GAP", "N@flat", "D@flat"}
)
"""The categories that a nonce category may join with `+`."""
CATEGORIES = LEXICAL | NON_LEXICAL

NON_CORE = frozenset({"Supplement", "Vocative"})
FUSED = frozenset({"Det-Head", "Mod-Head", "Marker-Head", "Head-Prenucleus"})
OBJECTS = frozenset({"Obj", "Obj_dir", "Obj_ind", "DisplacedSubj"})
INTERNAL_COMPLEMENTS = OBJECTS | {"Particle", "PredComp", "Comp"}
EXTRAPOSED = frozenset({"ExtraposedSubj", "ExtraposedObj"})
NUCLEI = frozenset({"Prenucleus", "Head-Prenucleus", "Postnucleus"})
FUNCTIONS = (
    NON_CORE
    | FUSED
    | INTERNAL_COMPLEMENTS
    | EXTRAPOSED
    | NUCLEI
    | {"Comp_ind", "Compounding", "Coordinate", "Det", "Flat", "Head", "Marker", "Mod", "Subj"}
)

VERB_TAGS = frozenset({"VB", "VBD", "VBG", "VBN", "VBP", "VBZ", "MD"})
"""`MD` is for `V_aux` alone."""

FIXED_LEXEMES = {
    **dict.fromkeys(["a few", "a little", "many a", "no one"], "D"),
    **dict.fromkeys(["as to", "as for", "as from", "as per", "as of", "as if"], "P"),
    **dict.fromkeys(["in case", "in order", "so long as", "other than"], "P"),
    "whether or not": "Sdr",
    **dict.fromkeys(["us all", "us both", "you all", "you both", "them all", "them both"], "N_pro"),
}
"""The only words that contain a space, with their categories."""

# The notes that license what a rule would otherwise refuse.
NOTE_MULTI_GAPS = "multi-gaps-ok"
NOTE_FULLY_GAPPED = "fully-gapped-ok"
NOTE_ABSOLUTE = "absolute"
NOTE_PP_SUBJECT = "PP as subject (pp. 646-647)"

_NUMBER = re.compile(
    r"\d|^(?:one|two|eight|nine|ten\b)|zero|three|four|five|six|seven|eleven|twelve"
    r"|thirteen|fifteen|twenty|thirty|fifty|hundred|thousand|million|billion|trillion"
)
_NOT_A_NUMBER = re.compile(r"s$|old|[a-z]\d")


def is_numeral(word: str, lemma: str | None = None) -> bool:
    """Whether CGELBank wants `:xpos "CD"` on this `N` or `D`.

    >>> [is_numeral(word) for word in ("Forty-two", "twenty", "3rd", "1990s", "B12", "tent")]
    [False, True, True, False, False, False]
    >>> is_numeral("m", "million")
    True
    """
    word = word.lower()
    if _NOT_A_NUMBER.search(word):
        return False
    return bool(_NUMBER.search(word) or (len(word) <= 2 and _NUMBER.search((lemma or "").lower())))


def is_head_like(function: str) -> bool:
    """`Head`, a fused function, or a nonce function that includes one."""
    return "Head" in function


def is_nonce(label: str) -> bool:
    """A category or function that joins several, such as `NP+PP`."""
    return "+" in label
