"""Scores as a table for the terminal."""

from cgelparser.eval.alignment import METRICS
from cgelparser.eval.scores import Scores


def report(scores: Scores) -> str:
    """The figures of `Scores.to_dict`, rounded, ending in a newline."""
    figures = scores.to_dict()

    def row(name: str, *cells: str) -> str:
        bounds = scores.intervals.get(name)
        interval = "{:.1f}–{:.1f}".format(*bounds) if bounds else ""
        if not name and scores.intervals:
            interval = "95% interval"
        return f"{name:7}{''.join(cell.rjust(11) for cell in cells)}{interval:>15}".rstrip()

    nodes, gaps, words = figures["nodes"], figures["gap"], figures["words"]
    lines = [
        f"Sentences: {figures['sentences']} ({figures['missing']} with no predicted tree)",
        f"Nodes: {nodes['gold']} gold, {nodes['predicted']} predicted",
        f"Gaps: {gaps['gold']} gold, {gaps['predicted']} predicted, {gaps['correct']} correct",
        "",
        row("", "cost", "precision", "recall", "F1"),
    ]
    for name in (*METRICS, "gap", *(["words"] if words["sentences"] else [])):
        score = figures[name]
        cost = f"{score['cost']:.2f}" if "cost" in score else ""
        lines.append(row(name, cost, *(f"{score[k]:.1f}" for k in ("precision", "recall", "f1"))))
    lines += [row(name, "", "", "", f"{figures[name]:.1f}") for name in ("exact", "valid")]
    edits = ", ".join(f"{edit} {cost:.2f}" for edit, cost in figures["edits"].items())
    lines += ["", f"Cost under flex: {edits}"]
    if 0 < words["sentences"] < figures["sentences"]:
        lines.append(
            f"Words are scored on the {words['sentences']} gold trees that spell their text."
        )
    return "\n".join(lines) + "\n"
