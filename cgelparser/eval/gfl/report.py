"""The results of `cgel gfl check` and `cgel gfl agree` as text."""

from collections.abc import Sequence
from decimal import Decimal
from statistics import fmean
from typing import Any
from unicodedata import normalize

from cgelparser.eval.gfl.checking import Checked
from cgelparser.formats.drawing import printable

_TEXT_WIDTH = 48


def check_table(checked: Sequence[Checked]) -> str:
    rows = [["sentence", "nodes", "promiscuity", "kirchhoff", "commitment", "text"]]
    for number, (annotation, errors, words, counts) in enumerate(checked, 1):
        sign = ">=" if counts.promiscuity is None else ""
        commitment = "invalid" if errors else sign + _score(counts.commitment)
        text = normalize("NFC", " ".join(annotation.tokens))
        text = text if len(text) <= _TEXT_WIDTH else text[: _TEXT_WIDTH - 1] + "…"
        sizes = map(_count, (words, counts.promiscuity, counts.kirchhoff))
        rows.append([annotation.id or str(number), *sizes, commitment, text])
    valid = [one for one in checked if not one.errors]
    total = f"{len(valid)} of {len(checked)} valid"
    if annotated := [one.counts.commitment or 0.0 for one in valid if one.words]:
        total += f", {len(annotated)} annotated, mean commitment {fmean(annotated):.3f}"
    return _table(rows, flush_left=(0, 5)) + total + "\n"


def agreement_table(summary: dict[str, Any]) -> str:
    rows = [
        ["", "commitment", "", "comPrec", "", "softComPrec", "", "shared"],
        ["sentence", "A", "B", "A|B", "B|A", "A|B", "B|A", "analyses"],
    ]
    for row in [*summary["by_sentence"], {**summary, "sent_id": "mean"}]:
        measures = (row[name] for name in ("commitment", "comPrec", "softComPrec"))
        scores = (_score(measure[side]) for measure in measures for side in "ab")
        shared = _count(row["shared_analyses"]) if "shared_analyses" in row else ""
        rows.append([row["sent_id"], *scores, shared])
    hard, soft = (_score(summary[name]["f1"]) for name in ("comPrec", "softComPrec"))
    rows.append(["F1", "", "", hard, "", soft, "", ""])
    total = "{compared} of {sentences} compared, {exact} exactly; {compatible} compatible\n"
    return _table(rows, flush_left=range(7)) + total.format_map(summary)


def _score(value: float | None) -> str:
    return "-" if value is None else f"{value:.3f}"


def _count(value: int | None) -> str:
    # A float would overflow.
    return "-" if value is None else str(value) if value < 10**10 else f"{Decimal(value):.2e}"


def _table(rows: Sequence[Sequence[str]], flush_left: Sequence[int]) -> str:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    sides = ["<" if column in flush_left else ">" for column in range(len(widths))]
    lines = (
        "  ".join(f"{printable(c):{s}{w}}" for c, s, w in zip(row, sides, widths, strict=True))
        for row in rows
    )
    return "".join(line.rstrip() + "\n" for line in lines)
