import numpy as np
import onnx
import onnxruntime
import pytest

from cgelparser.models.graphs import expand_norms


@pytest.mark.parametrize(("axis", "expanded"), [(-1, True), (0, False)])
def test_a_norm_over_the_last_axis_is_spelled_out(axis, expanded):
    model = onnx.parser.parse_model(
        '<ir_version: 8, opset_import: ["" : 17]> g (float[1, 3] x) => (float[1, 3] y) '
        "<float[3] gain = {1, 2, 3}, float[3] bias = {0, 1, 0}> "
        f"{{ y = LayerNormalization <axis = {axis}, epsilon = 0.5> (x, gain, bias) }}"
    )

    def run():
        session = onnxruntime.InferenceSession(model.SerializeToString())
        return session.run(None, {"x": np.float32([[1, 4, -2]])})[0]

    before = run()
    expand_norms(model)
    assert (len(model.graph.node) > 1) == expanded
    assert run() == pytest.approx(before, abs=1e-5)
