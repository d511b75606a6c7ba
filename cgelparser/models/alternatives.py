"""The other trees of a sentence, with their probabilities."""

from collections.abc import Iterable
from contextlib import suppress
from itertools import islice
from typing import NamedTuple

from cgelparser.models import gaps
from cgelparser.models.decoder import Decoded, Decoder, Search
from cgelparser.models.forest import Forest, NoTreeError
from cgelparser.models.relabelling import relabelled
from cgelparser.models.spans import to_spans
from cgelparser.models.variety import Labelling, varied
from cgelparser.treebank.tree import Node, Tree
from cgelparser.treebank.writer import format_node

_RIVALS_EACH, _MAX_RIVALS = 50, 1000
"""How many of the likeliest trees to consider for each one wanted, and in all."""
_DRAWS = 500
_TEMPERATURE = 2.2
"""The model's probabilities are too sure. Chosen on the converted trees of UD EWT dev."""


class Ranking(NamedTuple):
    trees: list[tuple[Node, float]]
    """With their probabilities, best first."""
    forest: Forest | None


def alternatives(decoder: Decoder, best: Decoded, k: int, vary: bool = True) -> Ranking:
    """`best` and other valid trees, up to `k` in all. Without `vary`, they are the likeliest."""
    if best.search is None:
        return Ranking([(best.root, 0.0)], None)
    found = Ranking([], None)
    # Where the network is sure of itself, a narrow beam holds little but its one tree.
    for search in decoder.widened(best.search):
        # More candidates may put the parts of every whole tree outside the margin.
        with suppress(NoTreeError):
            wider = _ranked(decoder, best, search, k, vary)
            found = wider if len(wider.trees) > len(found.trees) else found
        if len(found.trees) == k:
            break
    return found if found.trees else _ranked(decoder, best, best.search, k, vary)


def _ranked(decoder: Decoder, best: Decoded, search: Search, k: int, vary: bool) -> Ranking:
    forest = decoder.forest(search)
    top = forest.probability(best.score - search.required_odds)
    likeliest = islice(forest.trees(), min(k * _RIVALS_EACH, _MAX_RIVALS))
    # A better tree that the first search missed is left out, so that rank 1 is the parse.
    rivals = [(choices, p) for choices, p in likeliest if p <= top]
    seen, roots = {format_node(best.root)}, {}

    def accept(index: int) -> bool:
        root = decoder.valid_tree(search, rivals[index][0])
        if root and best.written:
            root = relabelled(root, best.written, search.scores.finish)
        if root is None or (text := format_node(root)) in seen:
            return False
        seen.add(text)
        roots[index] = root
        return True

    accepted: Iterable[int] = filter(accept, range(len(rivals)))
    if vary:
        trees = [choices for choices, _ in rivals] + forest.draw(_DRAWS, _TEMPERATURE)
        labelled, count = decoder.labellings(search.candidates, trees), len(rivals)
        accepted = varied(_labelling(best.root), labelled[:count], labelled[count:], accept)
    others = [(roots[index], rivals[index][1]) for index in sorted(islice(accepted, k - 1))]
    return Ranking([(best.root, top), *others], forest)


def _labelling(root: Node) -> Labelling:
    spans = to_spans(gaps.with_kinds(Tree(root))).values()
    return [(s.start, s.end, label) for s in spans for label in (s.chain, s.place) if label]
