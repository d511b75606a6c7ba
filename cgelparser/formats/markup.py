"""Write XML in which users' text stays text."""

import re

# XML 1.0 has no way to write these, not even as references.
_ILLEGAL = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_REFERENCES = str.maketrans(
    {"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;"}
    | {space: f"&#{ord(space)};" for space in "\t\n\r"}
)

Value = str | float | None


def escape(text: str) -> str:
    return _ILLEGAL.sub("\ufffd", text).translate(_REFERENCES)


def start_tag(name: str, attributes: dict[str, Value]) -> str:
    """An attribute whose value is None is left out."""
    pairs = (f' {key}="{_value(value)}"' for key, value in attributes.items() if value is not None)
    return f"<{name}{''.join(pairs)}>"


def element(name: str, attributes: dict[str, Value], markup: str = "") -> str:
    """An element around `markup`, which must be escaped already.

    >>> element("t", {"word": "AT&T", "x": 1 / 3, "lemma": None})
    '<t word="AT&amp;T" x="0.3"/>'
    """
    start = start_tag(name, attributes)
    return f"{start}{markup}</{name}>" if markup else f"{start[:-1]}/>"


def number(value: float) -> str:
    return f"{value:.1f}".removesuffix(".0")


def _value(value: str | float) -> str:
    return escape(value) if isinstance(value, str) else number(value)
