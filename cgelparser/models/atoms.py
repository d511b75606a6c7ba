"""Split text into atoms: the pieces that no word boundary falls inside."""

from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import NamedTuple

import regex

_CHUNK = regex.compile(r"[^\s\x1c-\x1f]+")
_INVISIBLE = r"[\p{Cf}\p{Cc}]"
_LETTER = r"[\p{L}\p{M}]"
_APOSTROPHE = "['’´`]"
_END = rf"(?!{_LETTER})"
_NEGATION = rf"n{_APOSTROPHE}t{_END}"
_ATOM = regex.compile(
    rf"""{_INVISIBLE}*+(?:
        (?:https?://|ftp://|www\.)\S*[\w/=\#]                   # a web address
      | (?<![\w.+-])\w[\w.+-]{{0,63}}+@[\w-]++(?:\.[\w-]++)+    # an email address
      | (?<={_LETTER}){_NEGATION}
      | (?<=\w\.?){_APOSTROPHE}(?:s|re|ve|ll|d|m){_END}         # a clitic
      | (?:gon|wan)(?=na{_END}) | got(?=ta{_END})               # gonna is gon and na
      | (?:i(?=(?:m|ve){_END})|(?:that|what|there)(?=s{_END}))  # clitics with no apostrophe
      | \p{{L}}(?:(?!{_NEGATION}){_LETTER}|{_INVISIBLE}++(?={_LETTER}))*+
      | \p{{N}}++(?:[.,:]\p{{N}}++)*+\p{{M}}*+
      | [!?]++ | ([-.*_=~+<>`'…–—])\1++                         # a run is one mark
      | \X
    ){_INVISIBLE}*+ | {_INVISIBLE}++""",
    regex.VERBOSE | regex.IGNORECASE,
)
_BREAK = r"\s*[\n\r\v\f\x1c-\x1e\x85\u2028\u2029]\s*"
_WRAP = regex.compile(_BREAK)
# A line may end at the hyphen of *well-known*, but *pre- and post-war* has a real space.
_WRAP_AT_HYPHEN = regex.compile(rf"(?<=\w-){_BREAK}(?!(?:and|or|to)\s)(?=\w)")
_INVISIBLES = regex.compile(_INVISIBLE)
_STRAIGHT = str.maketrans("‘’´“”", "'''\"\"")


class Atom(NamedTuple):
    text: str
    start: int
    end: int
    spaced: bool
    """Whether white space, or the start of the text, comes before it."""

    @property
    def is_mark(self) -> bool:
        return not any(character.isalnum() for character in self.text)


def split_atoms(text: str, breaks: Iterable[int] = ()) -> list[Atom]:
    """Every character but white space lands in one atom. No atom crosses an offset in `breaks`.

    >>> [atom.text for atom in split_atoms("Kim's dog can't pay $3.50!!")]
    ['Kim', "'s", 'dog', 'ca', "n't", 'pay', '$', '3.50', '!!']
    """
    cuts = set(breaks)
    joined = {match.end() for match in _WRAP_AT_HYPHEN.finditer(text)}
    atoms = []
    for chunk in _CHUNK.finditer(text):
        for start, end in _spans(chunk[0], chunk.start(), cuts):
            spaced = start == chunk.start() and start not in joined
            atoms.append(Atom(text[start:end], start, end, spaced))
    return atoms


def unwrap(text: str) -> str:
    r"""The text on one line, as it was before it was wrapped.

    >>> unwrap("a well-\nknown\n  pre-\nand post-war poet")
    'a well-known pre- and post-war poet'
    """
    return _WRAP.sub(" ", _WRAP_AT_HYPHEN.sub("", text.strip()))


def _spans(chunk: str, offset: int, cuts: set[int]) -> Iterator[tuple[int, int]]:
    for match in _ATOM.finditer(chunk):
        start, end = match.start() + offset, match.end() + offset
        inner = [cut for cut in range(start + 1, end) if cut in cuts] if cuts else []
        yield from pairwise([start, *inner, end])


def plain(text: str) -> str:
    """What the network sees of a string: straight quotes, and no invisible characters."""
    if text.isascii() and text.isprintable():
        return text
    return _INVISIBLES.sub("", text).translate(_STRAIGHT)
