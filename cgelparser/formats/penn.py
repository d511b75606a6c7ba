"""Penn Treebank brackets, as the LDC and MASC ship them and as parsers print them."""

import logging
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import PurePath

from cgelparser.treebank.errors import CgelError, LimitError
from cgelparser.treebank.files import STDIN, PathLike, display_name, read_lines

log = logging.getLogger(__name__)

MAX_DEPTH = 200
"""The deepest nesting that is read. The deepest tree of MASC has 32 levels."""

_WRAPPERS = ("", "ROOT", "TOP", "S1")
# Only ASCII white space surely ends a word: Stanza prints a word's own space as U+00A0.
_TOKEN = re.compile(r"[()]|[^\s()]+(?:\xa0+[^\s()]+)*")
# The LDC's copyright banner, the rules between the paragraphs of `.prd` files, and comments.
_HEADER = re.compile(r"\s*(\*x\*|={3,}|#|;;|%%)")
_NEW_TREE = re.compile(r"\(\s*(\(|(ROOT|TOP)\b)")
_SENT_ID = re.compile(r"\s*#\s*sent_id\s*=\s*(\S.*?)\s*$")


@dataclass(slots=True)
class Bracket:
    """A phrase with its children, or a tag with its word, spelled as in the file."""

    label: str
    children: list["Bracket"] = field(default_factory=list)
    word: str | None = None


@dataclass(slots=True)
class PennTree:
    """One tree, without the unlabelled, `ROOT` or `TOP` bracket around a single phrase."""

    root: Bracket
    sent_id: str
    """From a `# sent_id = ` line, else the file's stem and the tree's number: `wsj_0001-2`."""
    file: str | None
    line: int


def read_penn(path: PathLike) -> Iterator[PennTree]:
    """Stream the trees of a file, or of standard input for `-`."""
    stem = "stdin" if path == STDIN else PurePath(PurePath(path).name.removesuffix(".gz")).stem
    return parse_penn(read_lines(path), display_name(path), "_".join(stem.split()))


def parse_penn(
    lines: Iterable[str], name: str | None = None, stem: str = "penn"
) -> Iterator[PennTree]:
    """The trees in some lines. `name` is the file to blame, and `stem` starts each `sent_id`.

    >>> [tree] = parse_penn(["(ROOT (S (NP (PRP We)) (VP (VBD won))))"])
    >>> tree.sent_id, [child.label for child in tree.root.children]
    ('penn-1', ['NP', 'VP'])
    """
    reader = _Reader(name, stem)
    for number, line in enumerate(lines, 1):
        yield from reader.read(line, number)
    reader.finish()


_Place = tuple[int, int, str]
"""A line's number, a column, and the line."""


class _Reader:
    def __init__(self, name: str | None, stem: str) -> None:
        self.name = name
        self.stem = stem
        self.stack: list[Bracket] = []
        self.start: _Place = (0, 0, "")
        self.count = 0
        self.wrapped = False
        self.sent_id: str | None = None

    def read(self, line: str, number: int) -> Iterator[PennTree]:
        if not self.stack and _HEADER.match(line):
            if named := _SENT_ID.match(line):
                self.sent_id = named[1]
            return
        if self.stack and _NEW_TREE.match(line):
            message = f"a new tree starts here, but the one from line {self.start[0]} lacks a ')'"
            raise self._error(message, (number, 1, line))
        for token in _TOKEN.finditer(line):
            place = (number, token.start() + 1, line)
            if token[0] == "(":
                self._open(place)
            elif token[0] != ")":
                self._name(token[0], place)
            elif tree := self._close(place):
                yield tree

    def finish(self) -> None:
        if self.stack:
            raise self._error(f"this tree lacks {len(self.stack)} closing ')'", self.start)

    def _open(self, place: _Place) -> None:
        if len(self.stack) >= MAX_DEPTH:
            message = f"the tree is nested deeper than the limit of {MAX_DEPTH} levels"
            raise self._error(message, place, LimitError)
        bracket = Bracket("")
        if not self.stack:
            self.start = place
        elif self.stack[-1].word is not None:
            raise self._error(f"expected ')' after the word {self.stack[-1].word!r}", place)
        else:
            self.stack[-1].children.append(bracket)
        self.stack.append(bracket)

    def _name(self, token: str, place: _Place) -> None:
        if not self.stack:
            raise self._error(f"expected '(' to start a Penn tree, but found {token!r}", place)
        top = self.stack[-1]
        if top.children or top.word is not None:
            raise self._error(f"{token!r} has no tag: write each word as (TAG word)", place)
        if top.label:
            top.word = token
        else:
            top.label, _, word = token.partition("\xa0")
            top.word = word.strip() or None

    def _close(self, place: _Place) -> PennTree | None:
        if not self.stack:
            # MASC has one. After an outer bracket it cannot have cut a tree in two.
            if not self.wrapped:
                raise self._error("this ')' closes nothing", place)
            log.warning("%s:%d: skipped a ')' that closes nothing", self.name or "input", place[0])
            return None
        root = self.stack.pop()
        # Parsers print `(())` or `(ROOT)` for a sentence that they failed on.
        if root.word is None and not root.children and root.label not in _WRAPPERS:
            raise self._error(f"({root.label}) has neither a word nor children", place)
        if self.stack:
            return None
        self.wrapped = root.label in _WRAPPERS
        while root.label in _WRAPPERS and len(root.children) == 1:
            root = root.children[0]
        self.count += 1
        sent_id, self.sent_id = self.sent_id or f"{self.stem}-{self.count}", None
        return PennTree(root, sent_id, self.name, self.start[0])

    def _error(self, message: str, place: _Place, kind: type[CgelError] = CgelError) -> CgelError:
        number, column, line = place
        return kind(message, file=self.name, line=number, column=column, excerpt=line)
