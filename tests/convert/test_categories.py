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
    ],
)
def test_categories(notation, expected):
    words = convert_ud(sentence(notation)).root.words()
    assert [word.category for word in words] == expected.split()
