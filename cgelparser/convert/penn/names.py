"""Tell personal names, which are flat, from names that are built like phrases.

Penn tags both NNP, so the evidence is titles, initials, and whether the words are in a dictionary.
"""

import re
from collections.abc import Sequence

from cgelparser.convert.penn.lemmas import entries


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


TITLES = _words(
    """mr mrs ms miss messrs dr prof professor sir dame lady lord king queen prince princess
    emperor president senator sen rep gov governor mayor judge justice general gen col colonel
    capt captain lt sgt admiral rev reverend father pope bishop rabbi sheikh sultan saint st uncle
    aunt chairman secretary minister ambassador director chancellor commissioner officer"""
)
MONTHS = _words(
    """january february march april may june july august september october november december
    jan feb mar apr jun jul aug sep sept oct nov dec"""
)
# Given names that a dictionary also lists as ordinary words.
_GIVEN = _words(
    """art bill bob carol chuck dawn dean dick don drew earl frank gene grace grant guy harry heather
    holly jack jay jean jerry jimmy joy ken kitty lance lee mark martin matt max mike nick pat peg
    penny peter ray rich rick rob robin rod rose ruby sally sandy sue terry tom victor wade warren
    will bin abu"""
)
# Last words of the names of places, institutions and events.
_COMMON = _words(
    """academy act administration agency airport area army association avenue award bank bay beach
    board bridge building bureau campaign center centre church city club co college commission
    committee company conference congress corp corporation council county court day department
    dictionary district empire energy foundation fund gate group hall high hospital hotel house
    inc institute island journal lake league library ltd magazine market ministry mosque mount
    museum network news ocean office palace park party plan post press program project province
    quarter report republic restaurant review river road school sea service society square state
    station street system temple theater theatre tower union university valley war week"""
)
_INITIAL = re.compile(r"[A-Z]\.?")


def bare(form: str) -> str:
    return form.lower().removesuffix(".")


def is_personal(forms: Sequence[str], *, determined: bool) -> bool:
    """Whether two or more proper nouns, after any title, are a person's name.

    >>> is_personal(["Ada", "Stone"], determined=False)
    True
    >>> is_personal(["Dover", "High", "School"], determined=False)
    False
    """
    words = [bare(form) for form in forms]
    if words[-1] in _COMMON or len(forms) > 4 or words[0] in MONTHS:
        return False
    if any(_INITIAL.fullmatch(form) for form in forms[:-1]) or words[0] in _GIVEN:
        return True
    if any(form.isupper() for form in forms) and not all(form.isupper() for form in forms):
        return False
    if any(entries(word) for word in words[:-1] if word not in _GIVEN):
        return False
    return not (determined and entries(words[-1]))
