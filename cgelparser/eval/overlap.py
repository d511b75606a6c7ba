"""What precision and recall are made of."""

from collections import Counter
from collections.abc import Hashable, Iterable
from typing import NamedTuple


class Overlap(NamedTuple):
    gold: int
    predicted: int
    correct: int


def overlap(gold: Iterable[Hashable], predicted: Iterable[Hashable]) -> Overlap:
    """Each item matches at most one on the other side.

    >>> overlap("aab", "aaac")
    Overlap(gold=3, predicted=4, correct=2)
    """
    first, second = Counter(gold), Counter(predicted)
    return Overlap(first.total(), second.total(), (first & second).total())
