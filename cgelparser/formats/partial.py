r"""Constraints written into a sentence, as in `I saw [NP the man with the telescope]`.

`[NP …]`, `[Obj:NP …]`, `[Obj …]` and `[ …]` keep a span, `[N …]` and `[= …]` give a word, and
`[GAP]` and `[Obj:GAP]` a gap. With `[!` each forbids instead. `\[`, `\]` and `\\` are text.
"""

import re
from dataclasses import replace
from typing import NamedTuple

from cgelparser.treebank.constraints import Constraint
from cgelparser.treebank.errors import CgelError
from cgelparser.treebank.labels import CATEGORIES, FUNCTIONS, LEXICAL
from cgelparser.treebank.rules.base import suggestion
from cgelparser.treebank.tree import GAP

_PIECE = re.compile(r"(?P<space>\s+)|(?P<open>\[)|(?P<close>\])|\\(?P<escaped>[][\\])|.[^][\\\s]*")
_OPENING = re.compile(r"\[(?P<forbid>!?)(?P<word>=?)(?P<label>[^][\\\s]*)\s*")
_LABELS = CATEGORIES | FUNCTIONS
_FOLDED = {label.lower() for label in _LABELS}


class Partial(NamedTuple):
    text: str
    constraints: tuple[Constraint, ...]
    """In the order of their opening brackets."""


def parse(source: str, file: str | None = None, line: int | None = None) -> Partial:
    """The text without its brackets, and what they ask for. `file` and `line` are for messages.

    >>> text, constraints = parse("What did [Subj:NP the cat] [!N see] [GAP]?")
    >>> text
    'What did the cat see?'
    >>> [constraint.describe(text) for constraint in constraints]
    ["Subj:NP over 'the cat'", "no N word 'see'", "gap after 'see'"]
    """
    return _Reader(source, file, line).read()


class _Reader:
    def __init__(self, source: str, file: str | None, line: int | None) -> None:
        self._source, self._file, self._line = source, file, line
        self._pieces: list[str] = []
        self._length = 0
        self._space = ""
        """White space that is written once more text follows."""
        self._padding = False
        """Whether that only set off a bracket, so that punctuation closes it up."""
        self._constraints: list[Constraint] = []
        self._open: list[tuple[int, int]] = []
        """Of each open bracket, its constraint's index and its own place in the source."""

    def read(self) -> Partial:
        at = 0
        while found := _PIECE.match(self._source, at):
            at = found.end()
            if found["open"]:
                at = self._begin(found.start())
            elif found["close"]:
                self._end(found.start())
            elif found["space"]:
                self._space, self._padding = found["space"], False
            else:
                self._write(found["escaped"] or found[0])
        if self._open:
            raise self._error(r"this [ is never closed; for a bracket in the text, write \[")
        text = "".join(self._pieces)
        return Partial(text, tuple(_trimmed(c, text) for c in self._constraints))

    def _write(self, text: str) -> None:
        if self._pieces and (text[0].isalnum() or not self._padding):
            text = self._space + text
        self._pieces.append(text)
        self._length += len(text)
        self._space = ""

    def _begin(self, at: int) -> int:
        """Open a bracket, and return where its text starts."""
        found = _OPENING.match(self._source, at)
        assert found
        self._open.append((len(self._constraints), at))
        labelled = _is_label(found["label"], followed=not self._source.startswith("]", found.end()))
        function, category = self._labels(found) if labelled else (None, None)
        constraint = Constraint(self._length, self._length, category, function)
        if category == GAP:
            constraint = replace(constraint, category=None, kind="gap")
        elif found["word"] or category in LEXICAL:
            constraint = replace(constraint, kind="word")
        self._constraints.append(replace(constraint, forbid=bool(found["forbid"])))
        return found.end() if labelled else found.start("label")

    def _labels(self, found: re.Match[str]) -> tuple[str | None, str | None]:
        function, colon, category = found["label"].rpartition(":")
        if not colon and category.split("+")[0] in FUNCTIONS:
            function, category = category, ""
        for label, known in ((function, FUNCTIONS), (category, CATEGORIES)):
            for part in re.split("[+/]", label) if label else ():
                if part in known:
                    continue
                if colon:
                    what = "function" if known is FUNCTIONS else "category"
                    message = f"there is no {what} {part!r}; {suggestion(part, known)}"
                else:
                    advice = "if it is a word of the sentence, put a space before it"
                    message = f"there is no label {part!r} ({advice}); {suggestion(part, _LABELS)}"
                raise self._error(message, found.start("label") + found["label"].find(part))
        return function or None, category or None

    def _end(self, at: int) -> None:
        if not self._open:
            raise self._error(r"this ] closes nothing; for a bracket in the text, write \]", at)
        index = self._open[-1][0]
        constraint = self._constraints[index]
        if constraint.kind == "gap" and constraint.start < self._length:
            raise self._error("a gap has no words; write [GAP] or, with its function, [Obj:GAP]")
        if constraint.kind != "gap" and constraint.start == self._length:
            raise self._error("there is no word in these brackets; for a gap, write [GAP]")
        self._constraints[index] = replace(constraint, end=self._length)
        self._open.pop()
        self._padding = True

    def _error(self, message: str, at: int | None = None) -> CgelError:
        """By default, at the innermost open bracket."""
        column = 1 + (self._open[-1][1] if at is None else at)
        return CgelError(
            message, file=self._file, line=self._line, column=column, excerpt=self._source
        )


def _is_label(first: str, followed: bool) -> bool:
    """Whether what comes straight after `[` is meant as a label, so that no slip becomes text."""
    if not first or first in _LABELS or (":" in first and first.lstrip(":")[:1].isupper()):
        return True
    parts = re.split("[:+]", first.lower())
    return followed and (first[0].isupper() or any(part in _FOLDED for part in parts))


def _trimmed(constraint: Constraint, text: str) -> Constraint:
    """A bracket opens before the white space that leads to its first word is written."""
    start = constraint.start
    while start < constraint.end and text[start].isspace():
        start += 1
    return replace(constraint, start=start)
