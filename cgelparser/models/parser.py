"""Text in, trees out."""

from collections.abc import Iterable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from copy import deepcopy
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from cgelparser.formats.sentences import Sentence, sentence_of_tree, split_text
from cgelparser.models import constraining
from cgelparser.models.alternatives import alternatives
from cgelparser.models.backend import Backend, OnnxBackend
from cgelparser.models.candidates import SpanScores
from cgelparser.models.chart import best_choices
from cgelparser.models.completion import Completion, supported
from cgelparser.models.confidence import set_confidence
from cgelparser.models.decoder import Decoded, Decoder
from cgelparser.models.folder import Model, find_folder
from cgelparser.models.forest import Forest
from cgelparser.models.headers import headed_tree
from cgelparser.models.limits import DEVICES, MAX_ALTERNATIVES, check_sentence
from cgelparser.models.scoring import Scored, Scoring
from cgelparser.treebank.constraints import Constraint
from cgelparser.treebank.errors import CgelError, UsageError, needs_extra
from cgelparser.treebank.files import PathLike
from cgelparser.treebank.tree import Tree

_CHUNK_CHARACTERS = 8000
"""How much text is read ahead, to sort it into batches of like lengths."""
_ALONE_CHARACTERS = 1000
"""A longer sentence needs much memory, so no other's scores are held while it is parsed."""


class Parser:
    """Parses English into valid CGELBank trees. Get one with `Parser.load`."""

    def __init__(self, model: Model, backend: Backend) -> None:
        self._settings = settings = model.settings
        self._scoring = Scoring(model, backend)
        self._decoder = Decoder(settings.chains, settings.places, model.tables)

    @classmethod
    def load(
        cls, model: PathLike = "small", *, threads: int | None = None, device: str = "cpu"
    ) -> "Parser":
        """Load a model of the package by name, or a folder that `train` wrote.

        `device` is "cpu" or "cuda". By default there is a thread for each core, up to eight.
        """
        if device not in DEVICES:
            raise UsageError(f"there is no device {device!r}: choose {' or '.join(DEVICES)}")
        if threads is not None and not 1 <= threads <= 1024:
            raise UsageError("the number of threads must be from 1 to 1024")
        folder = find_folder(model)
        loaded = Model.load(folder)
        return cls(loaded, load_backend(folder, loaded, threads, device))

    @property
    def info(self) -> dict[str, Any]:
        """The model's name, encoder, training data and scores."""
        return {"encoder": self._settings.encoder, **deepcopy(self._settings.info)}

    def parse(
        self,
        sentence: str | Sentence,
        *,
        constraints: Iterable[Constraint] = (),
        confidence: bool = False,
    ) -> Tree:
        """The tree of one sentence.

        Raises `CgelError` if that is empty or too long, and `ConstraintError` if no tree meets the
        constraints. With `confidence`, each node has its `confidence` set.
        """
        return next(self.parse_many([_sentence(sentence, constraints)], confidence=confidence))

    def parse_text(self, text: str, *, confidence: bool = False) -> Iterator[Tree]:
        """Split running text into sentences, and parse each."""
        return self.parse_many(split_text(text), confidence=confidence)

    def parse_many(
        self, sentences: Iterable[str | Sentence], *, confidence: bool = False
    ) -> Iterator[Tree]:
        """A tree for each sentence, in order. An error comes after the trees before it."""
        if isinstance(sentences, str):
            raise TypeError("parse_many takes sentences; for one string use parse or parse_text")
        for sentence, decoded in self._decode_all(sentences):
            tree = headed_tree(decoded.root, sentence, decoded.repair)
            if confidence:
                self._add_confidence([tree], self._forest(decoded))
            yield tree

    def alternatives(
        self,
        sentence: str | Sentence,
        k: int,
        *,
        constraints: Iterable[Constraint] = (),
        confidence: bool = False,
    ) -> list[Tree]:
        """Up to `k` different trees, best first, with the headers `rank` and `probability`."""
        if not 1 <= k <= MAX_ALTERNATIVES:
            raise UsageError(f"the number of alternatives must be from 1 to {MAX_ALTERNATIVES}")
        [(given, decoded)] = self._decode_all([_sentence(sentence, constraints)])
        if given.annotation:
            ranking = alternatives(self._decoder, decoded, MAX_ALTERNATIVES, vary=False)
            found = supported(ranking.trees, given, k)
        else:
            ranking = alternatives(self._decoder, decoded, k)
            found = ranking.trees
        trees = []
        for rank, (root, probability) in enumerate(found, 1):
            trees.append(headed_tree(root, given, decoded.repair))
            trees[-1].headers |= {"rank": str(rank), "probability": f"{probability:.4g}"}
        if confidence:
            self._add_confidence(trees, ranking.forest)
        return trees

    def assess(self, tree: Tree) -> Tree:
        """A copy of a finished tree, with the model's confidence in each of its nodes."""
        [(_, decoded)] = self._decode_all([sentence_of_tree(tree, keep_words=True)])
        copy = Tree(tree.root.copy(), dict(tree.headers), line=tree.line)
        self._add_confidence([copy], self._forest(decoded))
        return copy

    def _decode_all(
        self, sentences: Iterable[str | Sentence]
    ) -> Iterator[tuple[Sentence, Decoded]]:
        for scored in self._scoring.read(_chunks(sentences)):
            held = scored.sentence.constraints
            decoded = self._decode(scored, held) or self._decode(scored, held, exact=True)
            if decoded is None:
                raise self._conflict(scored)
            yield scored.sentence, decoded

    def _decode(
        self, scored: Scored, constraints: Sequence[Constraint], exact: bool = False
    ) -> Decoded | None:
        words = scored.words(constraints)
        nodes = [word.node for word in words]
        conditions = constraining.to_conditions(constraints, scored.atoms, words)
        if conditions is None:
            return None

        def scorer(part: slice) -> SpanScores:
            scores = self._scoring.span_scores(scored, words[part])
            return constraining.trim_crossing(scores, conditions) if conditions else scores

        decoder, sentence = self._decoder, scored.sentence
        if conditions:
            decoded = decoder.decode_relabelled(nodes, scorer, conditions) if exact else None
            decoded = decoded or decoder.decode_with(nodes, scorer, conditions, exact)
        else:
            decoded = decoder.decode(nodes, scorer)
        if decoded and sentence.annotation:
            return Completion(decoder, sentence, nodes, scorer, conditions).complete(decoded)
        return decoded

    def _conflict(self, scored: Scored) -> CgelError:
        plain = scored._replace(sentence=replace(scored.sentence, annotation=None))
        return constraining.conflict(scored.sentence, partial(self._decode, plain))

    def _forest(self, decoded: Decoded) -> Forest | None:
        return self._decoder.forest(decoded.search) if decoded.search else None

    def _add_confidence(self, trees: Sequence[Tree], forest: Forest | None) -> None:
        # A flattened tree has no distribution. A bit a word ranks it among the hardest.
        marginals = self._decoder.marginals(forest) if forest else {}
        for tree in trees:
            entropy = forest.entropy if forest else len(tree.root.words())
            set_confidence(tree, marginals, entropy, self._settings.calibration)


