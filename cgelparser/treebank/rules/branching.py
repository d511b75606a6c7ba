"""How many children a phrase may have, and which."""

from cgelparser.treebank.heads import core_children, lemma_of
from cgelparser.treebank.labels import (
    INTERNAL_COMPLEMENTS,
    NOTE_FULLY_GAPPED,
    PROJECTIONS,
    is_head_like,
    is_nonce,
)
from cgelparser.treebank.rules.base import (
    Parents,
    describe,
    functions_of,
    has_note,
    place_rule,
    rule,
)
from cgelparser.treebank.tree import Node

_PHRASES = {phrase for phrases in PROJECTIONS.values() for phrase in phrases}
_STACKED = {("NP", "Nom"), ("Clause", "VP"), ("Clause_rel", "VP")}
_ALONE = ("Compounding", "Det-Head", "Mod-Head", "Marker-Head")
_IN_VP = INTERNAL_COMPLEMENTS | {"Head"}
_IN_COORDINATION = ("Coordinate", "Head", "Marker", "Marker-Head", "Supplement")


def _is_headed(category: str) -> bool:
    return category != "Coordination" and not is_nonce(category)


def _is_head(function: str) -> bool:
    if not is_head_like(function):
        return False
    return any(part == "Head" or part.endswith("-Head") for part in function.split("+"))


@rule("one-head", _is_headed, min_children=1)
def one_head(node: Node, parents: Parents) -> str | None:
    """*old [dogs]* has one head. *Kim Lee* has none, nor has the Nom over a fused relative."""
    children = node.children
    heads = [child for child in children if _is_head(child.function)]
    if len(heads) == 1:
        return None
    if heads:
        return f"has {len(heads)} heads, among them {describe(heads[0])} and {describe(heads[1])}"
    if all(child.function in ("Flat", "Compounding") for child in children):
        return None
    if len(children) == 1 and (children[0].function, children[0].category) == ("Mod", "Clause_rel"):
        return None
    return f"has no Head among its children ({functions_of(children)})"


@rule("modifier", min_children=2)
def modifier(node: Node, parents: Parents) -> str | None:
    """Each modifier has a layer of its own: *[big [old dog]]*."""
    core = core_children(node)
    functions = [child.function for child in core]
    if len(core) < 2 or "Mod" not in functions:
        return None
    sister = functions[1] if functions[0] == "Mod" else functions[0]
    if len(core) == 2 and (sister in ("Head", "Det-Head", "Mod-Head") or is_nonce(node.category)):
        return None
    return f"has {functions_of(core)}; a Mod takes a layer of its own, with the head as its sister"


@rule("unary", min_children=1)
def unary(node: Node, parents: Parents) -> str | None:
    """A phrase has one child only where the grammar needs the layer: *dogs* is NP, Nom, N."""
    core = core_children(node)
    if len(core) != 1:
        return None
    [child] = core
    first = child.children[0].function if child.children else ""
    if child.is_gap:
        return "has only a gap in it; put the gap in its place"
    if not is_head_like(child.function) and child.function != "Compounding":
        if first == "Head-Prenucleus":
            return None
        return f"has one core child, {describe(child)}, which is {child.function} and not a head"
    if child.category == node.category:
        needed = child.function == "Head" and first.endswith("-Head")
    else:
        needed = child.category != "Coordination" and (
            child.function in _ALONE
            or (node.category, child.category) in _STACKED
            or child.category in PROJECTIONS
        )
    return None if needed else f"has {child.category} as its only core child; remove a layer"


@place_rule("extra-layer", _PHRASES)
def extra_layer(node: Node, parents: Parents) -> str | None:
    """In *very [old]* the adjective needs no AdjP of its own; in *and [old]* it does."""
    core, parent = core_children(node), parents[node]
    if len(core) != 1 or core[0].function != "Head":
        return None
    if node.category not in PROJECTIONS.get(core[0].category, ()):
        return None
    sisters = [sister.function for sister in parent.children]
    if parent.function == "Coordinate" and "Marker" in sisters:
        return None
    if node.function == "Head" and parent.category == node.category:
        return f"is a needless layer; make its word the Head of the {node.category} above"
    if node.category != "Nom" or len(node.children) > 1 or parent.function == "Coordinate":
        return None
    if parent.category in ("NP", "Coordination") or "Mod" in sisters or "Det" in sisters:
        return None
    return f"is a needless layer under {parent.category}, with no Mod or Det beside it"


@rule("branching", min_children=3)
def branching(node: Node, parents: Parents) -> str | None:
    """Phrases are binary, but for *A, B and C*, *give Kim it*, *from here to there* and names."""
    core = core_children(node)
    if len(core) < 3:
        return None
    functions = [child.function for child in core]
    if node.category == "Coordination":
        fits = set(functions) == {"Coordinate"}
    elif node.category == "VP":
        fits = _IN_VP.issuperset(functions)
    elif node.category == "PP":
        fits = functions == ["Head", "Obj", "Comp"] and lemma_of(core[0]) == "from"
    else:
        fits = set(functions) == {"Flat"}
    return None if fits else f"has {len(core)} core children ({functions_of(core)}); add a layer"


@rule("all-gaps", min_children=2)
def all_gaps(node: Node, parents: Parents) -> str | None:
    """The VP of *Where is it [-- --]?* needs its note."""
    core = core_children(node)
    if len(core) < 2 or not all(child.is_gap for child in core):
        return None
    if has_note(node, NOTE_FULLY_GAPPED):
        return None
    return f'has only gaps in it; if that is meant, add :note "{NOTE_FULLY_GAPPED}"'


@rule("coordination", {"Coordination"})
def coordination(node: Node, parents: Parents) -> str | None:
    """In *[Kim and Lee] alone* the modifier is outside the coordination."""
    for child in node.children:
        if child.function not in _IN_COORDINATION:
            return f"cannot have {describe(child)} as {child.function}; put that outside it"
    return None


@place_rule("coordination", functions={"Coordinate"})
def coordinate(node: Node, parents: Parents) -> str | None:
    """*[and Lee]* is an NP of a marker and an NP."""
    if parents[node].category != "Coordination":
        return (
            f"is a Coordinate, so its parent must be a Coordination, not {parents[node].category}"
        )
    core = [(child.function, child.category) for child in core_children(node)]
    if core and core[0][0] == "Marker" and core[1:] != [("Head", node.category)]:
        return f"starts with a Marker, so the rest of it must be one {node.category} as Head"
    return None
