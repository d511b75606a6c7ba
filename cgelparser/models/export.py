"""Write a network's weights into a model folder."""

import io
import warnings
from pathlib import Path

import onnx
import torch
from safetensors.torch import save
from torch import Tensor, nn

from cgelparser.models import folder as files
from cgelparser.models.backend import Encoded
from cgelparser.models.network import Network
from cgelparser.models.pieces import Batch
from cgelparser.models.quantize import quantize


def export(network: Network, settings: files.Settings, folder: Path) -> None:
    """An adapter is stored in fp16, and a whole network as int8 ONNX."""
    if settings.adapter_rank:
        weights = {k: v.detach().cpu().half() for k, v in network.trained_weights().items()}
        (folder / files.ADAPTER).write_bytes(save(weights))
    else:
        _export_onnx(network, folder)


def _export_onnx(network: Network, folder: Path) -> None:
    network = network.cpu().eval()
    inputs = {name: torch.ones(2, 5, dtype=torch.int64) for name in Batch._fields}
    encoder = _trace(network, inputs, Encoded._fields, ["windows", "pieces"])
    quantize(encoder)
    onnx.save(encoder, folder / files.ENCODER)
    edge = torch.zeros(3, network.labeler.widths.embedding_dim)
    inputs = {"left": edge, "right": edge.clone(), "widths": torch.ones(3, dtype=torch.int64)}
    labeler = _trace(network.labeler, inputs, ("chains", "places"), ["spans"])
    onnx.save(labeler, folder / files.LABELER)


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
