"""Run the network over sentences, and read words and span scores off its outputs."""

from collections.abc import Sequence
from dataclasses import replace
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
from cgelparser.models.pieces import PieceEncoder, Pieces, by_budget, windows
from cgelparser.models.words import Word, build_words, choose_roles, locate_words
from cgelparser.treebank.constraints import Constraint
from cgelparser.treebank.errors import CgelError
from cgelparser.treebank.spelling import align
from cgelparser.treebank.tree import Node, Tree

_BATCH_PIECES = 384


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
            scores = constraining.steer_roles(atoms, tags[:, columns.ROLES], constraints)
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

    def read(self, sentences: Sequence[Sentence]) -> list[Scored]:
        atoms = [_atoms(sentence) for sentence in sentences]
        pieces = [self._pieces.encode(sentence_atoms) for sentence_atoms in atoms]
        return list(map(Scored, sentences, atoms, pieces, self._encode(pieces)))

    def _encode(self, sentences: Sequence[Pieces]) -> list[Encoded]:
        size = self._settings.window
        parts = [w for index, s in enumerate(sentences) for w in windows(index, len(s.ids), size)]
        lengths = [len(window.positions) for window in parts]
        order = sorted(range(len(parts)), key=lengths.__getitem__)
        outputs = {}
        for batch in by_budget(lengths, order, _BATCH_PIECES):
            encoded = self._backend.encode(self._pieces.pad(sentences, [parts[i] for i in batch]))
            for row, index in enumerate(batch):
                outputs[index] = [array[row, parts[index].keep] for array in encoded]
        kept: list[list[list[Floats]]] = [[] for _ in sentences]
        for index, window in enumerate(parts):
            kept[window.sentence].append(outputs[index])
        return [Encoded(*map(np.concatenate, zip(*arrays, strict=True))) for arrays in kept]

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
            for node, tags in zip(nodes, encoded.tags[first], strict=True):
                self._lemmatizer.set_lemma(node, tags[columns.LEMMAS])
                set_xpos(node, tags[columns.TAGS])

        return SpanScores(brackets, labels, finish)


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
    if spans is None:
        raise CgelError("the words do not spell out the text", line=sentence.line)
    return words, [spans[word] for word in words]
