"""Phrases after their place: extraposed from a phrase, shifted past an adjunct, or shared."""

from cgelparser.convert import complements
from cgelparser.convert.fronting import prepose
from cgelparser.convert.projectivity import crosses, crossing, intruders
from cgelparser.convert.units import ConversionError, Kind, Unit, add_gap, coordinates
from cgelparser.treebank.labels import INTERNAL_COMPLEMENTS, NON_CORE

_MAX_CROSSINGS = 50


def untangle(top: Unit) -> None:
    """Raise each phrase that is cut off from its head."""
    for _ in range(_MAX_CROSSINGS):
        cut_off = crossing(top)
        if not cut_off:
            return
        if len(cut_off) > _MAX_CROSSINGS:
            break
        _raise(cut_off[0])
    raise ConversionError("crossing dependencies")


def _raise(unit: Unit) -> None:
    head = unit.head
    assert head is not None
    if _absorb_supplements(head, unit):
        return
    host = next(above for above in head.ancestors() if not crosses(above, unit))
    if unit.function == "Det" and host.is_noun and not host.serving("Det"):
        unit.attach(host)
        return
    if host.head is None or unit.function in ("Coordinate", "Marker", "Det", "Prenucleus"):
        raise ConversionError("crossing dependencies")
    if unit.function in NON_CORE or unit.function in ("Postnucleus", "ExtraposedSubj"):
        unit.attach(host)
    elif unit.precedes_head:
        if unit.function == "Mod":
            unit.attach(host)
        else:
            prepose(unit)
    elif _is_comparative(unit, head):
        unit.attach(host)
        unit.function = "Comp_ind" if host.category in ("N", "Adj", "Adv") else "Mod"
        if host.is_verb and unit.is_verb:
            unit.function = "Comp_ind"
        elif host.kind is Kind.COORDINATION and not host.bare:
            unit.function = "Mod"
    elif (host.is_noun and not unit.is_verb) or (unit.function == "Mod" and not unit.relative):
        unit.attach(host)
    else:
        _extrapose(unit, head, host)


def _absorb_supplements(head: Unit, unit: Unit) -> bool:
    """A supplement may stand anywhere, so one that interrupts a phrase joins it."""
    inside = {head, *head.ancestors()}
    tops = {
        next(u for u in [word, *word.ancestors()] if u.head in inside or u in inside)
        for word in intruders(head, unit)
    }
    if any(top in inside or top.function not in NON_CORE for top in tops):
        return False
    for top in tops:
        top.attach(head)
    return True


def _is_comparative(unit: Unit, head: Unit) -> bool:
    """*A bigger house [than ours]*: the complement is indirect, and leaves no gap."""
    if unit.function == "Comp_ind":
        return True
    if head.category not in ("Adj", "Adv", "D"):
        return False
    return head.precedes_head and head.function in ("Mod", "Det")


def _extrapose(unit: Unit, head: Unit, host: Unit) -> None:
    """*Reports __ are coming in [of trouble]*, *a man __ came [who knew her]*."""
    if unit.relative:
        while host.head is not None and (not host.is_verb or _shares_clause(host)):
            host = host.head
        if host.head is None or any(d.position > unit.position for d in host.serving("Coordinate")):
            raise ConversionError("crossing dependencies")
    if unit.binds_sister:
        _detached_relative(unit, head, host)
        return
    if host.kind is Kind.COORDINATION and unit.function == "Obj":
        own = {head, *head.ancestors()}
        for part in (part for part in coordinates(host) if part not in own):
            if not (site := _open_end(part, unit)).serving("Obj"):
                add_gap(site, "Obj", unit)
    add_gap(head, unit.function, unit).unsure = unit.unsure
    unit.attach(host)
    unit.function, unit.unsure = "Postnucleus", False


def _detached_relative(clause: Unit, noun: Unit, host: Unit) -> None:
    """CGELBank allows a *that* relative as a postnucleus only in a cleft, so it is a supplement."""
    for gap in clause.walk():
        if gap.antecedent is clause:
            gap.antecedent = noun
    clause.attach(host)
    clause.function, clause.binds_sister, clause.unsure = "Supplement", False, True


def _shares_clause(verb: Unit) -> bool:
    return verb.base == "vcomp" or (verb.head is not None and verb.head.bare)


