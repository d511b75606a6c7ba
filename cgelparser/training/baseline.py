"""The baseline: benepar's `ChartParser`, with its own network, margin loss and CKY.

It reads the same subword pieces as our parser. A span's chain and place are packed into one of
its labels, so it too gives functions, gaps and fusion. It cannot find words, and is given them.
"""

import warnings
from collections.abc import Sequence
from typing import Any
from unittest.mock import patch

import numpy as np
import torch
import transformers
from benepar.decode_chart import pad_charts
from benepar.nkutil import HParams
from benepar.parse_chart import ChartParser
from torch import Tensor
from torch.nn.utils.rnn import pad_sequence

from cgelparser.models import gaps
from cgelparser.models.folder import Model
from cgelparser.models.morphology import XPOS
from cgelparser.models.spans import HOLE, Span, from_spans
from cgelparser.training.examples import IGNORE, Example, ExampleMaker, without_insertions
from cgelparser.training.learner import Learner
from cgelparser.treebank.tree import Tree

_HEAD = f"({HOLE} :Head ({HOLE}))"
"""The place of a span that is given a root's label, and is not the root."""


def build_chart_parser(encoder: str, labels: Sequence[str], tags: Sequence[str]) -> ChartParser:
    """With benepar's default sizes. Label 0 is for no constituent, and `labels` count from 1."""
    settings = HParams(
        use_chars_lstm=False,
        use_pretrained=True,
        pretrained_model=encoder,
        use_encoder=False,
        d_model=1024,
        d_label_hidden=256,
        predict_tags=True,
        d_tag_hidden=256,
        tag_loss_scale=5.0,
        force_root_constituent=True,
    )

    def with_special_tokens(tokenizer: Any, ids: list[int]) -> list[int]:
        return [tokenizer.cls_token_id, *ids, tokenizer.sep_token_id]

    vocabularies = ({name: i for i, name in enumerate(names)} for names in (tags, ["", *labels]))
    transformers.logging.set_verbosity_error()
    transformers.logging.disable_progress_bar()
    warnings.filterwarnings("ignore", ".*TreeCRF.* does not define `arg_constraints`")
    # Transformers 5 lacks this method, which benepar calls once.
    method = "build_inputs_with_special_tokens"
    with patch.object(
        transformers.PreTrainedTokenizerBase, method, with_special_tokens, create=True
    ):
        return ChartParser(*vocabularies, None, settings)


class Baseline(Learner):
    network: ChartParser
    pretrained = ("pretrained_model.",)

    def __init__(self, model: Model, examples: Sequence[Example]) -> None:
        super().__init__()
        self._settings, self._maker = model.settings, ExampleMaker(model)
        spans = (row for example in examples for row in example.spans.tolist())
        # The root alone has no place. Elsewhere a label is missing because it is too rare.
        roots = {(e.spans[0, 2].item(), IGNORE) for e in examples}
        pairs = {(chain, place) for _, _, chain, place in spans if place != IGNORE} | roots
        self._pairs = sorted(pair for pair in pairs if pair[0] != IGNORE)
        self._labels = {pair: label for label, pair in enumerate(self._pairs, 1)}
        names = [*map(str, self._pairs)], [*map(str, XPOS)]
        self.network = build_chart_parser(model.settings.encoder, *names)
        # As in our own network.
        encoder = self.network.pretrained_model
        encoder.pooler = None
        encoder.get_input_embeddings().requires_grad_(False)
        encoder.set_attn_implementation("eager")

    def forward(self, examples: Sequence[Example]) -> Tensor:
        batch = self._inputs(examples)
        batch["span_labels"] = pad_charts([self._chart(example) for example in examples])
        batch["tag_labels"] = _pad([[IGNORE, *e.words[:, 2], IGNORE] for e in examples], IGNORE)
        words = sum(len(example.words) for example in examples)
        sizes = {"batch_size": len(examples), "batch_num_tokens": words}
        return self.network.compute_loss(batch | sizes) * len(examples)

    def parse(self, gold: Sequence[Tree]) -> list[Tree]:
        self.eval()
        return [self._parse(without_insertions(tree)) for tree in gold]

    def _parse(self, given: Tree) -> Tree:
        words = [word.copy() for word in given.root.words()]
        with torch.no_grad():
            scores, tags = self.network(self._inputs([self._maker.make(given)]))
        for word, tag in zip(words, tags[0, 1:-1].argmax(-1).tolist(), strict=True):
            word.xpos = XPOS[tag]
        # Every word needs a label, for that is where its category is.
        scores[0, :, :, 1:].diagonal().add_(1e3)
        lengths = torch.tensor([len(words)], device=scores.device)
        [chart] = self.network.decoder.charts_from_pytorch_scores_batched(scores, lengths)
        spans = []
        for start, last in np.argwhere(chart).tolist():
            chain, place = self._pairs[chart[start, last] - 1]
            where = _HEAD if place == IGNORE else self._settings.places[place]
            spans.append(Span(start, last + 1, self._settings.chains[chain], where))
        tree = Tree(from_spans(spans, words)[0])
        gaps.coindex(tree.root)
        kept = {key: value for key, value in given.headers.items() if key in ("sent_id", "text")}
        tree.headers = {**kept, "sent": tree.sent}
        return tree

    def _inputs(self, examples: Sequence[Example]) -> dict[str, Tensor]:
        """A word is its last piece, and the start and end pieces count as words."""
        pieces = [example.pieces.ids for example in examples]
        words = _pad([[0, *e.words[:, 1], len(e.pieces.ids) - 1] for e in examples], IGNORE)
        return {
            "input_ids": _pad(pieces, self._settings.special_ids.padding),
            "attention_mask": _pad([np.ones_like(ids) for ids in pieces], 0),
            "words_from_tokens": words,
            "valid_token_mask": words != IGNORE,
        }

    def _chart(self, example: Example) -> Tensor:
        chart = torch.full((len(example.words),) * 2, IGNORE).tril(-1)
        for start, end, chain, place in example.spans.tolist():
            chart[start, end - 1] = self._labels.get((chain, place), 0)
        return chart


def _pad(rows: Sequence[Any], value: int) -> Tensor:
    tensors = [torch.from_numpy(np.array(row, np.int64)) for row in rows]
    return pad_sequence(tensors, batch_first=True, padding_value=value)
