"""Edit ONNX graphs, node by node."""

from collections.abc import Callable
from typing import Any

import numpy as np
import onnx
from numpy.typing import NDArray
from onnx import helper, numpy_helper


class Rewriter:
    """Collects the nodes that replace a graph's own. `prefix` keeps their names apart."""

    def __init__(self, model: onnx.ModelProto, prefix: str) -> None:
        self._graph, self._prefix = model.graph, prefix
        self.weights = {tensor.name: tensor for tensor in model.graph.initializer}
        self._nodes: list[onnx.NodeProto] = []

    def weight(self, name: str) -> NDArray[Any]:
        return numpy_helper.to_array(self.weights[name])

    def constant(self, values: NDArray[Any]) -> str:
        name = f"{self._prefix}.constant{len(self._graph.initializer)}"
        self._graph.initializer.append(numpy_helper.from_array(values, name))
        return name

    def add(self, operator: str, *inputs: str, output: str = "", **attributes: Any) -> str:
        output = output or f"{self._prefix}.value{len(self._nodes)}"
        self._nodes.append(helper.make_node(operator, inputs, [output], **attributes))
        return output

    def run(self, replace: Callable[[onnx.NodeProto], str | None]) -> None:
        """`replace` adds what stands for a node and returns its output, or None to keep it."""
        graph = self._graph
        for node in graph.node:
            if replace(node) is None:
                self._nodes.append(node)
        used, nodes = {output.name for output in graph.output}, []
        for node in reversed(self._nodes):
            if not used.isdisjoint(node.output):
                used.update(node.input)
                nodes.append(node)
        tensors = [tensor for tensor in graph.initializer if tensor.name in used]
        inputs, outputs = graph.input, graph.output
        graph.CopyFrom(helper.make_graph(nodes[::-1], graph.name, inputs, outputs, tensors))


def expand_norms(model: onnx.ModelProto) -> None:
    """Spell out each layer norm over the last axis, in a form that ONNX Runtime does not fuse.

    Its own kernel is not vectorised, and takes a fifth of an int8 encoder's time.
    """
    graph = Rewriter(model, "norm")

    def expand(node: onnx.NodeProto) -> str | None:
        if node.op_type != "LayerNormalization" or len(node.input) != 3:
            return None
        options = {option.name: helper.get_attribute_value(option) for option in node.attribute}
        if options.get("axis", -1) != -1:
            return None
        values, gain, bias = node.input
        epsilon = graph.constant(np.array(options.get("epsilon", 1e-5), np.float32))
        centred = graph.add("Sub", values, graph.add("ReduceMean", values, axes=[-1]))
        variance = graph.add("ReduceMean", graph.add("Mul", centred, centred), axes=[-1])
        factor = graph.add("Reciprocal", graph.add("Sqrt", graph.add("Add", variance, epsilon)))
        scaled = graph.add("Mul", graph.add("Mul", centred, factor), gain)
        return graph.add("Add", scaled, bias, output=node.output[0])

    graph.run(expand)
