import pytest

from cgelparser.convert.penn.lemmas import lemma_of


@pytest.mark.parametrize(
    ("form", "tag", "lemma"),
    [
        ("saw", "VBD", "see"),
        ("saw", "NN", "saw"),
        ("leaves", "NNS", "leaf"),
        ("leaves", "VBZ", "leave"),
        ("better", "JJR", "good"),
        ("more", "JJR", "more"),
        ("’re", "VBP", "be"),
        ("'d", "MD", "would"),
        ("'d", "VBD", "have"),
        ("n't", "RB", "not"),
        ("Them", "PRP", "they"),
        ("Dogs", "NNS", "dog"),
        ("Danes", "NNPS", "Dane"),
        ("NASA", "NNP", "NASA"),
        ("1970s", "NNS", "1970s"),
        ("glorped", "VBD", "glorp"),
        ("glorpifies", "VBZ", "glorpify"),
        ("snerving", "VBG", "snerve"),
    ],
)
def test_lemma(form, tag, lemma):
    assert lemma_of(form, tag) == lemma
