from disagreements import both
from sample_trees import flat, tree

from cgelparser.eval.compare.comparison import Comparison
from cgelparser.eval.compare.sets import parse_set
from cgelparser.eval.compare.text import report


def lines(*arguments):
    text = report(Comparison(*arguments), ("a.cgel", "b.cgel"))
    return [" ".join(line.split()) for line in text.splitlines()]


def test_the_cost_by_kind_of_edit():
    shown = lines(*both())
    assert shown[2] == "Sentences: 3, of which 2 with a cost. Cost under flex: 5.75."
    assert {"category 2 0.25 0.50", "function 1 0.25 0.25", "word · 0.25 0.00"} <= set(shown)
    assert any(line.endswith("both have, cost 0.75 in all.") for line in shown)


def test_one_query_makes_a_table_of_two_by_two_with_totals():
    shown = lines(*both(), [parse_set("mine", ["pp = (PP)"]), parse_set("empty", ["(GAP)"])])
    start = shown.index("MINE") + 3
    assert shown[start : start + 4] == [
        "A \\ B pp (none) total",
        "pp 1 1 2",
        "(none) · 0",
        "total 1 1 2",
    ]
    assert shown[shown.index("EMPTY") + 1].endswith("There is no such word.")


def test_a_large_matrix_shows_its_confused_labels_and_the_full_total():
    a = [tree(f'(C{n} :t "word")') for n in range(50)]
    shown = lines(a, [*a[:-1], a[7]])
    start = shown.index("CATEGORIES") + 3
    assert shown[start].startswith("12 of 50, the most confused first")
    assert shown[start + 2].startswith("C49 · 1 ·")
    assert shown[start + 14].endswith(" 50")


def test_no_control_character_is_printed():
    shown = lines([flat(["\x1b[2J"])], [flat(["a"])])
    assert any("[2J → a" in line for line in shown)
    assert all(map(str.isprintable, shown))
