import pytest
from hypothesis import given
from hypothesis import strategies as st

from cgelparser.formats.tokens import Token, detokenize, locate, unescape


@pytest.mark.parametrize(
    ("tokens", "text"),
    [
        ("I ca n't , they wo N'T , we 'll see .", "I can't, they woN'T, we'll see."),
        ("Kim ’s dog does n’t bark !!", "Kim’s dog doesn’t bark!!"),
        ("-LRB- a -lsb- b -RSB- -RRB- -LCB- c -RCB-", "(a [b]) {c}"),
        ("He said , `` say ` no ' . ''", "He said, \"say 'no'.\""),
        ('A " big " and " small " one', 'A "big" and "small" one'),
        ("the dogs ' bowls and ' new ' toys", "the dogs' bowls and 'new' toys"),
        ("` cats ' eat", "'cats' eat"),
        ("“ Yes ” ...", "“Yes”..."),
        ("US$ 3 or $ .50 is 5 % of # 1 in $ terms", "US$3 or $.50 is 5% of #1 in $ terms"),
        ("a well - known and / or 1\\/2 fact - it is", "a well-known and/or 1/2 fact - it is"),
        ("we 're gon na win , i do nt care", "we're gonna win, i dont care"),
        ("wait -- no :)", "wait -- no :)"),
        ("", ""),
    ],
)
def test_natural_text(tokens, text):
    assert detokenize(tokens.split())[0] == text


@given(st.lists(st.sampled_from(["a", "n't", "-LRB-", "``", "''", "'", '"', "-", ".", "$", "1"])))
def test_every_token_has_its_place(forms):
    text, tokens = detokenize(forms)
    assert [token.form for token in tokens] == forms
    assert [text[token.start : token.end] for token in tokens] == [unescape(f) for f in forms]
    assert text.replace(" ", "") == "".join(map(unescape, forms))


def test_locate_needs_the_whole_text():
    assert locate(["-LRB-", "a"], " (  a") == (Token("-LRB-", 1, 2), Token("a", 4, 5))
    assert locate(["a"], "a b") is locate(["a", "c"], "a b") is None
