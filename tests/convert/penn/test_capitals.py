import pytest
from penn_notation import converted


@pytest.mark.parametrize(
    ("brackets", "words"),
    [
        ("(NP (JJ Red) (NNS roses))", "red roses"),
        ("(NP-TTL (JJ Red) (NNS Roses))", "Red Roses"),
        ("(S (NP-SBJ (DT The) (NN Court)) (VP (VBD rose)))", "the Court rose"),
        ("(S (NP-SBJ (NNP NORWAY)) (VP (VBZ WINS)))", "Norway wins"),
    ],
)
def test_words_get_their_dictionary_case(brackets, words):
    assert converted(brackets).sent == words
