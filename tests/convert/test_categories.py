"""Words whose CGEL category is not their UD one."""

import pytest
from ud_notation import sentence

from cgelparser.convert.ud import convert_ud


@pytest.mark.parametrize(
    ("notation", "expected"),
    [
        ("Come/VB/root>0 here/RB/advmod>1 today/NN/obl:unmarked>1", "V P N_pro"),
        ("many/JJ/amod>2 dogs/NNS/root>0", "D N"),
        ("Ask/VB/root>0 if/IN/mark>4 it/PRP/nsubj>4 works/VBZ/ccomp>1", "V Sdr N_pro V"),
        ("Sing/VB/root>0 if/IN/mark>4 it/PRP/nsubj>4 works/VBZ/advcl>1", "V P N_pro V"),
        ("Someone/NN/nsubj:pass>3 got=get/VBD/aux:pass>3 hurt/VBN/root>0", "D V V"),
        ("Take/VB/root>0 two/CD/obj>1 in/IN/case>4 1990/CD/obl>1", "V D P N"),
        ("various/JJ/amod>2 teas/NNS/root>0", "D N"),
        ("the/DT/det>3 various/JJ/amod>3 teas/NNS/root>0", "D Adj N"),
        ("a/DT/det>3 united=unite/VBN/amod>3 team/NN/root>0", "D Adj N"),
        ("Sell/VB/root>0 subject/JJ/advcl>1 to/IN/case>4 law/NN/obl>2", "V P P N"),
        ("Choose/VB/root>0 based/VBN/advcl>1 on/IN/case>4 price/NN/obl>2", "V P P N"),
        ("overseas/JJ/amod>2 trade/NN/root>0", "P N"),
        ("Stay/VB/root>0 close/RB/advmod>1 to/IN/case>4 Kim/NNP/obl>2", "V P P N"),
    ],
)
def test_categories(notation, expected):
    words = convert_ud(sentence(notation)).root.words()
    assert [word.category for word in words] == expected.split()


def test_correction_that_adds_a_word_leaves_the_category():
    source = sentence("Buy/VB/root>0 car/NN/obj>1")
    source.tokens[1].misc["CorrectForm"] = "a car"
    assert [word.category for word in convert_ud(source).root.words()] == ["V", "N"]
