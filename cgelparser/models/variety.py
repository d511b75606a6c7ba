"""Choose alternatives that differ enough to be worth reading.

The next likeliest trees mostly recombine the same few changes of label. Each tree chosen here is
the one that brings the chosen ones nearest to the right tree, in expectation. Trees drawn at random
stand for what the right one may be.
"""

from collections import Counter
from collections.abc import Callable, Hashable, Iterator, Sequence
from functools import cache

import numpy as np

from cgelparser.models.chart import Floats
from cgelparser.models.facts import read_facts

Labelled = tuple[int, int, str]
"""The start and end of a span, and its chain or its place."""
Labelling = Sequence[Labelled]
"""A tree. It is far quicker to compare these than to build them."""
_Part = tuple[float, Hashable]
"""Something that a tree has, after the cost of lacking it."""

# As in `flex`, a node that one tree lacks costs about 1, and one with another label a quarter.
_NODE, _LABEL = 0.75, 0.125


def varied(
    first: Labelling,
    rivals: Sequence[Labelling],
    drawn: Sequence[Labelling],
    accept: Callable[[int], bool],
) -> Iterator[int]:
    """The numbers of the rivals that are accepted, each the best to add to those before it."""
    distances = _distances([first, *rivals], drawn)
    nearest, distances = distances[0], distances[1:]
    untried = np.ones(len(rivals), bool)
    while untried.any():
        expected = np.minimum(distances, nearest).sum(1)
        for index in np.argsort(expected, kind="stable").tolist():
            if untried[index]:
                untried[index] = False
                if accept(index):
                    yield index
                    nearest = np.minimum(nearest, distances[index])
                    break


def _distances(trees: Sequence[Labelling], others: Sequence[Labelling]) -> Floats:
    """[trees, others], in the parts on which the trees differ. The rest favour none of them."""
    parts_of = cache(_parts)
    sets = [set(tree) for tree in trees]
    differing = sorted(set.union(*sets) - set.intersection(*sets))
    keys = dict.fromkeys(part for labelled in differing for part in parts_of(labelled))
    columns = {part: column for column, part in enumerate(keys)}
    own = cache(lambda labelled: [columns[p] for p in parts_of(labelled) if p in columns])
    table = np.zeros((len(trees) + len(others), len(columns)), np.float32)
    for row, tree in enumerate([*trees, *others]):
        table[row, [column for labelled in tree for column in own(labelled)]] = 1
    costs = table * np.array([cost for cost, _ in columns], np.float32)
    totals, count = costs.sum(1), len(trees)
    # Not `@`: BLAS would start threads of its own beside the encoder's.
    shared = np.einsum("ip,jp->ij", costs[:count], table[count:])
    return totals[:count, None] + totals[count:] - 2 * shared


def _parts(labelled: Labelled) -> list[_Part]:
    start, end, text = labelled
    [label] = read_facts([text])
    parts: list[_Part] = [(_LABEL, (start, end, label.top)), (_NODE, (start, end, 0))]
    layers = Counter[tuple[int, int]]()
    for fact in label.facts(start, end):
        layers[fact[:2]] += 1
        parts += (_NODE, (*fact[:2], layers[fact[:2]])), (_LABEL, fact)
    return parts
