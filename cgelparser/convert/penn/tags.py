"""Universal tags and features, from a word's Penn tag and its relation."""

from cgelparser.convert.penn.phrases import VERBS, Phrase, Word
from cgelparser.convert.penn.text import is_punctuation

_UPOS = {
    tag: upos
    for upos, tags in {
        "ADJ": "JJ JJR JJS AFX",
        "ADP": "IN RP",
        "ADV": "RB RBR RBS WRB",
        "AUX": "MD",
        "CCONJ": "CC",
        "DET": "DT PDT WDT",
        "INTJ": "UH",
        "NOUN": "NN NNS",
        "NUM": "CD LS",
        "PART": "POS TO",
        "PRON": "PRP PRP$ WP WP$ EX",
        "PROPN": "NNP NNPS ADD",
        "SYM": "$ # SYM",
        "VERB": "VB VBD VBG VBN VBP VBZ",
    }.items()
    for tag in tags.split()
}
_FEATURES = {
    "VB": {"VerbForm": "Inf"},
    "VBD": {"Tense": "Past", "VerbForm": "Fin"},
    "VBG": {"Tense": "Pres", "VerbForm": "Part"},
    "VBN": {"Tense": "Past", "VerbForm": "Part"},
    "VBP": {"Tense": "Pres", "VerbForm": "Fin"},
    "VBZ": {"Number": "Sing", "Person": "3", "Tense": "Pres", "VerbForm": "Fin"},
    "MD": {"VerbForm": "Fin"},
    "PRP$": {"Poss": "Yes"},
    "WP$": {"Poss": "Yes"},
}
# CGEL's prepositions that Penn has as adjectives or adverbs: *pursuant to the act*.
_PREPOSITIONS = ("irrespective", "preparatory", "prior", "pursuant", "regardless", "subsequent")
_INDEFINITES = {
    start + end for start in ("any", "every", "no", "some") for end in ("body", "one", "thing")
}


def correct_tags(phrase: Phrase) -> None:
    """Retag the words that UD English or CGEL classes otherwise than Penn."""
    for child in phrase.children:
        if child.word and child.category in ("TO", "RP") and phrase.category in ("PP", "QP"):
            child.retag("IN")
        elif child.word and child.text in ("'s", "’s") and _is_perfect(phrase):
            child.word.lemma = "have"
        elif child.word and child.text in _PREPOSITIONS and _takes_pp(phrase):
            child.word.upos = "ADP"
        elif child.word and (child.word.tag, child.text) == ("SYM", "/"):
            child.category = "CC"
        elif child.category == "INTJ" and child.text == "now" and child.children[0].word:
            child.category = "ADVP"
            child.children[0].retag("RB")


def _takes_pp(phrase: Phrase) -> bool:
    return phrase.category in ("ADJP", "ADVP") and phrase.child("PP") is not None


def _is_perfect(phrase: Phrase) -> bool:
    """*It's been fun* and *she's found it*, against the passive *it's broken*."""
    lower = phrase.child("VP")
    participle = lower.child("VBN", "VBD") if lower else None
    if lower is None or participle is None:
        return False
    objects = [child for child in lower.children if child.category == "NP" and not child.tags]
    return participle.lemma in ("be", "get", "have", "come", "become") or bool(objects)


def universal_tag(word: Word) -> str:
    relation = word.relation.partition(":")[0]
    if is_punctuation(word.form, word.tag):
        return "SYM" if relation in ("case", "cc") else "PUNCT"
    if word.upos:
        return word.upos
    if word.tag in VERBS and relation in ("aux", "cop"):
        return "AUX"
    if word.features.get("PronType") == "Rel" and word.lemma == "that":
        return "PRON"
    if word.lemma in _INDEFINITES or word.lemma == "none":
        return "PRON"
    if word.lemma == "not":
        return "PART"
    if word.form == "%":
        return "SYM"
    upos = _UPOS.get(word.tag, "X")
    if word.tag == "TO" and relation not in ("mark", "xcomp", "advcl", "fixed"):
        return "ADP"
    if word.tag == "IN":
        return {"mark": "SCONJ", "advmod": "ADV", "cc": "CCONJ"}.get(relation, upos)
    if word.tag == "WP" and relation == "det":
        return "DET"
    if upos == "DET" and relation != "det" and word.lemma in ("this", "that", "which"):
        return "PRON"
    return upos


def features(word: Word) -> dict[str, str]:
    return _FEATURES.get(word.tag, {}) | word.features
