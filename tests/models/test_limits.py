import pytest

from cgelparser import CgelError, Node
from cgelparser.formats.sentences import Sentence
from cgelparser.models.limits import MAX_CHARACTERS, MAX_TOKENS, check_sentence


@pytest.mark.parametrize(("unit", "limit"), [("a ", MAX_TOKENS), ("a", MAX_CHARACTERS)])
def test_the_limit_is_exact_and_says_what_to_do(unit, limit):
    check_sentence(Sentence(unit * limit))
    with pytest.raises(CgelError, match=f"line 7: sentence 3 .* {limit:,}.*one sentence a line"):
        check_sentence(Sentence(unit * (limit + 1), number=3, line=7))


@pytest.mark.parametrize(
    ("sentence", "cause"),
    [
        (Sentence(" \n"), "is empty"),
        (Sentence("a\ud800"), "U.D800"),
        (Sentence("ice cream", words=(Node("N", text="ice cream"),)), "fixed lexeme"),
    ],
)
def test_other_sentences_with_no_tree(sentence, cause):
    with pytest.raises(CgelError, match=cause):
        check_sentence(sentence)
