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
from cgelparser.models.folder import find_folder
from cgelparser.models.parser import Parser
from cgelparser.training.teacher import relabel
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


def convert(
    name: str, source: str, paths: Sequence[Path], teacher: str | None = None
) -> list[SilverTree]:
    """With a `teacher`, which is a model, the converter's trees are parsed again."""
    cached = user_cache_path("cgelparser") / "silver" / f"{source}-{_fingerprint(paths)}.cgel"
    if not cached.exists():
        cached.parent.mkdir(parents=True, exist_ok=True)
        dump(_convert(name, source, paths), cached)
    if teacher:
        cached, source = _relabel(name, cached, teacher), "gold"
    return [
        SilverTree(tree, source, frozenset(map(int, tree.headers.get("unsure", "").split())))
        for tree in iterparse(cached)
    ]


def _fingerprint(paths: Sequence[Path]) -> str:
    """It changes with the corpus, and with any code that conversion runs."""
    package = Path(cgelparser.__file__).parent
    code = [p for part in ("convert", "treebank") for p in sorted((package / part).rglob("*.py"))]
    return _digest([*paths, *code, package / "formats" / "ud.py", package / "formats" / "penn.py"])


def _digest(paths: Sequence[Path]) -> str:
    digest = hashlib.sha256()
    for path in paths:
        digest.update(hashlib.sha256(path.read_bytes()).digest())
    return digest.hexdigest()[:16]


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


def _relabel(name: str, converted: Path, teacher: str) -> Path:
    folder = find_folder(teacher)
    weights = sorted(path for path in folder.iterdir() if path.suffix in (".onnx", ".safetensors"))
    key = _digest([converted, *weights, Path(__file__).with_name("teacher.py")])
    cached = converted.parent.with_name("relabelled") / f"{key}.cgel"
    if not cached.exists():
        cached.parent.mkdir(exist_ok=True)
        trees = list(iterparse(converted))
        log.info("Parsing the %d trees of %s again with %s", len(trees), name, teacher)
        new = relabel(Parser.load(folder), trees)
        dump(tqdm(new, f"Parsing {name}", len(trees), unit=" trees", disable=None), cached)
    return cached
