"""Scores as tables for the terminal."""

from collections.abc import Iterator, Sequence
from typing import Any

from cgelparser.eval.alignment import METRICS
from cgelparser.eval.scores import DISTANCE, Scores
from cgelparser.eval.significance import ALPHA, Contrast
from cgelparser.formats.gr.scheme import depth

_PERCENTAGES = ("precision", "recall", "f1")
_SIZES = ("gold", "predicted", "correct")


def report(scores: Scores) -> str:
    """The figures of `Scores.to_dict`, rounded, ending in a newline."""
    figures = scores.to_dict()
    lines = [f"Sentences: {figures['sentences']} ({figures['missing']} with no predicted tree)"]
    if DISTANCE in scores.metrics:
        lines += _distance(figures)
    for metric in scores.metrics:
        if metric != DISTANCE:
            lines += ["", *_overlaps(figures, metric)]
    return "\n".join(lines) + "\n"


def report_contrast(contrast: Contrast, names: Sequence[str]) -> str:
    """Each score of two systems, and a verdict on the first. `names` are those of A and B."""
    lines = [
        f"{letter}: {name} ({scores.totals['missing']:.0f} with no predicted tree)"
        for letter, name, scores in zip("AB", names, (contrast.a, contrast.b), strict=True)
    ]
    lines += [
        f"Sentences: {contrast.a.totals['sentences']:.0f}, "
        f"in a paired bootstrap of {contrast.resamples} samples",
        "",
        f"{'':20}{'A':>7}{'B':>7}{'B - A':>9}{'95% interval':>20}{'p':>8}",
    ]
    for name, (a, b, difference, (low, high), p, significant) in contrast.differences.items():
        if not (_is_unused(contrast.a, name) and _is_unused(contrast.b, name)):
            bounds, star = f"{low:+.2f} to {high:+.2f}", " *" * significant
            shown = f"{p:.3f}" if p >= 0.001 else "<0.001"
            lines.append(f"{name:20}{a:7.1f}{b:7.1f}{difference:+9.2f}{bounds:>20}{shown:>8}{star}")
    name, main = next(iter(contrast.differences.items()))
    if main.significant:
        verdict = f"{'B' if main.difference > 0 else 'A'} is significantly better on {name}."
    else:
        verdict = f"The difference on {name} is not significant."
    return "\n".join([*lines, "", f"* p < {ALPHA}, two-sided. {verdict}"]) + "\n"


def _distance(figures: dict[str, Any]) -> Iterator[str]:
    def row(name: str, *cells: str) -> str:
        interval = _interval(figures, name)
        return f"{name:7}{''.join(cell.rjust(11) for cell in cells)}{interval:>15}".rstrip()

    nodes, gaps = figures["nodes"], figures["gap"]
    yield f"Nodes: {nodes['gold']} gold, {nodes['predicted']} predicted"
    yield f"Gaps: {gaps['gold']} gold, {gaps['predicted']} predicted, {gaps['correct']} correct"
    yield ""
    yield row("", "cost", "precision", "recall", "F1")
    for name in (*METRICS, "gap", "words"):
        score = figures[name]
        cost = f"{score['cost']:.2f}" if "cost" in score else ""
        yield row(name, cost, *(f"{score[key]:.1f}" for key in _PERCENTAGES))
    yield from (row(name, "", "", "", f"{figures[name]:.1f}") for name in ("exact", "valid"))
    edits = ", ".join(f"{edit} {cost:.2f}" for edit, cost in figures["edits"].items())
    yield ""
    yield f"Cost under flex: {edits}"


def _overlaps(figures: dict[str, Any], metric: str) -> Iterator[str]:
    def row(label: str, cells: Sequence[str], interval: str) -> str:
        return f"{label:18}{''.join(cell.rjust(10) for cell in cells)}{interval:>15}".rstrip()

    yield row(metric, [*_SIZES, "precision", "recall", "F1"], _interval(figures, ""))
    for name, score in figures[metric].items():
        interval = _interval(figures, f"{metric}.{name}")
        if "accuracy" in score:
            yield (
                f"Accuracy of {name} on {score['matching']} matching brackets: "
                f"{score['accuracy']:.1f}{f' ({interval})' if interval else ''}"
            )
            continue
        label = "  " * (depth(name) if metric == "gr" else 0) + name
        sizes = [str(score[key]) for key in _SIZES]
        if score["gold"] or score["predicted"]:
            yield row(label, sizes + [f"{score[key]:.1f}" for key in _PERCENTAGES], interval)
        else:
            yield row(label, sizes + ["-"] * len(_PERCENTAGES), "")


def _interval(figures: dict[str, Any], name: str) -> str:
    """With no name, the heading of the column."""
    if not figures["intervals"]:
        return ""
    return "{:.1f}–{:.1f}".format(*figures["intervals"][name]) if name else "95% interval"


def _is_unused(scores: Scores, name: str) -> bool:
    """A score with nothing to count, such as `gr.csubj` where no clause is a subject."""
    return all(scores.totals.get(f"{side} {name}") == 0 for side in ("gold", "predicted"))
