"""Put each gap where its phrase would stand, and settle the functions that depend on gaps."""

from cgelparser.convert.units import Kind, Unit, has_wh, pause
from cgelparser.treebank.labels import EXTRAPOSED, INTERNAL_COMPLEMENTS, NON_CORE

_STEP = 0.01
_OPENERS = ("Prenucleus", "Head-Prenucleus", "Marker")


def settle(top: Unit) -> None:
    for head in top.walk():
        for gap in [d for d in head.dependents if d.is_gap]:
            gap.move_to(_place(gap, head))
        if head.is_verb:
            _objects(head)


def _place(gap: Unit, head: Unit) -> float:
    if gap.function == "Subj":
        opening = [d for d in head.left() if d.function in _OPENERS and d.lemma != "to"]
        adverbs = [d for d in head.left() if not pause(d) and not d.first("pobj")]
        start = max([-1, *(d.position for d in opening)])
        later = [d.position for d in adverbs if d.position > start and d.function != "Supplement"]
        return min([head.position, *later]) - _STEP
    filler = gap.antecedent
    if gap.function == "Mod" and filler and filler.category == "Adv" and _is_negative(filler):
        return head.position - _STEP
    position = head.position
    for sister in head.right():
        if sister is gap:
            continue
        if not _precedes_gap(sister, gap, head):
            break
        position = sister.position
    return position + _STEP


def _is_negative(filler: Unit) -> bool:
    """*Never did I __ see it*: these adverbs belong before the verb."""
    return filler.function == "Prenucleus" and not has_wh(filler)


def _precedes_gap(sister: Unit, gap: Unit, head: Unit) -> bool:
    if sister.function in ("Coordinate", "Subj") or sister.base == "fused" or sister.word == "not":
        return True
    if sister.function in NON_CORE or sister.function in ("Postnucleus", *EXTRAPOSED):
        return False
    if gap.function == "Mod":
        return sister.function != "Mod" or not _is_clausal_pp(sister)
    if sister.function not in INTERNAL_COMPLEMENTS:
        return False
    if gap.function in ("Obj", "DisplacedSubj"):
        return sister.function == "Obj" or (sister.base == "compound" and not sister.is_gap)
    is_late = gap.antecedent is not None and gap.antecedent.is_verb
    return is_late or (not sister.is_verb and (sister.category != "P" or sister.base == "compound"))


def _is_clausal_pp(unit: Unit) -> bool:
    return any(complement.is_verb for complement in unit.find("pobj"))


def _objects(verb: Unit) -> None:
    """Two objects are indirect and direct, and beside an object a particle is a `Particle`."""
    objects = verb.serving("Obj")
    if len(objects) > 1:
        objects[0].function, objects[1].function = "Obj_ind", "Obj_dir"
    for particle in verb.find("compound:prt"):
        if particle.is_gap:
            particle.function = "Comp"
        elif objects and particle.category == "P" and particle.kind is Kind.WORD:
            particle.function = "Particle"
