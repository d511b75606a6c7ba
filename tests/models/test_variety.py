from cgelparser.models.variety import varied

NOUN, NOMINAL = "(N)", "(Nom)"


def place(function):
    return f"(_ :{function} (_))"


def right(function):
    return [(0, 3, NOMINAL), (0, 1, NOUN), (0, 1, place(function)), (1, 3, NOMINAL)]


LEFT = [(0, 3, NOMINAL), (0, 1, NOUN), (0, 1, place("Mod")), (0, 2, NOMINAL)]
FIRST, RIVALS = right("Mod"), [right("Comp"), LEFT, right("Det")]


def order(drawn, accept=lambda index: True):
    return list(varied(FIRST, RIVALS, drawn, accept))


def test_another_bracketing_goes_before_a_likelier_label():
    assert order([FIRST] * 5 + [right("Comp")] * 2 + [LEFT]) == [1, 0, 2]


def test_a_very_unlikely_bracketing_does_not():
    assert order([FIRST] * 50 + [right("Comp")] * 40 + [LEFT]) == [0, 1, 2]


def test_rivals_that_gain_nothing_keep_their_order():
    assert order([FIRST]) == [0, 1, 2]


def test_a_rival_that_is_refused_is_left_out():
    assert order([LEFT, right("Det")], lambda index: index != 1) == [2, 0]
    assert list(varied(FIRST, [], [FIRST], bool)) == []
