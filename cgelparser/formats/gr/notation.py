"""Files of relations: one a line in brackets, after their sentence and before a blank line."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from difflib import get_close_matches

from cgelparser.formats.gr.rules import relations
from cgelparser.formats.gr.scheme import KINDS, Relation
from cgelparser.treebank.errors import CgelError
from cgelparser.treebank.tree import Tree

_TOKEN = re.compile(r";.*|[()]|(?:\\.|[^\s();])+")
# A tree starts with a category, which has a capital, or with a variable of one letter.
_START = re.compile(r"\s*(;|\(\s*[a-z][a-z_2]+\s)")


@dataclass(eq=False)
class Annotation:
    """One sentence of a file of relations."""

    text: str | None = None
    relations: list[Relation] = field(default_factory=list)
    sent_id: None = None
    """The notation has no place for one."""


def write(trees: Iterable[Tree]) -> Iterator[str]:
    for tree in trees:
        text = tree.text or " ".join(word.text or "" for word in tree.root.words())
        lines = [" ".join([";", *text.split()]), *map(format_relation, relations(tree))]
        yield "\n".join(lines) + "\n\n"


def format_relation(relation: Relation) -> str:
    r"""
    >>> print(format_relation(Relation("ncmod", "", ("smile", ":-)"))))
    (ncmod _ smile :-\))
    """
    kind = KINDS[relation.name]
    slots = [relation.type] * kind.typed + [*relation.words] + [relation.initial] * kind.initial
    escaped = (re.sub(r"[\\();]|^_$", r"\\\g<0>", slot) or "_" for slot in slots)
    return f"({relation.name} {' '.join(escaped)})"


def starts_relations(line: str) -> bool:
    """Whether a file whose first line of text is this holds relations, as opposed to trees."""
    return bool(_START.match(line))


def parse_lines(lines: Iterable[str], file: str | None = None) -> Iterator[Annotation]:
    """The sentences of a file. A comment that starts with `;;` is a remark, and never a sentence.

    >>> [(a.text, len(a.relations)) for a in parse_lines(["; Hi!", "", "; Go on", "(aux _ a b)"])]
    [('Hi!', 0), ('Go on', 1)]
    """
    current, ended = None, False
    for number, line in enumerate(lines, 1):
        content = line.strip()
        if not content:
            ended = True
        elif not content.startswith(";;"):
            comment = content.startswith(";")
            if current and ended and (comment or current.relations):
                yield current
                current = None
            current, ended = current or Annotation(), False
            if not comment:
                current.relations += _Line(line, number, file).relations()
            elif not current.relations:
                current.text = content[1:].strip() or None
    if current:
        yield current


@dataclass
class _Line:
    text: str
    number: int
    file: str | None

    def relations(self) -> Iterator[Relation]:
        tokens: list[re.Match[str]] = []
        for token in _TOKEN.finditer(self.text):
            if token[0].startswith(";"):
                break
            if not tokens and token[0] != "(":
                raise self._error(token, "expected a relation in brackets, or ';' and a comment")
            if tokens and token[0] == "(":
                raise self._error(token, r"expected a word or ')'; in a word, write '\('")
            tokens.append(token)
            if token[0] == ")":
                yield self._relation(tokens[1], [slot[0] for slot in tokens[2:-1]])
                tokens = []
        if tokens:
            raise self._error(tokens[0], "this bracket is not closed on its line")

    def _relation(self, token: re.Match[str], slots: list[str]) -> Relation:
        name = token[0]
        if name not in KINDS:
            near = get_close_matches(name.lower(), KINDS, 1)
            hint = f"did you mean {near[0]!r}?" if near else f"use one of {', '.join(KINDS)}"
            raise self._error(token, f"{name!r} is not a relation; {hint}")
        # The paper gives `clausal` a type in one place and none in another.
        typed = KINDS[name].typed or (name == "clausal" and len(slots) == 3)
        initial = KINDS[name].initial
        words = ["head..."] if name == "conj" else ["head", "dependent"]
        wanted = ["type"] * typed + words + ["initial_gr"] * initial
        if len(slots) < len(wanted) or (len(slots) > len(wanted) and name != "conj"):
            message = f"expected ({name} {' '.join(wanted)}), with _ for an empty slot"
            raise self._error(token, message)
        values = ["" if slot == "_" else re.sub(r"\\(.)", r"\1", slot) for slot in slots]
        first, last = values.pop(0) if typed else "", values.pop() if initial else ""
        return Relation(name, first, tuple(values), last)

    def _error(self, token: re.Match[str], message: str) -> CgelError:
        column = token.start() + 1
        return CgelError(
            message, file=self.file, line=self.number, column=column, excerpt=self.text
        )
