"""Validate a whole file: go on past a tree that cannot be read, and check the layout."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import zip_longest
from typing import Any

from cgelparser.treebank.errors import CgelError
from cgelparser.treebank.files import PathLike, display_name, read_lines
from cgelparser.treebank.reader import parse_header, parse_lines
from cgelparser.treebank.tree import Tree
from cgelparser.treebank.validator import Problem, validate
from cgelparser.treebank.writer import format_tree

_EXCERPT = 120


@dataclass(slots=True)
class Report:
    """What is wrong with one tree of a file."""

    sent_id: str | None
    problems: list[Problem] = field(default_factory=list)
    error: CgelError | None = None
    """Why the tree could not be read, if so."""
    tree: Tree | None = None

    @property
    def valid(self) -> bool:
        return not self.error and all(problem.severity != "error" for problem in self.problems)

    def to_dict(self) -> dict[str, Any]:
        """A line of `cgel validate --json`. A reading error is a problem of the rule `syntax`."""
        rows = [(found.rule, found.severity, found.line, found.message) for found in self.problems]
        if self.error:
            column = f"column {self.error.column}: " if self.error.column else ""
            rows.append(("syntax", "error", self.error.line, column + self.error.message))
        keys = ("rule", "severity", "line", "message")
        problems: list[dict[str, Any]] = [dict(zip(keys, row, strict=True)) for row in rows]
        for found, record in zip(self.problems, problems, strict=False):
            if found.node.confidence is not None:
                record["confidence"] = round(found.node.confidence, 4)
        return {"sent_id": self.sent_id, "valid": self.valid, "problems": problems}


def check_file(path: PathLike, *, strict: bool = False) -> Iterator[Report]:
    """A report for each tree of a file. `strict` adds the rules `layout`, `sent` and `text`."""
    return check_lines(read_lines(path, keep_ends=True), display_name(path), strict=strict)


def check_lines(
    lines: Iterable[str], file: str | None = None, *, strict: bool = False
) -> Iterator[Report]:
    """`check_file`, for lines that end in their newlines.

    Text that does not even start like `.cgel` raises an error, rather than one for each part.
    """
    for start, block, is_last in _blocks(lines):
        trees: list[Tree] = []
        error = None
        try:
            trees.extend(parse_lines((line.rstrip("\n") for line in block), file, start))
        except CgelError as caught:
            if start == 1 and not any(line.lstrip().startswith("(") for line in block):
                raise
            error = caught
        reports = [Report(t.sent_id, validate(t, strict=strict), tree=t) for t in trees]
        if error:
            reports = reports or [Report(_sent_id(block))]
            reports[-1].error = error
        elif strict and trees and (fault := _layout(trees[0], block, is_last)):
            problem = Problem("layout", "error", start + fault[0], fault[1], trees[0].root)
            reports[0].problems.append(problem)
        yield from reports


def _blocks(lines: Iterable[str]) -> Iterator[tuple[int, list[str], bool]]:
    """Each tree's first line number, its lines with the blank ones after, and if it is the last.

    Brackets are not counted, as a missing one must not take the next tree with it.
    """
    start, block, previous = 1, list[str](), ""
    for number, line in enumerate(lines, 1):
        in_tree = previous and not previous.startswith("#")
        opens = line.startswith("(") and previous.endswith(")")
        if in_tree and (opens or line.lstrip().startswith("#")):
            yield start, block, False
            start, block = number, []
        block.append(line)
        previous = line.strip() or previous
    yield start, block, True


def _sent_id(block: list[str]) -> str | None:
    headers = (parse_header(line.strip()) for line in block if line.lstrip().startswith("#"))
    return next((value for key, value in headers if key == "sent_id"), None) or None


def _layout(tree: Tree, block: list[str], is_last: bool) -> tuple[int, str] | None:
    """The first line, counted from 0, that differs from what the writer would write."""
    if not tree.headers:
        return 0, "a tree needs a '# key = value' line before it; cgel format adds one"
    exact = [line + "\n" for line in format_tree(tree).split("\n")]
    if block == exact or (is_last and block == exact[:-1]):
        return None
    pairs = enumerate(zip_longest(block, exact))
    index, found, wanted = next((n, one, other) for n, (one, other) in pairs if one != other)
    if wanted is None:
        fault = "one blank line, and nothing more, follows a tree"
    elif found is None or wanted == "\n":
        fault = "a blank line must follow a tree"
    elif found + "\n" == wanted:
        fault = "the last line must end in a newline"
    else:
        text = wanted.strip()
        indent = len(wanted) - len(wanted.lstrip(" "))
        fault = f"this line should be '{text[:_EXCERPT]}', after {indent} spaces"
    return min(index, len(block) - 1), f"{fault}; cgel format repairs the layout"
