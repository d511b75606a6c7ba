import pytest

from cgelparser import CgelError, load, loads
from cgelparser.eval.scores import evaluate

NOUN = '(NP :Head (Nom :Head (N :t "{}")))'
GOLD, WRONG_WORD, NO_NOM = loads(
    NOUN.format("cats") + NOUN.format("dogs") + '(NP :Head (V :t "cats"))'
)


def figures(gold, predicted, **options):
    return evaluate(gold, predicted, **{"resamples": 0} | options).to_dict()


def test_precision_and_recall_follow_the_paper():
    # One deletion and a substitution of 0.25, with 3 gold nodes and 2 predicted.
    found = figures([GOLD], [NO_NOM])
    assert found["flex"] == pytest.approx(
        {
            "cost": 1.25,
            "precision": 100 * (1 - 0.125 / 2),
            "recall": 100 * (1 - 1.125 / 3),
            "f1": 75,
        }
    )
    assert {k: v for k, v in found["edits"].items() if v} == {"deletion": 1, "category": 0.25}
    assert (found["unlab"]["cost"], found["strict"]["cost"]) == (1, 2)


def test_sums_are_over_nodes_and_a_failed_sentence_is_charged_in_full():
    found = figures([GOLD] * 4, [GOLD, WRONG_WORD, NO_NOM, None])
    assert found["flex"]["cost"] == 0.25 + 1.25 + 3 == sum(found["edits"].values())
    assert found["flex"]["f1"] == pytest.approx(100 * (1 - 4.5 / 20))
    assert (found["exact"], found["valid"], found["missing"]) == (25, 50, 1)


def test_no_predicted_tree_at_all_scores_zero():
    found = figures([GOLD], [None], resamples=5)
    assert found["flex"] == {"cost": 3, "precision": 0, "recall": 0, "f1": 0}


def test_gaps():
    one, two = loads(
        '(VP :Head (x / V :t "a") :Obj (x / GAP))'
        '(VP :Head (x / V :t "a") :Obj (x / GAP) :Mod (x / GAP))'
    )
    gap = figures([one], [two])["gap"]
    assert (gap["precision"], gap["recall"], gap["f1"]) == pytest.approx((50, 100, 200 / 3))
    assert figures([GOLD], [GOLD])["gap"]["f1"] == 0


def test_words_are_compared_by_their_place_in_the_text():
    gold, predicted, other, no_text = loads(
        "# text = The well-fed cat.\n"
        '(NP :Det (D :t "the") :Mod (Adj :t "well-fed") :Head (N :t "cat" :p "."))\n'
        '(NP :Det (D :t "The") :Mod (Adv :t "well" :p "-") :Mod (V :t "fed")'
        ' :Head (N :t "cat" :p "."))'
        '(N :t "dog") (N :t "dog")'
    )
    words = figures([gold] * 3 + [no_text], [predicted, other, None, no_text])["words"]
    assert [words[k] for k in ("gold", "predicted", "correct")] == [10, 6, 3]


def test_intervals_are_those_of_a_binomial_and_follow_the_seed():
    gold, predicted = [GOLD] * 100, [GOLD, NO_NOM] * 50
    first = figures(gold, predicted, resamples=2000)
    assert first["intervals"]["exact"] == pytest.approx([50 - 9.8, 50 + 9.8], abs=1.3)
    low, high = first["intervals"]["flex"]
    assert low < first["flex"]["f1"] < high
    one, again, other = (figures(gold, predicted, resamples=10, seed=n) for n in (1, 1, 2))
    assert one == again != other
    assert figures(gold, predicted)["intervals"] == {}


def test_a_sample_with_nothing_to_count_is_left_out_of_an_interval():
    gapped = loads('(VP :Head (x / V :t "a") :Obj (x / GAP))')
    trees = [GOLD] * 9 + gapped
    assert figures(trees, trees, resamples=200)["intervals"]["gap"] == [100, 100]
    assert figures([GOLD], [GOLD], resamples=5)["intervals"]["gap"] == [0, 0]


@pytest.mark.parametrize(
    ("gold", "predicted", "message"), [([], [], "no gold"), ([GOLD], [], "1 gold and 0 predicted")]
)
def test_lists_that_cannot_be_scored(gold, predicted, message):
    with pytest.raises(CgelError, match=message):
        evaluate(gold, predicted)


def test_the_gold_trees_are_perfect_against_themselves(gold_files):
    trees = [tree for path in gold_files for tree in load(path)]
    found = figures(trees, trees)
    assert found["exact"] == found["strict"]["f1"] == found["gap"]["f1"] == 100
    assert (found["words"]["f1"], found["sentences"]) == (100, 249)
