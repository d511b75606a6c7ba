import random

import pytest
from gfl_notation import brute_force, random_statements, read, written
from sample_trees import QUESTION

from cgelparser import CgelError, loads
from cgelparser.eval.gfl.agreement import agree
from cgelparser.eval.gfl.support import commitment


def test_com_prec_equals_brute_force():
    chance, compatible = random.Random(0), 0
    for _ in range(800):
        sides = [random_statements(chance, "abcd") for _ in range(2)]
        annotations = [written(side, "abcd") for side in sides]
        first, second = (brute_force(side, "abcd") for side in sides)
        if first and second and not any(annotation.errors for annotation in annotations):
            found, shared = agree(*annotations), len(brute_force(sides[0] + sides[1], "abcd"))
            assert found.shared == shared, sides
            for side, own in ((found.a, len(first)), (found.b, len(second))):
                assert side.com_prec == pytest.approx(commitment(own, 4) * shared / own)
            compatible += shared > 0
    assert compatible > 100


def test_soft_com_prec_is_attachment_accuracy_for_whole_analyses():
    found = agree(read("a b c d", "a > b** < c < d"), read("a b c d", "{a c d} > b**"))
    assert found.a == found.b == ((1, 1, 1.0), 0.0, 0.75)


def test_a_multiword_of_one_side_becomes_a_fudge_expression():
    found = agree(read("a b c", "[a b] > c**"), read("a b c", "a > b > c**"))
    assert (found.a.counts.promiscuity, found.a.com_prec, found.b.com_prec) == (2, 0.375, 1.0)
    assert (found.a.soft_com_prec, found.b.soft_com_prec) == (pytest.approx(0.75 * 3 / 5), 1.0)


def test_a_multiword_of_both_sides_stays_and_unused_tokens_are_ignored():
    annotation = read("a b c .", "[a b] > c**")
    assert agree(annotation, annotation).a == ((1, 1, 1.0), 1.0, 1.0)


def test_a_token_of_one_side_is_unattached_in_the_other():
    found = agree(read("a b c", "a > b**"), read("a b c", "a > b** < c"))
    assert (found.a.counts.promiscuity, found.shared, found.b.com_prec) == (3, 1, 1.0)


@pytest.mark.parametrize(
    ("text", "fragments"),
    [
        ("Which can't Zoë buy ?", ["{Which Zoë buy} > can't**"]),
        ("`` Which ca n't Zoë buy? ''", ["Zoë > [ca n't]** < buy? < Which"]),
    ],
)
def test_a_tree_agrees_with_its_annotation_however_that_is_tokenized(text, fragments):
    [tree] = loads(QUESTION)
    found = agree(tree, read(text, *fragments))
    assert found.a.com_prec == found.b.soft_com_prec == 1.0


def test_different_sentences_are_refused():
    with pytest.raises(CgelError, match="different sentences"):
        agree(read("owls hoot"), read("mice run"))
