"""What may have each function."""

from cgelparser.treebank.heads import core_children, lemma_of
from cgelparser.treebank.labels import CLAUSES, EXTRAPOSED, FUSED, OBJECTS, is_nonce
from cgelparser.treebank.rules.base import Parents, must_be, place_rule, sisters_before, stands
from cgelparser.treebank.tree import Node

_PAIRED = {"Obj_dir": "Obj_ind", "Obj_ind": "Obj_dir"}
_APPROXIMATORS = ("about", "around", "over", "under")


@place_rule("object", functions=OBJECTS)
def object_(node: Node, parents: Parents) -> str | None:
    """*see [Kim]*, *give [Kim] [it]*, *with [Kim]*, *worth [a look]*."""
    parent, function = parents[node], node.function
    if fault := must_be(node, "NP", "GAP", "Coordination"):
        return fault
    if any(sister.function == function for sister in sisters_before(node, parent)):
        return f"is a second {function} in its phrase"
    partner = _PAIRED.get(function)
    if partner and all(sister.function != partner for sister in parent.children):
        return f"is {function} with no {partner} beside it; a lone object is Obj"
    if parent.category == "VP" or (function == "Obj" and _takes_object(parent)):
        return None
    return f"cannot be {function} of {parent.category}"


def _takes_object(phrase: Node) -> bool:
    if phrase.category == "AdjP":
        return any("worth" in _values(node) for node in phrase.walk())
    return phrase.category in ("PP", "PP_strand") or is_nonce(phrase.category)


def _values(node: Node) -> list[str]:
    """The values of a node's features."""
    single = [node.text, node.correct, node.lemma, node.xpos, node.note]
    marks = [*node.before, *node.after, *(part for _, part in node.parts)]
    return [value for value in single if value is not None] + list(marks)


@place_rule("subject", functions={"Subj"})
def subject(node: Node, parents: Parents) -> str | None:
    """*[Kim] left*, *[That it rained] is odd*."""
    parent = parents[node].category
    if CLAUSES.isdisjoint(parent.split("+")):
        return f"cannot be Subj of {parent}; a subject belongs to a clause"
    return must_be(node, "NP", "PP", "Clause", "GAP", "Coordination")


@place_rule("extraposition", functions=EXTRAPOSED)
def extraposition(node: Node, parents: Parents) -> str | None:
    """*It is odd [that it rained]*."""
    parent = parents[node]
    if parent.category != "VP" or not stands(parent, parents, "Head", *CLAUSES):
        return f"is {node.function}, so it belongs in the VP that heads the clause"
    return must_be(node, "NP", "Clause", "GAP", "Coordination")


@place_rule("particle", functions={"Particle"})
def particle(node: Node, parents: Parents) -> str | None:
    """*give [up] the plan*."""
    if parents[node].category != "VP":
        return f"cannot be Particle of {parents[node].category}, only of VP"
    return must_be(node, "PP")


@place_rule("predicative", functions={"PredComp"})
def predicative(node: Node, parents: Parents) -> str | None:
    """*seem [happy]*, *regard it as [odd]*."""
    parent = parents[node]
    if node.category == "AdvP":
        return "cannot be PredComp; an AdvP complement is Comp"
    if parent.category == "VP" or is_nonce(parent.category):
        return None
    if parent.category == "PP" and lemma_of(parent.children[0]) == "as":
        return None
    return f"cannot be PredComp of this {parent.category}, only of a VP or a PP with 'as' first"


@place_rule("marker", functions={"Marker"})
def marker(node: Node, parents: Parents) -> str | None:
    """*[and] Lee*, *[that] it rained*, *[both] Kim*."""
    return must_be(node, "Coordinator", "Sdr", "DP")


@place_rule("determiner", functions={"Det"})
def determiner(node: Node, parents: Parents) -> str | None:
    """*[the] dog*, *[Kim's] dog*, *[about ten] dogs*."""
    if core_children(parents[node])[0] is not node:
        return "is Det, so it must come first in its phrase"
    if node.category == "PP" and not any(map(_is_approximator, node.walk())):
        return "can be Det only with a bare P 'about', 'around', 'over' or 'under' in it"
    return must_be(node, "DP", "NP", "PP")


def _is_approximator(node: Node) -> bool:
    bare = node.variable is None and len(_values(node)) == 1
    return node.category == "P" and node.text in _APPROXIMATORS and bare


@place_rule("fusion", functions=FUSED)
def fusion(node: Node, parents: Parents) -> str | None:
    """A fused node starts its phrase, and has a second parent above that."""
    parent = parents[node]
    if parent not in parents:
        return f"is {node.function}, which needs a phrase above its parent"
    if parent.children[0] is not node:
        return f"is {node.function}, so it must come first in its phrase"
    return _FUSIONS[node.function](node, parent, parents)


def _det_head(node: Node, parent: Node, parents: Parents) -> str | None:
    """*[many] of them*."""
    if parent.category != "Nom" or not stands(parent, parents, "Head", "NP", "Nom"):
        return "is Det-Head, so it belongs in a Nom that heads an NP or a Nom"
    return must_be(node, "DP", "NP")


def _mod_head(node: Node, parent: Node, parents: Parents) -> str | None:
    """*the [rich]*."""
    if parent.category != "Nom" or not stands(parent, parents, "Head", "Nom"):
        return "is Mod-Head, so it belongs in a Nom that heads another Nom"
    return must_be(node, "AdjP", "VP", "PP")


def _head_prenucleus(node: Node, parent: Node, parents: Parents) -> str | None:
    """*I ate [what] Kim cooked*."""
    is_modifier = stands(parent, parents, "Mod", "Nom", "PP", "AdjP", "AdvP")
    if parent.category != "Clause_rel" or not is_modifier:
        return (
            "is Head-Prenucleus, so it belongs in a Clause_rel that is Mod of Nom, PP, AdjP or AdvP"
        )
    if [(rest.function, rest.category) for rest in parent.children[1:2]] != [
        ("Head", "Clause_rel")
    ]:
        return "is Head-Prenucleus, so a Clause_rel must follow it as Head"
    return must_be(node, "NP", "PP", "AdjP", "AdvP")


# For each fused marker: its parent, the phrase which that heads, and the function of the phrase.
_MARKER_HEADS = {
    "Coordinator": ("Nom", "NP", "Coordinate"),
    "DP": ("Coordination", "Coordination", "Coordinate"),
    "Sdr": ("VP", "VP", "Head"),
}


def _marker_head(node: Node, parent: Node, parents: Parents) -> str | None:
    """*cats, dogs, [etc.]*; *Kim or Lee or [both]*; *I want [to]*."""
    if len(parent.children) > 1:
        return "is Marker-Head, so it can have no sisters"
    if node.category not in _MARKER_HEADS:
        return must_be(node, *_MARKER_HEADS)
    lower, upper, function = _MARKER_HEADS[node.category]
    phrase, heads_clause = parents[parent], function == "Head"
    placed = (
        stands(phrase, parents, "Head", "Clause") if heads_clause else phrase.function == function
    )
    if placed and parent.category == lower and stands(parent, parents, "Head", upper):
        return None
    place = "Head of a Clause" if heads_clause else function
    return f"is Marker-Head, so it belongs in a {lower} that heads the {upper} that is {place}"


_FUSIONS = {
    "Det-Head": _det_head,
    "Mod-Head": _mod_head,
    "Head-Prenucleus": _head_prenucleus,
    "Marker-Head": _marker_head,
}
