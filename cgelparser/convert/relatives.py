"""Gaps that no word's relation reveals: in bare, fused and infinitival relatives, and hollow clauses."""

from cgelparser.convert import lexicon, valency
from cgelparser.convert.fronting import outside_coordination, relative_clause, strand
from cgelparser.convert.units import Kind, Unit, add_gap, coordinates, has_wh, is_infinitival

Site = tuple[Unit, str]
"""The head that lacks a dependent, and the function of what it lacks."""

_CHAIN = ("vcomp", "xcomp", "ccomp")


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
                site = _stranded(part) or _missing_subject(part) or _missing_object(part)
                if site is not None and site[0] is whole:
                    gap.attach(whole)
                elif site is not None:
                    add_gap(*site, filler)


def _fused(clause: Unit, filler: Unit) -> None:
    """*What you need __*."""
    is_adjunct = not filler.is_noun and filler.category != "Adj"
    site = _site(clause, filler, is_adjunct)
    add_gap(*site, filler)
    if clause.relation == "fused":
        filler.function = "Head-Prenucleus"


def _relative(clause: Unit, head: Unit) -> None:
    """*The book I read __*, *it was Kim that __ left*."""
    is_cleft = head.is_verb and any(d.word == "it" for d in head.find("expl"))
    focus = _focus(head) if is_cleft else None
    if focus is not None:
        clause.function, focus.function = "Postnucleus", "PredComp" if focus.category != "Adv" else "Comp"
    source = focus or head
    whole = [clause] if clause.bare or _is_marked(clause) else coordinates(clause)
    for part in whole:
        if part.is_verb and not _has_filler(part) and not _gaps_of(clause, part):
            is_adjunct = source.lemma in lexicon.ADJUNCT_ANTECEDENTS or not source.is_noun
            add_gap(*_site(part, source, is_adjunct), relative_clause(part))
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
        _infinitival_relative(clause, head)
    elif head.category == "Adj" and clause.function in ("Comp", "Comp_ind"):
        _hollow(clause, head)


def _infinitival_relative(clause: Unit, noun: Unit) -> None:
    """*Something to do __*, *time to go __*."""
    if clause.serving("Prenucleus"):
        clause.relative = True
        return
    site = _stranded(clause)
    if site is None and noun.lemma in lexicon.ADJUNCT_ANTECEDENTS and clause.lemma != "come":
        lacking = _missing_object(clause) if noun.lemma in ("place", "room") else None
        site = lacking or (_spine(clause, ("vcomp",))[-1], "Mod")
    site = site or _missing_object(clause)
    if site is not None and site[1] == "Obj" and _has_selected_pp(site[0]):
        return
    if site is None or noun.kind is Kind.COORDINATION and not noun.bare:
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
    site, subject = _stranded(clause), _predicand(adjective)
    is_person = subject is not None and subject.lemma in ("i", "you", "we", "he", "she", "who")
    may_be_agent = adjective.lemma == "ready" or (is_person and clause.function == "Comp_ind")
    if site is None and not may_be_agent and not any(v.is_finite for v in _spine(clause)):
        site = _missing_object(clause)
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


def _site(clause: Unit, source: Unit, is_adjunct: bool) -> Site:
    """Where the gap is: as the enhanced dependencies say, or else where something is missing."""
    site = _stranded(clause) or _enhanced_site(clause, source) or _missing_subject(clause)
    if site is not None and site[1] == "Mod" and not is_adjunct:
        site = _missing_subject(clause) or _missing_object(clause) or site
        if site[0].lemma in valency.DITRANSITIVE_VERBS and not site[0].serving("Obj"):
            site = site[0], "Obj"
    if site is None and not (is_adjunct and source.lemma not in lexicon.TIME_NOUNS):
        site = _missing_object(clause)
    if site is None and not is_adjunct:
        site = _missing_object(clause, any_verb=True)
    site = site or (_spine(clause, ("vcomp",))[-1], "Mod")
    verb, function = site
    while function == "Mod" and verb.lemma in valency.BRIDGE_VERBS and len(_spine(verb)) > 1:
        verb = _spine(_spine(verb)[1], ("vcomp",))[-1]
    if function == "Mod" and verb.lemma == "be" and not verb.find("pred", "expl", "vcomp"):
        return verb, "PredComp"
    if function == "Mod" and source.lemma.endswith(("where", "wherever", "place")):
        locates = verb.lemma in valency.MOTION_VERBS or verb.lemma in valency.LOCATION_VERBS
        function = "Comp" if locates and verb.lemma != "be" else "Mod"
    return outside_coordination(verb, clause) if function == "Mod" else verb, function


