"""Run the network over sentences, and read words and span scores off its outputs."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from itertools import groupby
from typing import NamedTuple

import numpy as np

from cgelparser.formats.sentences import Sentence
from cgelparser.models import backend as columns
from cgelparser.models import constraining
from cgelparser.models.atoms import Atom, split_atoms
from cgelparser.models.backend import Backend, Encoded, Floats
from cgelparser.models.candidates import SpanScores
from cgelparser.models.chart import Integers
from cgelparser.models.folder import Model
from cgelparser.models.morphology import Lemmatizer, set_xpos
from cgelparser.models.pieces import Batch, PieceEncoder, Pieces, Window, by_budget, windows
from cgelparser.models.words import Word, build_words, choose_roles, locate_words
from cgelparser.treebank.constraints import Constraint
from cgelparser.treebank.errors import CgelError
from cgelparser.treebank.spelling import align
from cgelparser.treebank.tree import Node, Tree

_BATCH_PIECES = 384
_SMALL_BATCH_PIECES = 96
"""A little text is shared out among the workers, but in batches no smaller than this."""

_Map = Callable[[Callable[[Batch], Encoded], Iterable[Batch]], Iterator[Encoded]]


class Scored(NamedTuple):
    """A sentence that the encoder has read."""

    sentence: Sentence
    atoms: list[Atom]
    pieces: Pieces
    encoded: Encoded

    def words(self, constraints: Sequence[Constraint] = ()) -> list[Word]:
        sentence, atoms = self.sentence, self.atoms
        if sentence.words:
            words = locate_words(atoms, *_kept_words(sentence))
        else:
            tags = self.encoded.tags[self.pieces.first[:-1]]
            scores = tags[:, columns.ROLES]
            if constraints:
                scores = constraining.steer_roles(atoms, scores, constraints)
            cases = tags[:, columns.CASES].argmax(1).tolist()
            words = build_words(atoms, choose_roles(atoms, scores), cases)
        for word in words:
            start, end = atoms[word.first].start, atoms[word.last].end
            word.node.span = (sentence.start + start, sentence.start + end)
        return words


class Scoring:
    def __init__(self, model: Model, backend: Backend) -> None:
        self._settings, self._backend = model.settings, backend
        self._pieces = PieceEncoder(model.tokenizer, model.settings.special_ids)
        self._lemmatizer = Lemmatizer(model.settings.lemma_rules)

    def read(self, chunks: Iterable[Sequence[Sentence]]) -> Iterator[Scored]:
        """In order. With several workers, they encode the next chunk while this one is used."""
        chunks = filter(None, chunks)
        if self._backend.workers == 1:
            for chunk in chunks:
                yield from self._start(chunk, map)
            return
        pool = ThreadPoolExecutor(self._backend.workers, "encoder")
        try:
            yield from _one_ahead(self._start(chunk, pool.map) for chunk in chunks)
        finally:
            pool.shutdown(wait=False, cancel_futures=True)

    def _start(self, sentences: Sequence[Sentence], run: _Map) -> Iterator[Scored]:
        """Hand the batches to `run` at once, and collect them when the result is first used."""
        atoms = [_atoms(sentence) for sentence in sentences]
        pieces = [self._pieces.encode(sentence_atoms) for sentence_atoms in atoms]
        size = self._settings.window
        parts = [w for index, s in enumerate(pieces) for w in windows(index, len(s.ids), size)]
        lengths = [len(window.positions) for window in parts]
        order = sorted(range(len(parts)), key=lengths.__getitem__)
        budget = min(_BATCH_PIECES, max(_SMALL_BATCH_PIECES, sum(lengths) // self._backend.workers))
        batches = list(by_budget(lengths, order, budget))
        padded = [self._pieces.pad(pieces, [parts[index] for index in batch]) for batch in batches]
        encoded = _by_sentence(parts, batches, run(self._backend.encode, padded))
        return map(Scored, sentences, atoms, pieces, encoded)

    def span_scores(self, scored: Scored, words: Sequence[Word]) -> SpanScores:
        pieces, encoded = scored.pieces, scored.encoded
        first = pieces.first[[word.first for word in words]]
        last = pieces.first[[word.last + 1 for word in words]] - 1

        # Not `@`: BLAS would start threads of its own beside the encoder's.
        brackets = np.einsum("id,jd->ij", encoded.opens[first], encoded.closes[last])

        def labels(spans: Integers) -> tuple[Floats, Floats]:
            start, end = spans.astype(np.int64).T
            left, right = encoded.left[first[start]], encoded.right[last[end - 1]]
            return self._backend.label(left, right, end - start)

        def finish(nodes: Sequence[Node]) -> None:
            lemmas, tags = encoded.tags[first, columns.LEMMAS], encoded.tags[first, columns.TAGS]
            for node, lemma_scores, tag_scores in zip(nodes, lemmas, tags, strict=True):
                self._lemmatizer.set_lemma(node, lemma_scores)
                set_xpos(node, tag_scores)

        return SpanScores(brackets, labels, finish)


def _one_ahead(chunks: Iterable[Iterator[Scored]]) -> Iterator[Scored]:
    """Start each chunk before using the last. An error comes after the sentences before it."""
    last: Iterable[Scored] = ()
    try:
        for chunk in chunks:
            yield from last
            last = chunk
    except CgelError:
        yield from last
        raise
    yield from last


def _by_sentence(
    parts: Sequence[Window], batches: Sequence[Sequence[int]], outputs: Iterable[Encoded]
) -> Iterator[Encoded]:
    kept = {}
    for batch, encoded in zip(batches, outputs, strict=True):
        for row, index in enumerate(batch):
            kept[index] = Encoded(*(array[row, parts[index].keep] for array in encoded))
    for _, indices in groupby(range(len(parts)), lambda index: parts[index].sentence):
        first, *more = map(kept.pop, indices)
        yield Encoded(*map(np.concatenate, zip(first, *more, strict=True))) if more else first


def _atoms(sentence: Sentence) -> list[Atom]:
    if sentence.words:
        spans = _kept_words(sentence)[1]
    else:
        spans = [(token.start, token.end) for token in sentence.tokens or ()]
    breaks = [offset for span in spans for offset in span]
    return split_atoms(sentence.text, breaks + constraining.edges(sentence.constraints))


def _kept_words(sentence: Sentence) -> tuple[list[Node], list[tuple[int, int]]]:
    words = [
        replace(word, variable=None, note=None, confidence=None) for word in sentence.words or ()
    ]
    spans = align(Tree(Node("", "", words), {"text": sentence.text}))
    # The alignment lets some marks go unwritten, but a word needs characters to be scored.
    if spans is None or any(len(set(spans.get(word, ()))) < 2 for word in words):
        raise CgelError("the words do not spell out the text", line=sentence.line)
    return words, [spans[word] for word in words]
