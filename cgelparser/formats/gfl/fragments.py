"""Read one line of an annotation."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from difflib import get_close_matches
from itertools import pairwise, product
from typing import NamedTuple

from cgelparser.formats.gfl.graph import (
    ROOT,
    Arc,
    Expression,
    Fragment,
    Fudge,
    Lexical,
    Variable,
    parts,
)
from cgelparser.treebank.errors import CgelError

MAX_DEPTH = 30
OPERATORS = ("<", ">", "=", "::")
VARIABLE = re.compile(r"\$[^\W\d]\w*")
INDEXED = re.compile(r"(.+)([~_])\d+")

_CLOSERS = {"(": ")", "[": "]", "{": "}"}
_OPENING, _TRAILING = "([{", ")]}*"
_PUNCTUATION = re.compile(r"\*\*|.")


class _Symbol(NamedTuple):
    text: str
    """An operator, a bracket or stars. Empty for a node, and for the end of the line."""
    column: int
    node: Expression | None = None


class _Term(NamedTuple):
    nodes: list[Expression]
    """Several for a set."""
    star: _Symbol | None = None


class Vocabulary:
    """What the fragments of one sentence may name."""

    def __init__(self, tokens: Sequence[str], variables: Collection[str]) -> None:
        self.variables = variables
        self.places: dict[str, list[int]] = defaultdict(list)
        for place, token in enumerate(tokens):
            self.places[_normal(token)].append(place)
            if token[0] in _OPENING:
                self.places["~" + _normal(token)].append(place)

    def __contains__(self, name: str) -> bool:
        return name in self.variables or _normal(name) in self.places

    def fault(self, name: str) -> str | None:
        """Why a name stands for no one node."""
        if name in self.variables or len(self.places.get(_normal(name), ())) == 1:
            return None
        if name in self:
            return f"{name!r} is repeated in the text; write {name}~1, {name}~2 there and here"
        if VARIABLE.fullmatch(name):
            return f"{name} is not defined; add a line like {name} :: {{a b}} :: and"
        indexed = [t for t in self.places if (m := INDEXED.fullmatch(t)) and m[1] == name]
        if indexed:
            return f"{name!r} needs its index: {' or '.join(indexed)}"
        if (found := INDEXED.fullmatch(name)) and found[1] in self:
            return f"{name!r} is not in the text; the index must be written there too"
        if any(part in self for part in re.split("[<>=]|::", name)):
            return f"{name!r} is not in the text; an operator needs a space on each side"
        near = [t for t in self.places if t.lower() == name.lower()]
        near = near or get_close_matches(name, self.places, 1)
        return f"{name!r} is not in the text" + (f"; did you mean {near[0]!r}?" if near else "")

    def node(self, name: str) -> Expression:
        if name in self.variables:
            return Variable(name)
        return Lexical((self.places[_normal(name)][0],))


def _normal(token: str) -> str:
    return unicodedata.normalize("NFC", token)


def parse_fragment(
    source: str, vocabulary: Vocabulary, file: str | None = None, line: int | None = None
) -> Fragment:
    """Raises `CgelError` with the column of the fault.

    >>> parse_fragment("black > cat", Vocabulary(["black", "cat"], ())).arcs
    (Arc(dependent=Lexical(tokens=(0,)), head=Lexical(tokens=(1,)), kind='dependent'),)
    """
    return _Line(source, vocabulary, file, line).fragment()


class _Line:
    def __init__(
        self, source: str, vocabulary: Vocabulary, file: str | None, line: int | None
    ) -> None:
        self._source, self._vocabulary, self._file, self._line = source, vocabulary, file, line
        self._nodes: dict[Expression, None] = {}
        self._arcs: list[Arc] = []
        symbols = [s for m in re.finditer(r"\S+", source) for s in self._cut(m[0], m.start() + 1)]
        self._symbols = [_Symbol("", len(source.rstrip()) + 1), *reversed(symbols)]

    def _error(self, message: str, column: int) -> CgelError:
        return CgelError(
            message, file=self._file, line=self._line, column=column, excerpt=self._source
        )

    def _cut(self, piece: str, column: int) -> Iterator[_Symbol]:
        """Brackets and stars go to the token between them as far as the text has such a token."""
        if piece in OPERATORS:
            yield _Symbol(piece, column)
            return
        start, end = len(piece) - len(piece.lstrip(_OPENING)), len(piece.rstrip(_TRAILING))
        if piece.startswith("**", start) and start and piece[start + 2 : end] in self._vocabulary:
            start += 2
        if start >= end or not piece.strip(_OPENING + _TRAILING):
            start = end = 0
        else:
            starts = range(max(0, start - MAX_DEPTH), start + 1)
            cuts = product(starts, range(min(len(piece), end + MAX_DEPTH), end - 1, -1))
            known = (cut for cut in cuts if piece[slice(*cut)] in self._vocabulary)
            start, end = next(known, (start, end))
        for found in _PUNCTUATION.finditer(piece, 0, start):
            yield _Symbol(found[0], column + found.start())
        if name := piece[start:end]:
            if fault := self._vocabulary.fault(name):
                raise self._error(fault, column + start)
            yield _Symbol("", column + start, self._vocabulary.node(name))
        for found in _PUNCTUATION.finditer(piece, end):
            yield _Symbol(found[0], column + found.start())

    @property
    def _next(self) -> _Symbol:
        return self._symbols[-1]

    def _take(self, *texts: str) -> _Symbol | None:
        return self._symbols.pop() if self._next.text in texts else None

    def fragment(self) -> Fragment:
        first = self._next
        sides = [self._plain(self._chain(0))]
        if self._take("::"):
            if not isinstance(first.node, Variable) or sides[0] != [first.node]:
                raise self._error("'::' must follow a variable, such as $x", first.column)
            self._coordination(first.node)
        else:
            while self._take("="):
                sides.append(self._plain(self._chain(0)))
        if len(self._symbols) > 1:
            raise self._unexpected("<, > or = before this")
        links = tuple(link for pair in pairwise(sides) for link in product(*pair))
        source = self._source.strip()
        return Fragment(tuple(self._nodes), tuple(self._arcs), links, source, self._line)

    def _unexpected(self, wanted: str) -> CgelError:
        symbol = self._next
        if symbol.text in _CLOSERS.values():
            return self._error(f"unbalanced brackets: nothing opens {symbol.text!r}", symbol.column)
        found = f", not {symbol.text!r}" if symbol.text and symbol.text not in _CLOSERS else ""
        return self._error(f"expected {wanted}{found}", symbol.column)

    def _coordination(self, variable: Variable) -> None:
        self._arcs += [Arc(node, variable, "conjunct") for node in self._plain(self._term(0))]
        if not self._take("::"):
            raise self._unexpected("'::' and the coordinators")
        column = self._next.column
        for node in self._plain(self._term(0)):
            if not isinstance(node, Lexical):
                raise self._error("a coordinator is a word or a multiword", column)
            self._arcs.append(Arc(node, variable, "coordinator"))

    def _plain(self, term: _Term) -> list[Expression]:
        if term.star:
            message = "one * marks a member of a fudge expression as its top; the root is **"
            raise self._error(message, term.star.column)
        return term.nodes

    def _chain(self, depth: int) -> _Term:
        """Terms joined by arrows. The result is the one that depends on no other."""
        terms, top = [self._term(depth)], 0
        while arrow := self._take("<", ">"):
            terms.append(self._term(depth))
            dependent, head = terms[-2:] if arrow.text == ">" else terms[:-3:-1]
            if arrow.text == ">":
                if top != len(terms) - 2:
                    message = "what stands between < and > has two heads; add parentheses"
                    raise self._error(message, arrow.column)
                top += 1
            self._arcs += [Arc(*pair) for pair in product(self._plain(dependent), head.nodes)]
        return terms[top]

    def _term(self, depth: int) -> _Term:
        if depth > MAX_DEPTH:
            raise self._error(f"brackets are nested over {MAX_DEPTH} deep", self._next.column)
        if node := self._next.node:
            self._symbols.pop()
            term = _Term([node])
        elif opening := self._take("["):
            term = _Term([self._multiword(opening)])
        elif opening := self._take("{"):
            term = _Term([n for item in self._items(opening, depth) for n in self._plain(item)])
        elif opening := self._take("("):
            term = self._parenthesis(opening, depth)
        elif len(self._symbols) > 1 and self._next.text in _CLOSERS.values() and not depth:
            raise self._unexpected("")
        else:
            raise self._error("expected a token here", self._next.column)
        self._nodes |= dict.fromkeys(term.nodes)
        while stars := self._take("*", "**"):
            if stars.text == "*":
                term = term._replace(star=stars)
            else:
                self._arcs += [Arc(node, ROOT) for node in term.nodes]
        return term

    def _closes(self, opening: _Symbol, is_empty: bool) -> bool:
        if self._take(_CLOSERS[opening.text]):
            if is_empty:
                raise self._error("these brackets are empty", opening.column)
            return True
        if len(self._symbols) == 1 or self._next.text in _CLOSERS.values():
            message = f"unbalanced brackets: nothing closes {opening.text!r}"
            raise self._error(message, opening.column)
        return False

    def _items(self, opening: _Symbol, depth: int) -> list[_Term]:
        items: list[_Term] = []
        while not self._closes(opening, not items):
            items.append(self._chain(depth + 1))
        return items

    def _multiword(self, opening: _Symbol) -> Lexical:
        tokens: list[int] = []
        while not self._closes(opening, not tokens):
            _, column, node = self._symbols.pop()
            if not isinstance(node, Lexical):
                raise self._error("a multiword holds tokens alone, up to its ']'", column)
            if node.tokens[0] in tokens:
                raise self._error("this token is in the multiword twice", column)
            tokens += node.tokens
        return Lexical(tuple(sorted(tokens)))

    def _parenthesis(self, opening: _Symbol, depth: int) -> _Term:
        is_root = self._take("**")
        items = self._items(opening, depth)
        term = _Term(items[0].nodes) if len(items) == 1 else self._fudge(items, opening.column)
        self._arcs += [Arc(node, ROOT) for node in term.nodes if is_root]
        return term

    def _fudge(self, items: list[_Term], column: int) -> _Term:
        members = [node for item in items for node in item.nodes]
        tops = [node for item in items if item.star for node in item.nodes]
        if len(tops) > 1:
            raise self._error("a fudge expression has one top, and this has several *", column)
        within = [part for member in members for part in parts(member)]
        if len(set(within)) < len(within):
            raise self._error("this fudge expression has the same member twice", column)
        return _Term([Fudge(frozenset(members), tops[0] if tops else None)])
