"""Rewrite an ONNX graph to hold its large matrices in int8.

ONNX Runtime's `quantize_dynamic` gives a whole batch one scale, so a sentence's tree would depend
on the sentences parsed with it. Here each piece has a scale of its own.
"""

from typing import Any

import numpy as np
import onnx
from numpy.typing import NDArray
from onnx import helper, numpy_helper

# Without VNNI, x86 adds pairs of byte products in 16 bits, which full 8-bit weights overflow.
_WEIGHT_RANGE = 63
_RANGE = 127
_LARGE_TABLE = 1000
_TINY = 1e-12


def quantize(model: onnx.ModelProto) -> None:
    """In place. The graph's opset must be 13 to 17, where reductions take their axes so."""
    graph = model.graph
    rewriter = _Rewriter()
    weights = {tensor.name: tensor for tensor in graph.initializer}
    for node in graph.node:
        if node.op_type == "MatMul" and node.input[1] in weights:
            rewriter.multiply(node, numpy_helper.to_array(weights[node.input[1]]))
        elif node.op_type == "Gather" and _is_large(weights.get(node.input[0])):
            rewriter.look_up(node, numpy_helper.to_array(weights[node.input[0]]))
        else:
            rewriter.nodes.append(node)
    used = {name for node in rewriter.nodes for name in node.input}
    tensors = [tensor for tensor in (*graph.initializer, *rewriter.tensors) if tensor.name in used]
    model.graph.CopyFrom(
        helper.make_graph(rewriter.nodes, graph.name, graph.input, graph.output, tensors)
    )
    model.opset_import.append(helper.make_opsetid("com.microsoft", 1))


def _is_large(table: onnx.TensorProto | None) -> bool:
    return table is not None and len(table.dims) == 2 and table.dims[0] >= _LARGE_TABLE


def _round(
    values: NDArray[np.float32], axis: int, limit: int
) -> tuple[NDArray[np.int8], NDArray[np.float32]]:
    scales = np.maximum(np.abs(values).max(axis, keepdims=True), _TINY) / limit
    return np.round(values / scales).astype(np.int8), scales.astype(np.float32)


class _Rewriter:
    def __init__(self) -> None:
        self.nodes: list[onnx.NodeProto] = []
        self.tensors: list[onnx.TensorProto] = []
        self._rows: dict[str, tuple[str, str]] = {}
        self._step = self._constant(np.array(1 / _RANGE, np.float32))
        self._zero = self._constant(np.array(_RANGE + 1, np.uint8))
        self._tiny = self._constant(np.array(_TINY, np.float32))

    def _constant(self, values: NDArray[np.generic]) -> str:
        self.tensors.append(numpy_helper.from_array(values, f"int8.constant{len(self.tensors)}"))
        return self.tensors[-1].name

    def _add(self, operator: str, *inputs: str, output: str = "", **attributes: Any) -> str:
        output = output or f"int8.value{len(self.nodes)}"
        self.nodes.append(helper.make_node(operator, inputs, [output], **attributes))
        return output

    def _quantized_rows(self, name: str) -> tuple[str, str]:
        """A value as bytes, and each row's scale. Queries, keys and values share theirs."""
        if name not in self._rows:
            peaks = self._add("ReduceMax", self._add("Abs", name), axes=[-1])
            scales = self._add("Max", peaks, self._tiny)
            unit = self._add("Mul", name, self._add("Reciprocal", scales))
            self._rows[name] = self._add("QuantizeLinear", unit, self._step, self._zero), scales
        return self._rows[name]

    def multiply(self, node: onnx.NodeProto, matrix: NDArray[np.float32]) -> None:
        rounded, scales = _round(matrix, 0, _WEIGHT_RANGE)
        rows, row_scales = self._quantized_rows(node.input[0])
        inputs = rows, self._constant(rounded), self._step, self._constant(scales[0]), self._zero
        product = self._add("MatMulIntegerToFloat", *inputs, domain="com.microsoft")
        self._add("Mul", product, row_scales, output=node.output[0])

    def look_up(self, node: onnx.NodeProto, table: NDArray[np.float32]) -> None:
        rounded, scales = (
            self._add("Gather", self._constant(part), node.input[1])
            for part in _round(table, 1, _RANGE)
        )
        values = self._add("Cast", rounded, to=onnx.TensorProto.FLOAT)
        self._add("Mul", values, scales, output=node.output[0])
