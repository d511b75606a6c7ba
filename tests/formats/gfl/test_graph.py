from gfl_notation import arcs, read

from cgelparser.formats.gfl.graph import simplify


def test_the_last_coordinator_heads_and_coordinations_nest():
    annotation = read(
        "both a and b or c ran", "$x :: {a b} :: {and both}", "$y :: {$x c} :: or", "$y > ran"
    )
    expected = {"both > and", "a > and", "b > and", "and > or", "c > or", "or > ran"}
    assert arcs(annotation, simplify(annotation.fragments)) == expected


def test_the_first_conjunct_heads_in_place_of_punctuation():
    annotation = read("a , b ran", "$x :: {b a} :: ,", "$x > ran")
    assert arcs(annotation, simplify(annotation.fragments, {1})) == {", > a", "b > a", "a > ran"}
