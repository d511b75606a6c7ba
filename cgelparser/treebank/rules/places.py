"""Where each category may stand."""

from cgelparser.treebank.heads import head_child, head_word, lemma_of
from cgelparser.treebank.labels import (
    INTERNAL_COMPLEMENTS,
    LEXICAL,
    NON_CORE,
    NOTE_ABSOLUTE,
    NOTE_PP_SUBJECT,
    PROJECTIONS,
    is_nonce,
)
from cgelparser.treebank.rules.base import (
    Parents,
    Places,
    any_head_like,
    describe,
    either,
    has_note,
    place_rule,
    rule,
    sisters_after,
    sisters_before,
    stands,
)
from cgelparser.treebank.tree import Node

_NOUN = Places({"Head": "Nom", "Flat": "N"})
_WORDS = {
    "N": _NOUN,
    "N_pro": _NOUN,
    "V": Places({"Head": "VP"}),
    "V_aux": Places({"Head": "VP", "Prenucleus": "Clause"}),
    "D": Places({"Head": "DP", "Flat": "D"}),
    "P": Places({"Head": "PP PP_strand"}),
}
_COORDINATE = {"Coordinate": "Coordination"}
_NOM = Places({"Head": "Nom NP", "Mod": "Nom", "Postnucleus": "NP", **_COORDINATE})
_DP = Places(
    {
        "Det": "NP",
        "Det-Head": "Nom NP",
        "Head": "DP",
        "Mod": "DP Nom NP AdjP AdvP PP VP",
        "Marker-Head": "Coordination",
        **_COORDINATE,
    }
)
_PP = Places(
    {
        "Comp": "Nom VP AdjP AdvP DP PP",
        "Comp_ind": "Nom AdjP AdvP",
        "Mod": "Nom VP AdjP AdvP NP DP PP Clause Clause_rel",
        "Prenucleus": "Clause Clause_rel",
        "Postnucleus": "PP Clause VP AdjP",
        "Particle": "VP",
        "PredComp": "VP",
        "Mod-Head": "Nom",
        "Compounding": "Nom",
        "Det": "NP",
        "Head": "PP",
        "Head-Prenucleus": "Clause_rel",
        **_COORDINATE,
    }
)
_STRANDED = Places({"Comp": "VP Nom"})
_VP = Places(
    {
        "Head": "Clause Clause_rel VP",
        "Prenucleus": "Clause",
        **dict.fromkeys(["Mod", "Mod-Head", "Compounding"], "Nom"),
        **_COORDINATE,
    }
)
_RELATIVE = Places(
    {
        "Mod": "Nom PP AdjP AdvP",
        "Postnucleus": "Clause Clause_rel",
        "Head": "Clause_rel",
        **_COORDINATE,
    }
)
_BEFORE_HEAD = "cannot come before the head of a Nom"


def _is_core(function: str) -> bool:
    return function not in NON_CORE


@place_rule("word-place", LEXICAL)
def word_place(node: Node, parents: Parents) -> str | None:
    """*[cats] and [dogs]* coordinates two phrases, not two nouns."""
    if node.function == "Coordinate":
        return "is a word, so it cannot be a Coordinate; put it in a phrase"
    places = _WORDS.get(node.category)
    return places.fault(node, parents[node]) if places else None


@place_rule("projection", PROJECTIONS, lambda function: function != "Flat")
def projection(node: Node, parents: Parents) -> str | None:
    """In *[old] dogs* the modifier is an AdjP that *old* heads. *[Can] I?* needs no VP."""
    phrases = PROJECTIONS[node.category]
    if stands(node, parents, "Head", *phrases):
        return None
    if node.category == "V_aux" and node.function == "Prenucleus":
        return None
    return f"must be the Head of its own {either(phrases)}"


@place_rule("flat", functions={"Flat"})
def flat(node: Node, parents: Parents) -> str | None:
    """*Kim Lee* is two nouns under a noun, and *two million* two determinatives under one."""
    parent = parents[node].category
    if parent not in LEXICAL:
        return f"is Flat, so its parent must be a lexical category, not {parent}"
    if node.category in PROJECTIONS and not (node.category == parent and parent in ("N", "D")):
        return f"cannot be Flat under {parent}; a Flat word is N under N, or D under D"
    return None


@place_rule("np-place", {"NP"})
def np_place(node: Node, parents: Parents) -> str | None:
    """In *[dog] food* the modifier is a Nom; an NP may only follow: *the letter [A]*."""
    parent = parents[node]
    if node.function == "Head" and parent.category != "NP":
        return f"cannot be Head of {parent.category}; an NP heads only an NP"
    if parent.category == "Nom" and any_head_like(sisters_after(node, parent)):
        return f"{_BEFORE_HEAD}; make it a Nom"
    return None


@place_rule("nom-place", {"Nom"})
def nom_place(node: Node, parents: Parents) -> str | None:
    """In *feed [dogs]* the object is an NP over the Nom."""
    return _NOM.fault(node, parents[node])


@place_rule("dp-place", {"DP"})
def dp_place(node: Node, parents: Parents) -> str | None:
    """*[the] dog*, *[both] Kim and Lee*, *[that] big*, *big [enough]*."""
    parent = parents[node]
    if node.function == "Marker":
        if parent.function == "Coordinate":
            return None
        return "can be a Marker only in a Coordinate"
    if (
        node.function == "Mod"
        and parent.category in ("AdjP", "AdvP", "VP")
        and any_head_like(sisters_before(node, parent))
    ):
        if lemma_of(head_word(node)) in ("enough", "any", "some"):
            return None
        return f"cannot modify the head of {parent.category} from after it, as 'enough' can"
    return _DP.fault(node, parent)


