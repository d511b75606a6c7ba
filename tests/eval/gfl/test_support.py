import random

import pytest
from gfl_notation import brute_force, random_statements, read, written

from cgelparser.eval.gfl import support
from cgelparser.eval.gfl.support import Support
from cgelparser.formats.gfl.graph import simplify


def support_of(annotation):
    return Support(simplify(annotation.fragments))


def test_figure_2_of_the_paper():
    counts = support_of(read("a b c d e f", "((a b)* c d) < e", "b < f")).counts()
    assert counts == (6, 48, pytest.approx(0.816, abs=5e-4))


@pytest.mark.parametrize(
    ("fragments", "expected"),
    [
        ([], (1, 1, 0.0)),
        (["a"], (1, 1, 1.0)),
        (["a", "b", "c"], (16, 16, 0.0)),
        (["a = b = c"], (16, 16, 0.0)),
        (["[a b] > c"], (1, 1, 1.0)),
        (["$x :: {a c} :: b"], (1, 1, 1.0)),
        (["a > b", "b > a"], (0, 0, None)),
    ],
)
def test_the_extremes(fragments, expected):
    assert support_of(read("a b c", *fragments)).counts() == expected


@pytest.mark.parametrize(("words", "trials"), [("abc", 300), ("abcd", 600), ("abcde", 300)])
def test_counts_equal_brute_force(words, trials):
    chance, sizes = random.Random(words), set()
    for _ in range(trials):
        statements = random_statements(chance, words)
        annotation, analyses = written(statements, words), brute_force(statements, words)
        if annotation.errors:
            continue
        found = support_of(annotation)
        counts = found.counts()
        assert counts.promiscuity == len(analyses) <= counts.kirchhoff, statements
        for word, bits in zip(words, found.parents[1:], strict=True):
            allowed = {head for n, head in enumerate(["**", *words]) if bits >> n & 1}
            assert {analysis[word] for analysis in analyses} <= allowed
        sizes.add(len(analyses))
    assert 0 in sizes and len(sizes) > 6


def test_many_separate_fudge_expressions_are_counted_exactly():
    groups = [f"a{n} b{n} c{n}" for n in range(60)]
    annotation = read("v " + " ".join(groups), *(f"({group}) > v" for group in groups))
    assert support_of(annotation).promiscuity() == 9**60


def test_past_the_limit_commitment_comes_from_the_bound(monkeypatch):
    annotation = read("a b c d e", "(a b c)", "(c d e)", "(a e)")
    monkeypatch.setattr(support, "MAX_WORK", 12)
    promiscuity, kirchhoff, commitment = support_of(annotation).counts()
    assert (promiscuity, commitment) == (None, support.commitment(kirchhoff, 5))
