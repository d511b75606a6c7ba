"""Phrases before their place: *wh* phrases, topics and inverted auxiliaries."""

from cgelparser.convert import lexicon
from cgelparser.convert.projectivity import crosses
from cgelparser.convert.units import ConversionError, Kind, Unit, add_gap, has_wh
from cgelparser.treebank.labels import INTERNAL_COMPLEMENTS


def mark_relatives(top: Unit) -> None:
    for unit in top.walk():
        head = unit.head
        is_relative = unit.relation.endswith(":relcl") or unit.relation == "fused"
        inherits = unit.base == "coordinate" and head is not None and head.relative
        unit.relative = unit.is_verb and (inherits or (is_relative and unit.function != "Mod-Head"))


def front(top: Unit) -> None:
    for unit in reversed(list(top.walk())):
        if unit.head is not None and unit.head is not top and _is_fronted(unit, unit.head):
            prepose(unit)


def _is_fronted(unit: Unit, head: Unit) -> bool:
    if not unit.precedes_head or unit.is_gap or head.kind in (Kind.CLUSTER, Kind.FUSED):
        return False
    if unit.function in INTERNAL_COMPLEMENTS:
        return head.word != "ago" and any(above.is_verb for above in unit.ancestors())
    if unit.function == "Subj":
        return has_wh(unit)
    if unit.function != "Mod":
        return False
    if head.is_verb:
        return has_wh(unit) or _triggers_inversion(unit, head)
    return has_wh(unit) and unit.category == "P" and crosses(head, unit)


def _triggers_inversion(unit: Unit, verb: Unit) -> bool:
    """*Never have I seen it*, *not only did they call*."""
    is_negative = any(word.word in lexicon.NEGATIVES for word in unit.words()[:1])
    inverted = any(not subject.precedes_head for subject in verb.serving("Subj"))
    return is_negative and inverted and verb.category == "V_aux" and unit is verb.left()[-1]


def prepose(filler: Unit) -> None:
    """Leave a gap, and make the phrase the prenucleus of the clause that it starts."""
    site = filler.head
    clause = next((above for above in filler.ancestors() if _hosts(above, filler)), None)
    if site is None or clause is None:
        raise ConversionError("fronted phrase outside a clause")
    if filler.function == "Mod" and not has_wh(filler):
        while (lower := site.first("vcomp")) is not None:
            site = lower
    if filler.function == "Mod":
        site = outside_coordination(site, clause)
    if site.category == "P" and filler.base == "pobj":
        strand(site)
        filler.function = "Obj" if filler.category == "P" else filler.function
    gap = add_gap(site, filler.function, filler, filler.relation)
    gap.unsure, filler.unsure = filler.unsure, False
    filler.attach(clause, "fronted")
    filler.function = "Prenucleus"
    if filler.category == "Sdr":
        filler.function, filler.relation, filler.wh = "Marker", "mark", False
        gap.antecedent = relative_clause(clause)
        gap.antecedent.binds_sister = True
    elif filler.is_verb and filler.xpos in ("VBN", "VBG") and gap.relation == "vcomp":
        filler.bare = True


def outside_coordination(site: Unit, clause: Unit) -> Unit:
    """In *why don't you sit and wait __?*, the adjunct's gap follows both coordinates."""
    for unit in [site, *site.ancestors()]:
        if unit is clause:
            break
        whole = unit.head
        if unit.base == "coordinate" and whole is not None and whole.is_verb and whole.head:
            site = whole if whole.bare or whole is clause or not whole.head.is_verb else whole.head
    return site


def strand(preposition: Unit) -> None:
    """CGELBank has a stranded preposition as a complement, even in *the pen I wrote with*."""
    head = preposition.head
    if head is not None and (head.is_verb or head.is_noun) and preposition.function != "Coordinate":
        preposition.function, preposition.unsure = "Comp", False


def relative_clause(clause: Unit) -> Unit:
    """The whole modifier, of which a relative clause may be one coordinate."""
    while clause.base == "coordinate" and clause.head is not None:
        clause = clause.head
    return clause


def _hosts(verb: Unit, filler: Unit) -> bool:
    above = verb.head
    if not verb.is_verb or above is None or crosses(verb, filler):
        return False
    if verb.base == "vcomp" and not verb.precedes_head:
        return False
    if verb.base == "coordinate" and filler.position < above.position + 0.5:
        rest = above.find("coordinate")[1:]
        own = any(has_wh(d) or d.function == "Prenucleus" for part in rest for d in part.left())
        # In an integrated relative, CGELBank's rules let no prenucleus span a coordination.
        may_span = above.function == "Supplement" or filler.category == "Sdr"
        is_shared = may_span if above.relative else _lack_subjects(rest)
        return not above.bare and (own or not is_shared)
    return True


def _lack_subjects(verbs: list[Unit]) -> bool:
    return not any(verb.serving("Subj") for verb in verbs)


def invert(top: Unit) -> None:
    for verb in list(top.walk()):
        subjects = [s for s in verb.serving("Subj") if not s.is_gap and not s.precedes_head]
        if verb.is_verb and subjects:
            if _is_auxiliary_inversion(verb, subjects[0]):
                verb.inverted = True
            else:
                _postpose_subject(verb, subjects[0])


def _is_auxiliary_inversion(verb: Unit, subject: Unit) -> bool:
    """*Is it here?* and *where is it?*, but not *here is the list*."""
    if verb.category != "V_aux" or verb.kind is not Kind.WORD:
        return False
    complements = [d for d in verb.right() if d.function in INTERNAL_COMPLEMENTS and not d.is_gap]
    if any(d.position < subject.position for d in complements):
        return False
    if complements or subject.category == "N_pro":
        return True
    return not any(not has_wh(d) and d.word != "so" for d in verb.serving("Prenucleus"))


def _postpose_subject(verb: Unit, subject: Unit) -> None:
    """*Here is [the list]*, *"No," said [Kim]*."""
    add_gap(verb, "Subj", subject)
    subject.function = "Postnucleus"
