"""Split a tree into elementary trees and a derivation, after Kulick and Bies (2009).

Each word anchors one elementary tree: the nodes that it heads, with a slot for each complement.
Modifiers are trees of their own, and the layers that they add to a phrase are in no template.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple

from cgelparser.formats.drawing import printable, shown_word
from cgelparser.treebank.heads import governing_child
from cgelparser.treebank.labels import NON_CORE
from cgelparser.treebank.tree import Node, Tree

ADJOINED = NON_CORE | {"Mod", "Marker", "Coordinate", "Flat"}
"""The functions that no head selects. A dependent with any other is substituted."""


class TemplateNode(NamedTuple):
    depth: int
    function: str
    """A substituted tree's root has none: it gets that of its slot."""
    category: str
    role: Literal["spine", "anchor", "slot", "gap"]


Template = tuple[TemplateNode, ...]
"""In preorder. A node's address is its place here."""


class Attachment(NamedTuple):
    """An edge of the derivation tree."""

    host: Node
    """The anchor of the elementary tree that is attached to."""
    address: int
    operation: Literal["substitution", "sister adjunction", "Chomsky adjunction"]
    layer: int
    """For Chomsky adjunction, which new layer over the address, counting up from 1. Else 0."""
    position: int
    """The place among its sisters in the whole tree."""


@dataclass(slots=True)
class ElementaryTree:
    template: Template = ()
    attachment: Attachment | None = None
    features: dict[tuple[int, int], Node] = field(default_factory=dict)
    """By address and layer, a bare node with the word, variable and note that belong there."""


class Derivation(NamedTuple):
    trees: dict[Node, ElementaryTree]
    """By anchor, from left to right."""
    headers: dict[str, str]


def notation(template: Template) -> str:
    """A template on one line, with `$` at its anchor. That is also a query."""
    depths = [node.depth for node in template[1:]] + [0]
    return " ".join(
        f"{f':{node.function} ' if node.function else ''}({node.category}"
        f"{' $' if node.role == 'anchor' else ''}{')' * (node.depth + 1 - following)}"
        for node, following in zip(template, depths, strict=True)
    )


def anchors(tree: Tree) -> dict[Node, Node]:
    """The leaf that heads each node. An inverted auxiliary heads whatever its gap would."""
    found: dict[Node, Node] = {}
    antecedents = tree.antecedents()
    for top in tree.root.walk():
        if top in found:
            continue
        spine = [top]
        while spine[-1].children:
            spine.append(governing_child(spine[-1]))
        moved = antecedents.get(spine[-1])
        if moved and not moved.children and any(moved in node.children for node in spine):
            spine.append(moved)
        found |= dict.fromkeys(spine, spine[-1])
    return found


def lower_layer(node: Node) -> Node | None:
    """The `Head` of a phrase, if that is a phrase of the same category."""
    for child in node.children:
        if child.function == "Head":
            return child if child.category == node.category and child.children else None
    return None


def decompose(tree: Tree) -> Derivation:
    """The elementary trees of any tree, valid or not.

    >>> from cgelparser import loads
    >>> [tree] = loads('(VP :Head (VP :Head (V :t "eat") :Obj (N :t "it")) :Mod (P :t "now"))')
    >>> [notation(part.template) for part in decompose(tree).trees.values()]
    ['(VP :Head (V $) :Obj (N))', '(N $)', ':Mod (P $)']
    """
    heads, trees = anchors(tree), {}
    pending: list[tuple[Node, Attachment | None]] = [(tree.root, None)]
    while pending:
        top, attachment = pending.pop()
        trees[heads[top]] = part = ElementaryTree(attachment=attachment)
        pending += _extract(top, heads, part)
    ordered = {leaf: trees[leaf] for leaf in tree.root.leaves() if leaf in trees}
    return Derivation(ordered, dict(tree.headers))


