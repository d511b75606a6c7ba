"""From Penn tokens back to ordinary text."""

import re
from collections.abc import Sequence

_ESCAPES = {"-LRB-": "(", "-RRB-": ")", "-LSB-": "[", "-RSB-": "]", "-LCB-": "{", "-RCB-": "}"}
_ESCAPE = re.compile("|".join(_ESCAPES))
_QUOTES = {"``": '"', "''": '"', "`": "'"}
_PUNCTUATION_TAGS = {",", ".", ":", "``", "''", "HYPH", "NFP", *_ESCAPES}
_CLITIC = re.compile(r"n['’]t|['’](s|m|d|re|ve|ll)", re.IGNORECASE)
_SPLIT_WORDS = {
    ("can", "not"), ("gon", "na"), ("wan", "na"), ("got", "ta"), ("lem", "me"), ("gim", "me"),
    ("'t", "is"), ("'t", "was"), ("do", "nt"), ("ca", "nt"), ("did", "nt"), ("wo", "nt"),
}  # fmt: skip
_OPENING = ("(", "[", "{", "“", "‘")
_CLOSING = re.compile(r"[.,;:!?%]+|[)\]}”’…]")


def is_markup(tag: str, spelling: str) -> bool:
    """Whether a token is a transcriber's mark, such as `<TURN>` or the `/` that ends a unit."""
    return tag in ("CODE", "SU", "-DFL-") or (tag == "." and spelling in ("/", "/-", "-/"))


def unescape(spelling: str, tag: str) -> str:
    r"""A token as the text had it.

    >>> unescape("-LRB-", "-LRB-"), unescape(r"1\/2", "CD"), unescape("``", "``")
    ('(', '1/2', '"')
    """
    if tag in ("``", "''"):
        return _QUOTES.get(spelling, spelling)
    form = _ESCAPE.sub(lambda escape: _ESCAPES[escape[0]], spelling)
    return " ".join(re.sub(r"\\([/*])", r"\1", form).split())


def is_punctuation(form: str, tag: str) -> bool:
    if any(character.isalnum() for character in form):
        return False
    return tag in _PUNCTUATION_TAGS or (tag in ("SYM", "XX") and form in ("-", "/", "*"))


def spaces_after(tokens: Sequence[tuple[str, str]]) -> list[bool]:
    """For each pair of a form and its tag, whether a writer would put a space after it."""
    opens = _opening_marks(tokens)
    spaces = [True] * len(tokens)
    for at in range(1, len(tokens)):
        (left, left_tag), (right, right_tag) = tokens[at - 1], tokens[at]
        closes = not opens[at] and (right_tag in ("``", "''") or _CLOSING.fullmatch(right))
        spaces[at - 1] = not (
            opens[at - 1]
            or closes
            or is_clitic(left, right, right_tag)
            or _joins(left, left_tag)
            or _joins(right, right_tag)
            or (left_tag in ("$", "#") and right_tag == "CD")
            or left_tag == "AFX"
        )
    return spaces


def is_clitic(host: str, form: str, tag: str) -> bool:
    """Whether the Penn tokenizer cut `form` off `host`: *do n't*, *Kim 's*, *gon na*."""
    pair = (host.lower(), form.lower())
    return tag == "POS" or bool(_CLITIC.fullmatch(form)) or pair in _SPLIT_WORDS


def _joins(form: str, tag: str) -> bool:
    return tag == "HYPH" or form in ("—", "/") or (form == "-" and tag in ("SYM", "IN", "TO"))


def _opening_marks(tokens: Sequence[tuple[str, str]]) -> list[bool]:
    """MASC tags many opening straight quotes as closing ones, so those are paired by count."""
    opens = [form in _OPENING or (tag == "``" and form not in "”’") for form, tag in tokens]
    for quote in "\"'":
        places = [at for at, token in enumerate(tokens) if token in ((quote, "``"), (quote, "''"))]
        if any(opens[at] for at in places):
            continue
        if len(places) % 2 and places[0] > 0:
            places = places[:-1] if places[-1] == len(tokens) - 1 else places[1:]
        for at in places[::2]:
            opens[at] = True
    return opens