def _spine(clause: Unit, relations: tuple[str, ...] = _CHAIN) -> list[Unit]:
    """A verb and the verbs of its complements, from the top down."""
    spine = [clause]
    while True:
        last = spine[-1]
        below = [d for d in last.find(*relations) if d.is_verb]
        if not below and "xcomp" in relations:
            below = [d for link in last.serving("PredComp", "Comp") for d in _clauses_of(link)]
        if last.kind is Kind.COORDINATION and any(part.right() for part in coordinates(last)):
            below = below or last.find("coordinate")[:1]
        if not below:
            return spine
        spine.append(below[0])


def _clauses_of(link: Unit) -> list[Unit]:
    """*Able [to find]*, *thinking of [buying]*: a gap can lie beyond an adjective or a P."""
    if link.category not in ("Adj", "P") or link.is_gap:
        return []
    complements = link.serving("Comp")
    return [d for d in complements if d.is_verb] or [c for d in complements for c in _clauses_of(d)]


def _stranded(clause: Unit) -> Site | None:
    def is_inside(unit: Unit) -> bool:
        return not unit.relative and unit.function not in ("Supplement", "Prenucleus", "Subj")

    for unit in clause.walk(is_inside):
        takes_object = unit.upos in ("ADP", "SCONJ") and unit.base not in ("compound", "advmod")
        is_open = not unit.first("pobj") and not unit.serving("Obj", "Comp", "PredComp")
        if unit.category == "P" and takes_object and is_open:
            if unit.kind is Kind.WORD and not unit.precedes_head:
                strand(unit)
                return unit, "PredComp" if unit.word == "as" else "Obj"
    return None


def _enhanced_site(clause: Unit, source: Unit) -> Site | None:
    inside = set(clause.walk())
    for head, relation in source.enhanced:
        if head not in inside or relation.endswith(":xsubj"):
            continue
        verb = next((u for u in [head, *head.ancestors()] if u.is_verb), clause)
        match relation.partition(":")[0]:
            case "nsubj":
                while verb.head and (verb.base == "vcomp" or verb.head.bare) and verb is not clause:
                    verb = verb.head
                if not verb.serving("Subj"):
                    return verb, "DisplacedSubj" if verb.first("expl") else "Subj"
            case "obj" if head.category == "V" and len(verb.serving("Obj")) < 2:
                return _shared(verb), "Obj"
            case "xcomp":
                return verb, "PredComp"
            case "obl" | "advmod" if not _is_bare_copula(verb):
                return verb, "Mod"
    return None


def _shared(verb: Unit) -> Unit:
    """*The shares he bought and sold __* has one gap for both verbs."""
    whole = verb.head
    if verb.base == "coordinate" and whole and all(_is_verb_alone(v) for v in coordinates(whole)):
        whole.bare = whole.bare or not any(v.serving("Subj") for v in coordinates(whole))
        return whole if whole.bare else verb
    return verb


def _is_verb_alone(verb: Unit) -> bool:
    return verb.category == "V" and all(d.is_gap for d in verb.right())


def _is_bare_copula(verb: Unit) -> bool:
    return verb.lemma == "be" and not verb.find("pred", "vcomp", "xcomp", "ccomp")


def _missing_subject(clause: Unit) -> Site | None:
    for verb in _spine(clause):
        is_coordinate = verb.base == "coordinate" and verb.head is not None and verb.head.bare
        if verb.is_finite and not verb.serving("Subj") and not is_coordinate:
            if not any(part.serving("Subj") for part in coordinates(verb)):
                return verb, "Subj"
    return None


def _missing_object(clause: Unit, any_verb: bool = False) -> Site | None:
    spine = _spine(clause)
    for verb in reversed(spine):
        if _is_bare_copula(verb):
            if verb.serving("DisplacedSubj"):
                return None
            return verb, "DisplacedSubj" if verb.has_word("there") else "PredComp"
        is_passive = verb.xpos == "VBN" and verb.head is not None and verb.head.lemma == "be"
        is_passive = is_passive and not (any_verb and verb.lemma in valency.DITRANSITIVE_VERBS)
        objects = verb.serving("Obj")
        if (objects and objects[0].base != "iobj") or verb.first("vcomp") or is_passive:
            continue
        if verb.category == "V_aux":
            return (verb, "Comp") if any_verb and not verb.first("pred") else None
        if verb is not spine[-1] and verb.lemma not in valency.OBJECT_CONTROL_VERBS:
            continue
        if any_verb or verb.lemma not in valency.INTRANSITIVE_VERBS:
            if not any(has_wh(d) for d in verb.right()):
                return _shared(verb), "Obj"
    return None
