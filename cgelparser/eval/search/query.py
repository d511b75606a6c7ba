"""Read a query: a piece of a `.cgel` tree, with whatever does not matter left out.

query     = [":" function] "(" [variable "/"] [category] ["$"] {["!"] condition} ")"
condition = ":" feature string | ["..." | ":antecedent"] query
"""

import fnmatch
import logging
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from difflib import get_close_matches
from typing import Literal, NamedTuple

from cgelparser.treebank.errors import UsageError
from cgelparser.treebank.labels import CATEGORIES, FUNCTIONS

log = logging.getLogger(__name__)

ROOT = "Root"
"""The function of a tree's top node, which `.cgel` does not name."""
FEATURES = ("t", "l", "xpos", "correct", "p", "subt", "subp", "note")
MAX_LENGTH = 10_000
"""In characters, which keeps any pattern within SQLite's limit."""
MAX_DEPTH = 100
MAX_VARIABLES = 4
"""Each way to pair a query's variables with a tree's is tried."""

Link = Literal["dependent", "descendant", "antecedent"]

_TOKEN = re.compile(
    r'^[ \t]*#.*|(?P<mark>[()$!]|\.\.\.)|(?P<string>"(?:[^"\\]|\\.)*+")|(?P<key>:[^\s()"$!:]+)'
    r'|(?P<variable>[a-z])\s*/|(?P<name>[^\s()":$!.]+)|(?P<other>\S)',
    re.MULTILINE,
)
_NOT_TEXT = re.compile(r"[\0\ud800-\udfff]")
_LINKS: dict[str, Link] = {"...": "descendant", ":antecedent": "antecedent"}


class Pattern:
    """A label or a string, where `|` separates alternatives and `*` stands for any characters.

    >>> [Pattern("Obj*|Comp").accepts(label) for label in ("Obj_ind", "Comp", "PredComp")]
    [True, True, False]
    """

    def __init__(self, source: str) -> None:
        self.globs = [""]
        """The alternatives, in the notation of both `fnmatch` and SQLite."""
        for piece in re.findall(r"\\.|.", fold(source), re.DOTALL):
            if piece == "|":
                self.globs.append("")
            else:
                char = piece[-1]
                self.globs[-1] += f"[{char}]" if piece != "*" and char in "*?[" else char
        self._regex = re.compile("|".join(map(fnmatch.translate, self.globs)))

    def accepts(self, value: str | None) -> bool:
        return value is not None and self._regex.match(fold(value)) is not None


def fold(text: str) -> str:
    """Straight and curly apostrophes are one character to a query."""
    return text.replace("’", "'")


class Feature(NamedTuple):
    name: str
    pattern: Pattern
    negated: bool


@dataclass(eq=False, slots=True)
class Query:
    """What one node must be like."""

    link: Link = "dependent"
    """What the node is to that of the query around this one."""
    negated: bool = False
    function: Pattern | None = None
    category: Pattern | None = None
    """With none, the node is a word."""
    variable: str | None = None
    marked: bool = False
    features: list[Feature] = field(default_factory=list)
    parts: list["Query"] = field(default_factory=list)

    def required(self) -> Iterator["Query"]:
        """This query and those in it, but for any under a `!`."""
        yield self
        for part in self.parts:
            if not part.negated:
                yield from part.required()


def parse_query(
    text: str, *, start: int = 0, file: str | None = None, line: int | None = None
) -> Query:
    """Read `text[start:]`. The file and line that it is from are for messages.

    >>> query = parse_query('(VP :l "give" !:Obj_ind (*))')
    >>> query.features[0].pattern.globs, query.parts[0].negated
    (['give'], True)
    """
    if len(text) > MAX_LENGTH:
        raise UsageError(f"a query has at most {MAX_LENGTH:,} characters", file=file, line=line)
    if _NOT_TEXT.search(text):
        raise UsageError("the query has bytes that are not UTF-8 text", file=file, line=line)
    return _Parser(text, start, file, line).parse()


class _Token(NamedTuple):
    kind: str
    value: str
    offset: int


