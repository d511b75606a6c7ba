"""Where in a clause something is missing."""

from cgelparser.convert import lexicon, valency
from cgelparser.convert.fronting import outside_coordination, strand
from cgelparser.convert.units import Kind, Unit, coordinates, has_wh, is_passive

Site = tuple[Unit, str]
"""The head that lacks a dependent, and the function of what it lacks."""

_SUBJECTS = ("Subj", "DisplacedSubj")
_LOCATIONS = lexicon.words("area city country town state house world situation case direction")
_CHAIN = ("vcomp", "xcomp", "ccomp")


def find_site(clause: Unit, source: Unit, is_adjunct: bool) -> Site:
    """Where the gap is: where something is missing, or else as the enhanced dependencies say.

    Those of a bare relative are often automatic, and put the gap too high.
    """
    given = _enhanced_site(clause, source)
    if given is not None and clause.depth is not None:
        # These come from a treebank's traces.
        is_adverbial = given[1] == "Mod"
        return stranded(clause) or _adjunct_site(clause, source, given) if is_adverbial else given
    if site := stranded(clause) or (given if given and given[1] in _SUBJECTS else None):
        return site
    if site := missing_subject(clause):
        return site
    missing = missing_object(clause)
    if is_adjunct:
        is_argument = missing is not None and _takes_circumstance(missing, source, given)
        return missing if missing and is_argument else _adjunct_site(clause, source, given)
    if missing is not None and (given is None or given[1] != "PredComp" or missing[1] == given[1]):
        is_lower = given is None or given[0] in [missing[0], *missing[0].ancestors()]
        if is_lower or given is None or given[1] == "Mod":
            return missing
    if given is not None and given[1] != "Mod":
        return given
    forced = missing_object(clause, any_verb=given is None or source.lemma not in _LOCATIONS)
    return forced or _adjunct_site(clause, source, given)


def _takes_circumstance(site: Site, source: Unit, given: Site | None) -> bool:
    """*The time I spent __* and *a place I love __* lack objects, unlike *the day I called*."""
    verb, function = site
    if function != "Obj" or not source.is_noun:
        return function != "Obj"
    if source.lemma in lexicon.TIME_NOUNS:
        return verb.lemma in valency.TIME_OBJECT_VERBS
    if source.lemma in ("way", "reason", "manner", "extent"):
        return verb.lemma in ("find", "give", "choose", "have", "know", "show")
    return given is None or given[1] == "Obj"


def _adjunct_site(clause: Unit, source: Unit, given: Site | None) -> Site:
    verb = given[0] if given and given[1] == "Mod" else verb_chain(clause, ("vcomp",))[-1]
    while verb.lemma in valency.BRIDGE_VERBS and len(verb_chain(verb)) > 1:
        verb = verb_chain(verb_chain(verb)[1], ("vcomp",))[-1]
    if verb.lemma == "be" and not verb.find("pred", "expl", "vcomp"):
        return verb, "PredComp"
    locates = verb.lemma in valency.MOTION_VERBS or verb.lemma in valency.LOCATION_VERBS
    is_complete = verb.lemma == "be" or any(d.category == "P" for d in verb.serving("Comp"))
    if source.lemma.endswith(("where", "wherever", "place")) and locates and not is_complete:
        return verb, "Comp"
    return outside_coordination(verb, clause), "Mod"


def verb_chain(clause: Unit, relations: tuple[str, ...] = _CHAIN) -> list[Unit]:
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


def stranded(clause: Unit) -> Site | None:
    def is_inside(unit: Unit) -> bool:
        return not unit.relative and unit.function not in ("Supplement", "Prenucleus", "Subj")

    for unit in clause.walk(is_inside):
        takes_object = unit.upos in ("ADP", "SCONJ") and unit.base not in ("compound", "advmod")
        is_open = not unit.first("pobj") and not unit.serving("Obj", "Comp", "PredComp")
        is_preposition = unit.category == "P" and unit.kind is Kind.WORD
        if is_preposition and takes_object and is_open and not unit.precedes_head:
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
            case "obj" if head.category == "V" and _has_room(verb):
                return _shared(verb), "Obj"
            case "xcomp":
                return verb, "Obj" if verb.lemma in ("do", "want", "need", "like") else "PredComp"
            case "obl" | "advmod" if not _is_bare_copula(verb):
                return verb, "Mod"
    return None


def _has_room(verb: Unit) -> bool:
    """Whether a verb can take one more object."""
    return len(verb.serving("Obj")) < (2 if verb.lemma in valency.DITRANSITIVE_VERBS else 1) or all(
        d.base == "iobj" for d in verb.serving("Obj")
    )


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


def missing_subject(clause: Unit) -> Site | None:
    for verb in verb_chain(clause):
        is_coordinate = verb.base == "coordinate" and verb.head is not None and verb.head.bare
        has_subject = any(part.serving("Subj") for part in [verb, *coordinates(verb)])
        if verb.is_finite and not has_subject and not is_coordinate:
            return verb, "Subj"
    return None


def missing_object(clause: Unit, any_verb: bool = False) -> Site | None:
    spine = verb_chain(clause)
    for verb in reversed(spine):
        if _is_bare_copula(verb):
            if verb.serving("DisplacedSubj"):
                return None
            return verb, "DisplacedSubj" if verb.has_word("there") else "PredComp"
        is_closed = is_passive(verb) and not (any_verb and verb.lemma in valency.DITRANSITIVE_VERBS)
        objects = verb.serving("Obj")
        if (objects and objects[0].base != "iobj") or verb.first("vcomp") or is_closed:
            continue
        if verb.category == "V_aux":
            return (verb, "Comp") if any_verb and not verb.first("pred") else None
        is_small_clause = any(d.xpos == "VBN" for d in verb.find("xcomp"))
        if verb is not spine[-1] and not (is_small_clause or verb.lemma in valency.CONTROL_VERBS):
            continue
        if verb.lemma in ("seem", "become", "appear") and not verb.right():
            return verb, "PredComp"
        is_transitive = any_verb or verb.lemma not in valency.INTRANSITIVE_VERBS
        if is_transitive and not any(has_wh(d) for d in verb.right()):
            return _shared(verb), "Obj"
    return None
