"""A user's set of queries, whose names are the rows and columns of one matrix."""

import re
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from cgelparser.eval.search.query import Query, parse_query
from cgelparser.treebank.errors import CgelError, UsageError
from cgelparser.treebank.files import display_name, read_lines

_NAME = re.compile(r'\s*([^()":=]*)=')


class QuerySet(NamedTuple):
    name: str
    queries: dict[str, Query]


def read_set(path: str) -> QuerySet:
    """A file with a `name = query` on each line, and any blank lines and `#` comments."""
    file = display_name(path)
    lines = enumerate(read_lines(path), 1)
    entries = [(text, n) for n, text in lines if text.strip() and not text.lstrip().startswith("#")]
    if not entries:
        raise CgelError("there is no query in it", file=file)
    try:
        return QuerySet(Path(file).stem, _parse(entries, file))
    except UsageError as error:
        # In a file, a bad query is bad data.
        place = {key: getattr(error, key) for key in ("file", "line", "column", "excerpt")}
        raise CgelError(error.message, **place) from error


def parse_set(name: str, entries: Iterable[str]) -> QuerySet:
    """Each entry is `name = query`, or a query that is its own name.

    >>> list(parse_set("PPs", ["complement = :Comp (PP)", ":Mod (PP)"]).queries)
    ['complement', ':Mod (PP)']
    """
    return QuerySet(name, _parse(((entry, None) for entry in entries), None))


def _parse(entries: Iterable[tuple[str, int | None]], file: str | None) -> dict[str, Query]:
    queries = {}
    for text, line in entries:
        named = _NAME.match(text)
        start = named.end() if named else 0
        query = parse_query(text, start=start, file=file, line=line)
        name = " ".join(((named and named[1].strip()) or text[start:]).split())
        if name in queries:
            raise UsageError(f"two queries have the name {name!r}", file=file, line=line)
        queries[name] = query
    return queries
