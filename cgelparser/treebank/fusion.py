"""The second parent of a fused node, which `.cgel` leaves implicit."""

from cgelparser.treebank.labels import FUSED
from cgelparser.treebank.tree import Node, Tree


def upper_parents(tree: Tree) -> dict[Node, Node]:
    """For each fused node, the nearest NP above for `Det-Head` and otherwise the grandparent.

    In an invalid tree there may be none, and the node is left out.
    """
    parents, found = tree.parents(), {}
    for node in tree.root.walk():
        if node.function in FUSED and node in parents:
            upper = parents.get(parents[node])
            while upper and node.function == "Det-Head" and upper.category != "NP":
                upper = parents.get(upper)
            if upper:
                found[node] = upper
    return found


def edge_functions(function: str) -> tuple[str, str]:
    """What a node is to its upper parent and to its lower one. They differ only if it is fused.

    >>> edge_functions("Det-Head"), edge_functions("Obj")
    (('Det', 'Head'), ('Obj', 'Obj'))
    """
    upper, _, lower = function.partition("-")
    return (upper, lower) if function in FUSED else (function, function)
