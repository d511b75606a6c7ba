"""Parse English into CGELBank trees.

The names in `__all__` are the public API. Every other module may change between releases.
"""

from typing import TYPE_CHECKING

from cgelparser.treebank.constraints import Constraint, ConstraintError
from cgelparser.treebank.errors import CgelError
from cgelparser.treebank.reader import iterparse, load, loads
from cgelparser.treebank.tree import Node, Tree
from cgelparser.treebank.validator import Problem, validate
from cgelparser.treebank.writer import dump, dumps

if TYPE_CHECKING:
    from cgelparser.models.parser import Parser

__version__ = "0.1.0"

__all__ = [
    "CgelError",
    "Constraint",
    "ConstraintError",
    "Node",
    "Parser",
    "Problem",
    "Tree",
    "dump",
    "dumps",
    "iterparse",
    "load",
    "loads",
    "validate",
]


def __getattr__(name: str) -> "type[Parser]":
    # The parser brings in ONNX Runtime and Numba, which reading and validating do not need.
    if name == "Parser":
        from cgelparser.models.parser import Parser

        return Parser
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
