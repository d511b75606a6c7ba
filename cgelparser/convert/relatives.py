"""Gaps that no word's relation reveals: in bare, fused and infinitival relatives, and more."""

from cgelparser.convert import lexicon, valency
from cgelparser.convert.fronting import relative_clause
from cgelparser.convert.sites import (
    find_site,
    missing_object,
    missing_subject,
    stranded,
    verb_chain,
)
from cgelparser.convert.units import Kind, Unit, add_gap, coordinates, is_infinitival


def find_gaps(top: Unit) -> None:
    for unit in list(top.walk())[1:]:
        head = unit.head
        if head is None or not unit.is_verb:
            continue
        if filler := unit.first("filler"):
            _fused(unit, filler)
        elif unit.relative and unit.base != "coordinate":
            _relative(unit, head)
        elif unit.base != "coordinate" and (is_infinitival(unit) or head.word == "worth"):
            _infinitival(unit, head)
    for gap in [unit for unit in top.walk() if unit.is_gap and unit.function != "Mod"]:
        _across_the_board(gap)


def _across_the_board(gap: Unit) -> None:
    """*Which I bought __ and Kim sold __*: every coordinate has the gap."""
    filler = gap.antecedent
    assert filler is not None
    for unit in list(gap.ancestors()):
        whole = unit.head
        if unit is filler or unit is filler.head or whole is None:
            return
        if unit.base != "coordinate" or not whole.is_verb:
            continue
        for part in whole.find("coordinate"):
            if part.is_verb and not _gaps_of(filler, part) and not _has_filler(part):
                site = stranded(part) or missing_subject(part) or missing_object(part)
                if site is not None and site[0] is whole:
                    gap.attach(whole)
                elif site is not None:
                    add_gap(*site, filler)


def _fused(clause: Unit, filler: Unit) -> None:
    """*What you need __*."""
    is_adjunct = not filler.is_noun and filler.category != "Adj"
    site = find_site(clause, filler, is_adjunct)
    add_gap(*site, filler)
    if clause.relation == "fused":
        filler.function = "Head-Prenucleus"


def _relative(clause: Unit, head: Unit) -> None:
    """*The book I read __*, *it was Kim that __ left*."""
    is_cleft = head.is_verb and any(d.word == "it" for d in head.find("expl"))
    focus = _focus(head) if is_cleft else None
    if focus is not None:
        clause.function, focus.function = (
            "Postnucleus",
            "PredComp" if focus.category != "Adv" else "Comp",
        )
    source = focus or head
    whole = [clause] if clause.bare or _is_marked(clause) else coordinates(clause)
    for part in whole:
        if part.is_verb and not _has_filler(part) and not _gaps_of(clause, part):
            is_adjunct = source.lemma in lexicon.ADJUNCT_ANTECEDENTS or not source.is_noun
            add_gap(*find_site(part, source, is_adjunct), relative_clause(part))
            clause.binds_sister = True
    if focus is not None and clause.binds_sister:
        for gap in _gaps_of(clause, clause):
            gap.antecedent = focus.antecedent if focus.is_gap else focus
        clause.binds_sister = False


def _has_filler(clause: Unit) -> bool:
    return bool(clause.serving("Prenucleus"))


def _is_marked(clause: Unit) -> bool:
    return bool(clause.serving("Prenucleus", "Marker"))


def _gaps_of(binder: Unit, part: Unit) -> list[Unit]:
    return [unit for unit in part.walk() if unit.antecedent is binder]


def _focus(verb: Unit) -> Unit | None:
    while (lower := verb.first("vcomp")) is not None:
        verb = lower
    return verb.first("pred")


def _infinitival(clause: Unit, head: Unit) -> None:
    if head.is_noun and clause.function == "Mod" and not clause.precedes_head:
        # The hint marks a clause that lacks only its subject: *the first to sing*.
        if not clause.hint:
            _infinitival_relative(clause, head)
    elif head.category == "Adj" and clause.function in ("Comp", "Comp_ind"):
        _hollow(clause, head)


def _infinitival_relative(clause: Unit, noun: Unit) -> None:
    """*Something to do __*, *time to go __*."""
    if clause.serving("Prenucleus"):
        clause.relative = True
        return
    site = stranded(clause)
    if site is None and noun.lemma in lexicon.ADJUNCT_ANTECEDENTS and clause.lemma != "come":
        lacking = missing_object(clause) if noun.lemma in ("place", "room") else None
        site = lacking or (verb_chain(clause, ("vcomp",))[-1], "Mod")
    site = site or missing_object(clause)
    if (
        site is not None
        and site[1] == "Obj"
        and _has_selected_pp(site[0])
        and not clause.first("nsubj")
    ):
        return
    if site is None or (noun.kind is Kind.COORDINATION and not noun.bare):
        return
    add_gap(*site, clause)
    clause.binds_sister = True
    adjectives = {d.lemma for d in noun.find("amod") if d.xpos == "JJ"}
    if site[1] != "Mod" and adjectives & valency.HOLLOW_ADJECTIVES and noun.left():
        clause.function = "Comp_ind"
    else:
        for part in [clause, *coordinates(clause)]:
            part.relative = True


def _has_selected_pp(verb: Unit) -> bool:
    """*Steps to prepare for it* lacks no object, though *prepare* can have one."""
    complements = [d for d in verb.serving("Comp") if d.first("pobj")]
    return any(d.word not in ("to", "in", "into", "on", "from") for d in complements)


def _hollow(clause: Unit, adjective: Unit) -> None:
    """*The shop is easy to find __*, *too hot to eat __*."""
    if adjective.lemma not in valency.HOLLOW_ADJECTIVES and clause.function != "Comp_ind":
        return
    site, subject = stranded(clause), _predicand(adjective)
    is_person = subject is not None and subject.lemma in ("i", "you", "we", "he", "she", "who")
    may_be_agent = adjective.lemma == "ready" or (is_person and clause.function == "Comp_ind")
    if site is None and not may_be_agent and not any(v.is_finite for v in verb_chain(clause)):
        site = missing_object(clause)
    if site is not None and subject is not None and subject.base != "expl":
        add_gap(*site, subject.antecedent or subject)


def _predicand(adjective: Unit) -> Unit | None:
    unit = adjective
    while unit.head is not None and unit.base in ("pred", "xcomp", "vcomp", "coordinate"):
        objects = unit.head.serving("Obj") if unit.base == "xcomp" else []
        if found := objects or unit.head.serving("Subj"):
            return found[0]
        unit = unit.head
    return None
