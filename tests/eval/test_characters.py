import pytest

from cgelparser import load, loads
from cgelparser.eval.characters import CharacterAlignment


def flat(words):
    """`a|b` is the word a with the punctuation b, and `--F` a gap with the function F."""
    leaves = []
    for word in words.split():
        text, _, mark = word.partition("|")
        features = f':t "{text}"' + (f' :p "{mark}"' if mark else "")
        leaves.append(f":{word[2:]} (x / GAP)" if word[:2] == "--" else f":Flat (N {features})")
    return loads(f"(N {' '.join(leaves)})")[0]


def shown(pairs):
    return " ".join(f"{a.text or a.function}={b.text or b.function}" for a, b in pairs.items())


@pytest.mark.parametrize(
    ("gold", "predicted", "partners", "same"),
    [
        ("Kim’s dog", "kim's DOG", "Kim’s=kim's dog=DOG", 2),
        ("an e-mail", "an e|- mail", "an=an e-mail=mail", 1),
        ("an e-mail", "an e mail", "an=an e-mail=mail", 1),
        ("can not go", "cannot go", "can=cannot go=go", 1),
        ("a cat", "a fat cat", "a=a cat=cat", 2),
        ("teh cat", "the cat", "teh=the cat=cat", 1),
        ("a aa", "aa a", "a=aa aa=a", 0),
        ("a b a", "a|, b|, a", "a=a b=b a=a", 3),
        ("saw --Obj it", "saw it --Obj", "saw=saw it=it", 2),
        ("saw --Obj --Mod it", "saw --Mod it", "saw=saw Mod=Mod it=it", 2),
        ("e-mail --Obj", "e|- mail --Comp", "e-mail=mail Obj=Comp", 0),
    ],
)
def test_partners(gold, predicted, partners, same):
    aligned = CharacterAlignment(flat(gold), flat(predicted))
    assert (shown(aligned.partners), len(aligned.same_words)) == (partners, same)


def test_a_mark_that_one_tree_takes_for_a_word_shifts_nothing():
    gold, predicted = flat("cats etc.|. --Obj"), flat("cats etc|. --Obj !")
    aligned = CharacterAlignment(gold, predicted)
    assert [aligned.extents[node] for node in gold.root.walk()] == [(0, 7), (0, 4), (4, 7), (7, 7)]
    assert all(aligned.agreement()[node] for node in gold.root.walk())
    assert not aligned.agreement()[predicted.root.children[-1]]


def test_long_words_with_nothing_in_common_are_laid_side_by_side():
    aligned = CharacterAlignment(flat("a" * 50_000), flat("a" * 49_999 + "b"))
    assert (len(aligned.partners), aligned.same_words) == (1, {})


def test_every_gold_tree_agrees_with_a_copy(gold_files):
    for path in gold_files:
        for tree, copy in zip(load(path), load(path), strict=True):
            aligned = CharacterAlignment(tree, copy)
            assert list(aligned.partners.values()) == copy.root.leaves()
            assert list(aligned.same_words) == tree.root.words()
            assert all(aligned.agreement().values())
