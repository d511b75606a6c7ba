"""From tags on atoms to CGEL's words with their punctuation, and back."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import IntEnum

import numpy as np
from numpy.typing import NDArray

from cgelparser.models.atoms import Atom, plain
from cgelparser.treebank.labels import FIXED_LEXEMES
from cgelparser.treebank.tree import Node

_OPENING = "([{"
_MAGNITUDES = {"hundred", "thousand", "million", "billion", "trillion", "k", "m", "bn", "mm"}
_FIXED = {tuple(lexeme.split()) for lexeme in FIXED_LEXEMES}
_FIXED_OPENERS = {parts[0] for parts in _FIXED}
_FIXED_LENGTHS = sorted({len(parts) for parts in _FIXED}, reverse=True)


class Role(IntEnum):
    """What an atom is to a word."""

    START = 0
    CONTINUE = 1
    SUBTOKEN = 2
    """Continues the word with a new `:subt`."""
    SUBPUNCTUATION = 3
    """Continues the word with a `:subp`."""
    PUNCTUATION = 4


class Case(IntEnum):
    """The change that gives an atom its dictionary case."""

    KEEP = 0
    LOWER = 1
    TITLE = 2
    UPPER = 3

    def apply(self, text: str) -> str:
        if self is Case.KEEP:
            return text
        changed = (text, text.lower(), text.capitalize(), text.upper())[self]
        # Some letters, such as ß, do not survive a change of case.
        return changed if changed.lower() == text.lower() and len(changed) == len(text) else text


_CASES = tuple(Case)


@dataclass(slots=True)
class Word:
    """A word with no category yet, and the first and last of its atoms."""

    node: Node
    first: int
    last: int


@dataclass(slots=True)
class _Group:
    atoms: list[int]
    before: list[str] = field(default_factory=list)
    after: list[str] = field(default_factory=list)


def choose_roles(atoms: Sequence[Atom], scores: NDArray[np.float32]) -> list[Role]:
    """The best role of each atom that the format allows. `scores` is [atoms, roles]."""
    ranked = np.argsort(-scores, axis=1).tolist()
    roles: list[Role] = []
    for index, atom in enumerate(atoms):
        if atom.spaced and atom.text.isalnum():
            roles.append(Role.START)
            continue
        joinable = not atom.spaced and roles[-1] != Role.PUNCTUATION
        allowed = _allowed_roles(atom, joinable)
        roles.append(next(Role(role) for role in ranked[index] if role in allowed))
    _join_fixed_lexemes(atoms, roles, [order[0] for order in ranked])
    _free_dangling_marks(roles)
    if all(role == Role.PUNCTUATION for role in roles):
        # Marks alone still need a word: the first unspaced run of them.
        length = next((i for i, atom in enumerate(atoms) if i and atom.spaced), len(atoms))
        roles[:length] = [Role.START] + [Role.CONTINUE] * (length - 1)
    return roles


def _allowed_roles(atom: Atom, joinable: bool) -> set[Role]:
    text = plain(atom.text)
    if not text:
        return {Role.PUNCTUATION}
    if joinable and text.lower() == "n't":
        return {Role.SUBTOKEN}
    allowed = {Role.START, Role.PUNCTUATION} if atom.is_mark else {Role.START}
    if joinable:
        allowed |= {Role.CONTINUE, Role.SUBTOKEN}
        if atom.is_mark:
            allowed.add(Role.SUBPUNCTUATION)
    return allowed


def _join_fixed_lexemes(atoms: Sequence[Atom], roles: list[Role], best: Sequence[int]) -> None:
    """A word may hold a space only if it is a fixed lexeme, such as *in order*."""
    texts = [atom.text.lower() for atom in atoms]
    for start in range(len(atoms)):
        may_open = texts[start] in _FIXED_OPENERS and roles[start] == Role.START
        for length in _FIXED_LENGTHS if may_open else ():
            end = start + length
            if (
                end <= len(atoms)
                and tuple(texts[start:end]) in _FIXED
                and all(atoms[i].spaced for i in range(start + 1, end))
                and best[end - 1] in (Role.CONTINUE, Role.SUBTOKEN)
                and (end == len(atoms) or roles[end] in (Role.START, Role.PUNCTUATION))
            ):
                roles[start + 1 : end] = [Role.SUBTOKEN] * (length - 1)
                break


def _free_dangling_marks(roles: list[Role]) -> None:
    """A `:subp` stands between two parts, so one that ends a word is punctuation."""
    following = Role.START
    for index in reversed(range(len(roles))):
        if roles[index] == Role.SUBPUNCTUATION and following in (Role.START, Role.PUNCTUATION):
            roles[index] = Role.PUNCTUATION
        following = roles[index]


def build_words(atoms: Sequence[Atom], roles: Sequence[Role], cases: Sequence[int]) -> list[Word]:
    """The words in the order of the tree, which for currency is not that of the text."""
    groups = _group(atoms, roles)
    if "$" in [atom.text for atom in atoms]:
        _speak_currency(atoms, groups)
    return [_word(group, atoms, roles, cases) for group in groups]


def _group(atoms: Sequence[Atom], roles: Sequence[Role]) -> list[_Group]:
    groups: list[_Group] = []
    waiting: list[str] = []
    for index, (atom, role) in enumerate(zip(atoms, roles, strict=True)):
        if role == Role.START:
            groups.append(_Group([index], waiting))
            waiting = []
        elif role != Role.PUNCTUATION:
            groups[-1].atoms.append(index)
        elif waiting or not groups or atom.text[0] in _OPENING:
            waiting.append(atom.text)
        else:
            groups[-1].after.append(atom.text)
    groups[-1].after += waiting
    return groups


def _speak_currency(atoms: Sequence[Atom], groups: list[_Group]) -> None:
    """*$3 million* is read *3 million $*. The punctuation stays where it was."""
    texts = ["".join(atoms[index].text for index in group.atoms).lower() for group in groups]
    for start in [index for index, text in enumerate(texts) if text == "$"]:
        end = start
        while end + 1 < len(groups) and not (groups[end].after or groups[end + 1].before):
            text = texts[end + 1]
            if not (text.lstrip(".")[:1].isdigit() if end == start else text in _MAGNITUDES):
                break
            groups[end].atoms, groups[end + 1].atoms = groups[end + 1].atoms, groups[end].atoms
            end += 1


def _word(
    group: _Group, atoms: Sequence[Atom], roles: Sequence[Role], cases: Sequence[int]
) -> Word:
    first, last = group.atoms[0], group.atoms[-1]
    if first == last:
        text = _CASES[cases[first]].apply(atoms[first].text)
    elif any(atoms[index].spaced for index in group.atoms[1:]):
        text = " ".join(atoms[index].text.lower() for index in group.atoms)
    else:
        text = "".join(_CASES[cases[index]].apply(atoms[index].text) for index in group.atoms)
    node = Node(
        "",
        text=text,
        before=tuple(group.before),
        after=tuple(group.after),
        parts=_parts(group, atoms, roles) if first != last else (),
        span=(atoms[first].start, atoms[last].end),
    )
    return Word(node, first, last)


def _parts(
    group: _Group, atoms: Sequence[Atom], roles: Sequence[Role]
) -> tuple[tuple[str, str], ...]:
    parts: list[tuple[str, str]] = []
    for index in group.atoms:
        name = "subp" if roles[index] == Role.SUBPUNCTUATION else "subt"
        if roles[index] == Role.CONTINUE and parts[-1][0] == name:
            parts[-1] = (name, parts[-1][1] + atoms[index].text)
        else:
            parts.append((name, atoms[index].text))
    return tuple(parts) if len(parts) > 1 else ()


def locate_words(
    atoms: Sequence[Atom], nodes: Sequence[Node], spans: Sequence[tuple[int, int]]
) -> list[Word]:
    """Known words on their atoms, which must have been split at the edges of `spans`."""
    starts = np.searchsorted([atom.start for atom in atoms], spans)
    return [
        Word(node, int(first), int(end) - 1)
        for node, (first, end) in zip(nodes, starts, strict=True)
    ]


def word_tags(atoms: Sequence[Atom], words: Sequence[Word]) -> tuple[list[Role], list[Case]]:
    """The role and case of each atom that would give these words."""
    roles = [Role.PUNCTUATION] * len(atoms)
    cases = [Case.KEEP] * len(atoms)
    for word in words:
        text = (word.node.text or "").replace(" ", "")
        part_roles = _part_roles(word.node)
        offset = 0
        for index in range(word.first, word.last + 1):
            atom = atoms[index]
            default = Role.SUBTOKEN if atom.spaced else Role.CONTINUE
            roles[index] = part_roles.get(offset, default) if offset else Role.START
            wanted = text[offset : offset + len(atom.text)]
            cases[index] = next((c for c in Case if c.apply(atom.text) == wanted), Case.KEEP)
            offset += len(atom.text)
    return roles, cases


def _part_roles(node: Node) -> dict[int, Role]:
    """Where each `:subt` and `:subp` starts in the word, spaces aside."""
    text = plain(node.text or "").replace(" ", "").lower()
    roles = {}
    offset = 0
    for name, part in node.parts:
        start = text.find(plain(part).lower(), offset)
        if start >= 0:
            roles[start] = Role.SUBPUNCTUATION if name == "subp" else Role.SUBTOKEN
            offset = start + len(part)
    return roles
