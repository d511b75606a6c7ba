"""Learn which local trees the chart may build, by asking the validator.

Training trees supply the *productions*: a category over a row of core children. Many rules look
one level further down, so a child is known by its *shape* as well as its category. Whether a shape
may fill a slot, or a supplement stand at a position, is found by putting one there in a real tree
and running the validator. No rule of the grammar is stated again here.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from itertools import groupby
from typing import NamedTuple

from cgelparser.models import gaps
from cgelparser.models.spans import is_overt, to_spans, write_label
from cgelparser.treebank.labels import LEXICAL, NON_CORE
from cgelparser.treebank.tree import Node, Tree
from cgelparser.treebank.validator import validate, validate_nodes

_REPEATABLE = {"Coordinate", "Flat", "Compounding"}


class Shape(NamedTuple):
    category: str
    functions: tuple[str, ...]
    """Those of the core children, as a sorted set."""
    lead: str
    """The category of the first core child, if it is lexical or a coordinate."""


class Slot(NamedTuple):
    function: str
    filler: str
    """A category, or for a child with no words its whole label."""
    repeats: bool


class Production(NamedTuple):
    parent: Shape
    slots: tuple[Slot, ...]
    offered: int
    """The kinds of gap for which the children include an antecedent, as bits."""
    bound: int
    """Those of the offered kinds that must be open in the children."""


@dataclass
class Grammar:
    chains: list[str]
    places: list[str]
    fillers: dict[Production, list[set[Shape]]]
    """The shapes that may fill each slot. A slot for a child with no words has none."""
    interruptions: dict[Production, list[bool]]
    """Whether a non-core child may stand before each slot, and after the last."""
    non_core: dict[str, set[Shape]]
    """The shapes that a supplement, and a vocative, may have."""
    roots: set[Shape]


def shape_of(node: Node) -> Shape:
    core = [child for child in node.children if child.function not in NON_CORE]
    # A production must fix its parent's shape, so this reads only the children's labels.
    leads = (c.category for c in core[:1] if c.category in LEXICAL or c.function == "Coordinate")
    lead = next(leads, "")
    return Shape(node.category, tuple(sorted({child.function for child in core})), lead)


@dataclass
class _Witness:
    """A node in a real tree, with the children that stand for its slots."""

    tree: Tree
    node: Node
    children: list[Node]


@dataclass
class _Observations:
    chains: Counter[str] = field(default_factory=Counter)
    places: Counter[str] = field(default_factory=Counter)
    counts: Counter[Production] = field(default_factory=Counter)
    witnesses: dict[Production, _Witness] = field(default_factory=dict)
    seen: dict[tuple[Production, int], set[Shape]] = field(default_factory=lambda: defaultdict(set))
    examples: dict[Shape, Node] = field(default_factory=dict)
    non_core: dict[tuple[str, str], _Witness] = field(default_factory=dict)
    hosts: set[str] = field(default_factory=set)
    """The categories that have had a non-core child."""


def induce(trees: Iterable[tuple[Tree, int]], min_count: int = 1) -> Grammar:
    """The grammar of valid trees, each with a weight. What weighs under `min_count` is left out."""
    found = _Observations()
    # Small trees first, so that witnesses are quick to validate.
    for tree, weight in sorted(trees, key=lambda pair: len(pair[0].root.words())):
        _observe(tree, weight, found)
    examples: dict[str, dict[Shape, Node]] = defaultdict(dict)
    for shape, node in found.examples.items():
        # A copy, since an example may be put inside the very tree that it came from.
        examples[shape.category][shape] = node.copy()

    grammar = Grammar(
        chains=[label for label, count in found.chains.most_common() if count >= min_count],
        places=[label for label, count in found.places.most_common() if count >= min_count],
        fillers={},
        interruptions={},
        non_core=defaultdict(set),
        roots={shape for shape, node in found.examples.items() if _can_be_root(node)},
    )
    for (function, category), witness in found.non_core.items():
        grammar.non_core[function] |= _probe(witness, 0, examples[category], binds=False)
    supplements = (w for (function, _), w in found.non_core.items() if function == "Supplement")
    supplement = next((witness.children[0] for witness in supplements), None)
    for production, witness in found.witnesses.items():
        if found.counts[production] < min_count:
            continue
        grammar.fillers[production] = [
            found.seen[production, index]
            | _probe(witness, index, examples.get(slot.filler, {}), bool(production.bound))
            for index, slot in enumerate(production.slots)
        ]
        host = supplement if production.parent.category in found.hosts else None
        grammar.interruptions[production] = _probe_positions(witness, host)
    return grammar


def _observe(tree: Tree, weight: int, found: _Observations) -> None:
    root = gaps.with_kinds(tree)
    original = dict(zip(root.walk(), tree.root.walk(), strict=True))
    bound, _ = gaps.resolve(root)
    unreachable = _spoiled_by_coindexation(root)
    for span in to_spans(root).values():
        found.chains[span.chain] += weight
        if span.place:
            found.places[span.place] += weight
    for node in filter(is_overt, root.walk()):
        found.examples.setdefault(shape_of(node), original[node])
        for child in node.children:
            if child.function in NON_CORE and is_overt(child):
                found.hosts.add(node.category)
                witness = _Witness(tree, original[node], [original[child]])
                found.non_core.setdefault((child.function, child.category), witness)
        runs = list(_slots(node))
        if not runs or not unreachable.isdisjoint([node, *node.children]):
            continue
        offered = gaps.binders(node)
        production = Production(
            shape_of(node),
            tuple(slot for slot, _ in runs),
            sum(map(gaps.kind_bit, offered)),
            sum(gaps.kind_bit(kind) for kind, antecedent in offered.items() if antecedent in bound),
        )
        found.counts[production] += weight
        children = [original[run[0]] for _, run in runs]
        found.witnesses.setdefault(production, _Witness(tree, original[node], children))
        for index, (_, run) in enumerate(runs):
            found.seen[production, index].update(map(shape_of, filter(is_overt, run)))


def _spoiled_by_coindexation(root: Node) -> set[Node]:
    """The overt nodes that are invalid once each gap takes the nearest antecedent of its kind."""
    copy = root.copy()
    gaps.coindex(copy)
    faulty = {problem.node for problem in validate(Tree(copy)) if not problem.node.is_gap}
    return {node for node, twin in zip(root.walk(), copy.walk(), strict=True) if twin in faulty}


def _slots(node: Node) -> Iterator[tuple[Slot, list[Node]]]:
    """Two or more like coordinates, say, become one slot and then a slot that repeats."""

    def label(child: Node) -> tuple[str, str]:
        return child.function, child.category if is_overt(child) else write_label(child)

    core = (child for child in node.children if child.function not in NON_CORE)
    for (function, filler), group in groupby(core, label):
        run = list(group)
        if function in _REPEATABLE and len(run) > 1:
            yield Slot(function, filler, False), run[:1]
            yield Slot(function, filler, True), run[1:]
        else:
            yield from ((Slot(function, filler, False), [child]) for child in run)


def _can_be_root(node: Node) -> bool:
    root = replace(node, function="", variable=None)
    return root.category not in LEXICAL and not validate_nodes(Tree(root), [root, *root.children])


def _probe(witness: _Witness, index: int, examples: dict[Shape, Node], binds: bool) -> set[Shape]:
    """The shapes whose example the validator accepts in place of one of the witness's children."""
    parent, child = witness.node, witness.children[index]
    position = parent.children.index(child)
    offered = gaps.binders(parent).keys()
    allowed = set()
    try:
        for shape, example in examples.items():
            note = child.note or example.note
            guest = replace(example, function=child.function, variable=child.variable, note=note)
            parent.children[position] = guest
            # The guest does not hold the gap that the witness had. The chart sees to that gap.
            excused = [parent, *parent.children] if binds else [parent]
            problems = validate_nodes(witness.tree, [parent, *parent.children, *guest.children])
            if gaps.binders(parent).keys() == offered and all(
                problem.rule == "relative-gap" and problem.node in [*excused, *guest.children]
                for problem in problems
            ):
                allowed.add(shape)
    finally:
        parent.children[position] = child
    return allowed


def _probe_positions(witness: _Witness, supplement: Node | None) -> list[bool]:
    """Whether the validator accepts a supplement before each slot, and after the last."""
    parent, children = witness.node, witness.node.children
    positions = [*map(children.index, witness.children), len(children)]
    if supplement is None:
        return [False] * len(positions)
    allowed = []
    try:
        for position in positions:
            parent.children = [*children[:position], supplement.copy(), *children[position:]]
            allowed.append(not validate_nodes(witness.tree, [parent, *children]))
    finally:
        parent.children = children
    return allowed