def shift(top: Unit) -> None:
    for unit in list(top.walk())[1:]:
        if unit.kind is Kind.COORDINATION:
            _right_node_raising(unit)
        if unit.is_verb or unit.is_noun or unit.category == "Adj":
            _heavy_shift(unit)


def _postpose(unit: Unit, sites: list[Unit]) -> None:
    for site in sites:
        add_gap(site, unit.function, unit, unit.relation).unsure = unit.unsure
    unit.function, unit.unsure = "Postnucleus", False


def _heavy_shift(head: Unit) -> None:
    """*Said __ on Monday [that it was over]*, *brought __ to light [a long history of abuse]*."""
    passed: list[Unit] = []
    for unit in head.right():
        if unit.is_gap or unit.function in NON_CORE or unit.function in ("Coordinate", "Subj"):
            continue
        if unit.function in INTERNAL_COMPLEMENTS and _is_shifted(head, unit, passed):
            if _may_be_adjunct(head, unit):
                unit.function, unit.unsure = "Mod", True
            else:
                _postpose(unit, [head])
        passed.append(unit)


def _may_be_adjunct(head: Unit, unit: Unit) -> bool:
    """After an adjunct, only a sure complement is taken for one."""
    if unit.base not in ("obl", "advmod", "advcl") or unit.hint:
        return False
    is_pp = head.is_verb and unit.category == "P"
    return unit.unsure or (is_pp and not complements.is_selected(head, unit))


def _is_shifted(head: Unit, unit: Unit, passed: list[Unit]) -> bool:
    modifiers = [d for d in passed if d.function in ("Mod", "Postnucleus")]
    if head.is_noun:
        return unit.is_verb and bool(modifiers)
    if unit.function == "Obj":
        is_particle = [d.base == "compound" or d.function == "Obj" for d in passed]
        return head.is_verb and not all(is_particle)
    if any(d.function == "Postnucleus" for d in passed):
        return True
    is_light = all(d.category in ("Adv", "D") or len(d.words()) == 1 for d in modifiers)
    if head.category == "V_aux" and unit.base != "vcomp":
        return bool(modifiers) and len(modifiers) < len(passed)
    if not modifiers or (is_light and (unit.category == "P" or len(modifiers) == len(passed))):
        return False
    if unit.category == "P" and all(d.unsure and d.category == "P" for d in modifiers):
        for modifier in modifiers:
            modifier.function = "Comp"
        return False
    return True


def _right_node_raising(whole: Unit) -> None:
    """*Officiate at __, or bless __, [marriages]*; but *buy and sell [shares]* needs no gap."""
    parts = coordinates(whole)
    shared = [d for d in whole.right() if d.function in INTERNAL_COMPLEMENTS and not d.is_gap]
    if not shared or not (whole.is_verb or whole.category == "P"):
        return
    unit = shared[0]
    own = [d for part in parts for d in part.right() if d.function not in NON_CORE]
    if not own and whole.is_verb and _differs_in_function(unit, parts):
        for part in parts:
            add_gap(part, complements.verb_pp(part, unit).function, unit)
        unit.function = "Postnucleus"
        return
    if whole.bare and unit.function != "Obj":
        own = [d for d in own if d.function in INTERNAL_COMPLEMENTS]
    if own or (whole.is_verb and not whole.bare):
        _postpose(unit, [_open_end(part, unit) for part in parts])


def _differs_in_function(phrase: Unit, verbs: list[Unit]) -> bool:
    """In *live and shop [in town]*, the PP is a complement of one verb and modifies the other."""
    if phrase.base != "obl" or phrase.category != "P" or phrase.unsure:
        return False
    return len({complements.verb_pp(verb, phrase).function for verb in verbs}) > 1


def _open_end(part: Unit, shared: Unit) -> Unit:
    """The last head in a coordinate that can still take the shared phrase."""
    while True:
        last = next(reversed(part.right()), None)
        if last is None or last.is_gap:
            return part
        is_open = shared.function == "Obj" and last.category == "P" and last.upos == "ADP"
        if is_open and not last.right() and last.base != "compound":
            last.function = "Comp"
            return last
        last = last.first("pobj") or last
        if last.base not in ("vcomp", "xcomp", "pobj") or not last.is_verb:
            return part
        part = last
