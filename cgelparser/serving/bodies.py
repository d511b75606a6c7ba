"""Read a request's body as JSON, lines or trees, within the limits."""

import io
import re
from collections.abc import Iterable
from itertools import islice
from typing import NamedTuple, TypeVar

from pydantic import BaseModel, ValidationError
from pydantic_core import from_json

from cgelparser.formats import registry
from cgelparser.serving.refusal import Refusal
from cgelparser.serving.schemas import ParseOptions, Trees
from cgelparser.serving.settings import MAX_TREE_NODES
from cgelparser.treebank.errors import CgelError
from cgelparser.treebank.files import decode_lines
from cgelparser.treebank.tree import Tree

Item = TypeVar("Item")
Shape = TypeVar("Shape", bound=BaseModel)

# What curl and others send when they are not told a type.
_UNSTATED = ("", "application/x-www-form-urlencoded", "application/octet-stream")
_FORM = re.compile(rb"\w+=\S*")
_CHARSET = re.compile(r'charset="?([\w-]+)')
# `decode_lines` tells these apart by itself, and mislabelled files are common.
_DETECTED = re.compile(r"utf.*|(us-)?ascii|iso-8859-1|latin-?1|(windows-|cp)1252")


class Body(NamedTuple):
    data: bytes
    content_type: str

    @property
    def is_json(self) -> bool:
        """Raises `Refusal` for a body that is neither JSON nor text."""
        kind = self.content_type.partition(";")[0].strip().lower()
        if self.data.startswith(b"\x1f\x8b"):
            raise Refusal(415, "the body is gzipped; send it uncompressed")
        if kind in _UNSTATED and not _FORM.fullmatch(self.data):
            return self.data.lstrip().startswith(b"{")
        if kind != "application/json" and not kind.startswith("text/"):
            raise Refusal(415, "send the body as application/json or as text/plain")
        return kind == "application/json"

    def as_json(self, *shapes: type[Shape]) -> Shape:
        """The body as the first of some shapes that it has a key of."""
        if not self.is_json:
            raise Refusal(415, "send the body as application/json")
        try:
            value = from_json(self.data.removeprefix(b"\xef\xbb\xbf"))
        except ValueError as error:
            raise Refusal(422, f"the body is not sound JSON: {error}") from None
        keys = value.keys() if isinstance(value, dict) else set()
        shape = next((shape for shape in shapes if keys & shape.model_fields.keys()), None)
        if shape is None:
            wanted = " or ".join(repr(next(iter(shape.model_fields))) for shape in shapes)
            raise Refusal(422, f"the body must be a JSON object with the key {wanted}")
        try:
            return shape.model_validate(value)
        except ValidationError as error:
            first = error.errors()[0]
            place, message = list(first["loc"]), first["msg"]
            if place[0] in ParseOptions.model_fields:
                message = f"this is an option of the query, as in /parse?{place[0]}=…"
            if place[0] == "sentences":
                del place[2:3]  # The tag that tells a string from an object.
            raise invalid(place, message) from None

    def as_lines(self) -> list[str]:
        charset = _CHARSET.search(self.content_type.lower())
        if charset and not _DETECTED.fullmatch(charset[1]):
            raise Refusal(415, f"the charset {charset[1]} is not read; send UTF-8")
        return list(decode_lines(io.BytesIO(self.data)))


def invalid(place: Iterable[str | int], message: str) -> Refusal:
    """The refusal of a value that Pydantic found wrong."""
    return Refusal(422, f"{'.'.join(map(str, place))[:100]}: {message}")


def split_lines(text: str) -> list[str]:
    if "\0" in text:
        raise CgelError("the text has U+0000, so it is binary data or wrongly decoded")
    return re.split(r"\r\n|\r|\n", text.lstrip("\ufeff"))


def tree_lines(body: Body) -> list[str]:
    return split_lines(body.as_json(Trees).cgel) if body.is_json else body.as_lines()


def read_trees(lines: list[str], limit: int, name: str | None = None) -> list[Tree]:
    """`name` is for messages, where a request has two sets of trees."""
    trees: list[Tree] = []
    try:
        for tree in islice(registry.parse_lines(lines, name), limit + 1):
            if (nodes := sum(1 for _ in tree.root.walk())) > MAX_TREE_NODES:
                message = f"it has {nodes:,} nodes, and the limit is {MAX_TREE_NODES:,}"
                raise CgelError(message, line=tree.line)
            trees.append(tree)
    except CgelError as error:
        number = len(trees) + 1
        detail = f"{name} tree {number}: {error.message}" if name else error.message
        raise Refusal(422, detail, sentence=number, line=error.line, column=error.column) from None
    return at_most(trees, limit, "trees")


def at_most(items: Iterable[Item], limit: int, what: str) -> list[Item]:
    taken = list(islice(items, limit + 1))
    if len(taken) > limit:
        detail = (
            f"there are more than {limit:,} {what}, the limit for a request; send them in parts"
        )
        raise Refusal(413, detail, sentence=limit + 1)
    return taken
