import numpy as np
import onnx
import onnxruntime

from cgelparser.models.quantize import quantize


def test_int8_is_close_and_rows_do_not_affect_each_other():
    rng = np.random.default_rng(0)
    table, matrix = rng.normal(size=(1000, 64)).astype("f4"), rng.normal(size=(64, 32)).astype("f4")
    table[1] *= 100
    table[2] = 0
    model = onnx.parser.parse_model(
        '<ir_version: 8, opset_import: ["" : 17]> g (int64[N] ids) => (float[N, 32] y) '
        "{ x = Gather(table, ids) y = MatMul(x, matrix) }"
    )
    for name, values in (("table", table), ("matrix", matrix)):
        model.graph.initializer.append(onnx.numpy_helper.from_array(values, name))
    size = model.ByteSize()
    quantize(model, {"ids": np.arange(3, 50)})
    session = onnxruntime.InferenceSession(model.SerializeToString())

    def run(*ids):
        return session.run(None, {"ids": np.array(ids, np.int64)})[0]

    assert model.ByteSize() < 0.3 * size
    assert np.abs(run(0) - table[0] @ matrix).max() < 0.05 * np.abs(table[0] @ matrix).max()
    assert (run(0, 1)[0] == run(0)[0]).all()
    assert not run(2).any()
