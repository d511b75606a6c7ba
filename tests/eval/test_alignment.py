import csv

import pytest
import zss
from hypothesis import given, settings
from hypothesis import strategies as st

from cgelparser import Node, Tree, load, loads
from cgelparser.eval.alignment import MAX_NODES, METRICS, align
from cgelparser.treebank.errors import LimitError
from cgelparser.treebank.reader import MAX_DEPTH

labels = st.sampled_from(["N", "NP"]), st.sampled_from(["Head", "Mod"])
trees = st.recursive(
    st.builds(Node, *labels, text=st.sampled_from(["a", "A", "b"])),
    lambda inner: st.builds(Node, *labels, st.lists(inner, min_size=1, max_size=3)),
    max_leaves=8,
).map(Tree)


def substitution(metric, a, b):
    category, function, word = a.category != b.category, a.function != b.function, a.text != b.text
    return {
        "flex": (category + function + word) / 4,
        "nocat": (function + word) / 4,
        "nofxn": (category + word) / 4,
        "unlab": word / 4,
        "strict": int(category or function or word),
    }[metric]


def costs(gold, predicted):
    return {metric: align(*loads(f"{gold} {predicted}"), metric).cost for metric in METRICS}


@settings(max_examples=300, deadline=None)
@given(trees, trees, st.sampled_from(list(METRICS)))
def test_the_cost_is_that_of_zss(gold, predicted, metric):
    assert align(gold, predicted, metric).cost == zss.distance(
        gold.root,
        predicted.root,
        lambda node: node.children,
        insert_cost=lambda node: 1,
        remove_cost=lambda node: 1,
        update_cost=lambda a, b: substitution(metric, a, b),
    )


def test_every_figure_of_cgelbanks_scorer(conformance_dir):
    gold, predicted = (load(conformance_dir / f"scorer-{s}.cgel") for s in ("gold", "predicted"))
    with (conformance_dir / "scorer.tsv").open() as file:
        rows = list(csv.DictReader(file, delimiter="\t"))
    assert rows
    for row, *pair in zip(rows, gold, predicted, strict=True):
        found = {metric: align(*pair, metric).cost for metric in METRICS}
        found["correct_gaps"] = align(*pair).correct_gaps
        for side, tree in zip(("gold", "predicted"), pair, strict=True):
            found[f"{side}_nodes"] = len(list(tree.root.walk()))
            found[f"{side}_gaps"] = sum(node.is_gap for node in tree.root.walk())
        name = row.pop("sent_id")
        assert found == {key: float(value) for key, value in row.items()}, name


@pytest.mark.parametrize(
    ("gold", "predicted", "cost"),
    [
        ('(N :t "teh" :correct "the")', '(N :t "the")', 0),
        ('(N :t "The")', '(N :t "the")', 0.25),
        ('(N :t "the" :correct "")', "(N)", 0.25),
        ('(V :t "is" :l "be" :xpos "VBZ" :p "." :note "n")', '(x / V :t "is")', 0),
    ],
)
def test_what_counts_as_the_word(gold, predicted, cost):
    assert costs(gold, predicted)["flex"] == cost


GAPPED = '(VP :Mod ({} N :t "a") :Head ({} V :t "b") :{} (x / GAP))'


def test_a_wrong_antecedent_is_charged_after_aligning():
    gold, wrong = GAPPED.format("x /", "", "Obj"), GAPPED.format("", "x /", "Obj")
    assert costs(gold, wrong) == dict.fromkeys(METRICS, 0.25) | {"strict": 1}
    assert align(*loads(gold + wrong)).correct_gaps == 0
    assert align(*loads(gold + gold.replace("x /", "y /"))).correct_gaps == 1


def test_strict_charges_a_pair_once():
    found = costs(GAPPED.format("x /", "", "Obj"), GAPPED.format("", "x /", "Comp"))
    assert (found["strict"], found["flex"]) == (1, 0.5)


def test_a_gap_with_no_antecedent_matches_only_its_like():
    lost = GAPPED.format("", "", "Obj")
    assert costs(lost, lost)["flex"] == 0
    assert costs(GAPPED.format("x /", "", "Obj"), lost)["flex"] == 0.25


def test_a_tie_goes_to_the_fewest_insertions():
    # Two substitutions cost the same as deleting one word and inserting it on the other side.
    a, b = ':Head (N :t "a")', ':Head (N :t "b")'
    alignment = align(*loads(f"(NP {a} {b}) (NP {b} {a})"), "strict")
    assert (alignment.cost, alignment.inserted) == (2, [])


def test_the_deepest_tree_is_scored():
    def chain(depth):
        return "(NP :Head " * (depth - 1) + '(N :t "a")' + ")" * (depth - 1)

    assert costs(chain(MAX_DEPTH), chain(MAX_DEPTH - 3))["flex"] == 3


def test_a_tree_with_too_many_nodes_is_refused():
    tree = Tree(Node("NP", "", [Node("N", text="a") for _ in range(MAX_NODES)]), {"sent_id": "big"})
    with pytest.raises(LimitError, match="big has 5,001 nodes"):
        align(tree, tree)


def test_a_pair_that_would_take_minutes_is_refused():
    node = Node("N", text="a")
    for _ in range(MAX_DEPTH - 1):
        node = Node("NP", "", [Node("N", text="a"), node, Node("N", text="b")])
    with pytest.raises(LimitError, match="too large and deep"):
        align(Tree(node), Tree(node))