class _Parser:
    def __init__(self, text: str, start: int, file: str | None, line: int | None) -> None:
        self.text, self.file, self.line = text, file, line
        found = [m for m in _TOKEN.finditer(text, start) if m.lastgroup]
        self.tokens = [_Token(m.lastgroup or "", m[m.lastgroup or ""], m.start()) for m in found]
        self.tokens.append(_Token("end", "", len(text.rstrip())))
        self.tokens.reverse()
        self.variables: dict[str, _Token] = {}
        self.mark: _Token | None = None

    def parse(self) -> Query:
        first = self.tokens[-1]
        if first.kind != "key" and first.value != "(":
            raise self._error(
                first, 'a query is in brackets, as in (NP) or, for a word, (:l "dog")'
            )
        query = self._query(Query(), 1)
        if (extra := self.tokens[-1]).kind != "end":
            raise self._error(extra, "the query ends before this; is there a ')' too many?")
        required = list(query.required())
        if self.mark and not any(part.marked for part in required):
            raise self._error(self.mark, "'$' marks the hit, so it cannot be under a '!'")
        query.marked |= self.mark is None
        for name, token in self.variables.items():
            if all(part.variable != name for part in required):
                raise self._error(token, f"the variable {name} must also be used outside any '!'")
        return query

    def _error(self, token: _Token, message: str) -> UsageError:
        if token.kind == "other" and token.value == '"':
            message = "this string is never closed"
        before = self.text[: token.offset].split("\n")
        several = "\n" in self.text.strip()
        return UsageError(
            f"in the query, {message}",
            file=self.file,
            line=self.line or (len(before) if several else None),
            column=len(before[-1]) + 1,
            excerpt=self.text.split("\n")[len(before) - 1],
        )

    def _take(self, kind: str, *values: str) -> _Token | None:
        token = self.tokens[-1]
        wanted = token.kind == kind and (not values or token.value in values)
        return self.tokens.pop() if wanted else None

    def _query(self, query: Query, depth: int) -> Query:
        key = self._take("key")
        if not (opening := self._take("mark", "(")):
            raise self._no_node(key, depth)
        if depth > MAX_DEPTH:
            raise self._error(opening, f"the nesting is past the limit of {MAX_DEPTH} levels")
        if key:
            query.function = self._label(key, "function", FUNCTIONS | {ROOT})
        if variable := self._take("variable"):
            query.variable = variable.value
            self.variables.setdefault(variable.value, variable)
            if len(self.variables) > MAX_VARIABLES:
                raise self._error(variable, f"there can be at most {MAX_VARIABLES} variables")
        if category := self._take("name"):
            query.category = self._label(category, "category", CATEGORIES)
        while not self._take("mark", ")"):
            if self.tokens[-1].kind == "end":
                raise self._error(opening, "this bracket is never closed")
            if mark := self._take("mark", "$"):
                if self.mark:
                    raise self._error(mark, "only one node can have '$'")
                self.mark, query.marked = mark, True
            else:
                self._condition(query, depth)
        return query

    def _no_node(self, key: _Token | None, depth: int) -> UsageError:
        token = self.tokens[-1]
        if key is None:
            expected = "a feature (:l), a function (:Head), '(', '!', '...', '$' or ')'"
            return self._error(token, f"expected {expected}")
        if depth == 1 and key.value[1:] in FEATURES:
            return self._error(key, f'a feature is in brackets, as in ({key.value} "dog")')
        if token.kind == "string":
            return self._error(key, f"'{key.value}' is no feature; use :{', :'.join(FEATURES)}")
        return self._error(token, f"expected '(' after '{key.value}'; any node is (*)")

    def _condition(self, query: Query, depth: int) -> None:
        negated = self._take("mark", "!") is not None
        if key := self._take("key", *(f":{name}" for name in FEATURES)):
            if not (string := self._take("string")):
                message = f"expected a string in straight \"double quotes\" after '{key.value}'"
                raise self._error(self.tokens[-1], message)
            query.features.append(Feature(key.value[1:], Pattern(string.value[1:-1]), negated))
            return
        link = self._take("mark", *_LINKS) or self._take("key", *_LINKS)
        part = Query(_LINKS[link.value] if link else "dependent", negated)
        query.parts.append(self._query(part, depth + 1))

    def _label(self, token: _Token, kind: str, known: frozenset[str]) -> Pattern:
        """An unknown label is no error, since the trees that are searched need not be valid."""
        source = token.value.removeprefix(":")
        for name in re.split(r"[|+]", source):
            if not name:
                raise self._error(token, f"a {kind} is missing here; write NP|PP with no spaces")
            if "/" in name and kind == "category":
                raise self._error(token, "a variable is one lower-case letter, as in 'x / NP'")
            if not any(map(Pattern(name).accepts, known)):
                lower = {label.lower(): label for label in known}
                near = get_close_matches(name.lower(), lower, 1)
                hint = f"; did you mean {lower[near[0]]}?" if near else ""
                log.warning("%r is not a %s of CGELBank%s", name, kind, hint)
        return Pattern(source)
