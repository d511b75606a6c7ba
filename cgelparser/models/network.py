"""The network in torch: a pretrained encoder, with heads for words and for spans."""

from pathlib import Path
from typing import cast

import torch
import transformers
from safetensors.torch import load_file
from torch import Tensor, nn

from cgelparser.models import folder as files
from cgelparser.models.backend import LEMMAS, Encoded, Floats
from cgelparser.models.pieces import FEATURES, Batch, Indices
from cgelparser.treebank.errors import CgelError, UsageError

_BOUNDARY_SIZE = 384
_WIDTHS = 40


class Dropout(nn.Dropout):
    """On a CPU, torch's own takes an eighth of a step, as it draws a random number a value."""

    def forward(self, values: Tensor) -> Tensor:
        if not self.training or values.device.type != "cpu":
            return super().forward(values)
        draws = torch.empty(values.numel() // 8 + 1, dtype=torch.int64).random_(-(2**63), None)
        dropped = min(round(256 * self.p), 255)
        keep = draws.view(torch.uint8)[: values.numel()].view(values.shape) >= dropped
        return values * keep.to(values.dtype).mul_(256 / (256 - dropped))


class Boundary(nn.Module):
    """One edge of a span, from the piece just inside it and the piece just outside."""

    def __init__(self, hidden_size: int, settings: files.Settings, dropout: float) -> None:
        super().__init__()
        self.sizes = [settings.bracket_size, 1, settings.label_size]
        self.layers = nn.Sequential(
            nn.Linear(2 * hidden_size, _BOUNDARY_SIZE),
            nn.GELU(),
            Dropout(dropout),
            nn.Linear(_BOUNDARY_SIZE, sum(self.sizes)),
        )
        half = settings.bracket_size // 2
        self.frequencies: Tensor
        self.register_buffer("frequencies", 2000 ** (-torch.arange(half) / half), persistent=False)

    def forward(self, inside: Tensor, outside: Tensor, positions: Tensor) -> list[Tensor]:
        """The bracket vector, a score of the edge alone [..., 1], and the label vector."""
        outputs = self.layers(torch.cat([inside, outside], -1)).float()
        bracket, own, label = outputs.split(self.sizes, -1)
        # Turning both edges by their positions makes their product depend on the distance.
        angles = positions.unsqueeze(-1).float() * self.frequencies
        (x, y), cos, sin = bracket.split(self.sizes[0] // 2, -1), angles.cos(), angles.sin()
        turned = torch.cat([x * cos - y * sin, x * sin + y * cos], -1) * self.sizes[0] ** -0.25
        # Most spans are not constituents.
        return [turned, own - 1, label]


class Labeler(nn.Module):
    def __init__(self, settings: files.Settings, dropout: float) -> None:
        super().__init__()
        self.widths = nn.Embedding(_WIDTHS + 1, settings.label_size)
        nn.init.normal_(self.widths.weight, std=0.1)
        self.hidden = nn.Sequential(nn.GELU(), nn.LayerNorm(settings.label_size), Dropout(dropout))
        self.chains = nn.Linear(settings.label_size, len(settings.chains))
        self.places = nn.Linear(settings.label_size, len(settings.places))

    def forward(self, left: Tensor, right: Tensor, widths: Tensor) -> tuple[Tensor, Tensor]:
        """From [spans, label size] twice and [spans], the log-probabilities of both labels."""
        hidden = self.hidden(left + right + self.widths(widths.clamp(max=_WIDTHS)))
        chains, places = self.chains(hidden).float(), self.places(hidden).float()
        return chains.log_softmax(-1), places.log_softmax(-1)


class Network(nn.Module):
    def __init__(self, settings: files.Settings, dropout: float = 0.0) -> None:
        super().__init__()
        self.encoder = _load_encoder(settings, dropout)
        size = self.encoder.config.hidden_size
        words = cast(nn.Embedding, self.encoder.get_input_embeddings())
        self.features = nn.Embedding(FEATURES, words.embedding_dim)
        nn.init.zeros_(self.features.weight)
        self.norm = nn.LayerNorm(size)
        self.tagger = nn.Linear(size, LEMMAS.start + len(settings.lemma_rules))
        self.left = Boundary(size, settings, dropout)
        self.right = Boundary(size, settings, dropout)
        self.labeler = Labeler(settings, dropout)

    @classmethod
    def from_adapter(cls, folder: Path, settings: files.Settings) -> "Network":
        network = cls(settings)
        with files.reading(folder / files.ADAPTER) as path:
            network.set_trained_weights(load_file(path))
        return network

    def forward(
        self, ids: Tensor, features: Tensor, positions: Tensor, mask: Tensor
    ) -> tuple[Tensor, ...]:
        """From the fields of a `Batch` to those of `Encoded`."""
        embedded = self.encoder.get_input_embeddings()(ids) + self.features(features)
        hidden = self.norm(self.encoder(inputs_embeds=embedded, attention_mask=mask)[0])
        previous = torch.cat([hidden[:, :1], hidden[:, :-1]], 1)
        following = torch.cat([hidden[:, 1:], hidden[:, -1:]], 1)
        opens, opens_alone, left = self.left(hidden, previous, positions)
        closes, closes_alone, right = self.right(hidden, following, positions)
        one = torch.ones_like(opens_alone)
        return (
            self.tagger(hidden).float(),
            torch.cat([opens, opens_alone, one], -1),
            torch.cat([closes, one, closes_alone], -1),
            left,
            right,
        )

    def trained_weights(self) -> dict[str, Tensor]:
        return {name: weight for name, weight in self.named_parameters() if weight.requires_grad}

    def set_trained_weights(self, weights: dict[str, Tensor]) -> None:
        with torch.no_grad():
            for name, weight in self.trained_weights().items():
                weight.copy_(weights[name])


def _load_encoder(settings: files.Settings, dropout: float) -> transformers.PreTrainedModel:
    transformers.logging.set_verbosity_error()
    transformers.logging.disable_progress_bar()
    try:
        config = transformers.AutoConfig.from_pretrained(settings.encoder)
        if settings.layers:
            config.num_hidden_layers = min(settings.layers, config.num_hidden_layers)
        # On a CPU, eager attention trains faster than the fused kernel.
        encoder = transformers.AutoModel.from_pretrained(
            settings.encoder,
            config=config,
            attn_implementation="eager",
            use_safetensors=True,
            dtype=torch.float32,
        )
    except (OSError, ValueError) as error:
        raise CgelError(f"cannot load the encoder {settings.encoder!r}: {error}") from error
    if hasattr(encoder, "pooler"):
        encoder.pooler = None
    for name, module in list(encoder.named_modules()):
        if isinstance(module, nn.Dropout):
            encoder.set_submodule(name, Dropout(dropout))
    encoder.get_input_embeddings().requires_grad_(False)
    if rank := settings.adapter_rank:
        import peft

        linear = [name for name, part in encoder.named_modules() if isinstance(part, nn.Linear)]
        adapter = peft.LoraConfig(r=rank, lora_alpha=2 * rank, target_modules=linear)
        peft.inject_adapter_in_model(adapter, encoder)
    return encoder


class TorchBackend:
    workers = 1
    """Torch has threads of its own."""

    def __init__(self, network: Network) -> None:
        self.network = network

    @classmethod
    def load(
        cls, folder: Path, settings: files.Settings, threads: int | None, device: str = "cpu"
    ) -> "TorchBackend":
        if device == "cuda" and not torch.cuda.is_available():
            raise UsageError("torch finds no CUDA GPU here; use the device 'cpu'")
        if threads:
            torch.set_num_threads(threads)
        return cls(Network.from_adapter(folder, settings).to(device))

    def encode(self, batch: Batch) -> Encoded:
        return Encoded(*self._run(self.network, *batch))

    def label(self, left: Floats, right: Floats, widths: Indices) -> tuple[Floats, Floats]:
        chains, places = self._run(self.network.labeler, left, right, widths)
        return chains, places

    @torch.inference_mode()
    def _run(self, module: nn.Module, *arrays: Floats | Indices) -> list[Floats]:
        device = self.network.tagger.weight.device
        outputs = module.eval()(*(torch.from_numpy(array).to(device) for array in arrays))
        return [output.cpu().numpy() for output in outputs]
