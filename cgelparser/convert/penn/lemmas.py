"""Lemmas in the style of UD English: LemmInflect's dictionary, then rules for the suffixes."""

import re
from functools import lru_cache

_VERBS = {
    "be": "am is are was were been being 'm 're 's s m ai",
    "have": "has had having 've ve",
    "do": "does did done doing",
    "go": "gon",
    "want": "wan",
}
_MODALS = {"can": "ca", "will": "wo 'll ll", "would": "'d d", "shall": "sha"}
_PRONOUNS = {
    "I": "i me", "we": "us 's", "he": "him", "she": "her", "they": "them 'em", "my": "mine",
    "your": "yours", "our": "ours", "their": "theirs", "her": "hers",
}  # fmt: skip
_OTHERS = {"a": "an", "this": "these", "that": "those", "not": "n't nt", "to": "na ta"}
_IRREGULAR = {
    tag: {form: lemma for lemma, forms in table.items() for form in forms.split()}
    for tag, table in {"VB": _VERBS, "MD": _MODALS, "PRP": _PRONOUNS, "": _OTHERS}.items()
}
_UNCHANGED = {"more", "most", "less", "least", "thanks", "regards"}
_CLASSES = {"NN": "NOUN", "VB": "VERB", "JJ": "ADJ", "RB": "ADV"}

_Rules = tuple[tuple[str, str], ...]
"""Each suffix, as a pattern, with what replaces it. The first that fits is used."""


def _vowel_suffix(suffix: str) -> _Rules:
    """*tried*, *blogged*, *served*, *walked*."""
    doubled = r"([b-df-hj-np-rt-z])\1"
    lost_e = r"([cvz]|[^s]s|[^aeiou][aiu][bdgkmrt]|[^aeioul]l)"
    return ((f"i{suffix}", "y"), (doubled + suffix, r"\1"), (lost_e + suffix, r"\1e"), (suffix, ""))


_S = (("ies", "y"), ("(ss|x|ch|sh|z)es", r"\1"), ("men", "man"), ("(?<![s0-9])'?s", ""))
_SUFFIXES: dict[str, _Rules] = {
    **dict.fromkeys(("NNS", "NNPS", "VBZ"), _S),
    **dict.fromkeys(("VBD", "VBN"), _vowel_suffix("ed")),
    **dict.fromkeys(("JJR", "RBR"), _vowel_suffix("er")),
    **dict.fromkeys(("JJS", "RBS"), _vowel_suffix("est")),
    "VBG": _vowel_suffix("ing"),
}


@lru_cache(maxsize=1 << 16)
def entries(word: str) -> dict[str, tuple[str, ...]]:
    """The dictionary's lemmas for a lower-case word, by word class. It lists no names."""
    # Only its tables are used: its guesser for unknown words is a pickled model.
    from lemminflect import getAllLemmas

    return dict(getAllLemmas(word))


def lemma_of(form: str, tag: str) -> str:
    """The lemma, with the capitals that a dictionary would give it.

    >>> lemma_of("Geese", "NNS"), lemma_of("blogged", "VBD"), lemma_of("Greek", "JJ")
    ('goose', 'blog', 'Greek')
    """
    lower = form.lower().replace("’", "'")
    if tag.startswith("NNP"):
        name = form.capitalize() if form.isupper() and len(form) > 3 and entries(lower) else form
        return _strip_suffix(name, tag)
    if tag == "POS":
        return "'s"
    table = _IRREGULAR.get(tag[:2] if tag.startswith("VB") else tag, _IRREGULAR[""])
    if lower in table and not tag.startswith(("NN", "LS", "FW")):
        return table[lower]
    if lower == "'d" and tag.startswith("VB"):
        return "have"
    if tag[:2] not in _CLASSES or lower in _UNCHANGED:
        return lower
    known = entries(lower).get(_CLASSES[tag[:2]], ())
    if tag == "NNS" and lower.endswith("ves") and f"{lower[:-3]}f" in known:
        return f"{lower[:-3]}f"
    if known and tag in _SUFFIXES:
        return next((lemma for lemma in known if lemma != lower or tag[0] == "V"), lower)
    stem = _strip_suffix(lower, tag)
    # A capital on a word that no dictionary lists is taken to be its own: *Greek*, *DVDs*.
    if tag[0] in "NJ" and not entries(stem.partition("-")[0]):
        return _strip_suffix(form, tag)
    return stem


def _strip_suffix(form: str, tag: str) -> str:
    for suffix, replacement in _SUFFIXES.get(tag, ()):
        stem, found = re.subn(f"(?<=.){suffix}$", replacement, form)
        if found:
            return stem
    return form
