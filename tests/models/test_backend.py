import onnxruntime
import pytest
import torch
from span_scores import canonical

from cgelparser import Parser
from cgelparser.models import backend


@pytest.mark.skipif(torch.cuda.is_available(), reason="this machine has a GPU")
def test_with_no_gpu_cuda_is_refused_for_either_kind_of_model(cgel, untrained, tmp_path):
    untrained(tmp_path, 2)
    for model in ("small", tmp_path):
        status, out, err = cgel("parse", "--model", model, "--device", "cuda", "We left.")
        assert (status, out) == (2, "")
        assert "CUDA GPU" in err


@pytest.mark.filterwarnings("ignore:Duplicate provider")
def test_the_graph_made_for_cuda_parses_as_the_int8_one(parser, monkeypatch):
    """The CPU runs it, unless there is a GPU."""
    if backend._CUDA not in onnxruntime.get_available_providers():
        monkeypatch.setattr(backend, "_CUDA", backend._CPU)
    found = Parser.load(device="cuda", threads=1).parse("We saw the owl.")
    assert canonical(found.root) == canonical(parser.parse("We saw the owl.").root)
