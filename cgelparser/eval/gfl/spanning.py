"""Count the spanning trees of a directed graph exactly, by Kirchhoff's matrix tree theorem."""

from collections import defaultdict
from collections.abc import Sequence
from fractions import Fraction


def count_trees(parents: Sequence[int]) -> int:
    """The trees rooted at node 0 in which each other node has one of its `parents`, a bit set.

    A node with one parent is merged into it. Nodes with the same parents then share a row of the
    Laplacian, so the matrix stays small however many words are attached, or free.

    >>> count_trees([0, 0b1111, 0b1111, 0b1111]), count_trees([0, 0b100, 0b010])
    (16, 0)
    """
    blocks = _merged(parents)
    if blocks is None:
        return 0
    groups: dict[int, int] = defaultdict(int)
    count = 1
    for node, block in blocks.items():
        if node:
            # A loop is in no tree, so adding loops changes nothing but makes more rows alike.
            choices = parents[node] | block
            count *= choices.bit_count() if choices in groups else 1
            groups[choices] |= block
    rows = {}
    for choices in groups:
        row = {key: -(choices & nodes).bit_count() for key, nodes in groups.items()}
        row[choices] += choices.bit_count()
        rows[choices] = {key: Fraction(value) for key, value in row.items() if value}
    return int(count * _determinant(rows))


def _merged(parents: Sequence[int]) -> dict[int, int] | None:
    """For the root and each node with a choice, the nodes bound to it. None if there is a cycle."""
    leaders = {node: node for node, bits in enumerate(parents) if not node or bits.bit_count() != 1}
    blocks: dict[int, int] = defaultdict(int)
    for start in range(len(parents)):
        path, node = set(), start
        while node not in leaders:
            if node in path:
                return None
            path.add(node)
            node = parents[node].bit_length() - 1
        leaders |= dict.fromkeys(path, leaders[node])
        blocks[leaders[node]] |= 1 << start
    return blocks


def _determinant(rows: dict[int, dict[int, Fraction]]) -> Fraction:
    """Sparsest row first. In a Laplacian a pivot is zero only if the determinant is."""
    result = Fraction(1)
    while rows and result:
        key = min(rows, key=lambda key: len(rows[key]))
        row = rows.pop(key)
        pivot = row.pop(key, Fraction(0))
        result *= pivot
        for other in rows.values():
            if pivot and key in other:
                factor = other.pop(key) / pivot
                for column, value in row.items():
                    other[column] = other.get(column, 0) - factor * value
    return result
