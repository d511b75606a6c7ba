import pytest

from cgelparser import loads
from cgelparser.eval.significance import contrast

RIGHT, WRONG = loads('(NP :Head (Nom :Head (N :t "cats"))) (NP :Head (N :t "cats"))')
TREES = {"+": RIGHT, "-": WRONG}


def exact(a, b, **options):
    systems = ([TREES[mark] for mark in marks] for marks in (a, b))
    return contrast([RIGHT] * len(a), *systems, **options).differences["exact"]


def test_a_system_does_not_differ_from_itself():
    assert exact("+-" * 15, "+-" * 15) == (50, 50, 0, (0, 0), 1, False)


def test_pairing_finds_a_small_steady_gain():
    # Unpaired, 50 against 58 in a hundred is far from significant.
    found = exact("+" * 50 + "-" * 50, "+" * 58 + "-" * 42)
    assert found.difference == 8 and found.significant and found.interval[0] > 0


def test_p_is_the_chance_of_drawing_no_sentence_that_differs_doubled():
    a, b = "-" * 50, "++" + "-" * 48
    found, swapped = exact(a, b, resamples=4000), exact(b, a, resamples=4000)
    assert found.p == pytest.approx(2 * (48 / 50) ** 50, abs=0.03) and not found.significant
    assert (swapped.p, swapped.difference) == (found.p, -found.difference)


def test_few_sentences_get_a_warning(caplog):
    exact("+", "-")
    assert "fewer than 20 sentences" in caplog.text
