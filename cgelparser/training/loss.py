"""The loss of a batch: a yes or no for every span, and a softmax for every label and tag."""

from collections.abc import Sequence

import numpy as np
import torch
from torch import Tensor
from torch.nn import functional

from cgelparser.models import backend as columns
from cgelparser.models.network import Network
from cgelparser.models.pieces import PieceEncoder, Window
from cgelparser.training.examples import IGNORE, Example


def batch_loss(network: Network, examples: Sequence[Example], encoder: PieceEncoder) -> Tensor:
    """The sum over the batch."""
    device = network.tagger.weight.device
    whole = [Window(i, np.arange(len(e.pieces.ids)), slice(None)) for i, e in enumerate(examples)]
    batch = encoder.pad([example.pieces for example in examples], whole)
    tags, opens, closes, left, right = network(*(torch.from_numpy(a).to(device) for a in batch))

    def gather(field: str) -> list[Tensor]:
        """The columns of one table of all the examples, after a column of sentence numbers."""
        tables = [np.insert(getattr(e, field), 0, i, axis=1) for i, e in enumerate(examples)]
        return list(torch.from_numpy(np.concatenate(tables)).to(device).unbind(1))

    sentence, piece, role, case = gather("atoms")
    atom_tags = tags[sentence, piece, : columns.TAGS.start]
    loss = _choice(atom_tags[:, columns.ROLES], role) + _choice(atom_tags[:, columns.CASES], case)

    sentence, first, last, xpos, lemma = gather("words")
    lengths = torch.bincount(sentence)
    offsets = lengths.cumsum(0) - lengths
    word_tags = tags[sentence, first]
    fits = torch.zeros_like(word_tags[:, columns.LEMMAS], dtype=torch.bool)
    of, word, rule = gather("fitting")
    fits[offsets[of] + word, rule] = True
    loss += _choice(word_tags[:, columns.TAGS], xpos)
    loss += _choice(word_tags[:, columns.LEMMAS].masked_fill(~fits, -1e4), lemma)

    of, start, end, chain, place = gather("spans")
    head, tail = offsets[of] + start, offsets[of] + end - 1
    chains, places = network.labeler(left[of, first[head]], right[of, last[tail]], end - start)
    loss += _choice(chains, chain) + _choice(places, place)

    with torch.autocast(device.type, enabled=False):
        odds = opens[sentence, first] @ closes[sentence, last].T
    truth = torch.zeros_like(odds)
    truth[head, tail] = 1
    # Single words and whole sentences are always constituents.
    counted = (sentence[:, None] == sentence[None]).triu(1)
    counted[offsets, offsets + lengths - 1] = False
    return loss + functional.binary_cross_entropy_with_logits(
        odds[counted], truth[counted], reduction="sum"
    )


def _choice(scores: Tensor, targets: Tensor) -> Tensor:
    return functional.cross_entropy(scores, targets, ignore_index=IGNORE, reduction="sum")
