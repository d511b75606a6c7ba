"""Read `.cgel`, however it is laid out."""

import os
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from difflib import get_close_matches
from typing import IO, NamedTuple

from cgelparser.treebank.errors import CgelError, LimitError
from cgelparser.treebank.files import PathLike, display_name, read_lines
from cgelparser.treebank.tree import Node, Tree

MAX_DEPTH = 400
"""The deepest nesting that is read. The parser writes nothing deeper."""

# More than the longest sentence has characters. With no limit, reading would be quadratic.
_MAX_REPEATS = 10_000
_SINGLE = {"t": "text", "correct": "correct", "l": "lemma", "xpos": "xpos", "note": "note"}
_FEATURES = [*_SINGLE, "p", "subt", "subp"]
_HEADER = re.compile(r"#\s*([A-Za-z0-9_]+)\s*=\s*(.*)")
_TOKEN = re.compile(
    r'(?P<open>\()|(?P<close>\))|(?P<string>"(?:[^"\\]|\\.)*+")|:(?P<key>[^\s()"]+)'
    r'|(?P<variable>[^\s()"/:]+)\s*/\s*|(?P<name>[^\s()":]+)|(?P<other>\S)'
)


def loads(text: str) -> list[Tree]:
    """Read the trees of a string.

    >>> [tree] = loads('(IntP :Head (Int :t "hello" :p "!"))')
    >>> tree.root.children
    [<Node Head:Int 'hello'>]
    """
    return list(parse_lines(re.split(r"\r\n|\r|\n", text.lstrip("\ufeff"))))


def load(source: PathLike | IO[str]) -> list[Tree]:
    """Read the trees of a path or an open text file."""
    return list(iterparse(source))


def iterparse(source: PathLike | IO[str]) -> Iterator[Tree]:
    """Read the trees of a path or an open text file, one at a time."""
    if isinstance(source, str | os.PathLike):
        return parse_lines(read_lines(source), display_name(source))
    lines = (line.rstrip("\r\n").lstrip("\ufeff") for line in source)
    return parse_lines(lines, str(getattr(source, "name", "")) or None)


def parse_lines(lines: Iterable[str], file: str | None = None, start: int = 1) -> Iterator[Tree]:
    """Read trees from decoded lines. `file` and the first line's number are for messages."""
    return _Reader(file).read(lines, start)


def parse_header(line: str) -> tuple[str, str]:
    """The key and value of a `#` line. A free comment gets the key `comment`."""
    # Spaces at the end stay: two gold files have them, and must be written back unchanged.
    match = _HEADER.fullmatch(line.lstrip())
    return (match[1], match[2]) if match else ("comment", line.strip().lstrip("# \t"))


class _Token(NamedTuple):
    kind: str
    value: str
    line: int
    column: int
    excerpt: str


