"""Search through an index.

Each node of a query picks spines and words. Only the trees that have an instance for every node
are read, and they are matched just as a scan matches them.
"""

import json
import logging
from collections.abc import Iterator, Sequence
from pathlib import Path

from cgelparser.eval.search.hits import Found, matching_trees
from cgelparser.eval.search.query import Pattern, Query
from cgelparser.eval.search.store import VERSION, Store, open_store
from cgelparser.treebank.errors import UsageError
from cgelparser.treebank.files import STDIN, display_name, same_file

log = logging.getLogger(__name__)

_FEW = 20
"""This many trees are matched sooner than they are narrowed down further."""
_AMONG = "IN (SELECT value FROM json_each(?))"


def search(query: Query, paths: Sequence[str], index: str) -> Iterator[Found]:
    """What `scan` finds, once the index is up to date."""
    for path in paths:
        if path == STDIN or (Path(path).exists() and not Path(path).is_file()):
            raise UsageError("only a regular file can be indexed", file=display_name(path))
        if same_file(path, index):
            raise UsageError("this is searched, so it cannot be the index too", file=index)
    with open_store(index) as store:
        files = store.refresh(paths)
        wanted = candidates(store, query)
        for path in paths:
            numbers = [n for n in store.numbers(files[path]) if wanted is None or n in wanted]
            yield from matching_trees(query, path, map(store.tree, numbers))


def indexed_files(index: str) -> list[str]:
    """The files of an index that are still there."""
    paths = []
    if Path(index).exists():
        with open_store(index) as store:
            paths = store.paths()
    for path in paths:
        if not Path(path).is_file():
            log.warning("%s is in the index but is gone, and is not searched", path)
    if not (paths := [path for path in paths if Path(path).is_file()]):
        raise UsageError(
            f"this is no index of format version {VERSION} with files to search; "
            "name the files to build it from",
            file=index,
        )
    return paths


def candidates(store: Store, query: Query) -> set[int] | None:
    """The trees that may match, or None for all."""
    edges = store.execute("SELECT id, parent, function, category FROM edges").fetchall()
    above = {p: q.category for q in query.required() for p in q.parts if p.link == "dependent"}
    lookups = []
    for part in query.required():
        patterns = above.get(part), part.function, part.category
        chosen = [n for n, *labels in edges if all(map(_allows, patterns, labels))]
        rows = store.execute(
            f"SELECT DISTINCT spine FROM parts WHERE edge {_AMONG}", [json.dumps(chosen)]
        )
        spines, words = [spine for (spine,) in rows], _words(store, part)
        if words is not None or len(chosen) < len(edges):
            lookups.append((spines, words))
    found: set[int] | None = None
    # Words first, and then the nodes that are in few kinds of spine, which tend to be rare.
    for spines, words in sorted(lookups, key=lambda pair: (pair[1] is None, len(pair[0]))):
        trees = _trees(store, spines, words)
        found = trees if found is None else found & trees
        if len(found) <= _FEW:
            break
    return found


def _allows(pattern: Pattern | None, label: str | None) -> bool:
    return pattern is None or pattern.accepts(label)


def _words(store: Store, part: Query) -> list[int] | None:
    """The words that may head a node, or None for all."""
    found: set[int] | None = None
    for name, pattern, negated in part.features:
        if name in ("t", "l", "xpos") and not negated:
            select = f"SELECT id FROM words WHERE {name} GLOB ?"
            words = {word for glob in pattern.globs for (word,) in store.execute(select, [glob])}
            found = words if found is None else found & words
    return None if found is None else list(found)


def _trees(store: Store, spines: list[int], words: list[int] | None) -> set[int]:
    if words is None:
        rows = store.execute(
            f"SELECT tree FROM instances WHERE spine {_AMONG}", [json.dumps(spines)]
        )
    else:
        # The `+` keeps SQLite from looking up every pair of a word and a spine.
        select = f"SELECT tree FROM instances WHERE word {_AMONG} AND +spine {_AMONG}"
        rows = store.execute(select, [json.dumps(words), json.dumps(spines)])
    return {tree for (tree,) in rows}
