"""A word's `:l` and `:xpos`, from the network's scores and the word's category."""

from collections.abc import Sequence
from itertools import takewhile

import numpy as np
from numpy.typing import NDArray

from cgelparser.models.atoms import plain
from cgelparser.treebank.labels import is_numeral
from cgelparser.treebank.tree import Node

LemmaRule = tuple[str, str]
"""An ending to take off, and one to put on."""

SAME: LemmaRule = ("", "")
XPOS = (None, "VB", "VBD", "VBG", "VBN", "VBP", "VBZ", "MD", "LS", "CD")
_XPOS_CHOICES = {"V": XPOS[1:7], "V_aux": XPOS[1:8], "N": (None, "LS")}
# Only these inflect, so that a stray rule cannot clip the end of a preposition.
_INFLECTED = {"N", "N_pro", "V", "V_aux", "Adj", "Adv", "D", "Coordinator", "Sdr"}


def lemma_rule(word: str, lemma: str | None) -> LemmaRule:
    """The edit that turns a word into its lemma.

    >>> lemma_rule("carried", "carry")
    ('ied', 'y')
    """
    if lemma is None:
        return SAME
    word, lemma = plain(word), plain(lemma)
    stem = sum(takewhile(bool, map(str.__eq__, word, lemma)))
    return word[stem:], lemma[stem:]


class Lemmatizer:
    """Chooses among the rules that fit a word's ending."""

    def __init__(self, rules: Sequence[LemmaRule]) -> None:
        self.rules = rules
        self._by_ending: dict[str, list[int]] = {}
        for index, (old, _) in enumerate(rules):
            self._by_ending.setdefault(old, []).append(index)
        self._longest = max(map(len, self._by_ending))

    def fitting(self, word: str) -> list[int]:
        text = plain(word)
        starts = range(max(0, len(text) - self._longest), len(text) + 1)
        return [index for start in starts for index in self._by_ending.get(text[start:], ())]

    def set_lemma(self, word: Node, scores: NDArray[np.float32]) -> None:
        word.lemma = None
        if word.text is None or word.category not in _INFLECTED or word.correct is not None:
            return
        if word.category == "Sdr" and word.text.lower() == "to" != word.text:
            # The validator knows the infinitival marker by its lemma, even in a title.
            word.lemma = "to"
            return
        fitting = self.fitting(word.text)
        old, new = self.rules[fitting[scores[fitting].argmax()]]
        lemma = (plain(word.text).removesuffix(old) + new).strip()
        if (old, new) != SAME and lemma not in ("", word.text):
            word.lemma = lemma


def set_xpos(word: Node, scores: NDArray[np.float32]) -> None:
    """Give the best tag that the category allows. `CD` is a matter of spelling, not of scores."""
    choices = _XPOS_CHOICES.get(word.category, (None,))
    word.xpos = max(choices, key=lambda tag: scores[XPOS.index(tag)])
    numeral = is_numeral(word.correct or word.text or "", word.lemma)
    if word.xpos is None and word.category in ("N", "D") and numeral:
        word.xpos = "CD"
