"""Tell personal names, which are flat, from names that are built like phrases.

Penn tags both NNP, so the evidence is titles, initials, and whether the words are in a dictionary.
"""

import re
from collections.abc import Sequence

from cgelparser.convert.lexicon import MONTHS, words
from cgelparser.convert.penn.lemmas import entries

TITLES = words("""
    admiral ambassador aunt ayatollah bishop capt captain chairman chancellor col colonel
    commissioner congressman congresswoman dame director dr emperor father gen general gov governor
    judge justice king lady lord lt mayor messrs minister miss mr mrs ms mt mullah officer pope
    president prince princess prof professor queen rabbi rep rev reverend saint secretary sen
    senator sgt shaikh sheikh sir st sultan uncle
""")
# Given names that a dictionary also lists as ordinary words.
_GIVEN = words("""
    abu art bill bin bob bobby buck carol chuck dale dawn dean dick don drew earl frank gene glen
    grace grant guy harry heather holly jack jay jean jerry jimmy joy ken kitty lance lee mark
    martin matt max mike nick pat patty peg penny peter ray rich rick rob robin rod rose ruby sally
    sandy sue terry tom van victor wade warren will
""")
# Last words of the names of places, institutions and events.
_COMMON = words("""
    academy act administration agency airport alliance area army association authority avenue award
    bank bay beach board boulevard bridge building bureau cafe campaign center centre church city
    club co college commission committee company conference congress corp corporation corps council
    county court day department dictionary district drive empire energy family foundation front fund
    gas gate group hall high hospital hotel house inc institute international island journal lake
    league library limited ltd magazine market ministry mosque mount museum network news ocean
    office palace parish park party plan post press program project province quarter report republic
    restaurant review river road school sea service society square state station street system
    temple theater theatre times tower union university valley war week world
""")
_NATIONALITIES = words("arab dutch french german greek iraqi israeli muslim roman saudi swiss")
_INITIAL = re.compile(r"[A-Z]|([A-Z]\.)+")


def bare(form: str) -> str:
    return form.lower().removesuffix(".")


def is_personal(forms: Sequence[str], *, determined: bool) -> bool:
    """Whether two or more proper nouns, after any title, are a person's name.

    >>> is_personal(["Ada", "Stone"], determined=False)
    True
    >>> is_personal(["Dover", "High", "School"], determined=False)
    False
    """
    parts = [bare(form) for form in forms]
    if parts[-1] in _COMMON or len(forms) > 4 or parts[0] in MONTHS:
        return False
    if any(_INITIAL.fullmatch(form) for form in forms[:-1]) or parts[0] in _GIVEN:
        return True
    if forms[-1].endswith(".") and _INITIAL.fullmatch(forms[-1]) and not entries(parts[0]):
        return True
    if any(form.isupper() for form in forms) and not all(form.isupper() for form in forms):
        return False
    ordinary = [part for part in parts[:-1] if entries(part) and part not in _GIVEN]
    if ordinary or parts[0] in _NATIONALITIES:
        return False
    return not (determined and entries(parts[-1]))


def is_adjective(word: str) -> bool:
    """Of a word in a name: *National*, *Supreme*, *American*."""
    classes = entries(word)
    if not classes:
        return word in _NATIONALITIES or word.endswith(("ican", "ian", "ish", "ese", "ic", "ean"))
    return "ADJ" in classes and ("NOUN" not in classes or word.endswith(("al", "ic", "an")))
