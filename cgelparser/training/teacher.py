"""Silver trees parsed again by a trained model, held to the brackets that the converter is sure of.

The corpus's annotators know what depends on what, and a model tuned on gold trees knows CGELBank's
labels and layers better than the converter's rules do. A student learns the best of both.
"""

from collections.abc import Iterator, Sequence

from cgelparser.formats.sentences import Sentence, sentence_of_tree
from cgelparser.models.decoder import Repair
from cgelparser.models.facts import tree_facts
from cgelparser.models.limits import check_sentence
from cgelparser.models.parser import Parser
from cgelparser.treebank.constraints import Constraint, ConstraintError
from cgelparser.treebank.errors import CgelError
from cgelparser.treebank.spelling import align
from cgelparser.treebank.tree import Node, Tree

Extent = tuple[int, int]
"""In words."""

_LOSSES = (Repair.GAPS_DROPPED, Repair.FLATTENED)


def relabel(teacher: Parser, trees: Sequence[Tree]) -> Iterator[Tree]:
    """A tree for each, over the same words. Where the teacher fails, it is the same tree."""
    sentences = [_sentence(tree) for tree in trees]
    parses = teacher.parse_many(filter(None, sentences))
    for tree, sentence in zip(trees, sentences, strict=True):
        parsed = _held(teacher, tree, sentence, next(parses)) if sentence else None
        if parsed is None or parsed.headers.get("repair") in _LOSSES:
            yield tree
            continue
        for old, new in zip(tree.root.words(), parsed.root.words(), strict=True):
            if old.category == new.category:
                new.lemma, new.xpos = old.lemma, old.xpos
        yield Tree(parsed.root, {"sent_id": tree.sent_id or "", "text": parsed.text or ""})


def sure_extents(root: Node) -> set[Extent]:
    """Those of dependents. A source says little of layers, or of what coordinates share."""
    return {
        (fact.start, fact.end)
        for node, fact in tree_facts(root).items()
        if fact.end - fact.start > 1
        and node.function not in ("", "Coordinate")
        and "Head" not in node.function
        and all(below.function != "Supplement" for child in node.children for below in child.walk())
    }


def _sentence(tree: Tree) -> Sentence | None:
    try:
        sentence = sentence_of_tree(tree, keep_words=True)
        check_sentence(sentence)
    except CgelError:
        return None
    spans = align(Tree(tree.root, {"text": sentence.text}))
    return sentence if spans and all(start < end for start, end in spans.values()) else None


def _held(teacher: Parser, tree: Tree, sentence: Sentence, free: Tree) -> Tree | None:
    """The free parse, unless it crosses a sure bracket."""
    found = {(fact.start, fact.end) for fact in tree_facts(free.root).values()}
    sure = sure_extents(tree.root)
    crossed = {extent for extent in sure - found if any(_cross(extent, other) for other in found)}
    if not crossed:
        return free
    offsets = [word.span for word in free.root.words() if word.span]
    constraints = [
        Constraint(min(offsets[start:end])[0], max(offsets[start:end])[1])
        for start, end in sorted(crossed | (sure & found))
    ]
    try:
        return teacher.parse(sentence, constraints=constraints)
    except ConstraintError:
        return None


def _cross(one: Extent, other: Extent) -> bool:
    (a, b), (c, d) = sorted((one, other))
    return a < c < b < d
