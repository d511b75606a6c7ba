"""Clauses that UD links otherwise."""

from cgelparser.convert import valency
from cgelparser.convert.units import (
    SUBJECTS,
    Kind,
    Unit,
    adjacent,
    has_wh,
    is_infinitival,
    move,
    pause,
)

_NOMINAL = ("det", "amod", "nummod", "compound", "nmod", "flat")


def _temporal_clause(unit: Unit, head: Unit) -> None:
    """In *call when you land*, *when* is a preposition with a clause as its complement."""
    subordinates = unit.word in ("when", "whenever", "where", "wherever", "once")
    if not subordinates or unit.base != "advmod" or not unit.precedes_head:
        return
    if any(subject.position < unit.position for subject in head.find(*SUBJECTS)):
        return
    verb = head.first("aux", "cop") or head
    is_statement = any(subject.position < verb.position for subject in head.find(*SUBJECTS))
    is_fragment = head.role in ("root", "parataxis") and is_statement and unit.word != "where"
    if head.role == "advcl" and unit.word.startswith("where") and is_statement and head.head:
        unit.take_place_of(head, "advcl:relcl")
        unit.relation = "advmod"
        move([d for d in head.left() if d.position < unit.position], unit)
    elif any(mark.category == "P" or mark.lemma == "to" for mark in head.find("mark")):
        return
    elif is_fragment or head.role == "advcl" or (head.role == "acl" and unit.word != "once"):
        unit.relation, unit.category, unit.wh = "mark", "P", False


def _connective_so(unit: Unit, head: Unit) -> None:
    """*It rained, so we left* is a coordination."""
    if unit.word not in ("so", "yet", "plus") or unit.base not in ("advmod", "mark"):
        return
    if (
        head.words()[0] is not unit
        or unit.dependents
        or len(head.find("mark")) > (unit.base == "mark")
    ):
        return
    is_degree = head.category == "Adj" and head.position == unit.position + 1
    if is_degree or not (head.is_verb or head.first("cop")):
        return
    result = head.base == "advcl" and bool(unit.pause_before) and head.first(*SUBJECTS)
    if head.base in ("root", "conj") or (
        not head.precedes_head and (head.base == "parataxis" or result)
    ):
        unit.relation, unit.category = "cc", "Coordinator"
        head.relation = "root" if head.base == "root" else "conj"


def _asyndeton(unit: Unit, head: Unit) -> None:
    """*It isn't hard, it's easy*: full clauses joined by a comma or semicolon are coordinated."""
    if unit.base != "parataxis" or unit.precedes_head or head.base != "root":
        return
    if pause(unit) in (",", ";") and unit.find(*SUBJECTS) and head.find(*SUBJECTS):
        later = [d for d in head.right() if d.position > unit.position]
        is_comment = unit.is_verb and all(d.base in SUBJECTS for d in unit.right())
        if not is_comment and all(d.base in ("conj", "parataxis") for d in later):
            unit.relation = "conj"


def _raised_object(unit: Unit, head: Unit) -> None:
    """In *have him come* and *make them available*, the noun is the first verb's object."""
    subject = unit.first("nsubj")
    if unit.base not in ("ccomp", "xcomp") or subject is None or head.first("obj"):
        return
    verb = unit.first("aux", "cop") or unit
    is_next = subject.words()[0].position == head.position + 1
    if is_next and not verb.is_finite and head.lemma in valency.RAISING_VERBS:
        subject.attach(head, "obj")
        unit.relation = "xcomp"


def _object_with_infinitival(unit: Unit, head: Unit) -> None:
    """In *take the time to visit* and *have enough cash to pay*, the clause is the noun's."""
    if unit.base != "obj" or not (unit.lemma in ("time", "way") or unit.has_word("enough")):
        return
    for clause in head.find("advcl"):
        if is_infinitival(clause) and adjacent(unit, clause) and not head.first("expl"):
            clause.attach(unit, "acl")


def _specifying_question(unit: Unit, head: Unit) -> None:
    """CGELBank takes *what* for the subject of *What is the point?*"""
    copula, subject = unit.first("cop"), unit.first("nsubj")
    if unit.word not in ("what", "who") or copula is None or subject is None:
        return
    is_inverted = unit.position < copula.position < subject.position
    if is_inverted and subject.upos in ("NOUN", "PROPN") and not unit.find("case", "expl", "aux"):
        subject.take_place_of(unit, "nsubj")
        move([d for d in unit.dependents if d.word != "else"], subject)


def _absolute(unit: Unit, head: Unit) -> None:
    """*With prices high* has no verb to head a clause, so the noun is the head."""
    subject, mark = unit.first("nsubj"), unit.first("mark")
    if unit.is_verb or unit.first("cop", "aux") or subject is None or not subject.precedes_head:
        return
    if mark is not None and mark.word in ("with", "without") and mark.position < subject.position:
        outer = [d for d in unit.left() if d.position < subject.position]
        subject.take_place_of(unit, "nmod")
        move(outer, subject)
        unit.hint = "Mod"


def _participial(unit: Unit, head: Unit) -> None:
    """*A concept called a junction* has no relative clause."""
    if unit.relation == "acl" and unit.xpos == "VBD" and not unit.find(*SUBJECTS, "mark", "obj"):
        unit.xpos = "VBN"  # With no subject it cannot be a preterite, whatever its tag.
    is_reduced = unit.xpos in ("VBN", "VBG") and not unit.find(*SUBJECTS, "aux", "cop")
    if unit.relation == "acl:relcl" and is_reduced:
        unit.relation = "acl"


def _correlative(unit: Unit, head: Unit) -> None:
    """*The higher [you go]* has no relative clause."""
    is_comparative = head.category in ("Adv", "Adj") and head.xpos in ("RBR", "JJR")
    if unit.relation.endswith(":relcl") and is_comparative and head.has_word("the"):
        unit.relation = "ccomp"


def _fused_relative(unit: Unit, head: Unit) -> None:
    """In *what you need*, *what* is inside the relative clause, where UD makes it the head."""
    clauses = (d for d in unit.right() if d.relation.endswith(":relcl") or _is_whole(unit, d))
    clause = next(clauses, None)
    is_wh = unit.wh or any(d.wh for d in unit.find("det", "advmod") if d.precedes_head)
    if clause is None or not is_wh or unit.category == "Sdr" or unit.first("expl"):
        return
    if any(has_wh(d) for d in clause.left()) or pause(clause) or unit.is_verb:
        return
    if not (clause.is_verb or clause.first("cop", "aux")):
        clause.relation, unit.wh = "pobj", False
        return
    category = "N" if unit.is_noun or unit.category == "D" else unit.category
    fused = Unit(unit.position - 0.1, Kind.FUSED, category=category, upos="PRON", lemma=unit.lemma)
    fused.take_place_of(unit, "filler")
    inner = [
        d
        for d in unit.dependents
        if d.position < clause.position
        and (d.base in _NOMINAL or d.word in ("else", "ever") or (d.wh and d.base == "advmod"))
    ]
    move([d for d in unit.dependents if d not in inner], fused)
    clause.relation = "fused"
    unit.attach(clause)


def _is_whole(unit: Unit, clause: Unit) -> bool:
    """*How to do it*, where the source makes *how* the head."""
    return unit.word == "how" and clause.base in ("acl", "advcl") and is_infinitival(clause)


RULES = (
    _temporal_clause,
    _connective_so,
    _asyndeton,
    _raised_object,
    _object_with_infinitival,
    _specifying_question,
    _absolute,
    _participial,
    _correlative,
    _fused_relative,
)
