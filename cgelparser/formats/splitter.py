"""Find where sentences start. `sentencex` does the work; `docs/input.md` says why it was chosen."""

import re
from collections.abc import Sequence
from itertools import accumulate

import sentencex

_QUOTES = "\"'“”‘’«»`"
_UNPAIRED = str.maketrans("", "", _QUOTES + "()")
_REPORTING = frozenset(
    {"said", "says", "asked", "asks", "replied", "answered", "added", "cried", "called"}
    | {"shouted", "yelled", "screamed", "exclaimed", "whispered", "demanded", "wondered"}
)
_LIST_MARKER = re.compile(r"\(?([0-9]{1,3}(\.[0-9]{1,3})*|[A-Za-z]|[ivx]+|[IVX]+)\.\)?")


def sentence_starts(chunks: Sequence[str]) -> list[int]:
    """Which of a paragraph's chunks (runs with no white space) start a sentence after the first.

    Working on chunks makes the result blind to line wrapping, and never cuts a URL.

    >>> sentence_starts('Dr. Lee said, "Go home. Sleep." We did.'.split())
    [5, 6]
    """
    candidates = _library_starts(chunks) | _starts_inside_pairs(chunks)
    edges = [0, *sorted(n for n in candidates if not _reports_speech(chunks, n)), len(chunks)]
    starts: list[int] = []
    has_word = False
    for before, start, after in zip(edges, edges[1:], edges[2:], strict=False):
        has_word = has_word or _has_word(chunks[before:start])
        # Stray marks stay with the sentence before them, and a list's "1." with the one after.
        alone = start - (starts[-1] if starts else 0) == 1
        marker = alone and _LIST_MARKER.fullmatch(chunks[before])
        if has_word and _has_word(chunks[start:after]) and not marker:
            starts.append(start)
    return starts


def _reports_speech(chunks: Sequence[str], start: int) -> bool:
    """Whether a quotation goes on to name its speaker: *"Why?" Kim asked.*"""
    if not (chunks[start - 1][-1] in _QUOTES and chunks[start - 1][-2:-1] in ("?", "!")):
        return False
    return chunks[start][0].isalpha() and any(
        chunk.rstrip(".,") in _REPORTING for chunk in chunks[start + 1 : start + 3]
    )


def _has_word(chunks: Sequence[str]) -> bool:
    return any(character.isalnum() for chunk in chunks for character in chunk)


def _starts_inside_pairs(chunks: Sequence[str]) -> set[int]:
    """The library never cuts between quotes or brackets, be they inches, genitives or smileys."""
    bare = [chunk.translate(_UNPAIRED) or chunk for chunk in chunks]
    return {
        start
        for start in _library_starts(bare)
        if bare[start][0].isupper() and chunks[start - 1][-1] not in _QUOTES
    }


def _library_starts(chunks: Sequence[str]) -> set[int]:
    # The library cannot take a lone surrogate, such as Python makes of a bad byte in an argument.
    text = " ".join(chunks).encode(errors="replace").decode()
    ends = {end: index for index, end in enumerate(accumulate(len(c) + 1 for c in chunks[:-1]), 1)}
    found = (boundary["end_index"] for boundary in sentencex.get_sentence_boundaries("en", text))
    return {index for end in found if (index := ends.get(end) or ends.get(end + 1))}
