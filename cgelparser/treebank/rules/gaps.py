"""Gaps, their antecedents and relative clauses."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from cgelparser.treebank.heads import core_children, head_child, lemma_of
from cgelparser.treebank.labels import (
    CLAUSES,
    LEXICAL,
    NON_CORE,
    NOTE_MULTI_GAPS,
    NUCLEI,
    is_head_like,
)
from cgelparser.treebank.rules.base import (
    Parents,
    describe,
    has_note,
    place_rule,
    sisters_after,
    stands,
)
from cgelparser.treebank.tree import Node

_BE = ("be", "'s", "is", "am", "are", "was", "were", "been", "being")


def coindexation(nodes: Iterable[Node], parents: Parents) -> Iterator[tuple[Node, str]]:
    """In *[What] did Kim see [--]?* one overt node and its gap share a variable.

    This is the one rule about the whole tree.
    """
    groups = defaultdict(list)
    for node in nodes:
        if node.variable:
            groups[node.variable].append(node)
        elif node.is_gap:
            yield node, "has no variable; write (x / GAP), and put 'x /' on its antecedent"
    for variable, group in groups.items():
        yield from _variable_faults(variable, group, parents)


def _variable_faults(name: str, group: list[Node], parents: Parents) -> Iterator[tuple[Node, str]]:
    gaps = [node for node in group if node.is_gap]
    overt = [node for node in group if not node.is_gap]
    if not overt:
        yield gaps[0], f"has no antecedent: no word or phrase has the variable {name}"
    elif not gaps:
        yield overt[0], f"has the variable {name}, which no gap has"
    elif len(overt) > 1:
        yield overt[1], f"shares the variable {name} with {describe(overt[0])}; only gaps may"
    elif inside := set(overt[0].walk()).intersection(gaps):
        gap = next(gap for gap in gaps if gap in inside)
        yield gap, f"is inside its own antecedent, {describe(overt[0])}"
    elif len(gaps) > 1 and not _may_share(overt[0], group, parents):
        advice = f'if that is meant, add :note "{NOTE_MULTI_GAPS}" to its parent'
        yield overt[0], f"has {len(gaps)} gaps; {advice}"


def _may_share(antecedent: Node, group: list[Node], parents: Parents) -> bool:
    """*Kim likes -- and Lee hates -- [jazz]*."""
    delayed = any(node.function == "Postnucleus" for node in group)
    return delayed or has_note(parents.get(antecedent), NOTE_MULTI_GAPS)


@place_rule("indexed-word", LEXICAL - {"V_aux"})
def indexed_word(node: Node, parents: Parents) -> str | None:
    """*the [dog] I saw --*: elsewhere the variable goes on the phrase."""
    if node.variable is None:
        return None
    following = sisters_after(node, parents[node])[:1]
    if [(sister.function, sister.category) for sister in following] == [("Mod", "Clause_rel")]:
        return None
    return "can have a variable only just before a relative clause; put it on the phrase"


@place_rule("nucleus", functions=NUCLEI)
def nucleus(node: Node, parents: Parents) -> str | None:
    """*[Where] is it --?* has a gap; the dislocated *[Kim], I like her* and clefts have none."""
    parent = parents[node].category
    if node.variable or (node.category == "NP" and parent != "Clause_rel"):
        return None
    if node.category == "Clause_rel" and stands(node, parents, "Postnucleus", *CLAUSES):
        return None
    return f"is a {node.function}, so it needs a variable that it shares with a gap"


def _is_core(function: str) -> bool:
    return function not in NON_CORE


@place_rule("relative-gap", {"Clause_rel"}, _is_core)
def relative_gap(node: Node, parents: Parents) -> str | None:
    """*the [dog] that I saw [--]*, *the dog [which] I saw [--]*."""
    found = _antecedent(node, parents)
    if not isinstance(found, Node):
        return found
    if found.variable is None or any(
        gap.is_gap and gap.variable == found.variable and gap.note is None
        for gap in parents[node].walk()
    ):
        return None
    return f"needs ({found.variable} / GAP), with no note, for its antecedent {describe(found)}"


@place_rule("relative-gap", {"Clause_rel"}, _is_core, severity="warning")
def resumptive(node: Node, parents: Parents) -> str | None:
    """*the [paper] that I forget who wrote it* has a pronoun in place of a gap."""
    found = _antecedent(node, parents)
    if isinstance(found, Node) and found.variable is None:
        return f"has an antecedent, {describe(found)}, with no variable; is a gap missing?"
    return None


def _antecedent(clause: Node, parents: Parents) -> Node | str | None:
    """The node that a relative clause must have a gap for, or a fault, or None if it needs none."""
    if fault := _fused_relative_fault(clause, parents):
        return fault
    below, top = _climb(clause, parents)
    in_higher_relative = top is not clause and top.category == "Clause_rel"
    if top.category == "Coordination" and top.function != "Mod":
        return f"is in a Coordination that is {top.function or 'the root'}, and not Mod"
    sister = _core_before(below if in_higher_relative else top, parents)
    if sister is None and top is not clause:
        return "has no antecedent, relative phrase or subordinator before it"
    if sister and sister.category == "Sdr":
        if sister.function == "Marker" and lemma_of(sister) in ("that", "for"):
            return None
        return (
            f"follows {describe(sister)}; a relative's subordinator is the Marker 'that' or 'for'"
        )
    if _is_outer_layer(clause):
        return None
    if sister is None:
        return "has no antecedent before it"
    if in_higher_relative:
        if "Prenucleus" in sister.function:
            return sister
        return f"follows {describe(sister)}, which must be a Prenucleus, not {sister.function}"
    if not is_head_like(sister.function):
        return f"follows {describe(sister)}, which must be a head, not {sister.function}"
    return _cleft_focus(sister) if clause.function == "Postnucleus" else _nominal(sister)


def _fused_relative_fault(clause: Node, parents: Parents) -> str | None:
    """*[what Kim cooked]* is all there is to its Nom."""
    if not stands(clause, parents, "Mod", "Nom"):
        return None
    core = core_children(parents[clause])
    fused = [child.function for child in clause.children[:1]] == ["Head-Prenucleus"]
    if core[0] is not clause or (len(core) == 1 and fused):
        return None
    return "starts its Nom, so it must be a fused relative: alone, with a Head-Prenucleus first"


def _climb(clause: Node, parents: Parents) -> tuple[Node, Node]:
    """The highest layer or coordination of a relative clause, after its child on the way there."""
    below = top = clause
    while stands(top, parents, "Head", "Clause_rel") or stands(
        top, parents, "Coordinate", "Coordination"
    ):
        below, top = top, parents[top]
    return below, top


def _core_before(node: Node, parents: Parents) -> Node | None:
    core = core_children(parents[node]) if node in parents else []
    index = core.index(node) if node in core else 0
    return core[index - 1] if index else None


def _is_outer_layer(clause: Node) -> bool:
    """In *[which [I saw --]]* it is the inner clause that answers for the gap."""
    layered = any((c.function, c.category) == ("Head", "Clause_rel") for c in clause.children)
    return layered and clause.children[0].category != "Sdr"


def _cleft_focus(clause: Node) -> Node | str:
    """*It was [Kim] that -- left*."""
    phrase = head_child(clause) if clause.category in CLAUSES else None
    verb = head_child(phrase) if phrase and phrase.category == "VP" else None
    if phrase and verb and verb.category == "V_aux" and _is_be(verb):
        focus = [child for child in phrase.children if child.function == "PredComp"]
        if len(focus) == 1:
            return focus[0]
    return f"is a Postnucleus, so {describe(clause)} must be a cleft with 'be' and one PredComp"


def _is_be(verb: Node) -> bool:
    return verb.lemma == "be" if verb.lemma else lemma_of(verb) in _BE


def _nominal(node: Node) -> Node | str:
    """*[dogs and cats] that I saw --*."""
    if node.category in ("N", "N_pro", "Nom", "DP"):
        return node
    if node.category == "Coordination" and all(c.category == "Nom" for c in node.children):
        return node
    return f"modifies {describe(node)}; an antecedent is N, N_pro, Nom, DP or coordinated Noms"
