"""Turn tokens in the style of UD or the Penn Treebank back into the text that they came from."""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

_ESCAPES = {
    **{"-LRB-": "(", "-RRB-": ")", "-LSB-": "[", "-RSB-": "]", "-LCB-": "{", "-RCB-": "}"},
    **{"``": '"', "''": '"', "`": "'"},
}
_OPENING = re.compile(r"[(\[{“‘«¿¡]+|``?|-L[RSC]B-", re.IGNORECASE)
_CLOSING = re.compile(r"(?![:;]\))[.,;:!?…)\]}”»%]+|''|-R[RSC]B-", re.IGNORECASE)
_CLITIC = re.compile(r"n['’]t|['’](s|re|ve|ll|d|m)|s", re.IGNORECASE)
_BEFORE_NUMBER = re.compile(r"[A-Z]{0,2}[$£€¥]|#")
# Words that the treebanks cut in two although they have no apostrophe between the halves.
_HALVES = re.compile(
    r"(gon|wan) na|(got|ought|out) ta|(lem|gim) me|['’]t (is|was)|i (m|ve)"
    r"|(ai|are|ca|could|did|do|does|had|has|have|is|should|was|were|wo|would) nt",
    re.IGNORECASE,
)
_AFTER_DASH = frozenset(
    {"i", "you", "he", "she", "it", "we", "they", "this", "that", "there", "my", "your"}
    | {"a", "an", "the", "and", "but", "or", "so", "if", "not", "which", "what", "is", "was"}
)


class Token(NamedTuple):
    """A token of the input, and its place in the sentence's text."""

    form: str
    """As the input has it: `-LRB-`, where the text has `(`."""
    start: int
    end: int


def unescape(form: str) -> str:
    """What a Penn token stands for."""
    return _ESCAPES.get(form.upper()) or form.replace("\\/", "/").replace("\\*", "*")


def detokenize(forms: Sequence[str]) -> tuple[str, tuple[Token, ...]]:
    """Natural text for some tokens, and where each of them is in it.

    >>> text, tokens = detokenize("`` I ca n't -LRB- yet -RRB- . ''".split())
    >>> print(text)
    "I can't (yet)."
    >>> tokens[3]
    Token(form="n't", start=5, end=8)
    """
    sides = _sides(forms)
    spaces = [
        not (sides[i].right or sides[i + 1].left or _one_word(forms[i], forms[i + 1]))
        for i in range(len(forms) - 1)
    ]
    return join(forms, spaces)


def join(forms: Sequence[str], spaces: Sequence[bool]) -> tuple[str, tuple[Token, ...]]:
    """As `detokenize`, where it is known whether a space follows each token."""
    pieces, tokens, end = [], [], 0
    for index, form in enumerate(forms):
        space, shown = " " * (index > 0 and spaces[index - 1]), unescape(form)
        pieces.append(space + shown)
        end += len(pieces[-1])
        tokens.append(Token(form, end - len(shown), end))
    return "".join(pieces), tuple(tokens)


def locate(forms: Iterable[str], text: str) -> tuple[Token, ...] | None:
    """Where each token is in a text, or None unless the tokens spell all of it."""
    tokens, end = [], 0
    for form in forms:
        start = end
        while text[start : start + 1].isspace():
            start += 1
        spellings = (form, unescape(form), {"``": "“", "''": "”", "`": "‘"}.get(form, form))
        shown = next((shown for shown in spellings if text.startswith(shown, start)), None)
        if shown is None:
            return None
        end = start + len(shown)
        tokens.append(Token(form, start, end))
    return None if text[end:].strip() else tuple(tokens)


class _Sides(NamedTuple):
    """Whether a token clings to the one before it, and to the one after."""

    left: bool
    right: bool


def _one_word(first: str, second: str) -> bool:
    return bool(_HALVES.fullmatch(f"{first} {second}"))


def _is_dash(previous: str, following: str) -> bool:
    """UD cuts words at hyphens, so only its neighbours tell a hyphen from a dash."""
    return following.lower() in _AFTER_DASH or (previous.islower() and following.istitle())


def _sides(forms: Sequence[str]) -> list[_Sides]:
    sides, opened = [], {'"': False, "'": False}
    for index, form in enumerate(forms):
        previous = forms[index - 1] if index else ""
        following = forms[index + 1] if index + 1 < len(forms) else ""
        if form in opened:
            genitive = form == "'" and previous.endswith(("s", "S"))
            opens = bool(following) and not opened[form] and not genitive
            opened[form] = opens
            sides.append(_Sides(not opens, opens))
        elif _OPENING.fullmatch(form):
            opened["'"] |= form == "`"
            sides.append(_Sides(False, True))
        elif form in ("-", "/", "\\/"):
            inside = previous[-1:].isalnum() and following[:1].isalnum()
            inside = inside and not (form == "-" and _is_dash(previous, following))
            sides.append(_Sides(inside, inside))
        else:
            closes = form == "’" or _CLOSING.fullmatch(form) or _CLITIC.fullmatch(form)
            prefix = _BEFORE_NUMBER.fullmatch(form) and following.lstrip(".")[:1].isdigit()
            sides.append(_Sides(bool(closes), bool(prefix)))
    return sides
