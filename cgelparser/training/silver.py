"""Silver trees: UD and Penn corpora through the converter, cached on disk."""

import hashlib
import logging
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from platformdirs import user_cache_path
from tqdm import tqdm

import cgelparser
from cgelparser.convert.corpus import SOURCES, Tally, convert_files
from cgelparser.treebank.reader import iterparse
from cgelparser.treebank.tree import Node, Tree
from cgelparser.treebank.writer import dump

log = logging.getLogger(__name__)


class SilverTree(NamedTuple):
    tree: Tree
    source: str
    """One of `pieces.SOURCES`."""
    unsure: frozenset[int]
    """The nodes, numbered in the order of `walk`, whose function the converter guessed."""


def convert(name: str, source: str, paths: Sequence[Path]) -> list[SilverTree]:
    cached = user_cache_path("cgelparser") / "silver" / f"{source}-{_fingerprint(paths)}.cgel"
    if not cached.exists():
        cached.parent.mkdir(parents=True, exist_ok=True)
        dump(_convert(name, source, paths), cached)
    return [
        SilverTree(tree, source, frozenset(map(int, tree.headers.get("unsure", "").split())))
        for tree in iterparse(cached)
    ]


def _fingerprint(paths: Sequence[Path]) -> str:
    """It changes with the corpus, and with any code that conversion runs."""
    package = Path(cgelparser.__file__).parent
    code = [p for part in ("convert", "treebank") for p in sorted((package / part).rglob("*.py"))]
    return digest([*paths, *code, package / "formats" / "ud.py", package / "formats" / "penn.py"])


def digest(paths: Sequence[Path]) -> str:
    total = hashlib.sha256()
    for path in paths:
        total.update(hashlib.sha256(path.read_bytes()).digest())
    return total.hexdigest()[:16]


def _convert(name: str, source: str, paths: Sequence[Path]) -> Iterator[Tree]:
    converter: Any = SOURCES[source].convert

    def marking_guesses(sentence: Any) -> Tree:
        unsure: set[Node] = set()
        tree = converter(sentence, unsure)
        numbers = (str(index) for index, node in enumerate(tree.root.walk()) if node in unsure)
        tree.headers["unsure"] = " ".join(numbers)
        return tree

    tally = Tally()
    trees = convert_files(map(str, paths), SOURCES[source]._replace(convert=marking_guesses), tally)
    yield from tqdm(trees, f"Converting {name}", unit=" trees", disable=None)
    log.info("Converted %d of %d sentences of %s", tally.converted, tally.sentences, name)
