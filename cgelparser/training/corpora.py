"""The trees that a run learns from and is scored on."""

import logging
import random
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from cgelparser.formats.sentences import Sentence, sentence_of_tree
from cgelparser.models.limits import check_sentence
from cgelparser.training import fetch, text
from cgelparser.training.config import DataConfig
from cgelparser.training.silver import SilverTree, convert
from cgelparser.treebank.errors import CgelError, UsageError
from cgelparser.treebank.reader import iterparse
from cgelparser.treebank.tree import Tree
from cgelparser.treebank.validator import validate

log = logging.getLogger(__name__)

WRITTEN = Path(__file__).parent / "written"

_SHOWN_PROBLEMS = 10
_SILVER = {"ud-ewt": ("ud", ".conllu"), "gum": ("ud", ".conllu"), "masc": ("ptb", ".mrg")}
_OWN_SUFFIXES = {"ud": (".conllu",), "ptb": (".mrg", ".tree")}


@dataclass
class Corpora:
    gold: list[Tree]
    dev: list[Tree]
    silver: list[SilverTree] = field(default_factory=list)
    written: list[Tree] = field(default_factory=list)
    """The package's own model-labelled trees, for genres and constructions that corpora lack."""
    text: list[Sentence] = field(default_factory=list)
    sizes: dict[str, int] = field(default_factory=dict)
    """The number of training sentences from each corpus."""


def load_corpora(config: DataConfig, seed: int) -> Corpora:
    if unknown := [name for name in config.silver if name not in _SILVER]:
        raise UsageError(
            f"there is no silver corpus {unknown[0]!r}: choose from {', '.join(_SILVER)}"
        )
    gold, dev = _read_gold(config.train, "train"), _read_gold(config.dev, "dev")
    _refuse_overlap(gold, dev)
    corpora = Corpora([tree for _, tree in gold], [tree for _, tree in dev])
    corpora.sizes["your own .cgel files" if config.train else "cgelbank"] = len(gold)

    sources = {
        name: (_SILVER[name][0], fetch.ensure(name, "silver-train", suffix=_SILVER[name][1]))
        for name in config.silver
    }
    for kind, given in (("ud", config.ud), ("ptb", config.ptb)):
        if given:
            sources[f"your own {kind} files"] = (kind, _files(given, _OWN_SUFFIXES[kind]))
    # Many gold sentences are in the silver corpora too.
    taken = {sentence_key(tree) for tree in (*corpora.gold, *corpora.dev)}
    if config.written:
        written = (tree for path in sorted(WRITTEN.glob("*.cgel")) for tree in iterparse(path))
        corpora.written = [tree for tree in written if sentence_key(tree) not in taken]
        corpora.sizes["written"] = len(corpora.written)
    for name, (kind, paths) in sources.items():
        trees = convert(name, kind, paths)
        trees = [silver for silver in trees if sentence_key(silver.tree) not in taken]
        trees = random.Random(seed).sample(trees, round(len(trees) * config.silver_share))
        corpora.silver += trees
        corpora.sizes[name] = len(trees)
    texts = {"speeches": text.speeches()} if config.speeches else {}
    if config.text:
        texts["your own text"] = text.own_text(_files(config.text, (".txt",)))
    for name, sentences in texts.items():
        fresh = {key: s for s in sentences if (key := _text_key(s.text)) not in taken}
        corpora.text += fresh.values()
        corpora.sizes[name] = len(fresh)
    log.info("Training sentences: %s. Dev trees: %d", corpora.sizes, len(dev))
    return corpora


def sentence_key(tree: Tree) -> str:
    """Two trees are of one sentence if they have the same letters and digits."""
    return _text_key(sentence_of_tree(tree).text)


def _text_key(sentence: str) -> str:
    return "".join(filter(str.isalnum, sentence.lower())) or sentence


def _files(given: Any, suffixes: tuple[str, ...]) -> list[Path]:
    files = []
    for path in map(Path, map(str, given if isinstance(given, list) else [given])):
        if not path.exists():
            raise CgelError("there is no such file or folder", file=str(path))
        found = sorted(p for p in path.rglob("*") if p.suffix.lower() in suffixes and p.is_file())
        if path.is_dir() and not found:
            raise CgelError(f"this folder has no {' or '.join(suffixes)} file", file=str(path))
        files += found or [path]
    return files


def _read_gold(given: Any, role: str) -> list[tuple[Path, Tree]]:
    paths = _files(given, (".cgel",)) if given else fetch.ensure("cgelbank", role, suffix=".cgel")
    trees = [(path, tree) for path in paths for tree in iterparse(path)]
    if not trees:
        raise CgelError(f"there is no tree in data.{role} ({', '.join(map(str, paths))})")
    _refuse(f"data.{role} has errors", (e for path, tree in trees for e in _errors(path, tree)))
    return trees


def _errors(path: Path, tree: Tree) -> list[str]:
    errors = [(p.line, str(p)) for p in validate(tree) if p.severity == "error"]
    try:
        check_sentence(sentence_of_tree(tree, keep_words=True))
    except CgelError as error:
        errors.append((tree.line, error.message))
    name = f" ({tree.sent_id})" if tree.sent_id else ""
    return [f"{path}:{line}{name}: {message}" for line, message in errors]


def _refuse_overlap(gold: list[tuple[Path, Tree]], dev: list[tuple[Path, Tree]]) -> None:
    held_out = {sentence_key(tree): f"{path}:{tree.line}" for path, tree in dev}
    shared = (
        f"{path}:{tree.line} is the sentence of {held_out[key]}"
        for path, tree in gold
        if (key := sentence_key(tree)) in held_out
    )
    _refuse("the training set overlaps the dev set, so its scores would mean nothing", shared)


def _refuse(cause: str, cases: Iterable[str]) -> None:
    if lines := list(cases):
        more = [f"and {len(lines) - _SHOWN_PROBLEMS} more"] * (len(lines) > _SHOWN_PROBLEMS)
        raise CgelError("\n  ".join([f"{cause}:", *lines[:_SHOWN_PROBLEMS], *more]))
