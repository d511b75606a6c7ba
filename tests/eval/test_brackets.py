from collections import Counter

import pytest
from PYEVALB import parser, scorer
from short_notation import short

from cgelparser import load, loads
from cgelparser.eval.brackets import count

HIGH = short("[VP [VP saw/VBD/see Obj:men/N] Mod:[PP with/P Obj:hats/N]]")
LOW = short("[VP saw/VBD/see Obj:[Nom men/N Comp:[PP with/P Obj:hats/N]]]")
LABELS = {
    "labelled": lambda node: node.category,
    "unlabelled": lambda node: "X",
    "full": lambda node: f"{node.category}-{node.function}",
}


def penn(node, label, numbered):
    """With no gaps. PYEVALB matches sets, so `numbered` tells apart the equal labels of a span."""
    if node.text is not None:
        return "(T w)", Counter()
    parts = [penn(child, label, numbered) for child in node.children if child.words()]
    below = parts[0][1] if len(parts) == 1 else Counter()
    below[label(node)] += 1
    name = f"{label(node)}{below[label(node)] if numbered else ''}"
    return f"({name} {' '.join(text for text, _ in parts)})", below


def pyevalb(gold, predicted, name, numbered=True):
    texts = (penn(tree.root, LABELS[name], numbered)[0] for tree in (gold, predicted))
    result = scorer.Scorer().score_trees(*map(parser.create_from_bracket_string, texts))
    return result.gold_brackets, result.test_brackets, result.matched_brackets


def test_an_attachment_error():
    found = count(HIGH, LOW)
    assert found["labelled"] == pyevalb(HIGH, LOW, "labelled", numbered=False) == (7, 6, 4)
    assert found["unlabelled"] == pyevalb(HIGH, LOW, "unlabelled") == (7, 6, 4)
    assert found["full"] == pyevalb(HIGH, LOW, "full") == (7, 6, 3)
    assert (found["category"], found["function"]) == ((4, 4, 4), (4, 4, 3))


def test_gaps_and_different_words_shift_no_bracket():
    gold, predicted = loads(
        '(VP :Head (VP :Head (V :t "re-run")) :Obj (NP :Head (x / GAP))'
        ' :Mod (PP :Head (P :t "now")))'
        '(VP :Head (VP :Mod (Adv :t "re" :p "-") :Head (V :t "run"))'
        ' :Mod (AdvP :Head (Adv :t "now")))'
    )
    found = count(gold, predicted)
    assert (found["unlabelled"], found["category"]) == ((3, 3, 3), (3, 3, 2))


def test_a_missing_tree_loses_all_its_brackets():
    assert count(HIGH, None)["labelled"] == (7, 0, 0)


def test_a_repeated_bracket_matches_as_often_as_it_occurs(treebank):
    assert all(len(set(sizes)) == 1 for tree in treebank for sizes in count(tree, tree).values())


@pytest.mark.parametrize("name", LABELS)
def test_the_counts_are_those_of_pyevalb(conformance_dir, name):
    sides = (load(conformance_dir / f"scorer-{side}.cgel") for side in ("gold", "predicted"))
    pairs = [
        pair
        for pair in zip(*sides, strict=True)
        if len({tuple(word.text.lower() for word in tree.root.words()) for tree in pair}) == 1
    ]
    assert len(pairs) > 40
    assert [count(*pair)[name] for pair in pairs] == [pyevalb(*pair, name) for pair in pairs]
