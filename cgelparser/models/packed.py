"""BERT's layers, rewritten to be exported: the same results, with no work on padding.

The pieces of all windows are packed into one matrix. Only attention sees them in windows, and the
look-up that puts them there also splits them into heads.
"""

from typing import Any

import torch
from torch import Tensor, nn
from torch.nn.functional import embedding, gelu

_FAMILY = ("bert", "roberta", "xlm-roberta")
_MASKED = -1e4


def pack(encoder: Any) -> nn.Module:
    """The encoder in packed form, or itself if its layers are not exactly BERT's."""
    config = encoder.config
    if config.model_type in _FAMILY and config.hidden_act == "gelu" and not config.is_decoder:
        return _PackedEncoder(encoder)
    return encoder


class _PackedEncoder(nn.Module):
    def __init__(self, encoder: Any) -> None:
        super().__init__()
        self.heads = encoder.config.num_attention_heads
        self.embeddings = encoder.embeddings
        self.layers = nn.ModuleList(_Layer(layer, self.heads) for layer in encoder.encoder.layer)

    def get_input_embeddings(self) -> nn.Module:
        return self.embeddings.word_embeddings

    def forward(self, inputs_embeds: Tensor, attention_mask: Tensor) -> tuple[Tensor]:
        """From [windows, pieces, size] and [windows, pieces] to [windows, pieces, size]."""
        width, heads = attention_mask.shape[1], torch.arange(self.heads)
        real = attention_mask.flatten().nonzero()
        # Each piece's row in the packed matrix. Padding repeats the last piece, and is masked.
        rows = attention_mask.flatten().cumsum(0).view_as(attention_mask) - 1
        queries = rows[:, None] * (3 * self.heads) + heads[:, None]
        split = [queries + part * self.heads for part in range(3)]
        joined = (real // width * self.heads + heads) * width + real % width
        mask = (1 - attention_mask[:, None, None]).float() * _MASKED
        hidden = embedding(real[:, 0], self.embeddings(inputs_embeds=inputs_embeds).flatten(0, 1))
        for layer in self.layers:
            hidden = layer(hidden, split, joined, mask)
        return (embedding(rows, hidden),)


class _Layer(nn.Module):
    def __init__(self, layer: Any, heads: int) -> None:
        super().__init__()
        attention, mix = layer.attention.self, layer.attention.output.dense
        self.size, self.head_size = mix.in_features, mix.in_features // heads
        query, key, value = attention.query, attention.key, attention.value
        scale = self.head_size**-0.5
        self.project = _Dense(
            torch.cat([query.weight * scale, key.weight, value.weight]),
            torch.cat([query.bias * scale, key.bias, value.bias]),
        )
        self.mix, self.widen, self.narrow = (
            _Dense(linear.weight, linear.bias)
            for linear in (mix, layer.intermediate.dense, layer.output.dense)
        )
        self.first_norm, self.last_norm = layer.attention.output.LayerNorm, layer.output.LayerNorm

    def forward(self, hidden: Tensor, split: list[Tensor], joined: Tensor, mask: Tensor) -> Tensor:
        """`hidden` is [rows, size], `split` [windows, heads, pieces], `joined` [rows, heads]."""
        projected = self.project(hidden).view(-1, self.head_size)
        queries, keys, values = (embedding(indices, projected) for indices in split)
        attended = (queries @ keys.transpose(2, 3) + mask).softmax(-1) @ values
        attended = embedding(joined, attended.view(-1, self.head_size)).view(-1, self.size)
        hidden = self.first_norm(self.mix(attended) + hidden)
        return self.last_norm(self.narrow(gelu(self.widen(hidden))) + hidden)


class _Dense(nn.Module):
    """As `nn.Linear`, which on a matrix would be exported as a `Gemm` and escape `quantize`."""

    def __init__(self, weight: Tensor, bias: Tensor) -> None:
        super().__init__()
        self.weight, self.bias = nn.Parameter(weight.detach().T), nn.Parameter(bias.detach())

    def forward(self, values: Tensor) -> Tensor:
        return values @ self.weight + self.bias
