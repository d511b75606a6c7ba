import pytest

from cgelparser.treebank.labels import is_numeral


@pytest.mark.parametrize("word", ["7", "3.5", "2nd", "One", "ten", "ten-odd", "forty-six"])
def test_numerals(word):
    assert is_numeral(word)


@pytest.mark.parametrize("word", ["tent", "none", "1990s", "hundreds", "six-year-old", "MP3"])
def test_words_that_only_look_like_numerals(word):
    assert not is_numeral(word)


def test_only_a_short_word_counts_by_its_lemma():
    assert is_numeral("bn", "billion")
    assert not is_numeral("bil", "billion")
