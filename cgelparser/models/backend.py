"""What the parser needs of a network, and the way to run one without torch."""

from pathlib import Path
from typing import NamedTuple, Protocol

import numpy as np
import onnxruntime
from numpy.typing import NDArray

from cgelparser.models import folder as files
from cgelparser.models.morphology import XPOS
from cgelparser.models.pieces import Batch, Indices
from cgelparser.models.words import Case, Role
from cgelparser.treebank.errors import UsageError

Floats = NDArray[np.float32]

# The columns of `Encoded.tags`.
ROLES = slice(0, len(Role))
CASES = slice(ROLES.stop, ROLES.stop + len(Case))
TAGS = slice(CASES.stop, CASES.stop + len(XPOS))
LEMMAS = slice(TAGS.stop, None)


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
    def encode(self, batch: Batch) -> Encoded:
        """Each output is [windows, pieces, size]."""

    def label(self, left: Floats, right: Floats, widths: Indices) -> tuple[Floats, Floats]:
        """The log-probabilities of each span's chains, and of its places."""


class OnnxBackend:
    def __init__(self, folder: Path, threads: int | None = None, device: str = "cpu") -> None:
        if device == "cuda":
            raise UsageError("ONNX Runtime finds no CUDA GPU here; use the device 'cpu'")
        self._encoder = _session(folder / files.ENCODER, threads or 0)
        self._labeler = _session(folder / files.LABELER, 1)

    def encode(self, batch: Batch) -> Encoded:
        return Encoded(*self._encoder.run(None, batch._asdict()))

    def label(self, left: Floats, right: Floats, widths: Indices) -> tuple[Floats, Floats]:
        chains, places = self._labeler.run(None, {"left": left, "right": right, "widths": widths})
        return chains, places


def _session(path: Path, threads: int) -> onnxruntime.InferenceSession:
    onnxruntime.disable_telemetry_events()
    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads = threads
    options.log_severity_level = 3
    # A spinning thread would take a core from the chart, which runs between batches.
    options.add_session_config_entry("session.force_spinning_stop", "1")
    with files.reading(path):
        return onnxruntime.InferenceSession(str(path), options, ["CPUExecutionProvider"])
