from cgelparser.models.demands import Catena
from cgelparser.models.masks import Limit, Shape

# In *did Kim go*, both other words depend on the first.
ARCS = [Catena(0b011, 0b001), Catena(0b101, 0b001)]


def test_a_head_governs_and_its_dependents_are_no_phrase_without_it():
    limits = Shape(3, 0, 0, ARCS).limits()
    assert limits.tolist() == [[Limit.MARKING, Limit.GOVERNING, 0], [0, 0, Limit.ABSENT], [0, 0, 0]]


def test_a_fronted_auxiliary_leaves_them_a_phrase():
    assert Shape(3, 0b001, 0, ARCS).limits()[1, 2] == 0
