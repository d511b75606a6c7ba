import numpy as np
import pytest

from cgelparser import loads
from cgelparser.models.confidence import Calibration, evidence
from cgelparser.training.calibration import calibration_error, fit, right_nodes


def test_the_fit_finds_the_weights_that_made_the_data():
    rng, truth = np.random.default_rng(0), Calibration(0.5, -1.0, parent=0.2, modifier=-0.3)
    rows = rng.normal(1, 3, (20000, len(truth)))
    rows[:, 1] = 1
    right = rng.random(len(rows)) < truth.apply(rows)
    fitted = fit(rows, right)
    assert fitted == pytest.approx(truth, abs=0.08)
    assert calibration_error(list(zip(fitted.apply(rows), right, strict=True))) < 0.02
    assert calibration_error(list(zip(Calibration().apply(rows), right, strict=True))) > 0.05


def test_each_weight_reads_its_own_evidence():
    [tree] = loads('(Nom :Mod (AdjP :Head (Adj :t "old")) :Head (N :t "owls"))')
    for node, odds in zip(tree.root.walk(), (1, 2, 3, -4), strict=True):
        node.confidence = 1 / (1 + np.exp(-odds))
    phrase, word = (Calibration(*row) for row in evidence(tree)[1:3])
    assert phrase == pytest.approx(Calibration(2, 1, 1, 2, np.log(2), modifier=1))
    assert word == pytest.approx(Calibration(3, 1, 2, 3, np.log(2), word=1, head=1))
    assert Calibration(*evidence(tree)[0]).child == pytest.approx(-4)


def test_nodes_are_compared_by_their_characters():
    gold, predicted = loads(
        '# text = Old e-mail\n(Nom :Mod (Adj :t "old") :Head (N :t "e-mail"))\n'
        '# text = Old e-mail\n(Nom :Mod (N :t "old")'
        ' :Head (N :Flat (N :t "e") :Flat (N :t "mail")))'
    )
    assert list(right_nodes(gold, predicted).values()) == [True, False, True, False, False]
