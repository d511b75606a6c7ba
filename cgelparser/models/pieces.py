"""Atoms as the encoder's subword pieces, in windows and in batches."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from tokenizers import Tokenizer

from cgelparser.models.atoms import Atom, plain

Indices = NDArray[np.int64]

SOURCES = ("gold", "ud", "ptb")
"""The kinds of treebank. The first piece's feature says whose conventions to follow."""
_CONTINUATION = len(SOURCES)
FEATURES = _CONTINUATION + 1 + 2 * 5

_MAX_CHARACTERS = 60
_MAX_PIECES = 10


class SpecialIds(NamedTuple):
    start: int
    end: int
    padding: int
    unknown: int


class Pieces(NamedTuple):
    """A sentence, between the start and end pieces."""

    ids: Indices
    features: Indices
    first: Indices
    """[atoms + 1]: each atom's first piece, and last the end piece."""


class Window(NamedTuple):
    """Some of a sentence's pieces, which the encoder reads together."""

    sentence: int
    positions: Indices
    keep: slice
    """The part whose outputs are used, as no other window has them nearer its middle."""


class Batch(NamedTuple):
    """All [windows, pieces]."""

    ids: Indices
    features: Indices
    positions: Indices
    mask: Indices


class PieceEncoder:
    def __init__(self, tokenizer: Tokenizer, special: SpecialIds) -> None:
        tokenizer.no_padding()
        tokenizer.no_truncation()
        self.tokenizer, self.special = tokenizer, special
        self._atom = lru_cache(maxsize=1 << 15)(self._encode_atom)

    def encode(self, atoms: Sequence[Atom], source: str = "gold") -> Pieces:
        ids, features, first = [self.special.start], [SOURCES.index(source)], []
        for atom in atoms:
            atom_ids, feature = self._atom(atom.text[:_MAX_CHARACTERS], atom.spaced)
            first.append(len(ids))
            ids += atom_ids
            features += [feature] + [_CONTINUATION] * (len(atom_ids) - 1)
        columns = [*ids, self.special.end], [*features, _CONTINUATION], [*first, len(ids)]
        return Pieces(*(np.array(column, np.int64) for column in columns))

    def _encode_atom(self, text: str, spaced: bool) -> tuple[list[int], int]:
        """The feature gives back what an uncased encoder loses: capitals and the space before."""
        text = plain(text)
        ids = self.tokenizer.encode(" " * spaced + text, add_special_tokens=False).ids
        cases = (text.islower(), text.istitle(), text.isupper(), text != text.lower(), True)
        feature = _CONTINUATION + 1 + 2 * cases.index(True) + spaced
        return ids[:_MAX_PIECES] or [self.special.unknown], feature

    def pad(self, sentences: Sequence[Pieces], windows: Sequence[Window]) -> Batch:
        shape = (len(windows), max(len(window.positions) for window in windows))
        batch = Batch(*(np.zeros(shape, np.int64) for _ in Batch._fields))
        batch.ids[:] = self.special.padding
        for row, (sentence, positions, _) in enumerate(windows):
            batch.ids[row, : len(positions)] = sentences[sentence].ids[positions]
            batch.features[row, : len(positions)] = sentences[sentence].features[positions]
            batch.positions[row, : len(positions)] = positions
            batch.mask[row, : len(positions)] = 1
        return batch


def windows(sentence: int, length: int, size: int) -> Iterator[Window]:
    """Overlapping windows of at most `size` pieces, each with the start and end pieces.

    >>> [w.positions[w.keep].tolist() for w in windows(0, 12, 8)]
    [[0, 1, 2, 3, 4, 5], [6, 7, 8, 9, 10, 11]]
    """
    inner, margin = size - 2, (size - 2) // 4
    done = 0
    while done < length:
        start = max(1, min(done - margin, length - 1 - inner))
        end = min(start + inner, length - 1)
        upto = length if end == length - 1 else end - margin
        positions = np.array([0, *range(start, end), length - 1])
        yield Window(sentence, positions, slice(done - start + 1, upto - start + 1))
        done = upto


def by_budget(lengths: Sequence[int], order: Sequence[int], budget: int) -> Iterator[list[int]]:
    """Cut `order` into batches of at most `budget` padded pieces, or of one item."""
    batch: list[int] = []
    longest = 0
    for index in order:
        if batch and max(longest, lengths[index]) * (len(batch) + 1) > budget:
            yield batch
            batch, longest = [], 0
        batch.append(index)
        longest = max(longest, lengths[index])
    if batch:
        yield batch