class _Reader:
    """Keeps its own stack of open nodes, so that deep input cannot overflow Python's."""

    def __init__(self, file: str | None) -> None:
        self.file = file
        self.headers: dict[str, str] = {}
        self.repeats: Counter[str] = Counter()
        self.start: int | None = None
        self.stack: list[tuple[Node, _Token]] = []
        self.key: _Token | None = None

    def read(self, lines: Iterable[str], start: int) -> Iterator[Tree]:
        for number, line in enumerate(lines, start):
            if line.lstrip().startswith("#"):
                self._require_closed()
                self._header(line, number)
                continue
            for match in _TOKEN.finditer(line):
                kind = match.lastgroup or ""
                if tree := self._take(_Token(kind, match[kind], number, match.start() + 1, line)):
                    yield tree
        self._require_closed()
        if self.headers:
            raise CgelError("these header lines have no tree", file=self.file, line=self.start)

    def _error(self, token: _Token, message: str, kind: type[CgelError] = CgelError) -> CgelError:
        return kind(
            message, file=self.file, line=token.line, column=token.column, excerpt=token.excerpt
        )

    def _require_closed(self) -> None:
        if self.stack:
            message = f"this bracket is never closed: the tree lacks {len(self.stack)} ')'"
            raise self._error(self.stack[-1][1], message)

    def _header(self, line: str, number: int) -> None:
        self.start = self.start or number
        key, value = parse_header(line)
        # `.cgel` has no repeated keys, so a second value is kept under a new one.
        name = key
        while value and name in self.headers:
            self.repeats[key] += 1
            name = f"{key}_{self.repeats[key] + 1}"
        if value:
            self.headers[name] = value

    def _take(self, token: _Token) -> Tree | None:
        if token.kind == "other" and token.value == '"':
            raise self._error(token, "this string does not end on its line")
        if not self.stack:
            if token.kind != "open":
                cause = "')' has no '('" if token.kind == "close" else "is outside any tree"
                raise self._error(token, f"this {cause}: expected '(' or a '# key = value' line")
            self.start = self.start or token.line
            self._open(token, "")
        elif not self.stack[-1][0].category:
            self._label(token)
        elif self.key:
            self._value(self.key, token)
            self.key = None
        elif token.kind == "key":
            self.key = token
        elif token.kind == "close":
            return self._close()
        elif token.kind == "open":
            if token.column == 1:
                self._require_closed()
            raise self._error(token, "this node has no function, such as ':Head', before it")
        else:
            raise self._error(token, "expected a feature (:t), a function (:Head) or ')'")
        return None

    def _open(self, token: _Token, function: str) -> None:
        if len(self.stack) >= MAX_DEPTH:
            message = f"the tree is nested deeper than the limit of {MAX_DEPTH} levels"
            raise self._error(token, message, LimitError)
        node = Node("", function, line=token.line)
        if self.stack:
            self.stack[-1][0].children.append(node)
        self.stack.append((node, token))

    def _close(self) -> Tree | None:
        node, token = self.stack.pop()
        if node.text is None and (node.before or node.parts):
            raise self._error(token, "a node with no :t cannot have :p, :subt or :subp")
        if self.stack:
            return None
        tree = Tree(node, self.headers, line=self.start)
        self.headers, self.start = {}, None
        self.repeats.clear()
        return tree

    def _label(self, token: _Token) -> None:
        node = self.stack[-1][0]
        if token.kind == "variable" and node.variable is None:
            if not re.fullmatch("[a-z]", token.value):
                raise self._error(token, "a variable is one lower-case letter, as in 'x / NP'")
            node.variable = token.value
        elif token.kind == "name":
            node.category = token.value
        else:
            raise self._error(token, "expected a category, such as 'NP'")

    def _value(self, key: _Token, token: _Token) -> None:
        name = key.value
        if token.kind == "open" and name not in _FEATURES:
            self._open(token, name)
            return
        if token.kind != "string":
            expected = 'a string in straight "double quotes"' if name in _FEATURES else "'('"
            raise self._error(token, f"expected {expected} after ':{name}'")
        if name not in _FEATURES:
            near = get_close_matches(name.lower(), _FEATURES, 1, 0.4)
            hint = f"did you mean ':{near[0]}'?" if near else f"use :{', :'.join(_FEATURES)}"
            raise self._error(key, f"unknown feature ':{name}'; {hint}")
        node, value = self.stack[-1][0], self._string(name, token)
        if len(node.before) + len(node.parts) + len(node.after) >= _MAX_REPEATS:
            message = f"a word can have at most {_MAX_REPEATS:,} marks and parts"
            raise self._error(key, message, LimitError)
        if name in _SINGLE:
            if getattr(node, _SINGLE[name]) is not None:
                raise self._error(key, f"this node already has ':{name}'")
            setattr(node, _SINGLE[name], value)
        elif name != "p":
            node.parts += ((name, value),)
        elif node.text is None:
            node.before += (value,)
        else:
            node.after += (value,)

    def _string(self, name: str, token: _Token) -> str:
        body = token.value[1:-1]
        if "\\" in body:
            if any(escaped not in '"\\' for escaped in re.findall(r"\\(.)", body)):
                raise self._error(token, r"the only escapes are \" and \\; write a backslash as \\")
            body = re.sub(r"\\(.)", r"\1", body)
        if "\t" in body or body != body.strip(" "):
            raise self._error(token, "a string has no tab, and no space at either end")
        if not body and name != "correct":
            raise self._error(token, f"':{name}' cannot be empty")
        return body
