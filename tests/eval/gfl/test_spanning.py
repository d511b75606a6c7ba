import random

from gfl_notation import all_analyses

from cgelparser.eval.gfl.spanning import count_trees


def test_counts_equal_brute_force():
    chance, bit = random.Random(0), {name: 1 << n for n, name in enumerate(["**", *"abcd"])}
    for _ in range(500):
        parents = {word: chance.choice([chance.randrange(32), 1, 6, 31]) for word in "abcd"}
        trees = [t for t in all_analyses("abcd") if all(parents[w] & bit[t[w]] for w in t)]
        assert count_trees([0, *parents.values()]) == len(trees)


def test_a_large_count_is_exact():
    assert count_trees([2**400 - 1] * 400) == 400**398
