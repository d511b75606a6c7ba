"""Rewrite an ONNX graph to hold its large matrices in int8, and back.

ONNX Runtime's `quantize_dynamic` gives a whole batch one scale, so a sentence's tree would depend
on the sentences parsed with it. Here each piece has a scale of its own.

A few of a transformer's dimensions are far larger than the rest, and would take all of that scale.
Where a sample shows it to help, they are scaled down and their weights up.
"""

from collections.abc import Mapping
from typing import Any

import numpy as np
import onnx
import onnxruntime
from numpy.typing import NDArray
from onnx import helper

from cgelparser.models.graphs import Rewriter

Floats = NDArray[np.float32]

# Without VNNI, x86 adds pairs of byte products in 16 bits, which full 8-bit weights overflow.
_WEIGHT_RANGE = 63
_RANGE = 127
_LARGE_TABLE = 1000
_TINY = 1e-12
_WORTH_BALANCING = 0.8
"""Balancing is one more pass over the values, so it must leave at most this much of the error."""


def quantize(
    model: onnx.ModelProto, sample: Mapping[str, NDArray[Any]], tolerance: float = np.inf
) -> None:
    """In place. The graph's opset must be 13 to 17, where reductions take their axes so.

    `sample` is a typical input. A product stays in floating point if int8 would give it a relative
    error above `tolerance` there.
    """
    _Quantizer(model, sample, tolerance).run()
    model.opset_import.append(helper.make_opsetid("com.microsoft", 1))


def dequantize(model: onnx.ModelProto) -> None:
    """Multiply in floating point again, in place. CUDA has no kernel for the int8 product."""
    graph = Rewriter(model, "float")
    sources = {n.output[0]: n.input[0] for n in model.graph.node if n.op_type == "QuantizeLinear"}

    def restore(node: onnx.NodeProto) -> str | None:
        if node.op_type != "MatMulIntegerToFloat":
            return None
        rows, rounded, _, scales, _ = node.input
        matrix = graph.constant(graph.weight(rounded) * graph.weight(scales))
        return graph.add("MatMul", sources[rows], matrix, output=node.output[0])

    graph.run(restore)


class _Quantizer:
    def __init__(
        self, model: onnx.ModelProto, sample: Mapping[str, NDArray[Any]], tolerance: float
    ) -> None:
        self._graph = graph = Rewriter(model, "int8")
        self._tolerance = tolerance
        names = sorted({node.input[0] for node in model.graph.node if self._is_product(node)})
        self._seen = dict(zip(names, _values(model, names, sample), strict=True))
        self._step = graph.constant(np.array(1 / _RANGE, np.float32))
        self._zero = graph.constant(np.array(_RANGE + 1, np.uint8))
        self._tiny = graph.constant(np.array(_TINY, np.float32))

    def run(self) -> None:
        self._graph.run(lambda n: self._multiply(n) if self._is_product(n) else self._look_up(n))

    def _is_product(self, node: onnx.NodeProto) -> bool:
        return node.op_type == "MatMul" and node.input[1] in self._graph.weights

    def _multiply(self, node: onnx.NodeProto) -> str | None:
        graph, values = self._graph, node.input[0]
        matrix = graph.weight(node.input[1])
        seen = self._seen[values].reshape(-1, len(matrix))
        factors = _balance(seen)
        plain, balanced = _error(seen, matrix), _error(seen / factors, matrix * factors[:, None])
        if min(plain, balanced) > self._tolerance:
            return None
        if balanced < _WORTH_BALANCING * plain or plain > self._tolerance:
            values = graph.add("Mul", values, graph.constant(1 / factors))
            matrix = matrix * factors[:, None]
        peaks = graph.add("ReduceMax", graph.add("Abs", values), axes=[-1])
        row_scales = graph.add("Max", peaks, self._tiny)
        unit = graph.add("Mul", values, graph.add("Reciprocal", row_scales))
        rows = graph.add("QuantizeLinear", unit, self._step, self._zero)
        rounded, scales = _round(matrix, 0, _WEIGHT_RANGE)
        inputs = rows, graph.constant(rounded), self._step, graph.constant(scales[0]), self._zero
        product = graph.add("MatMulIntegerToFloat", *inputs, domain="com.microsoft")
        return graph.add("Mul", product, row_scales, output=node.output[0])

    def _look_up(self, node: onnx.NodeProto) -> str | None:
        graph = self._graph
        table = graph.weights.get(node.input[0]) if node.op_type == "Gather" else None
        if table is None or len(table.dims) != 2 or table.dims[0] < _LARGE_TABLE:
            return None
        rounded, scales = (
            graph.add("Gather", graph.constant(part), node.input[1])
            for part in _round(graph.weight(table.name), 1, _RANGE)
        )
        values = graph.add("Cast", rounded, to=onnx.TensorProto.FLOAT)
        return graph.add("Mul", values, scales, output=node.output[0])


def _values(
    model: onnx.ModelProto, names: list[str], sample: Mapping[str, NDArray[Any]]
) -> list[Floats]:
    """What some of a graph's inner values are, for one input."""
    outputs, count = model.graph.output, len(model.graph.output)
    outputs.extend(map(helper.make_empty_tensor_value_info, names))
    options = onnxruntime.SessionOptions()
    options.graph_optimization_level = onnxruntime.GraphOptimizationLevel.ORT_DISABLE_ALL
    options.intra_op_num_threads, options.log_severity_level = 1, 3
    options.add_session_config_entry("session.disable_prepacking", "1")
    session = onnxruntime.InferenceSession(
        model.SerializeToString(), options, ["CPUExecutionProvider"]
    )
    del outputs[count:]
    return session.run(names, dict(sample))


def _balance(seen: Floats) -> Floats:
    """What to divide each dimension by, so that values and weights share its excess equally."""
    peaks = np.abs(seen).max(0)
    return np.sqrt(np.maximum(peaks / max(np.median(peaks), _TINY), 1))


def _error(seen: Floats, matrix: Floats) -> float:
    """The size of a product's rounding error, beside that of the differences between its rows."""
    exact = seen @ matrix
    rows, weights = _round(seen, 1, _RANGE), _round(matrix, 0, _WEIGHT_RANGE)
    error = np.multiply(*rows) @ np.multiply(*weights) - exact
    return float(np.linalg.norm(error) / (np.linalg.norm(exact - exact.mean(0)) + _TINY))


def _round(values: Floats, axis: int, limit: int) -> tuple[NDArray[np.int8], Floats]:
    scales = np.maximum(np.abs(values).max(axis, keepdims=True), _TINY) / limit
    return np.round(values / scales).astype(np.int8), scales.astype(np.float32)
