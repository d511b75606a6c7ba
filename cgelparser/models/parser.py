"""Text in, trees out."""

from collections.abc import Iterable, Iterator, Sequence
from copy import deepcopy
from dataclasses import replace
from typing import Any

import numpy as np

from cgelparser.formats.sentences import Sentence, split_text
from cgelparser.models import backend as columns
from cgelparser.models.atoms import Atom, split_atoms, unwrap
from cgelparser.models.backend import Backend, Encoded, Floats, OnnxBackend
from cgelparser.models.chart import Integers
from cgelparser.models.decoder import Decoder, Repair, SpanScores
from cgelparser.models.folder import Model, find_folder
from cgelparser.models.limits import check_sentence
from cgelparser.models.morphology import Lemmatizer, set_xpos
from cgelparser.models.pieces import PieceEncoder, Pieces, by_budget, windows
from cgelparser.models.words import Word, build_words, choose_roles, locate_words
from cgelparser.treebank.errors import CgelError, UsageError, needs_extra
from cgelparser.treebank.files import PathLike
from cgelparser.treebank.spelling import align
from cgelparser.treebank.tree import Node, Tree

_BATCH_PIECES = 384
_CHUNK_CHARACTERS = 8000
"""How much text is read ahead, to sort it into batches of like lengths."""
_ALONE_CHARACTERS = 1000
"""A longer sentence needs much memory, so no other's scores are held while it is parsed."""
_OWN_HEADERS = ("sent", "repair", "tokens", "word_tokens")


class Parser:
    """Parses English into valid CGELBank trees. Get one with `Parser.load`."""

    def __init__(self, model: Model, backend: Backend) -> None:
        self._settings = settings = model.settings
        self._backend = backend
        self._pieces = PieceEncoder(model.tokenizer, settings.special_ids)
        self._lemmatizer = Lemmatizer(settings.lemma_rules)
        self._decoder = Decoder(settings.chains, settings.places, model.tables)

    @classmethod
    def load(cls, model: PathLike = "small", *, threads: int | None = None) -> "Parser":
        """Load a model of the package by name, or a folder that `train` wrote."""
        if threads is not None and not 1 <= threads <= 1024:
            raise UsageError("the number of threads must be from 1 to 1024")
        folder = find_folder(model)
        loaded = Model.load(folder)
        if not loaded.settings.adapter_rank:
            return cls(loaded, OnnxBackend(folder, threads))
        with needs_extra("base"):
            from cgelparser.models.network import TorchBackend

            return cls(loaded, TorchBackend.load(folder, loaded.settings, threads))

    @property
    def info(self) -> dict[str, Any]:
        """The model's name, encoder, training data and scores."""
        return {"encoder": self._settings.encoder, **deepcopy(self._settings.info)}

    def parse(self, sentence: str) -> Tree:
        """The tree of one sentence. Raises `CgelError` if that is empty or too long."""
        return next(self.parse_many([sentence]))

    def parse_text(self, text: str) -> Iterator[Tree]:
        """Split running text into sentences, and parse each."""
        return self.parse_many(split_text(text))

    def parse_many(self, sentences: Iterable[str | Sentence]) -> Iterator[Tree]:
        """A tree for each sentence, in order. An error comes after the trees before it."""
        if isinstance(sentences, str):
            raise TypeError("parse_many takes sentences; for one string use parse or parse_text")
        for chunk in _chunks(sentences):
            atoms = [_atoms(sentence) for sentence in chunk]
            pieces = [self._pieces.encode(sentence_atoms) for sentence_atoms in atoms]
            yield from map(self._tree, chunk, atoms, pieces, self._encode(pieces))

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

    def _tree(
        self, sentence: Sentence, atoms: Sequence[Atom], pieces: Pieces, encoded: Encoded
    ) -> Tree:
        if sentence.words:
            words = locate_words(atoms, *_kept_words(sentence))
        else:
            tags = encoded.tags[pieces.first[:-1]]
            roles = choose_roles(atoms, tags[:, columns.ROLES])
            words = build_words(atoms, roles, tags[:, columns.CASES].argmax(1).tolist())
        for word in words:
            start, end = atoms[word.first].start, atoms[word.last].end
            word.node.span = (sentence.start + start, sentence.start + end)
        root, repair = self._decoder.decode(
            [word.node for word in words],
            lambda part: self._span_scores(words[part], pieces, encoded),
        )
        return _with_headers(Tree(root), sentence, repair)

    def _span_scores(self, words: Sequence[Word], pieces: Pieces, encoded: Encoded) -> SpanScores:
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


def _chunks(sentences: Iterable[str | Sentence]) -> Iterator[list[Sentence]]:
    chunk: list[Sentence] = []
    size = 0
    try:
        for number, given in enumerate(sentences, 1):
            sentence = Sentence(given, number=number) if isinstance(given, str) else given
            check_sentence(sentence)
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


def _atoms(sentence: Sentence) -> list[Atom]:
    if sentence.words:
        spans = _kept_words(sentence)[1]
    else:
        spans = [(token.start, token.end) for token in sentence.tokens or ()]
    return split_atoms(sentence.text, (offset for span in spans for offset in span))


def _kept_words(sentence: Sentence) -> tuple[list[Node], list[tuple[int, int]]]:
    words = [replace(word, variable=None, note=None) for word in sentence.words or ()]
    spans = align(Tree(Node("", "", words), {"text": sentence.text}))
    if spans is None:
        raise CgelError("the words do not spell out the text", line=sentence.line)
    return words, [spans[word] for word in words]


def _with_headers(tree: Tree, sentence: Sentence, repair: Repair | None) -> Tree:
    kept = {key: value for key, value in sentence.headers.items() if key not in _OWN_HEADERS}
    text = unwrap(sentence.text)
    tree.headers = {"sent_id": str(sentence.number), **kept, "text": text, "sent": tree.sent}
    if sentence.tokens:
        tree.headers["tokens"] = " ".join("_".join(t.form.split()) for t in sentence.tokens)
        tree.headers["word_tokens"] = " ".join(_tokens_of(w, sentence) for w in tree.root.words())
    if repair:
        tree.headers["repair"] = repair.value
    return tree


def _tokens_of(word: Node, sentence: Sentence) -> str:
    """The numbers, from 1, of the input tokens that a word overlaps: `3`, or `3-4`."""
    start, end = (offset - sentence.start for offset in word.span or (0, 0))
    tokens = enumerate(sentence.tokens or (), 1)
    numbers = [number for number, token in tokens if token.start < end and start < token.end]
    return "-".join(map(str, sorted({*numbers[:1], *numbers[-1:]}))) or "_"
