import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from cgelparser import Node, Tree
from cgelparser.models.atoms import split_atoms
from cgelparser.models.words import Case, Role, build_words, choose_roles, locate_words, word_tags
from cgelparser.treebank.labels import FIXED_LEXEMES
from cgelparser.treebank.spelling import align, spells

LETTERS = dict(zip("SCTHP", Role, strict=True))


def words(text, wanted):
    """The words when the network wants these roles, a letter an atom."""
    atoms = split_atoms(text)
    scores = np.eye(len(Role), dtype=np.float32)[[LETTERS[letter] for letter in wanted]]
    built = build_words(atoms, choose_roles(atoms, scores), [Case.KEEP] * len(atoms))
    return [word.node for word in built]


def shown(nodes):
    return " | ".join(" ".join([*n.before, f"<{n.text}>", *n.after]) for n in nodes)


@pytest.mark.parametrize(
    ("text", "wanted", "result"),
    [
        ('"a" ("b") "c" (', "PSPPPSPPPSPP", '" <a> " | ( " <b> " ) " | <c> " ('),
        ("($3 million).", "PSSSPP", "( <3> | <million> | <$> ) ."),
        ("$ and £3", "SSSS", "<$> | <and> | <£> | <3>"),
        ("In order to", "STS", "<in order> | <to>"),
        ("in order to", "SSS", "<in> | <order> | <to>"),
        ("so long as", "STT", "<so long as>"),
        ("in ordering", "ST", "<in> | <ordering>"),
        ("isn't", "SS", "<isn't>"),
        ("pre- war", "SHS", "<pre> - | <war>"),
        ("word", "P", "<word>"),
        ("?! ...", "PP", "<?!> ..."),
    ],
)
def test_words(text, wanted, result):
    assert shown(words(text, wanted)) == result


def test_parts():
    [word] = words("X-ray's", "SHTT")
    assert word.parts == (("subt", "X"), ("subp", "-"), ("subt", "ray"), ("subt", "'s"))


@pytest.mark.parametrize("text", ["straße", "İstanbul", "ǆ"])
def test_a_change_of_case_keeps_the_letters(text):
    assert all(case.apply(text).lower() == text.lower() for case in Case)


def test_tags_give_back_the_words(treebank):
    for tree in treebank:
        atoms, spans = split_atoms(tree.text), align(tree)
        tags = word_tags(atoms, locate_words(atoms, list(spans), list(spans.values())))
        built = [word.node for word in build_words(atoms, *tags)]
        assert shown(built) == shown(tree.root.words())
        assert [node.parts for node in built] == [node.parts for node in tree.root.words()]


pieces = st.sampled_from(
    [" ", " ", "$", "3", "no", "one", "n't", "(", "-", "ß", "million", "\u200b"]
)


@given(st.lists(pieces | st.text(max_size=2)).map("".join).filter(str.strip), st.integers(0, 999))
def test_any_scores_give_words_that_spell_the_text(text, seed):
    rng, atoms = np.random.default_rng(seed), split_atoms(text)
    roles = choose_roles(atoms, rng.normal(size=(len(atoms), len(Role))))
    nodes = [w.node for w in build_words(atoms, roles, rng.integers(len(Case), size=len(atoms)))]
    assert spells(Tree(Node("NP", "", nodes), {"text": text}))
    assert all(" " not in node.text or node.text in FIXED_LEXEMES for node in nodes)
