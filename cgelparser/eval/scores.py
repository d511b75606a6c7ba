"""Scores of predicted trees against gold ones, micro-averaged, with bootstrap intervals."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from cgelparser.eval import attachment, brackets, relations
from cgelparser.eval.alignment import METRICS, TreePair
from cgelparser.eval.characters import CharacterAlignment
from cgelparser.eval.inputs import Analysis
from cgelparser.eval.overlap import Overlap
from cgelparser.treebank.errors import CgelError, UsageError
from cgelparser.treebank.tree import Tree
from cgelparser.treebank.validator import validate

MAX_RESAMPLES = 100_000
EDITS = ("insertion", "deletion", "category", "function", "word", "antecedent")

DISTANCE = "distance"
_OVERLAPS: dict[str, Callable[[Tree, Tree | None], dict[str, Overlap]]] = {
    "gr": relations.count,
    "brackets": brackets.count,
    "dependencies": attachment.count,
}
FAMILIES = (DISTANCE, *_OVERLAPS)
"""What `metrics` may name. But for the first, a family's scores are named as in `gr.subj`."""

Counts = dict[str, float]
Values = NDArray[np.float64]
_Totals = Mapping[str, Values]


@dataclass(frozen=True)
class Scores:
    """The result of `evaluate`."""

    metrics: tuple[str, ...]
    totals: Counts
    """What was counted, summed over all sentences."""
    figures: dict[str, float]
    """Each F1 or accuracy, and `exact` and `valid`, in per cent."""
    samples: dict[str, Values] = field(compare=False, repr=False)
    """Each of `figures` in every bootstrap sample, or NaN where that has nothing to count."""

    def to_dict(self) -> dict[str, Any]:
        """What `cgel evaluate --json` prints: per cent, but for costs and counts."""
        result: dict[str, Any] = {}
        for name, figure in self.figures.items():
            family, _, member = name.rpartition(".")
            if family:
                result.setdefault(family, {})[member] = self._score(name)
            else:
                result[name] = figure if name in ("exact", "valid") else self._score(name)
        result |= {key: int(self.totals[key]) for key in ("sentences", "missing")}
        if DISTANCE in self.metrics:
            result["nodes"] = {s: int(self.totals[f"{s} nodes"]) for s in ("gold", "predicted")}
            result["edits"] = {edit: self.totals[edit] for edit in EDITS}
        intervals = {name: list(interval(values)) for name, values in self.samples.items()}
        return result | {"intervals": intervals}

    def _score(self, name: str) -> dict[str, float]:
        correct, gold, predicted = _sizes(_arrays(self.totals), name)
        if name.removeprefix("brackets.") in brackets.ACCURACIES:
            return {"matching": int(gold), "correct": int(correct), "accuracy": self.figures[name]}
        if name in METRICS:
            counts = {"cost": self.totals[f"{name} cost"]}
        else:
            counts = {"gold": int(gold), "predicted": int(predicted), "correct": int(correct)}
        return counts | {
            "precision": float(_percent(correct, predicted)),
            "recall": float(_percent(correct, gold)),
            "f1": self.figures[name],
        }


def evaluate(
    gold: Sequence[Analysis],
    predicted: Sequence[Analysis | None],
    *,
    metrics: Sequence[str] = (DISTANCE,),
    resamples: int = 1000,
    seed: int = 0,
) -> Scores:
    """Score trees paired by position. `None` is a sentence that failed, and is charged in full.

    Under `gr` alone, either side may be the sentences of a file of relations.

    >>> from cgelparser import loads
    >>> gold = loads('(IntP :Head (Int :t "hi")) (IntP :Head (Int :t "bye"))')
    >>> scores = evaluate(gold, [gold[0], None], resamples=0).to_dict()
    >>> scores["flex"]["precision"], scores["flex"]["recall"], scores["exact"]
    (100.0, 50.0, 50.0)
    """
    check_metrics(metrics)
    if not 0 <= resamples <= MAX_RESAMPLES:
        raise UsageError(f"the number of resamples must be from 0 to {MAX_RESAMPLES:,}")
    if seed < 0:
        raise UsageError("the seed cannot be negative")
    if len(gold) != len(predicted):
        raise CgelError(
            f"trees are paired by position, but there are {len(gold)} gold "
            f"and {len(predicted)} predicted"
        )
    if not gold:
        raise CgelError("there are no gold trees to score against")
    metrics = tuple(dict.fromkeys(metrics))
    rows = [_count(*pair, metrics) for pair in zip(gold, predicted, strict=True)]
    names = list(rows[0])
    table = np.array([[row[name] for name in names] for row in rows], np.float64)
    totals = dict(zip(names, table.sum(0).tolist(), strict=True))
    headlines = _headlines(_arrays(totals), metrics)
    figures = {name: float(np.nan_to_num(value)) for name, value in headlines.items()}
    samples = _headlines(_resample(table, names, resamples, seed), metrics) if resamples else {}
    return Scores(metrics, totals, figures, samples)


