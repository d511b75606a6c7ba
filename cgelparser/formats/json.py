"""Trees as JSON: a list of trees, each with a flat list of its nodes.

A flat list gives antecedents and second parents something to point at, and keeps a deep tree
within the nesting that JSON libraries accept.
"""

import json
import re
from collections.abc import Iterable, Iterator
from typing import Any

from cgelparser.treebank.errors import CgelError, LimitError
from cgelparser.treebank.fusion import upper_parents
from cgelparser.treebank.reader import MAX_DEPTH
from cgelparser.treebank.spelling import Span, align
from cgelparser.treebank.tree import Node, Tree

VERSION = 1

_STRINGS = ("text", "correct", "lemma", "xpos", "note")
_DERIVED = ("children", "upper_parent", "antecedent")
_KEYS = {"id", "parent", "function", "category", "variable", "before", "after", "parts"}
_KEYS |= {"start", "end", "confidence", *_STRINGS, *_DERIVED}
# What `.cgel` can hold, so that whatever is read here can be written there.
_STRING = re.compile(r"(?! )[^\0\t\n\r\ud800-\udfff]+(?<! )")
_LABEL = re.compile(r'[^\0\s()":\ud800-\udfff]+')
_SHAPES = {
    "category": re.compile(r'[^\0\s()":/\ud800-\udfff]+'),
    "function": re.compile(rf"(?!(?:t|correct|l|xpos|note|p|subt|subp)$){_LABEL.pattern}"),
    "variable": re.compile("[a-z]"),
    "correct": re.compile(f"({_STRING.pattern})?"),
    "header key": re.compile("[A-Za-z0-9_]+"),
    "header": re.compile(r"[^\0\ud800-\udfff]*"),
    "part kind": re.compile("subt|subp"),
}
_SPACE = re.compile(r"\s*")


def write(trees: Iterable[Tree]) -> Iterator[str]:
    """One JSON list, with a line for each tree."""
    separator = "[\n"
    for tree in trees:
        yield separator + json.dumps(to_dict(tree), ensure_ascii=False)
        separator = ",\n"
    yield "[]\n" if separator == "[\n" else "\n]\n"


def to_dict(tree: Tree) -> dict[str, Any]:
    """One tree. A node's id is its place in the list, and a key with no value is left out."""
    ids = {node: index for index, node in enumerate(tree.root.walk())}
    links = {
        "parent": tree.parents(),
        "upper_parent": upper_parents(tree),
        "antecedent": tree.antecedents(),
    }
    spans, nodes = _spans(tree), []
    for node, index in ids.items():
        start, end = spans.get(node, (None, None))
        fields = {
            "id": index,
            "function": node.function or None,
            "category": node.category,
            "variable": node.variable,
            **{key: ids[link[node]] for key, link in links.items() if node in link},
            "children": [ids[child] for child in node.children] or None,
            **{key: getattr(node, key) for key in _STRINGS},
            "before": list(node.before) or None,
            "after": list(node.after) or None,
            "parts": [list(part) for part in node.parts] or None,
            "start": start,
            "end": end,
            "confidence": node.confidence,
        }
        nodes.append({key: value for key, value in fields.items() if value is not None})
    return {"version": VERSION, "headers": dict(tree.headers), "nodes": nodes}


def _spans(tree: Tree) -> dict[Node, Span]:
    """The parser's offsets, or else those in `# text`. A phrase reaches as far as its words."""
    spans = {word: word.span for word in tree.root.words() if word.span} or align(tree) or {}
    for node in reversed(list(tree.root.walk())):
        if below := [spans[child] for child in node.children if child in spans]:
            spans[node] = (min(start for start, _ in below), max(end for _, end in below))
    return spans


def loads(text: str, file: str | None = None) -> Iterator[Tree]:
    """The trees of a JSON list, of one tree, or of several of either in a row."""
    values = _values(text, file)
    items = (item for value in values for item in (value if isinstance(value, list) else [value]))
    for number, item in enumerate(items, 1):
        try:
            yield from_dict(item)
        except CgelError as error:
            raise type(error)(f"tree {number}: {error.message}", file=file) from error


def _values(text: str, file: str | None) -> Iterator[Any]:
    decoder, end = json.JSONDecoder(), 0
    while (space := _SPACE.match(text, end)) and space.end() < len(text):
        try:
            value, end = decoder.raw_decode(text, space.end())
        except json.JSONDecodeError as error:
            message = f"this is not sound JSON: {error.msg.lower().removesuffix(' at')}"
            raise CgelError(message, file=file, line=error.lineno, column=error.colno) from error
        except (RecursionError, ValueError) as error:
            raise LimitError("the JSON nests too deep or has a huge number", file=file) from error
        yield value


