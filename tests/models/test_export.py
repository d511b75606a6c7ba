import numpy as np
import pytest

from cgelparser.models.atoms import split_atoms
from cgelparser.models.backend import OnnxBackend
from cgelparser.models.export import export_merged
from cgelparser.models.folder import Model
from cgelparser.models.network import TorchBackend
from cgelparser.models.pieces import PieceEncoder, windows


def batch_of(model, *texts):
    encoder = PieceEncoder(model.tokenizer, model.settings.special_ids)
    pieces = [encoder.encode(split_atoms(text)) for text in texts]
    return encoder.pad(pieces, [next(windows(i, len(p.ids), 99)) for i, p in enumerate(pieces)])


@pytest.mark.parametrize("adapter_rank", [0, 2])
def test_the_export_gives_what_the_network_does(untrained, tmp_path, adapter_rank):
    network, model = untrained(tmp_path, adapter_rank), Model.load(tmp_path)
    if adapter_rank:
        export_merged(tmp_path, model, tmp_path)
    exported, original = OnnxBackend(tmp_path, 1), TorchBackend(network)
    batch = batch_of(model, "Hi", "The owls that we heard were young.", "We left early.")
    # The end piece looks at the padding after it, and no span ends there.
    inner = np.pad(batch.mask[:, 1:], ((0, 0), (0, 1))) > 0
    encoded = original.encode(batch)
    for found, exact in zip(exported.encode(batch), encoded, strict=True):
        assert np.linalg.norm((found - exact)[inner]) < 0.04 * np.linalg.norm(exact[inner])
    spans = encoded.left[1, :4], encoded.right[1, 4:8], np.array([1, 2, 40, 300])
    for found, exact in zip(exported.label(*spans), original.label(*spans), strict=True):
        assert found == pytest.approx(exact, abs=5e-3)
