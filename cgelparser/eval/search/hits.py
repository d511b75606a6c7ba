"""Search files tree by tree, and write out what is found."""

import csv
import io
from collections import Counter
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from cgelparser.eval.elementary import anchors, decompose, notation, outline
from cgelparser.eval.search.matching import find
from cgelparser.eval.search.query import ROOT, Query
from cgelparser.formats import registry
from cgelparser.formats.drawing import printable
from cgelparser.treebank.files import display_name
from cgelparser.treebank.heads import lemma_of
from cgelparser.treebank.tree import Node, Tree
from cgelparser.treebank.writer import format_headers

COUNTED = ("word", "lemma", "category", "function", "template", "file")

_CONTEXT = 32
_GAP = "--"


class Found(NamedTuple):
    """A tree that has hits."""

    file: str
    tree: Tree
    hits: list[Node]


def scan(query: Query, paths: Iterable[str]) -> Iterator[Found]:
    """Search with no index."""
    for path in paths:
        yield from matching_trees(query, display_name(path), registry.read(path))


def matching_trees(query: Query, file: str, trees: Iterable[Tree]) -> Iterator[Found]:
    return (Found(file, tree, hits) for tree in trees if (hits := find(query, tree)))


def tally(results: Iterable[Found], key: str) -> list[tuple[str, int]]:
    """The number of hits for each value of one of `COUNTED`, the commonest first."""
    counts = Counter(value for found in results for value in _values(found, key))
    return sorted(counts.items(), key=lambda item: (-item[1], item[0]))


def _values(found: Found, key: str) -> list[str]:
    file, tree, hits = found
    if key == "file":
        return [file] * len(hits)
    if key == "category":
        return [hit.category for hit in hits]
    if key == "function":
        return [hit.function or ROOT for hit in hits]
    heads = anchors(tree)
    if key == "word":
        return [_word(heads[hit]) for hit in hits]
    if key == "lemma":
        return [lemma_of(heads[hit]) or _word(heads[hit]) for hit in hits]
    parts, parents = decompose(tree).trees, tree.parents()
    # A gap in a complement's place is in the template of its parent.
    owners = (heads[hit] if heads[hit] in parts else heads[parents[hit]] for hit in hits)
    return [notation(parts[anchor].template) for anchor in owners]


def _word(leaf: Node) -> str:
    return leaf.text or leaf.correct or _GAP


def _rows(results: Iterable[Found]) -> Iterator[tuple[Found, Node, str, str, str]]:
    """Each hit, with the words and gaps before it, in it and after it."""
    for found in results:
        leaves = found.tree.root.leaves()
        places = {leaf: place for place, leaf in enumerate(leaves)}
        words = ["".join([*leaf.before, _word(leaf), *leaf.after]) for leaf in leaves]
        for hit in found.hits:
            own = hit.leaves()
            start, end = places[own[0]], places[own[-1]] + 1
            yield (
                found,
                hit,
                " ".join(words[:start]),
                " ".join(words[start:end]),
                " ".join(words[end:]),
            )


def _concordance(results: Iterable[Found]) -> Iterator[str]:
    for found, hit, left, middle, right in _rows(results):
        if len(left) > _CONTEXT:
            left = "…" + left[1 - _CONTEXT :]
        room = max(_CONTEXT * 3 // 2 - len(middle), _CONTEXT // 2)
        if len(right) > room:
            right = right[: room - 1] + "…"
        place = f"{found.file}:{hit.line}" if hit.line else found.file
        line = f"{left:>{_CONTEXT}} [{middle}] {right:{room}}  {place}  {found.tree.sent_id or ''}"
        yield printable(line).rstrip() + "\n"


def _table(results: Iterable[Found]) -> Iterator[str]:
    yield _record("file", "line", "sent_id", "function", "category", "left", "hit", "right")
    for (file, tree, _), hit, *context in _rows(results):
        yield _record(file, hit.line, tree.sent_id, hit.function or ROOT, hit.category, *context)


def _record(*fields: object) -> str:
    text = io.StringIO()
    csv.writer(text, "excel-tab", lineterminator="\n").writerow(fields)
    return text.getvalue()


def _derivations(results: Iterable[Found]) -> Iterator[str]:
    for number, found in enumerate(results):
        lines = [*map(printable, format_headers(found.tree)), *outline(decompose(found.tree))]
        yield ("\n" if number else "") + "\n".join(lines) + "\n"


_WRITERS = {"concordance": _concordance, "tsv": _table, "derivation": _derivations}
FORMATS = (*_WRITERS, *registry.FORMATS)


def write(results: Iterable[Found], format: str) -> Iterator[str]:
    """The pieces of a document in one of `FORMATS`. A tree comes once, however many hits it has."""
    if format in _WRITERS:
        return _WRITERS[format](results)
    return registry.write((found.tree for found in results), format)