def from_dict(data: Any) -> Tree:
    """The reverse of `to_dict`. The shape comes from `parent` and the order of the nodes."""
    if not isinstance(data, dict) or not {"version", "nodes"} <= data.keys():
        raise CgelError("expected an object with 'version' and 'nodes', as --format json writes")
    if data["version"] != VERSION:
        raise CgelError(f"its version is {_show(data['version'])}; this release reads {VERSION}")
    headers, items = data.get("headers", {}), data["nodes"]
    if not isinstance(headers, dict) or not isinstance(items, list) or not items:
        raise CgelError("'headers' must be an object, and 'nodes' a list that is not empty")
    placed: dict[int, tuple[Node, int]] = {}
    for index, fields in enumerate(items):
        try:
            _place(_node(fields), fields, index, placed)
        except CgelError as error:
            raise type(error)(f"node {index}: {error.message}") from error
    root, _ = next(iter(placed.values()))
    return Tree(root, {_string("header key", k): _string("header", v) for k, v in headers.items()})


def _place(
    node: Node, fields: dict[str, Any], index: int, placed: dict[int, tuple[Node, int]]
) -> None:
    """Hang a node under its parent. `placed` has each earlier node and its depth, by id."""
    own, parent, depth = fields.get("id", index), fields.get("parent"), 1
    if type(own) is not int or own in placed:
        raise CgelError("'id' must be a whole number that no other node has")
    if not placed:
        if parent is not None or node.function:
            raise CgelError("the first node is the root, which has no 'parent' or 'function'")
    elif type(parent) is not int or parent not in placed or not node.function:
        raise CgelError("it needs a 'function', and the id of an earlier node as 'parent'")
    else:
        above, depth = placed[parent][0], placed[parent][1] + 1
        above.children.append(node)
    if depth > MAX_DEPTH:
        raise LimitError(f"the tree is nested deeper than the limit of {MAX_DEPTH} levels")
    placed[own] = node, depth


def _node(fields: Any) -> Node:
    if not isinstance(fields, dict):
        raise CgelError("expected an object")
    if unknown := fields.keys() - _KEYS:
        raise CgelError(f"unknown key {_show(min(unknown))}")
    node = Node(_string("category", fields.get("category")))
    for key in ("function", "variable", *_STRINGS):
        if fields.get(key) is not None:
            setattr(node, key, _string(key, fields[key]))
    node.before = tuple(_string("before", mark) for mark in _list(fields, "before"))
    node.after = tuple(_string("after", mark) for mark in _list(fields, "after"))
    node.parts = tuple(map(_part, _list(fields, "parts")))
    node.confidence = _confidence(fields.get("confidence"))
    if node.text is not None:
        node.span = _span(fields.get("start"), fields.get("end"))
    elif node.before or node.after or node.parts:
        raise CgelError("a node with no 'text' cannot have 'before', 'after' or 'parts'")
    return node


def _list(fields: dict[str, Any], key: str) -> list[Any]:
    if not isinstance(value := fields.get(key) or [], list):
        raise CgelError(f"'{key}' must be a list")
    return value


def _part(pair: Any) -> tuple[str, str]:
    if not isinstance(pair, list) or len(pair) != 2:
        raise CgelError("""each of 'parts' is a pair such as ["subt", "n't"]""")
    return _string("part kind", pair[0]), _string("part", pair[1])


def _span(start: Any, end: Any) -> Span | None:
    if start is None and end is None:
        return None
    if type(start) is not int or type(end) is not int or not 0 <= start <= end:
        raise CgelError("'start' and 'end' must be whole numbers, in order, from 0")
    return start, end


def _confidence(value: Any) -> float | None:
    if value is not None and (type(value) not in (int, float) or not 0 <= value <= 1):
        raise CgelError(f"'confidence' must be a number from 0 to 1, not {_show(value)}")
    return value


def _string(key: str, value: Any) -> str:
    if not isinstance(value, str) or not _SHAPES.get(key, _STRING).fullmatch(value):
        raise CgelError(f"{_show(value)} is not a '{key}' that a .cgel tree can hold")
    return value


def _show(value: Any) -> str:
    return "a list or object" if isinstance(value, list | dict) else json.dumps(value)[:60]
