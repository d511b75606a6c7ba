"""Read a file of annotations. A slip spoils its own sentence alone."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from cgelparser.formats.gfl.fragments import (
    INDEXED,
    OPERATORS,
    VARIABLE,
    Vocabulary,
    parse_fragment,
)
from cgelparser.formats.gfl.graph import (
    Annotation,
    Arc,
    Expression,
    Fragment,
    Lexical,
    arcs_of,
    parts,
)
from cgelparser.treebank.errors import CgelError, LimitError

MAX_TOKENS = 400
MAX_FRAGMENTS = 1000

_SEPARATOR = re.compile(r"\s*-{3,}\s*")
_SECTION = re.compile(
    r"\s*%\s*(?:(?i:(id)\b:?(.*)|(text|anno):?\s*)|([A-Z][A-Z_ ]*[A-Z])(?::?\s+(?![<>=]\s)(.*))?)"
)
_DEFINITION = re.compile(rf"\s*({VARIABLE.pattern})\s*(?:\*\*)?\s+::")

_Lines = list[tuple[int, str]]


def parse_annotations(lines: Iterable[str], file: str | None = None) -> Iterator[Annotation]:
    """Stream the sentences of some lines, each with its `errors`. `file` is for messages.

    >>> [found] = parse_annotations(["% TEXT", "the~1 cat , the~2 dog", "% ANNO", "the > cat"])
    >>> print(found.errors[0].message)
    'the' needs its index: the~1 or the~2
    """
    filled = ((number, line) for number, line in enumerate(lines, 1) if line.strip())
    for separates, block in groupby(filled, lambda pair: bool(_SEPARATOR.fullmatch(pair[1]))):
        if not separates and (annotation := _sentence(list(block), file)):
            yield annotation


def _sentence(block: _Lines, file: str | None) -> Annotation | None:
    sections, errors = _sections(block, file)
    text, notes = sections.pop("TEXT", None), sections.pop("ANNO", None)
    if text is None and notes is None and not errors:
        return None
    tokens = tuple(_joined(text or []).split())
    source = [(number, line) for number, line in notes or () if not _is_comment(line)]
    name = _joined(sections.pop("ID", [])[:1]) or None
    others = {key: _joined(lines) for key, lines in sections.items()}
    annotation = Annotation(tokens, _forms(tokens), (), name, others, file, block[0][0])
    if not tokens and not errors:
        errors.append(CgelError("this sentence has no % TEXT", file=file, line=annotation.line))
    for size, most, what in ((tokens, MAX_TOKENS, "tokens"), (source, MAX_FRAGMENTS, "fragments")):
        if len(size) > most:
            message = f"this sentence has {len(size):,} {what}, and the limit is {most:,}"
            errors.append(LimitError(message, file=file, line=annotation.line))
    return replace(annotation, errors=tuple(errors)) if errors else _annotated(annotation, source)


def _sections(block: _Lines, file: str | None) -> tuple[dict[str, _Lines], list[CgelError]]:
    sections: dict[str, _Lines] = {}
    current: _Lines | None = None
    errors: list[CgelError] = []
    for number, line in block:
        if found := _SECTION.fullmatch(line):
            name, value = (found[1] or found[3] or found[4]).upper(), found[2] or found[5] or ""
            if name in sections and name in ("ID", "TEXT", "ANNO") and not errors:
                message = f"a second % {name}; put a line of --- between sentences"
                errors.append(CgelError(message, file=file, line=number))
            current = sections.setdefault(name, [])
            current += [(number, value)] if value.strip() else []
        elif current is not None:
            current.append((number, line))
        elif not (errors or _is_comment(line)):
            message = "this is in no section; GFL has a line % TEXT, the tokens, and then % ANNO"
            errors.append(CgelError(message, file=file, line=number))
    return sections, errors


def _is_comment(line: str) -> bool:
    return line.lstrip().startswith("//")


def _joined(lines: _Lines) -> str:
    return " ".join(word for _, line in lines for word in line.split())


def _forms(tokens: Sequence[str]) -> tuple[str, ...]:
    """`_1` is an index only where one is called for, since *file_1* is a word too."""
    matches = [INDEXED.fullmatch(token) for token in tokens]
    bases = [found[1] if found else token for token, found in zip(tokens, matches, strict=True)]
    counts = Counter(base.lower() for base in bases)
    forms = []
    for token, base, found in zip(tokens, bases, matches, strict=True):
        needed = counts[base.lower()] > 1 or base in OPERATORS or base[-1] in ")]}*"
        form = base if needed or (found and found[2] == "~") else token
        forms.append(form[1:] if form.startswith(("~(", "~[", "~{")) else form)
    return tuple(forms)


def _annotated(annotation: Annotation, source: _Lines) -> Annotation:
    variables = {found[1] for _, line in source if (found := _DEFINITION.match(line))}
    vocabulary, claims = Vocabulary(annotation.tokens, variables), _Claims(annotation)
    fragments, errors = [], []
    for number, line in source:
        try:
            fragment = parse_fragment(line, vocabulary, annotation.file, number)
            if fault := next(claims.faults(fragment), None):
                raise CgelError(fault, file=annotation.file, line=number)
            fragments.append(fragment)
        except CgelError as error:
            errors.append(error)
    errors += _doubled_coordinators(fragments, annotation.file)
    return replace(annotation, fragments=tuple(fragments), errors=tuple(errors))


def _doubled_coordinators(fragments: Sequence[Fragment], file: str | None) -> Iterator[CgelError]:
    """A coordinator stands for its coordination, so the two cannot be members side by side."""
    owners = {arc.dependent: arc.head for arc in arcs_of(fragments) if arc.kind == "coordinator"}
    for fragment in fragments if owners else ():
        contents = (set(parts(node)) for node in fragment.nodes)
        if any(owners.get(part) in within for within in contents for part in within):
            message = "a fudge expression has both a coordination and its coordinator"
            yield CgelError(message, file=file, line=fragment.line)


class _Claims:
    """What earlier fragments have said, which a later one may repeat but not change."""

    def __init__(self, annotation: Annotation) -> None:
        self._show = annotation.show
        self._owners: dict[int, tuple[Lexical, Fragment]] = {}
        self._heads: dict[Expression, tuple[Arc, Fragment]] = {}
        self._coordinators: dict[Expression, Fragment] = {}

    def faults(self, fragment: Fragment) -> Iterator[str]:
        show = self._show

        def at(other: Fragment) -> str:
            return "" if other is fragment else f" (line {other.line})"

        for node in fragment.nodes:
            if isinstance(node, Lexical):
                for token in node.tokens:
                    owner, other = self._owners.setdefault(token, (node, fragment))
                    if owner != node:
                        yield (
                            f"{show(owner)}{at(other)} and {show(node)} share a token; "
                            "a multiword is written whole each time"
                        )
        for arc in fragment.arcs:
            first, other = self._heads.setdefault(arc.dependent, (arc, fragment))
            if arc.head in parts(arc.dependent):
                yield f"{show(arc.dependent)} cannot depend on {show(arc.head)}"
            elif first.head != arc.head:
                heads = f"{show(first.head)}{at(other)} and {show(arc.head)}"
                yield f"{show(arc.dependent)} has two heads: {heads}"
            elif first.kind != arc.kind:
                roles = f"a {first.kind}{at(other)} and a {arc.kind}"
                yield f"{show(arc.dependent)} is both {roles} of {show(arc.head)}"
            elif arc.kind == "coordinator":
                other = self._coordinators.setdefault(arc.head, fragment)
                if other is not fragment and set(other.arcs) != set(fragment.arcs):
                    yield f"{show(arc.head)} is defined already{at(other)}"
