"""The loss of a batch: a yes or no for every span, and a softmax for every label and tag."""

from collections.abc import Sequence

import numpy as np
import torch
from torch import Tensor
from torch.nn import functional

from cgelparser.models import backend as columns
from cgelparser.models.network import Network
from cgelparser.models.pieces import Indices, PieceEncoder, Window
from cgelparser.training.examples import IGNORE, Example
from cgelparser.training.teacher import TEMPERATURE


class Outputs:
    """What the network makes of a batch. Its words are numbered through all its sentences."""

    def __init__(self, network: Network, examples: Sequence[Example], encoder: PieceEncoder):
        self.device = device = network.tagger.weight.device
        self._labeler = network.labeler
        pieces = [example.pieces for example in examples]
        whole = [Window(i, np.arange(len(p.ids)), slice(None)) for i, p in enumerate(pieces)]
        batch = (torch.from_numpy(array).to(device) for array in encoder.pad(pieces, whole))
        self.tags, opens, closes, left, right = network(*batch)
        sentence, first, last, *_ = self.gather([example.words for example in examples])
        self.sentence, lengths = sentence, torch.bincount(sentence)
        self.offsets = lengths.cumsum(0) - lengths
        self._left, self._right = left[sentence, first], right[sentence, last]
        with torch.autocast(device.type, enabled=False):
            self.odds = opens[sentence, first] @ closes[sentence, last].T
        # Single words and whole sentences are always constituents.
        self.counted = (sentence[:, None] == sentence[None]).triu(1)
        self.counted[self.offsets, self.offsets + lengths - 1] = False

    def gather(self, tables: Sequence[Indices]) -> list[Tensor]:
        """The columns of a table of each sentence, after a column of sentence numbers."""
        numbered = [np.insert(table, 0, i, axis=1) for i, table in enumerate(tables)]
        return list(torch.from_numpy(np.concatenate(numbered)).to(self.device).unbind(1))

    def labels(self, sentence: Tensor, start: Tensor, end: Tensor) -> tuple[Tensor, Tensor]:
        offset = self.offsets[sentence]
        return self._labeler(self._left[offset + start], self._right[offset + end - 1], end - start)


def batch_loss(outputs: Outputs, examples: Sequence[Example], teacher_weight: float) -> Tensor:
    """The sum over the batch. A sentence with a lesson learns that much less from its tree."""
    weights = [1 - teacher_weight * bool(e.lesson) if len(e.spans) else 0.0 for e in examples]
    loss = _word_loss(outputs, examples)
    loss += _tree_loss(outputs, examples, torch.tensor(weights, device=outputs.device))
    if any(example.lesson for example in examples):
        loss += teacher_weight * _lesson_loss(outputs, examples)
    return loss


def _word_loss(outputs: Outputs, examples: Sequence[Example]) -> Tensor:
    sentence, piece, role, case = outputs.gather([example.atoms for example in examples])
    atom_tags = outputs.tags[sentence, piece, : columns.TAGS.start]
    loss = _choice(atom_tags[:, columns.ROLES], role).sum()
    loss += _choice(atom_tags[:, columns.CASES], case).sum()

    sentence, first, _, xpos, lemma = outputs.gather([example.words for example in examples])
    word_tags = outputs.tags[sentence, first]
    fits = torch.zeros_like(word_tags[:, columns.LEMMAS], dtype=torch.bool)
    of, word, rule = outputs.gather([example.fitting for example in examples])
    fits[outputs.offsets[of] + word, rule] = True
    loss += _choice(word_tags[:, columns.TAGS], xpos).sum()
    return loss + _choice(word_tags[:, columns.LEMMAS].masked_fill(~fits, -1e4), lemma).sum()


def _tree_loss(outputs: Outputs, examples: Sequence[Example], weights: Tensor) -> Tensor:
    of, start, end, chain, place = outputs.gather([example.spans for example in examples])
    chains, places = outputs.labels(of, start, end)
    loss = ((_choice(chains, chain) + _choice(places, place)) * weights[of]).sum()
    truth = torch.zeros_like(outputs.odds)
    truth[outputs.offsets[of] + start, outputs.offsets[of] + end - 1] = 1
    return loss + _bracket_loss(outputs, outputs.odds, truth, weights)


def _lesson_loss(outputs: Outputs, examples: Sequence[Example]) -> Tensor:
    """The cross-entropy with the teacher's probabilities, both models' at its temperature."""
    lessons = [example.lesson for example in examples if example.lesson]
    none = np.zeros((0, 2), np.int64)
    spans = outputs.gather([e.lesson.spans if e.lesson else none for e in examples])
    wanted = [lesson.chains for lesson in lessons], [lesson.places for lesson in lessons]
    truth = torch.zeros_like(outputs.odds)
    for offset, example in zip(outputs.offsets.tolist(), examples, strict=True):
        if example.lesson:
            own = slice(offset, offset + len(example.words))
            truth[own, own] = torch.from_numpy(example.lesson.brackets)
    taught = torch.tensor([float(bool(e.lesson)) for e in examples], device=outputs.device)
    loss = _bracket_loss(outputs, outputs.odds / TEMPERATURE, truth, taught)
    for scores, targets in zip(outputs.labels(*spans), wanted, strict=True):
        labels, probabilities = (
            torch.from_numpy(np.concatenate(part)).to(outputs.device)
            for part in zip(*targets, strict=True)
        )
        loss -= (probabilities * (scores / TEMPERATURE).log_softmax(-1).gather(1, labels)).sum()
    # Dividing the scores divides the gradient too.
    return TEMPERATURE * loss


def _bracket_loss(outputs: Outputs, odds: Tensor, truth: Tensor, weights: Tensor) -> Tensor:
    weight = outputs.counted * weights[outputs.sentence, None]
    return functional.binary_cross_entropy_with_logits(odds, truth, weight, reduction="sum")


def _choice(scores: Tensor, targets: Tensor) -> Tensor:
    return functional.cross_entropy(scores, targets, ignore_index=IGNORE, reduction="none")
