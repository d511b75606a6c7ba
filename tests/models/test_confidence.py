"""Confidence and alternatives, through the shipped model."""

import pytest
from span_scores import canonical

from cgelparser import CgelError, validate
from cgelparser.models.confidence import Calibration
from cgelparser.models.facts import tree_facts

TEXT = "What did the old men and women see with it?"


def test_confidence_is_on_every_node_and_leaves_the_tree_alone(parser):
    tree, plain = parser.parse(TEXT, confidence=True), parser.parse(TEXT)
    assert canonical(tree.root) == canonical(plain.root)
    assert validate(tree, strict=True) == []
    values = [node.confidence for node in tree.root.walk()]
    assert all(0 < value <= 1 for value in values)
    assert [float(v) for v in tree.headers["node_confidence"].split()] == pytest.approx(
        values, abs=1e-3
    )
    assert plain.root.confidence is None


def test_alternatives_are_distinct_valid_and_best_first(parser):
    trees = parser.alternatives(TEXT, 10)
    probabilities = [float(tree.headers["probability"]) for tree in trees]
    assert canonical(trees[0].root) == canonical(parser.parse(TEXT).root)
    assert len({canonical(tree.root) for tree in trees}) == 10
    assert [tree.headers["rank"] for tree in trees] == [str(n) for n in range(1, 11)]
    assert probabilities == sorted(probabilities, reverse=True)
    assert 0.5 < sum(probabilities) <= 1.001
    assert not any(validate(tree, strict=True) for tree in trees)


@pytest.mark.parametrize("text", ["We saw her duck.", "We left.", "Thanks!"])
def test_a_plain_sentence_has_alternatives_too(parser, text):
    trees = [canonical(tree.root) for tree in parser.alternatives(text, 3)]
    assert len(set(trees)) == 3
    assert trees[0] == canonical(parser.parse(text).root)


def test_a_marginal_is_the_weight_of_the_trees_that_have_the_node(parser, monkeypatch):
    monkeypatch.setattr(parser._settings, "calibration", Calibration())
    trees = parser.alternatives("What did we see with it?", 100, confidence=True)
    weights = [(float(t.headers["probability"]), set(tree_facts(t.root).values())) for t in trees]
    unlisted = 1 - sum(weight for weight, _ in weights)
    for node, fact in tree_facts(trees[1].root).items():
        listed = sum(weight for weight, facts in weights if fact in facts)
        assert node.confidence == pytest.approx(listed, abs=unlisted + 2e-3)


def test_a_wrong_node_of_a_finished_tree_is_the_least_likely(parser, treebank):
    [tree] = [tree for tree in treebank if tree.text == "We saw Pat."]
    tree.root.children[0].function = "Vocative"
    assessed = parser.assess(tree)
    assert min(assessed.root.walk(), key=lambda node: node.confidence).function == "Vocative"
    assert tree.root.confidence is None


@pytest.mark.parametrize("k", [0, 101])
def test_the_number_of_alternatives_is_limited(parser, k):
    with pytest.raises(CgelError, match="from 1 to 100"):
        parser.alternatives(TEXT, k)
