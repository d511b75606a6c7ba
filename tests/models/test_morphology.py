import numpy as np
import pytest

from cgelparser import Node
from cgelparser.models.morphology import SAME, XPOS, Lemmatizer, lemma_rule, set_xpos

RULES = [SAME, ("s", ""), ("went", "go"), ("'s", "")]


@pytest.mark.parametrize(
    ("category", "text", "lemma"),
    [
        ("V", "went", "go"),
        ("N", "cats", "cat"),
        ("N", "Kim’s", "Kim"),
        ("N", "cat", None),
        ("N", "s", None),
        ("P", "as", None),
        ("Sdr", "To", "to"),
    ],
)
def test_the_best_rule_that_fits_is_applied(category, text, lemma):
    word = Node(category, text=text)
    Lemmatizer(RULES).set_lemma(word, np.arange(len(RULES), dtype=np.float32))
    assert word.lemma == lemma


@pytest.mark.parametrize(
    ("category", "text", "rule", "lemma"),
    [
        ("V", "helped", ("d", ""), "help"),
        ("V", "flopping", ("ing", ""), "flop"),
        ("V", "paid", SAME, "pay"),
        ("V", "found", SAME, None),
        ("V", "blorped", ("ed", ""), "blorp"),
        ("N", "boxes", ("s", ""), "box"),
        ("N", "dues", SAME, None),
        ("Adj", "bigger", ("er", ""), "big"),
    ],
)
def test_the_dictionary_mends_a_stem(category, text, rule, lemma):
    word = Node(category, text=text)
    Lemmatizer([rule]).set_lemma(word, np.zeros(1, np.float32))
    assert word.lemma == lemma


def test_a_rule_ignores_the_style_of_apostrophe():
    assert lemma_rule("isn’t", "be") == ("isn't", "be")


@pytest.mark.parametrize(
    ("category", "text", "xpos"),
    [("V_aux", "can", "MD"), ("V", "can", "VBZ"), ("D", "12", "CD"), ("Adj", "12", None)],
)
def test_the_tag_suits_the_category(category, text, xpos):
    word = Node(category, text=text)
    set_xpos(word, np.arange(len(XPOS), dtype=np.float32))
    assert word.xpos == xpos