@place_rule("pp-place", {"PP"})
def pp_place(node: Node, parents: Parents) -> str | None:
    """*rely [on Kim]*; as a subject (*[Under the bed] is safe*) a PP needs its note."""
    parent = parents[node]
    if node.function == "Subj":
        if node.note == NOTE_PP_SUBJECT:
            return None
        return f'can be Subj only with :note "{NOTE_PP_SUBJECT}"'
    if (
        node.function == "Supplement"
        or _PP.allow(node, parent)
        or "PP+" in parent.category
        or "+PP" in parent.category
        or lemma_of(head_word(node)) == "along"
    ):
        return None
    return _PP.fault(node, parent)


@place_rule("pp-place", {"PP_strand"})
def stranded_place(node: Node, parents: Parents) -> str | None:
    """*It was paid [for].*"""
    return _STRANDED.fault(node, parents[node])


@place_rule("coordinator-place", {"Coordinator"})
def coordinator_place(node: Node, parents: Parents) -> str | None:
    """*Kim [and] Lee*, or at the start of a sentence or supplement: *[But] why?*"""
    parent = parents[node]
    if not node.function.startswith("Marker"):
        return f"must be a Marker, not {node.function}"
    if node.function == "Marker-Head" or parent not in parents or parent.function in NON_CORE:
        return None
    if parents[parent].category == "Coordination":
        return None
    return "must mark a part of a Coordination, a supplement or the whole sentence"


@place_rule("subordinator-place", {"Sdr"})
def subordinator_place(node: Node, parents: Parents) -> str | None:
    """*[to] leave* is a VP, and *[that] Kim left* a clause."""
    if node.function not in ("Marker", "Marker-Head"):
        return f"must be a Marker, not {node.function}"
    marked = ["VP"] if lemma_of(node) == "to" else ["Clause", "Clause_rel"]
    parent = parents[node].category
    return None if parent in marked else f"must mark a {either(marked)}, not {parent}"


@place_rule("clause-place", {"Clause"})
def clause_place(node: Node, parents: Parents) -> str | None:
    """In *the fact [that it rained]* the clause is in the Nom, after its head."""
    parent = parents[node]
    if stands(node, parents, "Head", "Clause_rel"):
        return "cannot be Head of Clause_rel; make it a Clause_rel too"
    if stands(node, parents, "Comp", "Clause"):
        return "cannot be Comp of Clause; a complement belongs in the VP"
    if parent.category == "NP" and node.function not in ("Supplement", "Comp_ind"):
        return f"cannot be {node.function} of NP, only Supplement or Comp_ind; put it in the Nom"
    if parent.category == "Nom" and any_head_like(sisters_after(node, parent)):
        return f"{_BEFORE_HEAD}; make it a VP"
    return None


@place_rule("vp-place", {"VP"}, _is_core)
def vp_place(node: Node, parents: Parents) -> str | None:
    """*a [sleeping] dog* has a bare VP; the complement in *keep [sleeping]* is a clause."""
    parent = parents[node]
    if node.function == "Mod" and parent.category == "Nom":
        if all(sister.function != "Head" for sister in sisters_after(node, parent)):
            return "can be Mod only before a Head; after one, put it in a Clause"
    elif node.function == "Prenucleus" and len(node.children) > 1:
        if (node.children[0].function, node.children[0].category) != ("Head", "V"):
            return "is a Prenucleus, so it must start with a V as its Head"
    elif node.function == "Coordinate" and parent.function == "Comp":
        return "cannot be a Coordinate of a Comp; put it, or the Coordination, in a Clause"
    return _VP.fault(node, parent)


@rule("vp-layers", {"VP"}, min_children=2)
def vp_layers(node: Node, parents: Parents) -> str | None:
    """In *put [it] [there]* both complements are sisters of the verb."""
    head = head_child(node)
    if head and head.category == "VP" and _has_complement(node) and _has_complement(head):
        return f"and its head, {describe(head)}, both have complements; put them in one VP"
    return None


def _has_complement(node: Node) -> bool:
    return any(child.function in INTERNAL_COMPLEMENTS for child in node.children)


@place_rule("relative-place", {"Clause_rel"}, _is_core)
def relative_place(node: Node, parents: Parents) -> str | None:
    """*the dog [that barked]*; in a cleft, *It was Kim [who left]*, it is a postnucleus."""
    return _RELATIVE.fault(node, parents[node])


@place_rule("nonce-place", is_nonce)
def nonce_place(node: Node, parents: Parents) -> str | None:
    """*gave [Kim a pen] and [Lee a book]*, and the absolute *with [Kim being away]*."""
    if stands(node, parents, "Head", node.category):
        return None
    if stands(node, parents, "Coordinate", "Coordination"):
        return None
    allowed = f"a Coordinate or the Head of {node.category}"
    if node.category == "NP+Clause":
        if stands(node, parents, "Comp", "PP") and has_note(parents[node], NOTE_ABSOLUTE):
            return None
        if node.function == "Supplement" and has_note(node, NOTE_ABSOLUTE):
            return None
        allowed += f', or else Comp of a PP with :note "{NOTE_ABSOLUTE}" or a Supplement with it'
    return f"is a nonce category, so it must be {allowed}"
