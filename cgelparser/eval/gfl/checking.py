"""Validate and measure the sentences of a file."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from cgelparser.eval.gfl.support import Counts, Support
from cgelparser.formats.gfl.graph import Annotation, Fragment, simplify
from cgelparser.treebank.errors import CgelError


class Checked(NamedTuple):
    annotation: Annotation
    errors: Sequence[CgelError]
    words: int = 0
    """The number of lexical nodes."""
    counts: Counts = Counts(0, 0, None)

    def to_dict(self) -> dict[str, Any]:
        return {
            "sent_id": self.annotation.id,
            "file": self.annotation.file,
            "line": self.annotation.line,
            "valid": not self.errors,
            "lexical_nodes": self.words,
            **self.counts._asdict(),
            "exact": self.counts.promiscuity is not None,
            "problems": [problem(error) for error in self.errors],
        }


def problem(error: CgelError) -> dict[str, Any]:
    return {key: getattr(error, key) for key in ("file", "line", "column", "message")}


def check(annotation: Annotation) -> Checked:
    """An annotation is valid if it can be read and supports some analysis."""
    if annotation.errors:
        return Checked(annotation, annotation.errors)
    fragments = simplify(annotation.fragments)
    support = Support(fragments)
    counts = support.counts()
    errors = [_conflict(fragments, annotation.file)] if counts.commitment is None else []
    return Checked(annotation, errors, len(support.words), counts)


def _conflict(fragments: Sequence[Fragment], file: str | None) -> CgelError:
    """Narrow the fragments to a few that fail together, and blame the last."""
    kept, size = list(fragments), len(fragments)
    while size := size // 2:
        for start in reversed(range(0, len(kept), size)):
            if Support(rest := kept[:start] + kept[start + size :]).is_empty():
                kept = rest
    *others, last = kept
    message = f"no analysis has {last.source!r}"
    if others:
        named = " and ".join(f"{other.source!r} (line {other.line})" for other in others)
        message += f" together with {named}"
    message += ": a word would have two heads, or depend on itself"
    return CgelError(message, file=file, line=last.line)
