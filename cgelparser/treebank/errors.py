"""The errors that a user can cause, and can act on."""

from collections.abc import Iterator
from contextlib import contextmanager

_EXCERPT = 40


class CgelError(Exception):
    """Bad input, with its place where that is known.

    >>> print(CgelError("expected a category", file="a.cgel", line=3, column=2, excerpt="()"))
    a.cgel:3:2: expected a category
        ()
         ^
    """

    def __init__(
        self,
        message: str,
        *,
        file: str | None = None,
        line: int | None = None,
        column: int | None = None,
        excerpt: str | None = None,
    ) -> None:
        super().__init__(message)
        self.message = message
        self.file = file
        self.line = line
        self.column = column
        self.excerpt = excerpt

    def __str__(self) -> str:
        if self.file:
            place = ":".join(str(part) for part in (self.file, self.line, self.column) if part)
        else:
            parts = (("line", self.line), ("column", self.column))
            place = ", ".join(f"{name} {number}" for name, number in parts if number)
        text = f"{place}: {self.message}" if place else self.message
        if self.excerpt and self.column:
            start = max(0, self.column - 1 - _EXCERPT)
            shown = self.excerpt[start : self.column + _EXCERPT].replace("\t", " ")
            text += f"\n    {shown}\n    {' ' * (self.column - 1 - start)}^"
        return text


class UsageError(CgelError):
    """A wrong argument or a missing extra, as opposed to bad data."""


class LimitError(CgelError):
    """Input past a stated limit."""


@contextmanager
def needs_extra(extra: str) -> Iterator[None]:
    """Turn a failed import into advice on what to install."""
    try:
        yield
    except ModuleNotFoundError as error:
        if (error.name or "").startswith("cgelparser"):
            raise
        raise UsageError(
            f"this needs the '{extra}' extra ({error.name} is missing). "
            f'In a clone of cgelparser, run: pip install ".[{extra}]"'
        ) from error
