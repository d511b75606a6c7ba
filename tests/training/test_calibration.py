import numpy as np
import pytest

from cgelparser import loads
from cgelparser.models.confidence import Calibration
from cgelparser.training.calibration import calibration_error, fit, right_nodes


def test_the_fit_finds_the_line_that_made_the_data():
    rng, truth = np.random.default_rng(0), Calibration(0.5, -1.0)
    marginals = 1 / (1 + np.exp(-rng.normal(3, 3, 20000)))
    found = [(p, rng.random() < truth.apply(p)) for p in marginals]
    fitted = fit(found)
    assert fitted == pytest.approx(truth, abs=0.06)
    assert calibration_error([(fitted.apply(p), right) for p, right in found]) < 0.02
    assert calibration_error(found) > 0.1


def test_nodes_are_compared_by_their_characters():
    gold, predicted = loads(
        '# text = Old e-mail\n(Nom :Mod (Adj :t "old") :Head (N :t "e-mail"))\n'
        '# text = Old e-mail\n(Nom :Mod (N :t "old")'
        ' :Head (N :Flat (N :t "e") :Flat (N :t "mail")))'
    )
    assert list(right_nodes(gold, predicted).values()) == [True, False, True, False, False]
