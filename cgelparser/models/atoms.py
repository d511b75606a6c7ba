"""Split text into atoms: the pieces that no word boundary falls inside."""

from collections.abc import Iterable, Iterator
from functools import lru_cache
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
_SHORT = 20
"""A longer run of characters is unlikely to come again, so its atoms are not remembered."""
_STRAIGHT = str.maketrans("‘’´“”", "'''\"\"")


class Atom(NamedTuple):
    text: str
    start: int
    end: int
    spaced: bool
    """Whether white space, or the start of the text, comes before it."""

    @property
    def is_mark(self) -> bool:
        return not any(map(str.isalnum, self.text))


def split_atoms(text: str, breaks: Iterable[int] = ()) -> list[Atom]:
    """Every character but white space lands in one atom. No atom crosses an offset in `breaks`.

    >>> [atom.text for atom in split_atoms("Kim's dog can't pay $3.50!!")]
    ['Kim', "'s", 'dog', 'ca', "n't", 'pay', '$', '3.50', '!!']
    """
    cuts = set(breaks)
    wraps = () if text.isprintable() else _WRAP_AT_HYPHEN.finditer(text)
    joined = {match.end() for match in wraps}
    atoms = []
    for chunk in _CHUNK.finditer(text):
        offset, word = chunk.start(), chunk[0]
        spans = _short_spans(word) if len(word) <= _SHORT else _spans(word)
        for first, last in _cut(spans, offset, cuts) if cuts else spans:
            spaced = not first and offset not in joined
            atoms.append(Atom(word[first:last], offset + first, offset + last, spaced))
    return atoms


def unwrap(text: str) -> str:
    r"""The text on one line, as it was before it was wrapped.

    >>> unwrap("a well-\nknown\n  pre-\nand post-war poet")
    'a well-known pre- and post-war poet'
    """
    if text.isprintable():
        return text.strip()
    return _WRAP.sub(" ", _WRAP_AT_HYPHEN.sub("", text.strip()))


def _spans(chunk: str) -> list[tuple[int, int]]:
    return [match.span() for match in _ATOM.finditer(chunk)]


_short_spans = lru_cache(maxsize=1 << 13)(_spans)


def _cut(spans: list[tuple[int, int]], offset: int, cuts: set[int]) -> Iterator[tuple[int, int]]:
    for start, end in spans:
        yield from pairwise([start, *(i for i in range(start + 1, end) if i + offset in cuts), end])


def plain(text: str) -> str:
    """What the network sees of a string: straight quotes, and no invisible characters."""
    if text.isascii() and text.isprintable():
        return text
    return _INVISIBLES.sub("", text).translate(_STRAIGHT)
