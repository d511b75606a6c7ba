"""Write a network's weights into a model folder."""

import io
import warnings
from pathlib import Path

import numpy as np
import onnx
import torch
from safetensors.torch import save
from torch import Tensor, nn

from cgelparser.models import folder as files
from cgelparser.models.atoms import split_atoms
from cgelparser.models.backend import Encoded
from cgelparser.models.graphs import expand_norms
from cgelparser.models.network import Network
from cgelparser.models.packed import pack
from cgelparser.models.pieces import Batch, PieceEncoder, windows
from cgelparser.models.quantize import quantize
from cgelparser.treebank.files import atomic_path

_TOLERANCE = 0.05
"""For an adapter's products. A whole network is all in int8, as it must be small enough to ship."""
# To see which dimensions are large. Of like lengths, so that little of the batch is padding.
_SAMPLE = (
    "What did the committee, which met on 3 May 2019, say that it couldn't afford to repair?",
    "honestly the best noodles i've had in years... go early, cuz they sell out by 1!!",
    'Dr. Okafor replied: "Neither the tenant nor her agent was given notice (see §4)."',
    "Prices rose 2.5% to $1,300 a ton, though exports to South America have been falling.",
    "If you're not too busy tomorrow, please send me whatever is left of the old drafts - Thanks",
    "It was so cold by the river that we gave up and walked slowly home through the snow.",
)


def export(network: Network, settings: files.Settings, folder: Path) -> None:
    """An adapter is stored in fp16, and a whole network as int8 ONNX.

    The folder must already hold the rest of the model.
    """
    if settings.adapter_rank:
        weights = {k: v.detach().cpu().half() for k, v in network.trained_weights().items()}
        (folder / files.ADAPTER).write_bytes(save(weights))
    else:
        _export_onnx(network, files.Model.load(folder), folder, np.inf)


def export_merged(source: Path, model: files.Model, target: Path) -> None:
    """Add the adapter in `source` to its encoder, and write the whole network as ONNX."""
    from peft.tuners.lora import LoraLayer

    network = Network.from_adapter(source, model.settings)
    for name, module in list(network.named_modules()):
        if isinstance(module, LoraLayer):
            module.merge()
            network.set_submodule(name, module.get_base_layer())
    _export_onnx(network, model, target, _TOLERANCE)


def _export_onnx(network: Network, model: files.Model, folder: Path, tolerance: float) -> None:
    """The encoder is written last, so a folder that has it is complete."""
    network = network.cpu().eval()
    edge = torch.zeros(3, model.settings.label_size)
    inputs = {"left": edge, "right": edge.clone(), "widths": torch.ones(3, dtype=torch.int64)}
    labeler = _trace(network.labeler, inputs, ("chains", "places"), ["spans"])
    expand_norms(labeler)
    _save(labeler, folder / files.LABELER)

    sample, original = _sample(model)._asdict(), network.encoder
    inputs = {name: torch.from_numpy(array) for name, array in sample.items()}
    network.encoder = pack(original).eval()  # type: ignore[assignment]
    try:
        encoder = _trace(network, inputs, Encoded._fields, ["windows", "pieces"])
    finally:
        network.encoder = original
    quantize(encoder, sample, tolerance)
    expand_norms(encoder)
    _save(encoder, folder / files.ENCODER)


def _sample(model: files.Model) -> Batch:
    encoder = PieceEncoder(model.tokenizer, model.settings.special_ids)
    pieces = [encoder.encode(split_atoms(text)) for text in _SAMPLE]
    size = model.settings.window
    return encoder.pad(pieces, [next(windows(i, len(p.ids), size)) for i, p in enumerate(pieces)])


def _save(graph: onnx.ModelProto, path: Path) -> None:
    with atomic_path(path) as temporary:
        temporary.write_bytes(graph.SerializeToString())


def _trace(
    module: nn.Module, inputs: dict[str, Tensor], outputs: tuple[str, ...], axes: list[str]
) -> onnx.ModelProto:
    graph = io.BytesIO()
    # The tracing exporter is deprecated, but it needs no further package, and it writes the
    # opset that `quantize` expects.
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        torch.onnx.export(
            module,
            tuple(inputs.values()),
            graph,  # type: ignore[arg-type]
            input_names=list(inputs),
            output_names=list(outputs),
            dynamic_axes={name: dict(enumerate(axes)) for name in (*inputs, *outputs)},
            opset_version=17,
            dynamo=False,
        )
    return onnx.load_from_string(graph.getvalue())
