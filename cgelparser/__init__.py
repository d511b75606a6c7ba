"""Parse English into CGELBank trees.

The names in `__all__` are the public API. Every other module may change between releases.
"""

from cgelparser.treebank.errors import CgelError
from cgelparser.treebank.reader import iterparse, load, loads
from cgelparser.treebank.tree import Node, Tree
from cgelparser.treebank.validator import Problem, validate
from cgelparser.treebank.writer import dump, dumps

__version__ = "0.1.0"

__all__ = [
    "CgelError",
    "Node",
    "Problem",
    "Tree",
    "dump",
    "dumps",
    "iterparse",
    "load",
    "loads",
    "validate",
]
