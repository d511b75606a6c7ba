"""How CGELBank writes a word: its dictionary case, its lemma, its parts and its tag."""

from collections.abc import Sequence

from cgelparser.convert.lexicon import PRONOUN_LEMMAS
from cgelparser.formats.ud import Token

_CLOSED_CLASSES = ("DET", "ADP", "AUX", "CCONJ", "SCONJ", "PART", "PRON")


def dictionary_form(token: Token, initial: bool) -> str:
    """*The* is *the*, *GREAT* is *great* and *london* is *London*, as the lemma shows."""
    form, lemma = token.form, token.lemma
    if token.upos in _CLOSED_CLASSES:
        return "I" if form.lower() == "i" else form.lower()
    if _is_address(token) or len(form.lower()) != len(form):
        return form
    if not lemma:
        return form.lower() if initial and form.istitle() and token.upos != "PROPN" else form
    if lemma.islower():
        keeps_capitals = token.upos in ("PROPN", "X", "SYM") or _is_initialism(token)
        return form if keeps_capitals else form.lower()
    shared = _common_length(form.lower(), lemma.lower())
    if shared == 0 or (form.isupper() and shared < min(len(lemma), 3)):
        return form
    rest = form[shared:]
    return lemma[:shared] + (rest if lemma.isupper() or not form.isupper() else rest.lower())


def _common_length(first: str, second: str) -> int:
    pairs = enumerate(zip(first, second, strict=False))
    return next((i for i, (a, b) in pairs if a != b), min(len(first), len(second)))


def _is_address(token: Token) -> bool:
    return token.xpos == "ADD" or "://" in token.form or "@" in token.form[1:]


def _is_initialism(token: Token) -> bool:
    """*TV*, with the lemma *television*."""
    return token.upos == "NOUN" and token.form.isupper() and token.feats.get("Abbr") == "Yes"


def token_lemma(token: Token, form: str) -> str:
    if token.upos == "PRON":
        for spelling in (form.lower(), token.lemma):
            if spelling in PRONOUN_LEMMAS:
                return PRONOUN_LEMMAS[spelling]
    return token.lemma if token.lemma and token.lemma.lower() != form.lower() else form


def parts(forms: Sequence[str]) -> tuple[tuple[str, str], ...]:
    """The UD tokens inside one word: *do* and *n't*, or *test*, a hyphen and *drive*."""
    if len(forms) == 1 or "".join(forms) == "cannot":
        return ()
    return tuple(("subp" if form in ("-", "/") else "subt", form) for form in forms)
