from itertools import combinations

import numpy as np
import pytest

from cgelparser.models.candidates import _losses


def cross(first, second):
    (a, b), (c, d) = sorted([first, second])
    return a < c < b < d


@pytest.mark.parametrize("seed", range(3))
def test_a_cell_loses_what_brute_force_says(seed):
    cells = list(combinations(range(6), 2))
    spans = [(start, end) for start, end in cells if 1 < end - start < 5]
    odds = np.random.default_rng(seed).normal(1, 3, len(spans)).astype(np.float32)
    bracketings = {
        chosen: sum(odds[spans.index(span)] for span in chosen)
        for size in range(4)
        for chosen in combinations(spans, size)
        if not any(cross(*pair) for pair in combinations(chosen, 2))
    }
    losses = _losses(np.int32(spans), odds, 5)
    for cell in cells:
        fitting = (
            s for chosen, s in bracketings.items() if not any(cross(cell, c) for c in chosen)
        )
        assert losses[cell] == pytest.approx(max(bracketings.values()) - max(fitting), abs=1e-4)