def check_metrics(metrics: Sequence[str]) -> None:
    for name in metrics:
        if name not in FAMILIES:
            raise UsageError(f"unknown metrics {name!r}; use any of {', '.join(FAMILIES)}")


def interval(samples: Values) -> tuple[float, float]:
    """The middle 95% of a figure's bootstrap samples."""
    counted = samples[~np.isnan(samples)]
    low, high = np.percentile(counted, [2.5, 97.5]) if counted.size else (0, 0)
    return float(low), float(high)


def _count(gold: Any, predicted: Any, metrics: Sequence[str]) -> Counts:
    """One sentence's share of every sum that the scores are made of."""
    counts: Counts = {"sentences": 1, "missing": predicted is None}
    for metric in metrics:
        if metric == DISTANCE:
            counts |= _distance_counts(gold, predicted)
            continue
        for name, sizes in _OVERLAPS[metric](gold, predicted).items():
            counts |= {f"{side} {metric}.{name}": n for side, n in sizes._asdict().items()}
    return counts


def _distance_counts(gold: Tree, predicted: Tree | None) -> Counts:
    counts: Counts = {}
    for side, tree in (("gold", gold), ("predicted", predicted)):
        nodes = list(tree.root.walk()) if tree else []
        counts[f"{side} nodes"] = len(nodes)
        counts[f"{side} gap"] = sum(node.is_gap for node in nodes)
    counts |= dict.fromkeys(EDITS, 0) | _word_counts(gold, predicted)
    if predicted is None:
        counts |= {f"{metric} cost": counts["gold nodes"] for metric in METRICS}
        return counts | {"deletion": counts["gold nodes"], "correct gap": 0, "exact": 0, "valid": 0}
    pair = TreePair(gold, predicted)
    alignments = {metric: pair.align(metric) for metric in METRICS}
    counts |= {f"{metric} cost": alignment.cost for metric, alignment in alignments.items()}
    flex = alignments["flex"]
    differences = Counter(name for match in flex.matches for name in match.differences)
    counts |= {name: number / 4 for name, number in differences.items()}
    return counts | {
        "insertion": len(flex.inserted),
        "deletion": len(flex.deleted),
        "correct gap": flex.correct_gaps,
        "exact": flex.cost == 0,
        "valid": all(problem.severity != "error" for problem in validate(predicted)),
    }


def _word_counts(gold: Tree, predicted: Tree | None) -> Counts:
    return {
        "gold words": len(gold.root.words()),
        "predicted words": len(predicted.root.words()) if predicted else 0,
        "correct words": len(CharacterAlignment(gold, predicted).same_words) if predicted else 0,
    }


def _sizes(totals: _Totals, name: str) -> tuple[Values, ...]:
    """How much is correct, how much is gold, and how much was predicted."""
    if name not in METRICS:
        return tuple(totals[f"{side} {name}"] for side in ("correct", "gold", "predicted"))
    gold, predicted = totals["gold nodes"], totals["predicted nodes"]
    # This is both T - I - S/2 and G - D - S/2, since T - I and G - D count the aligned nodes.
    return (gold + predicted - totals[f"{name} cost"]) / 2, gold, predicted


def _arrays(totals: Counts) -> _Totals:
    return {name: np.array(value) for name, value in totals.items()}


def _headlines(totals: _Totals, metrics: Sequence[str]) -> dict[str, Values]:
    """`Scores.figures`, where each family starts with its main score."""

    def f1(name: str) -> Values:
        correct, gold, predicted = _sizes(totals, name)
        return np.where(gold + predicted > 0, _percent(2 * correct, gold + predicted), np.nan)

    figures: dict[str, Values] = {}
    for metric in metrics:
        if metric == DISTANCE:
            figures |= {name: f1(name) for name in (*METRICS, "gap", "words")}
            figures |= {n: _percent(totals[n], totals["sentences"]) for n in ("exact", "valid")}
        else:
            names = (key.split()[1] for key in totals if key.startswith(f"gold {metric}."))
            figures |= {name: f1(name) for name in names}
    return figures


def _percent(part: Values, whole: Values) -> Values:
    # Each whole is a count, and where it is 0 so is the part.
    return 100 * part / np.maximum(whole, 1)


def _resample(table: Values, names: list[str], resamples: int, seed: int) -> _Totals:
    """The sums of the table's columns, over sentences drawn with replacement."""
    random, size = np.random.default_rng(seed), len(table)
    draws = (
        np.bincount(random.integers(size, size=size), minlength=size) for _ in range(resamples)
    )
    return dict(zip(names, np.array([draw @ table for draw in draws]).T, strict=True))
