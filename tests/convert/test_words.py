"""Words, their spelling and their punctuation."""

import pytest
from ud_notation import sentence

from cgelparser.convert.ud import convert_ud


def words(notation):
    return convert_ud(sentence(notation)).root.words()


def test_negation_stays_on_its_auxiliary():
    word, _ = words("Do/VB/aux>3 ~n't=not/RB/advmod>3 go/VB/root>0")
    assert (word.text, word.category, word.lemma, word.xpos) == ("don't", "V_aux", "do", "VB")
    assert word.parts == (("subt", "do"), ("subt", "n't"))


def test_genitive_stays_on_its_noun():
    word, _ = words("Kim/NNP/nmod:poss>3 ~'s/POS/case>1 dog/NN/root>0")
    assert (word.text, word.lemma) == ("Kim's", "Kim")


def test_hyphenated_verb_is_one_word_with_an_inflected_end():
    [word] = words("test/NN/compound>3 ~-/./punct>3 ~drove=drive/VBD/root>0")
    assert (word.text, word.lemma) == ("test-drove", "test-drive")
    assert word.parts == (("subt", "test"), ("subp", "-"), ("subt", "drove"))


def test_adverb_and_participle_stay_apart():
    found = words("well/RB/advmod>3 ~-/./punct>3 ~made/VBN/amod>4 tea/NN/root>0")
    assert [(w.text, w.after) for w in found] == [("well", ("-",)), ("made", ()), ("tea", ())]


@pytest.mark.parametrize(
    ("notation", "expected"),
    [
        ("A/DT/det>3 few/JJ/amod>3 figs/NNS/root>0", ["a few", "figs"]),
        ("a/DT/det>3 little/JJ/amod>3 dog/NN/root>0", ["a", "little", "dog"]),
        ("No/DT/det>2 one/NN/nsubj>3 left/VBD/root>0", ["no one", "left"]),
        ("in/IN/mark>4 order/NN/fixed>1 to/TO/mark>4 win/VB/root>0", ["in order", "to", "win"]),
        ("£/$/root>0 ~5/CD/nummod>1", ["£", "5"]),
        ("i/PRP/nsubj>2 LOVE/VBP/root>0 rome=Rome/NNP/obj>2", ["I", "love", "Rome"]),
        ("NASA/NNP/nsubj>2 tryed=try/VBD/root>0", ["NASA", "tryed"]),
        ("?/./root>0 ~!/./punct>1", ["?!"]),
    ],
)
def test_words(notation, expected):
    assert [word.text for word in words(notation)] == expected


def test_dollar_sign_follows_its_amount_and_takes_the_full_stop():
    found = words("$/$/root>0 ~300/CD/nummod>1 ~././punct>1")
    assert [(w.text, w.xpos, w.after) for w in found] == [("300", "CD", ()), ("$", None, (".",))]


def test_only_opening_brackets_and_initial_marks_precede_a_word():
    found = words(
        '"/./punct>2 Say/VB/root>0 "/./punct>4 hi/UH/obj>2 (/./punct>6 now/RB/advmod>2 '
        ")/./punct>6 !/./punct>2 ~!/./punct>2"
    )
    assert [(w.before, w.after) for w in found] == [
        (('"',), ('"',)),
        ((), ()),
        (("(",), (")", "!!")),
    ]
