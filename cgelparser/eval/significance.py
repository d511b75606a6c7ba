"""Whether two systems really differ, by a paired bootstrap over sentences."""

import logging
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from cgelparser.eval.inputs import Analysis
from cgelparser.eval.scores import DISTANCE, Scores, Values, evaluate, interval
from cgelparser.treebank.errors import UsageError

log = logging.getLogger(__name__)

ALPHA = 0.05
MIN_RESAMPLES = 100
"""With much fewer, no p-value could come below `ALPHA`."""
_FEW_SENTENCES = 20


class Difference(NamedTuple):
    """One score of both systems, in per cent."""

    a: float
    b: float
    difference: float
    """B less A."""
    interval: tuple[float, float]
    p: float
    significant: bool


@dataclass(frozen=True)
class Contrast:
    """The result of `contrast`."""

    a: Scores
    b: Scores
    differences: dict[str, Difference]
    resamples: int

    def to_dict(self) -> dict[str, Any]:
        """What `cgel evaluate GOLD A B --json` prints."""
        return {
            "a": self.a.to_dict(),
            "b": self.b.to_dict(),
            "differences": {name: each._asdict() for name, each in self.differences.items()},
            "resamples": self.resamples,
        }


def contrast(
    gold: Sequence[Analysis],
    a: Sequence[Analysis | None],
    b: Sequence[Analysis | None],
    *,
    metrics: Sequence[str] = (DISTANCE,),
    resamples: int = 1000,
    seed: int = 0,
) -> Contrast:
    """Score two systems on the same draws of sentences, and test each score's difference."""
    if resamples < MIN_RESAMPLES:
        raise UsageError(f"comparing two systems takes at least {MIN_RESAMPLES} resamples")
    # The draws depend on the seed and the number of sentences alone, which is what pairs them.
    first, second = (
        evaluate(gold, system, metrics=metrics, resamples=resamples, seed=seed) for system in (a, b)
    )
    if len(gold) < _FEW_SENTENCES:
        log.warning("with fewer than %d sentences, p-values come out too small", _FEW_SENTENCES)
    differences = {}
    for name, before in first.figures.items():
        after, deltas = second.figures[name], second.samples[name] - first.samples[name]
        p = _p_value(deltas[~np.isnan(deltas)])
        differences[name] = Difference(
            before, after, after - before, interval(deltas), p, p < ALPHA
        )
    return Contrast(first, second, differences, resamples)


def _p_value(deltas: Values) -> float:
    """Twice the share of samples on the rarer side of zero. One is added, so it is never 0."""
    tail = min(np.count_nonzero(deltas <= 0), np.count_nonzero(deltas >= 0))
    return min(1.0, 2 * (int(tail) + 1) / (len(deltas) + 1))
