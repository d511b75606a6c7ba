"""What the parser needs of a network, and the way to run one without torch."""

import os
from pathlib import Path
from typing import NamedTuple, Protocol

import numpy as np
import onnxruntime
from numpy.typing import NDArray

from cgelparser.models import folder as files
from cgelparser.models.morphology import XPOS
from cgelparser.models.pieces import Batch, Indices
from cgelparser.models.words import Case, Role
from cgelparser.treebank.errors import UsageError, needs_extra

Floats = NDArray[np.float32]

# The columns of `Encoded.tags`.
ROLES = slice(0, len(Role))
CASES = slice(ROLES.stop, ROLES.stop + len(Case))
TAGS = slice(CASES.stop, CASES.stop + len(XPOS))
LEMMAS = slice(TAGS.stop, None)

_CPU, _CUDA = "CPUExecutionProvider", "CUDAExecutionProvider"
_MAX_DEFAULT_THREADS = 8
"""More would wait for the one thread that builds the trees."""


class Encoded(NamedTuple):
    """A row for each piece."""

    tags: Floats
    opens: Floats
    """A span's log-odds are its first piece's `opens` times its last piece's `closes`."""
    closes: Floats
    left: Floats
    """What a span's first piece tells the labeler."""
    right: Floats


class Backend(Protocol):
    workers: int
    """How many batches it is best to encode at once."""

    def encode(self, batch: Batch) -> Encoded:
        """Each output is [windows, pieces, size]."""

    def label(self, left: Floats, right: Floats, widths: Indices) -> tuple[Floats, Floats]:
        """The log-probabilities of each span's chains, and of its places."""


class OnnxBackend:
    """Each batch runs on one thread. Several at once scale better than one spread over several."""

    def __init__(self, folder: Path, threads: int | None = None, device: str = "cpu") -> None:
        onnxruntime.disable_telemetry_events()
        self.workers = threads or min(_cores(), _MAX_DEFAULT_THREADS)
        with files.reading(folder / files.ENCODER) as path:
            self._encoder = _cuda_session(path) if device == "cuda" else _session(str(path), _CPU)
        with files.reading(folder / files.LABELER) as path:
            self._labeler = _session(str(path), _CPU)

    def encode(self, batch: Batch) -> Encoded:
        return Encoded(*self._encoder.run(Encoded._fields, batch._asdict()))

    def label(self, left: Floats, right: Floats, widths: Indices) -> tuple[Floats, Floats]:
        chains, places = self._labeler.run(None, {"left": left, "right": right, "widths": widths})
        return chains, places


def _cores() -> int:
    """Those that this process may use, which under Slurm are fewer than the machine has."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _session(graph: str | bytes, *providers: str) -> onnxruntime.InferenceSession:
    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads, options.log_severity_level = 1, 3
    # It would keep a plan for every shape of batch that it has met.
    options.enable_mem_pattern = False
    # Its error is far below that of int8, and it saves a twentieth of the time.
    options.add_session_config_entry("optimization.enable_gelu_approximation", "1")
    return onnxruntime.InferenceSession(graph, options, providers)


def _cuda_session(path: Path) -> onnxruntime.InferenceSession:
    if _CUDA not in onnxruntime.get_available_providers():
        raise UsageError(
            "this ONNX Runtime cannot use a CUDA GPU. Use the device 'cpu', or run: "
            "pip uninstall onnxruntime && pip install onnx onnxruntime-gpu"
        )
    with needs_extra("base"):
        import onnx

        from cgelparser.models.quantize import dequantize
    graph = onnx.load(path)
    dequantize(graph)
    session = _session(graph.SerializeToString(), _CUDA, _CPU)
    # With no GPU or no driver, ONNX Runtime goes on with the CPU.
    if _CUDA not in session.get_providers():
        raise UsageError("ONNX Runtime finds no CUDA GPU here; use the device 'cpu'")
    return session
