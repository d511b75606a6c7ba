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

    @property
    def place(self) -> str:
        if self.file:
            return ":".join(str(part) for part in (self.file, self.line, self.column) if part)
        parts = (("line", self.line), ("column", self.column))
        return ", ".join(f"{name} {number}" for name, number in parts if number)

    @property
    def pointer(self) -> str:
        """Two more lines, the excerpt and a caret under the column, or nothing."""
        if not (self.excerpt and self.column):
            return ""
        start = max(0, self.column - 1 - _EXCERPT)
        excerpt = self.excerpt[start : self.column + _EXCERPT]
        shown = "".join(char if char.isprintable() else " " for char in excerpt)
        return f"\n    {shown}\n    {' ' * (self.column - 1 - start)}^"

    def __str__(self) -> str:
        return (f"{self.place}: " if self.place else "") + self.message + self.pointer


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
