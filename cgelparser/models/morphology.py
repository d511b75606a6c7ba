"""A word's `:l` and `:xpos`, from the network's scores and the word's category."""

import gzip
from collections.abc import Sequence
from functools import cache, lru_cache
from importlib.util import find_spec
from itertools import takewhile
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from cgelparser.models.atoms import plain
from cgelparser.treebank.labels import is_numeral
from cgelparser.treebank.tree import Node

LemmaRule = tuple[str, str]
"""An ending to take off, and one to put on."""

SAME: LemmaRule = ("", "")
XPOS = (None, "VB", "VBD", "VBG", "VBN", "VBP", "VBZ", "MD", "LS", "CD")
_XPOS_CHOICES = {"V": range(1, 7), "V_aux": range(1, 8), "N": (0, XPOS.index("LS"))}
# Only these inflect, so that a stray rule cannot clip the end of a preposition.
_INFLECTED = {"N", "N_pro", "V", "V_aux", "Adj", "Adv", "D", "Coordinator", "Sdr"}
_WORD_CLASSES = {"V": "verb", "N": "noun", "Adj": "adj"}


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
        self.fitting = lru_cache(maxsize=1 << 13)(self._fitting)

    def _fitting(self, word: str) -> list[int]:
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
        old, new = self.rules[max(self.fitting(word.text), key=scores.item)]
        lemma = (plain(word.text).removesuffix(old) + new).strip() if old or new else word.text
        # The network knows that *helped* is inflected, but not that its stem has no *e*.
        if word.category == "V" or (lemma != word.text and word.category in _WORD_CLASSES):
            listed = _dictionary().get(f"{word.text},{_WORD_CLASSES[word.category]}", "").split("/")
            lemma = lemma if lemma in listed else listed[0] or lemma
        word.lemma = None if lemma in ("", word.text) else lemma


@cache
def _dictionary() -> dict[str, str]:
    """LemmInflect's table, as in `"saw,verb": "see/saw"`. Importing it would import spaCy."""
    package = find_spec("lemminflect")
    assert package and package.origin
    path = Path(package.origin).with_name("resources") / "lemma_lu.csv.gz"
    with gzip.open(path, "rt", encoding="utf-8") as file:
        return dict(line.rsplit(",", 1) for line in file.read().splitlines())


def set_xpos(word: Node, scores: NDArray[np.float32]) -> None:
    """Give the best tag that the category allows. `CD` is a matter of spelling, not of scores."""
    choices = _XPOS_CHOICES.get(word.category)
    word.xpos = XPOS[max(choices, key=scores.item)] if choices else None
    may_count = word.xpos is None and word.category in ("N", "D")
    if may_count and is_numeral(word.correct or word.text or "", word.lemma):
        word.xpos = "CD"
