import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from sample_trees import flat, gold

from cgelparser.treebank.spelling import align, spells


def sentence(text, *words):
    """A word may be a tuple of itself and the marks after it."""
    made = flat([word if isinstance(word, str) else word[0] for word in words], text=text)
    for node, word in zip(made.root.children, words, strict=True):
        node.after = () if isinstance(word, str) else word[1:]
    return made


@pytest.mark.parametrize(
    ("text", "words", "spans"),
    [
        ("The END’s", ["the", "end's"], [(0, 3), (4, 9)]),
        ("$30 $4", ["30", "$", "4", "$"], [(1, 3), (0, 1), (5, 6), (4, 5)]),
        ("$3 million", ["3", "million", "$"], [(1, 2), (3, 10), (0, 1)]),
        ("a $1 b $2", ["a", "1", "b", "2", "$"], [(0, 1), (3, 4), (5, 6), (8, 9), (7, 8)]),
        ("a - -5 US$", ["a", "-", "-5", "US$"], [(0, 1), (2, 3), (4, 6), (7, 10)]),
        ("well-made", [("well", "-"), "made"], [(0, 4), (5, 9)]),
        ("self service", ["self-service"], [(0, 12)]),
        ("etc. So", [("etc.", "."), "so"], [(0, 4), (5, 7)]),
        ("etc.. So", [("etc.", "."), "so"], [(0, 4), (6, 8)]),
        ("etc....", [("etc.", ".", "...")], [(0, 4)]),
        ("İz STRASSE a", ["İz".lower(), "straße", "a"], [(0, 2), (3, 10), (11, 12)]),
        ("5", ["5", "$"], [(0, 1), (1, 1)]),
    ],
)
def test_offsets(text, words, spans):
    made = sentence(text, *words)
    assert spells(made)
    assert list(align(made).values()) == spans


@pytest.mark.parametrize(
    ("text", "words"),
    [("£30", ["30", "£"]), ("a b", ["a"]), ("a", ["a", "b"]), ("a\u200b", ["a"]), ("", ["a"])],
)
def test_what_does_not_spell_the_text(text, words):
    assert not spells(sentence(text, *words))
    assert align(sentence(text, *words)) is None


PIECE = st.text("aİß.-$’\u200b😀", min_size=1, max_size=3)
SPACE = st.sampled_from(["", " ", "\u00a0 "])


@given(st.lists(st.tuples(PIECE, st.lists(PIECE, max_size=2), SPACE), min_size=1, max_size=6))
@settings(deadline=None, max_examples=300)
def test_a_tree_that_keeps_every_character_gets_exact_offsets(pieces):
    text, spans = "", []
    for word, marks, space in pieces:
        spans.append((len(text), len(text) + len(word)))
        text += word + "".join(marks) + space
    made = sentence(text, *((word.lower(), *marks) for word, marks, _ in pieces))
    assert spells(made)
    assert list(align(made).values()) == spans


def test_all_gold_trees_but_two_spell_their_text(gold_files):
    failing = [path.stem for path in gold_files for tree in gold([path]) if not align(tree)]
    assert failing == ["conferees", "haggadah"]
