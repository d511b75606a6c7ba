import pytest
from penn_notation import arcs


@pytest.mark.parametrize(
    ("brackets", "expected"),
    [
        ("(NP (NNP Dr.) (NNP Ada) (NNP Obi))", "Dr.:nmod:desc:Ada Obi:flat:Ada"),
        ("(NP (DT the) (NNP Supreme) (NNP Court))", "Supreme:amod:Court the:det:Court"),
        ("(NP (NNP May) (CD 5))", "May:nmod:unmarked:5"),
        ("(NP (NNP May) (CD 2004))", "2004:nmod:unmarked:May"),
        ("(NP (NN chapter) (CD 7))", "7:flat:chapter"),
        (
            "(NP (QP (JJR more) (IN than) (CD two) (CD million)) (NNS cars))",
            "more:advmod:million than:fixed:more two:compound:million million:nummod:cars",
        ),
        ("(NP (QP (CD 7) (TO to) (CD 10)) (NNS days))", "7:nummod:days 10:nmod:7 to:case:10"),
        ("(NP (QP ($ $) (CD 4) (CC or) ($ $) (CD 5)) (-NONE- *U*))", "4:nummod:$ 5:nummod:$"),
        ("(NP (QP (CD twenty) (HYPH -) (CD two)) (NNS days))", "two:compound:twenty"),
        ("(NP (RB about) (CD ten) (NNS days))", "about:advmod:ten"),
        ("(NP (DT a) (RB very) (JJ old) (NN dog))", "very:advmod:old old:amod:dog"),
        ("(NP (DT a) (JJ little) (JJR more))", "a:det:little little:obl:unmarked:more"),
        ("(NP (JJ long) (HYPH -) (NN term) (NN plan))", "long:amod:term term:compound:plan"),
        ("(PP (VBG according) (PP (TO to) (NP (PRP me))))", "according:case:me to:fixed:according"),
    ],
)
def test_flat_phrases_get_their_structure(brackets, expected):
    assert set(expected.split()) <= arcs(brackets)
