"""Scores of predicted trees against gold ones, micro-averaged, with bootstrap intervals."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from cgelparser.eval.alignment import METRICS, TreePair
from cgelparser.eval.characters import CharacterAlignment
from cgelparser.treebank.errors import CgelError, UsageError
from cgelparser.treebank.tree import Tree
from cgelparser.treebank.validator import validate

MAX_RESAMPLES = 100_000
EDITS = ("insertion", "deletion", "category", "function", "word", "antecedent")

Counts = dict[str, float]
_Totals = Mapping[str, NDArray[np.float64]]


@dataclass(frozen=True)
class Scores:
    """The result of `evaluate`."""

    totals: Counts
    """The sums of `count` over all sentences."""
    intervals: dict[str, tuple[float, float]]
    """The 95% interval of each F1, and of `exact` and `valid`. Empty with no resamples."""

    def to_dict(self) -> dict[str, Any]:
        """What `cgel evaluate --json` prints: per cent, but for costs and counts."""
        totals = {name: np.array(value) for name, value in self.totals.items()}
        figures = {name: float(value) for name, value in _headlines(totals).items()}
        result: dict[str, Any] = {}
        for name in (*METRICS, "gap", "words"):
            correct, gold, predicted = _sizes(totals, name)
            if name in METRICS:
                result[name] = {"cost": self.totals[f"{name} cost"]}
            else:
                sizes = {"gold": gold, "predicted": predicted, "correct": correct}
                result[name] = {key: int(value) for key, value in sizes.items()}
            result[name] |= {
                "precision": float(_percent(correct, predicted)),
                "recall": float(_percent(correct, gold)),
                "f1": figures[name],
            }
        result["words"]["sentences"] = int(self.totals["sentences"])
        return result | {
            "exact": figures["exact"],
            "valid": figures["valid"],
            "sentences": int(self.totals["sentences"]),
            "missing": int(self.totals["missing"]),
            "nodes": {side: int(self.totals[f"{side} nodes"]) for side in ("gold", "predicted")},
            "edits": {edit: self.totals[edit] for edit in EDITS},
            "intervals": {name: list(bounds) for name, bounds in self.intervals.items()},
        }


def evaluate(
    gold: Sequence[Tree],
    predicted: Sequence[Tree | None],
    *,
    resamples: int = 1000,
    seed: int = 0,
) -> Scores:
    """Score trees paired by position. `None` is a sentence that failed, and is charged in full.

    >>> from cgelparser import loads
    >>> gold = loads('(IntP :Head (Int :t "hi")) (IntP :Head (Int :t "bye"))')
    >>> scores = evaluate(gold, [gold[0], None], resamples=0).to_dict()
    >>> scores["flex"]["precision"], scores["flex"]["recall"], scores["exact"]
    (100.0, 50.0, 50.0)
    """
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
    rows = [count(*pair) for pair in zip(gold, predicted, strict=True)]
    names = list(rows[0])
    table = np.array([[row[name] for name in names] for row in rows], np.float64)
    totals = dict(zip(names, table.sum(0).tolist(), strict=True))
    return Scores(totals, _bootstrap(table, names, resamples, seed) if resamples else {})


def count(gold: Tree, predicted: Tree | None) -> Counts:
    """One sentence's share of every sum that the scores are made of."""
    counts: Counts = {"sentences": 1, "missing": predicted is None}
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


def _sizes(totals: _Totals, name: str) -> tuple[NDArray[np.float64], ...]:
    """How much is correct, how much is gold, and how much was predicted."""
    if name not in METRICS:
        return tuple(totals[f"{side} {name}"] for side in ("correct", "gold", "predicted"))
    gold, predicted = totals["gold nodes"], totals["predicted nodes"]
    # This is both T - I - S/2 and G - D - S/2, since T - I and G - D count the aligned nodes.
    return (gold + predicted - totals[f"{name} cost"]) / 2, gold, predicted


def _headlines(totals: _Totals) -> dict[str, NDArray[np.float64]]:
    figures = {}
    for name in (*METRICS, "gap", "words"):
        correct, gold, predicted = _sizes(totals, name)
        figures[name] = _percent(2 * correct, gold + predicted)
    return figures | {n: _percent(totals[n], totals["sentences"]) for n in ("exact", "valid")}


def _percent(part: NDArray[np.float64], whole: NDArray[np.float64]) -> NDArray[np.float64]:
    # Each whole is a count, and where it is 0 so is the part.
    return 100 * part / np.maximum(whole, 1)


def _bootstrap(
    table: NDArray[np.float64], names: list[str], resamples: int, seed: int
) -> dict[str, tuple[float, float]]:
    """Percentile intervals, from drawing sentences with replacement."""
    random, size = np.random.default_rng(seed), len(table)
    draws = (
        np.bincount(random.integers(size, size=size), minlength=size) for _ in range(resamples)
    )
    sums = np.array([draw @ table for draw in draws])
    figures = _headlines(dict(zip(names, sums.T, strict=True)))
    return {
        name: (float(np.percentile(values, 2.5)), float(np.percentile(values, 97.5)))
        for name, values in figures.items()
    }
