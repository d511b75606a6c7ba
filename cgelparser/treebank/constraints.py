"""What a user asks a tree to have, or not to have."""

from dataclasses import dataclass
from typing import Literal

from cgelparser.treebank.errors import CgelError

KINDS = ("node", "word", "gap")


@dataclass(frozen=True)
class Constraint:
    """A demand on the characters `start` to `end` of a sentence.

    - `node`: some node has just the words there, with this category and function if they are given.
      Punctuation and spaces at either end do not matter.
    - `word`: just those characters are one word, of this category and function if they are given.
    - `gap`: a gap, with this function if it is given, lies between the words on either side of
      `start`, which `end` equals.

    With `forbid`, the tree has no such thing.
    """

    start: int
    end: int
    category: str | None = None
    function: str | None = None
    kind: Literal["node", "word", "gap"] = "node"
    forbid: bool = False

    def describe(self, text: str) -> str:
        """For messages.

        >>> Constraint(4, 7, "NP", "Obj", forbid=True).describe("see Kim")
        "no Obj:NP over 'Kim'"
        """
        label = ":".join(filter(None, (self.function, self.category)))
        if self.kind == "gap":
            before = text[: self.start].split()[-1:]
            what = f"{label} gap " + (f"after {before[0]!r}" if before else "at the start")
        elif self.kind == "word":
            what = f"{label} word {text[self.start : self.end]!r}"
        else:
            what = f"{label or 'node'} over {text[self.start : self.end]!r}"
        return ("no " if self.forbid else "") + what.lstrip()


class ConstraintError(CgelError):
    """Constraints that no tree meets. `constraints` has a few that cannot hold together."""

    constraints: tuple[Constraint, ...] = ()