def load_backend(folder: Path, model: Model, threads: int | None, device: str) -> Backend:
    if not model.settings.adapter_rank:
        return _load_onnx(folder, threads, device)
    if device == "cpu":
        from cgelparser.models.cache import load_exported

        return load_exported(folder, model, partial(_load_onnx, threads=threads, device=device))
    with needs_extra("base"):
        from cgelparser.models.network import TorchBackend

        return TorchBackend.load(folder, model.settings, threads, device)


def _load_onnx(folder: Path, threads: int | None, device: str) -> Backend:
    """Numba takes as long to start as the network to load, and can do so meanwhile."""
    with ThreadPoolExecutor(1) as other:
        other.submit(best_choices, np.full((1, 4), -1, np.int32))
        return OnnxBackend(folder, threads, device)


def _sentence(given: str | Sentence, constraints: Iterable[Constraint]) -> Sentence:
    sentence = Sentence(given) if isinstance(given, str) else given
    return replace(sentence, constraints=(*sentence.constraints, *constraints))


def _chunks(sentences: Iterable[str | Sentence]) -> Iterator[list[Sentence]]:
    chunk: list[Sentence] = []
    size = 0
    try:
        for number, given in enumerate(sentences, 1):
            sentence = Sentence(given, number=number) if isinstance(given, str) else given
            check_sentence(sentence)
            constraining.check_constraints(sentence)
            alone = len(sentence.text) > _ALONE_CHARACTERS
            if alone:
                yield chunk
                chunk = []
            chunk.append(sentence)
            size += len(sentence.text)
            if alone or size >= _CHUNK_CHARACTERS:
                yield chunk
                chunk, size = [], 0
    except CgelError:
        yield chunk
        raise
    yield chunk
