"""Constraints, through the shipped model."""

import pytest

from cgelparser import Constraint, ConstraintError, validate
from cgelparser.formats.sentences import Sentence
from cgelparser.models.constraining import conflict

TEXT = "We saw the well-fed owl (with a lamp) in case it left."


def over(part, *labels, text=TEXT, **options):
    return Constraint(text.index(part), text.index(part) + len(part), *labels, **options)


def labels_over(tree, words):
    nodes = (n for n in tree.root.walk() if " ".join(w.text for w in n.words()) == words)
    return {f"{node.function}:{node.category}" for node in nodes}


def parse(parser, *constraints, text=TEXT):
    tree = parser.parse(text, constraints=constraints)
    assert validate(tree, strict=True) == []
    return tree


@pytest.mark.parametrize("function", ["Mod", "Comp", "Supplement"])
def test_a_label_is_kept_whatever_the_punctuation_around_it(parser, function):
    tree = parse(parser, over(" (with a lamp)", "PP", function))
    assert f"{function}:PP" in labels_over(tree, "with a lamp")


def test_a_forbidden_label_or_span_is_gone(parser):
    assert "Obj:NP" in labels_over(parse(parser), "a lamp")
    assert "Obj:NP" not in labels_over(
        parse(parser, over("a lamp", "NP", "Obj", forbid=True)), "a lamp"
    )
    assert labels_over(parse(parser, over("a lamp", forbid=True)), "a lamp") == set()


def test_a_clause_that_a_constraint_cuts_short_is_still_a_clause(parser):
    text = "I saw the man that she met with a telescope."
    tree = parse(parser, over("the man that she met", "NP", text=text), text=text)
    assert "Mod:Clause_rel" in labels_over(tree, "that she met")


def test_an_unlikely_span_is_built(parser):
    assert labels_over(parse(parser, over("We saw")), "we saw")


@pytest.mark.parametrize(
    ("constraint", "word", "present"),
    [
        (over("well-fed", kind="word"), "well-fed", True),
        (over("well-fed", kind="word", forbid=True), "well-fed", False),
        (over("fed"), "fed", True),
        (over("ow", kind="word"), "ow", True),
        (over("(", kind="word"), "(", True),
        (over("in case", kind="word"), "in case", True),
        (over("in case", kind="word", forbid=True), "case", True),
    ],
)
def test_words_follow_the_constraints(parser, constraint, word, present):
    assert (word in [w.text for w in parse(parser, constraint).root.words()]) == present


def test_a_word_takes_its_category_and_the_tags_that_go_with_it(parser):
    saw = parse(parser, over("saw", "N", kind="word")).root.words()[1]
    assert (saw.category, saw.xpos) == ("N", None)


def test_the_determiner_of_an_amount_leaves_out_the_currency_sign(parser):
    text = "It cost almost $5."
    both = (over("almost $5", *labels, text=text) for labels in (["DP", "Det"], ["NP"]))
    tree = parse(parser, *both, text=text)
    assert "Det:DP" in labels_over(tree, "almost 5") and labels_over(tree, "almost 5 $")


def test_constraints_that_are_only_hard_are_not_blamed():
    hard, one, other = given = [over("We"), over("saw"), over("the")]

    def solve(some, exact):
        return not {one, other} <= set(some) and (exact or hard not in some)

    assert conflict(Sentence(TEXT, constraints=tuple(given)), solve).constraints == (one, other)


def test_gaps_are_required_and_forbidden(parser):
    text = "This is the day we left early."
    for part, sent in (("left", "left -- early"), ("early", "early --")):
        at = text.index(part) + len(part)
        gap = Constraint(at, at, function="Mod", kind="gap")
        trees = parser.alternatives(text, 3, constraints=[gap])
        assert all(sent in tree.sent for tree in trees)
        assert (
            sent not in parse(parser, Constraint(at, at, kind="gap", forbid=True), text=text).sent
        )


@pytest.mark.parametrize(
    "conflicting",
    [
        (over("saw the"), over("the well-fed")),
        (over("a lamp", "NP"), over("a lamp", forbid=True)),
        (over("owl", "N", kind="word"), over("owl", "V", kind="word")),
        (over("well-fed", kind="word"), over("fed owl")),
        (over("lamp", "AdvP", "Subj"),),
    ],
)
def test_just_the_constraints_that_conflict_are_named(parser, conflicting):
    with pytest.raises(ConstraintError) as caught:
        parse(parser, over("We", "NP"), *conflicting, over("it left"))
    assert caught.value.constraints == conflicting
    assert all(constraint.describe(TEXT) in str(caught.value) for constraint in conflicting)


@pytest.mark.parametrize(
    ("constraint", "message"),
    [
        (over("We", "NP", "Sujb"), "did you mean Subj"),
        (Constraint(3, 99), "offsets"),
        (Constraint(2, 3), "no characters"),
        (over("We", kind="gap"), "no width"),
        (over("We saw", kind="word"), "fixed lexeme"),
        (over("We", "NP", kind="word"), "not the category of a word"),
    ],
)
def test_a_constraint_that_makes_no_sense(parser, constraint, message):
    with pytest.raises(ConstraintError, match=message):
        parse(parser, constraint)
