import numpy as np
import onnx
import onnxruntime
import pytest

from cgelparser.models.quantize import dequantize, quantize

SAMPLE = {"ids": np.arange(3, 200)}


@pytest.fixture
def table():
    return np.random.default_rng(0).normal(size=(1000, 64)).astype("f4")


@pytest.fixture
def matrix():
    return np.random.default_rng(1).normal(size=(64, 32)).astype("f4")


def graph_of(table, matrix):
    model = onnx.parser.parse_model(
        '<ir_version: 8, opset_import: ["" : 17]> g (int64[N] ids) => (float[N, 32] y) '
        "{ x = Gather(table, ids) y = MatMul(x, matrix) }"
    )
    for name, values in (("table", table), ("matrix", matrix)):
        model.graph.initializer.append(onnx.numpy_helper.from_array(values, name))
    return model


def run(model, *ids):
    session = onnxruntime.InferenceSession(model.SerializeToString())
    return session.run(None, {"ids": np.array(ids, np.int64)})[0]


def error(model, table, matrix):
    exact = table[200:300] @ matrix
    return np.linalg.norm(run(model, *range(200, 300)) - exact) / np.linalg.norm(exact)


def operators(model):
    return {node.op_type for node in model.graph.node}


def test_int8_is_close_and_rows_do_not_affect_each_other(table, matrix):
    table[1] *= 100
    table[2] = 0
    model = graph_of(table, matrix)
    size = model.ByteSize()
    quantize(model, SAMPLE)
    assert model.ByteSize() < 0.3 * size
    assert error(model, table, matrix) < 0.02
    assert (run(model, 0, 1)[0] == run(model, 0)[0]).all()
    assert not run(model, 2).any()


def test_one_large_dimension_does_not_drown_the_rest(table, matrix):
    table, large = table[:300], np.array([200] + [1] * 63, "f4")
    model = graph_of(table * large, matrix / large[:, None])
    quantize(model, SAMPLE)
    assert "MatMulIntegerToFloat" in operators(model)
    assert error(model, table, matrix) < 0.06


def test_a_sensitive_product_stays_in_floating_point(table, matrix):
    model = graph_of(table[:300], matrix)
    quantize(model, SAMPLE, tolerance=0.001)
    assert error(model, table, matrix) < 1e-5


def test_a_graph_for_cuda_has_no_integer_product(table, matrix):
    table[:, 0] *= 50
    model = graph_of(table[:300], matrix)
    quantize(model, SAMPLE)
    dequantize(model)
    assert not operators(model) & {"MatMulIntegerToFloat", "QuantizeLinear"}
    assert error(model, table, matrix) < 0.05