def _extract(
    top: Node, heads: dict[Node, Node], part: ElementaryTree
) -> list[tuple[Node, Attachment]]:
    """Fill in the elementary tree that `top` starts, and return what attaches to it."""
    anchor, template, attached = heads[top], list[TemplateNode](), []

    def adjoins(child: Node) -> bool:
        return heads[child] is not anchor and child.function in ADJOINED

    stack = [(top, 0, 0)]
    while stack:
        node, depth, position = stack.pop()
        address, function = len(template), node.function
        if node is top and part.attachment and part.attachment.operation == "substitution":
            function = ""
        if heads[node] is not anchor and (node.children or not node.is_gap):
            template.append(TemplateNode(depth, function, node.category, "slot"))
            attached.append((node, Attachment(anchor, address, "substitution", 0, position)))
            continue
        layers = [node]
        while (lower := lower_layer(layers[-1])) and _only_adjuncts(layers[-1], lower, heads):
            layers.append(lower)
        for number, layer in enumerate(reversed(layers)):
            part.features[address, number] = replace(layer, category="", function="", children=[])
            for place, child in enumerate(layer.children):
                if adjoins(child):
                    site = Attachment(anchor, address, "sister adjunction", number, place)
                    attached.append(
                        (child, site._replace(operation="Chomsky adjunction") if number else site)
                    )
        kept = [(c, depth + 1, n) for n, c in enumerate(layers[-1].children) if not adjoins(c)]
        stack += reversed(kept)
        entry = TemplateNode(depth, function, node.category, "spine" if kept else "gap")
        template.append(entry._replace(role="anchor") if node is anchor else entry)
    part.template = tuple(template)
    return attached


def _only_adjuncts(layer: Node, lower: Node, heads: dict[Node, Node]) -> bool:
    """Whether a layer is there for adjuncts alone."""
    others = [child for child in layer.children if child is not lower]
    return bool(others) and all(
        child.function in ADJOINED and heads[child] is not heads[layer] for child in others
    )


def rebuild(derivation: Derivation) -> Tree:
    """The reverse of `decompose`."""
    built = {anchor: _instantiate(part) for anchor, part in derivation.trees.items()}
    edges = [(part.attachment, anchor) for anchor, part in derivation.trees.items()]
    # From left to right, so that all its elder sisters are there when an adjunct arrives.
    for site, anchor in sorted(edges, key=lambda edge: edge[0].position if edge[0] else 0):
        top = built[anchor][0][-1]
        if site is None:
            root = top
        elif site.operation == "substitution":
            depth = derivation.trees[site.host].template[site.address].depth
            above = derivation.trees[site.host].template[: site.address]
            parent = max(n for n, node in enumerate(above) if node.depth < depth)
            [slot], sisters = built[site.host][site.address], built[site.host][parent][0].children
            top.function, sisters[sisters.index(slot)] = slot.function, top
        else:
            built[site.host][site.address][site.layer].children.insert(site.position, top)
    return Tree(root, dict(derivation.headers))


def _instantiate(part: ElementaryTree) -> list[list[Node]]:
    """For each address, its node and then the layers over it, all joined."""
    built: list[list[Node]] = []
    latest: dict[int, Node] = {}
    for address, (depth, function, category, _) in enumerate(part.template):
        layers: list[Node] = []
        while not layers or (address, len(layers)) in part.features:
            bare = part.features.get((address, len(layers)), Node(""))
            layers.append(replace(bare, category=category, function="Head", children=layers[-1:]))
        layers[-1].function = function
        if depth:
            latest[depth - 1].children.append(layers[-1])
        latest[depth] = layers[0]
        built.append(layers)
    return built


def outline(derivation: Derivation) -> Iterator[str]:
    """The derivation tree, with a line for each elementary tree under the one that it joins."""
    below: dict[Node | None, list[Node]] = defaultdict(list)
    for anchor, part in derivation.trees.items():
        below[part.attachment.host if part.attachment else None].append(anchor)
    stack = [(anchor, 0) for anchor in below[None]]
    while stack:
        anchor, depth = stack.pop()
        part, how = derivation.trees[anchor], ""
        if site := part.attachment:
            target = derivation.trees[site.host].template[site.address]
            label = target.function if site.operation == "substitution" else target.category
            how = f"  [{site.operation} at {site.address}, {label}]"
        indices = "".join(
            f"  {bare.variable} at {address}"
            for (address, _), bare in part.features.items()
            if bare.variable
        )
        word = shown_word(anchor) or anchor.category
        yield printable(f"{'    ' * depth}{word}  {notation(part.template)}{how}{indices}")
        stack += ((child, depth + 1) for child in reversed(below[anchor]))
