"""Noun phrases with no noun: *some of them*, *the rich*, *etc.*"""

from cgelparser.convert import lexicon
from cgelparser.convert.units import Kind, Unit, move

_BEFORE_QUANTIFIERS = ("a few", "a little", "any", "no", "some")
_ARGUMENTS = ("nsubj", "obj", "iobj")
_ATTRIBUTIVE = ("det", "nummod", "amod", "compound", "advmod", "cc", "case", "mark")


def fuse_heads(top: Unit) -> None:
    for unit in list(top.walk())[1:]:
        if unit.kind is not Kind.WORD:
            continue
        if unit.category == "D" and _stands_alone(unit):
            has_determiner = any(_makes_nominal(d, unit) for d in unit.left())
            if has_determiner and unit.leaf and " " not in unit.word:
                unit.category = "N" if unit.upos in ("NUM", "PRON", "DET") else "Adj"
            if unit.category != "N":
                _fuse(unit, "Det-Head" if unit.category == "D" else "Mod-Head")
        elif _is_fused_modifier(unit):
            _fuse(unit, "Mod-Head")
        elif unit.category == "Coordinator" and unit.base == "conj":
            _fuse(unit, "Marker-Head")


def _makes_nominal(dependent: Unit, unit: Unit) -> bool:
    """*The new nine* and *the most* have no determinative as head, unlike *all those*."""
    if dependent.base in ("det", "amod") or dependent.relation == "nmod:poss":
        return dependent.word not in ("all", "both") and not _is_degree(dependent, unit)
    return dependent.is_noun and not _is_degree(dependent, unit)


def _stands_alone(unit: Unit) -> bool:
    """A determinative with no noun to determine."""
    role = unit.role.partition(":")[0]
    assert unit.head is not None
    if role == "advmod":
        is_place = unit.word.endswith("where")
        return is_place or (
            unit.head.is_verb and unit.word not in ("enough", "any", "some", "much")
        )
    if unit.role.endswith((":unmarked", ":npmod")) and not unit.head.is_verb:
        return not unit.precedes_head
    if role in _ATTRIBUTIVE and unit.base != "conj":
        return not unit.precedes_head
    return role not in _ATTRIBUTIVE


def _is_fused_modifier(unit: Unit) -> bool:
    """*The best*, *the following*, *the above*."""
    if unit.category not in ("Adj", "V", "P", "Adv") or unit.first("pobj", "nsubj"):
        return False
    determined = any(d.precedes_head for d in unit.find("det", "nmod:poss", "nummod"))
    if unit.role in ("advmod", "amod") or (unit.category == "Adv" and not determined):
        return False
    if unit.category == "Adv":
        unit.category = "Adj"
    return determined or (unit.category == "Adj" and unit.base in _ARGUMENTS)


def _fuse(unit: Unit, function: str) -> None:
    fused = Unit(unit.position, Kind.FUSED, category="N", lemma=unit.lemma, upos=unit.upos)
    fused.enhanced = unit.enhanced
    fused.take_place_of(unit, "fused")
    outer = [d for d in unit.left() if not _is_degree(d, unit)]
    edge = max((d.position for d in outer), default=-1)
    move([d for d in unit.left() if d.position <= edge], fused)
    inner = [d for d in unit.right()[:1] if _is_inner(d, function)]
    move([d for d in unit.right() if d not in inner], fused)
    unit.function = function


def _is_degree(dependent: Unit, unit: Unit) -> bool:
    """*Almost all* and *a few more* are DPs, while *only this* is an NP with a modifier."""
    if dependent.category == "D" and unit.category == "D":
        return (
            dependent.word in lexicon.QUANTIFIERS
            or dependent.word in _BEFORE_QUANTIFIERS
            or (dependent.upos == "NUM" and unit.upos != "NUM")
        )
    if unit.word in ("more", "less") and dependent.is_noun and dependent.relation != "nmod:poss":
        return True
    is_focus = dependent.word in ("only", "even", "just", "literally", "especially")
    return dependent.base in ("advmod", "obl") and not is_focus


def _is_inner(dependent: Unit, function: str) -> bool:
    """*More than ten* is a DP."""
    return dependent.word == "than" and function == "Det-Head"
