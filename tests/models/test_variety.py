from cgelparser import loads
from cgelparser.models.variety import varied

A, B, C = (f'(N :t "{word}")' for word in "abc")


def right(function):
    return loads(f"(Nom :{function} {A} :Head (Nom :Mod {B} :Head {C}))")[0].root


def left():
    return loads(f"(Nom :Mod (Nom :Mod {A} :Head {B}) :Head {C})")[0].root


def test_another_bracketing_goes_before_a_slightly_likelier_label():
    ranked = [(right("Mod"), 0.5), (right("Comp"), 0.2), (left(), 0.15), (right("Det"), 0.1)]
    assert varied(ranked, 2) == [ranked[0], ranked[2]]
    assert varied(ranked, 3) == ranked[:3]


def test_a_very_unlikely_bracketing_does_not():
    ranked = [(right("Mod"), 0.5), (right("Comp"), 0.4), (left(), 1e-5)]
    assert varied(ranked, 2) == ranked[:2]


def test_trees_of_no_weight_are_still_distinct():
    ranked = [(root, 0.0) for root in (right("Mod"), right("Comp"), right("Det"), left())]
    assert varied(ranked, 3) == ranked[:3]
    assert varied(ranked, 9) == ranked
