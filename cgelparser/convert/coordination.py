"""Coordinations, which have no head, and the dependents that their coordinates share."""

from cgelparser.convert.units import SUBJECTS, Kind, Unit, has_wh, is_infinitival, move, pause

_DETERMINERS = ("det", "nmod:poss")
_COMPLEMENTS = ("obj", "iobj", "ccomp", "xcomp", "pred", "vcomp", "pobj")
_LOOSE = ("parataxis", "discourse", "list", "vocative")


def coordinate(top: Unit) -> None:
    for unit in reversed(list(top.walk())):
        for stray in unit.find("conj"):
            if stray.precedes_head:
                stray.relation = "parataxis"
        _group_by_subject(unit)
    for unit in reversed(list(top.walk())):
        for layer in _layers(unit):
            unit = _coordinate(unit, layer)


def _group_by_subject(first: Unit) -> None:
    """In *I came, and Kim saw and won*, *won* is coordinated with *saw*."""
    latest = None
    for conjunct in first.find("conj"):
        if not (first.is_verb and conjunct.is_verb):
            continue
        if conjunct.find(*SUBJECTS):
            latest = conjunct
        elif latest is not None and conjunct.is_finite:
            conjunct.attach(latest)


def _layers(first: Unit) -> list[list[Unit]]:
    """*A and B, but C* is a coordination within a coordination."""
    layers: list[list[Unit]] = []
    previous = None
    for conjunct in first.find("conj"):
        if previous is None or _starts_layer(first, previous, conjunct):
            layers.append([])
        layers[-1].append(conjunct)
        previous = conjunct
    return layers


def _starts_layer(first: Unit, previous: Unit, conjunct: Unit) -> bool:
    if first.is_verb and first.find(*SUBJECTS):
        if conjunct.find(*SUBJECTS) and previous.is_verb and not previous.find(*SUBJECTS):
            return True
    before, after = previous.first("cc"), conjunct.first("cc")
    return before is not None and after is not None and before.lemma != after.lemma


def _coordinate(first: Unit, conjuncts: list[Unit]) -> Unit:
    whole = Unit(first.position, Kind.COORDINATION, category=first.category, lemma=first.lemma)
    whole.upos, whole.xpos, whole.word = first.upos, first.xpos, ""
    whole.enhanced = first.enhanced
    whole.function, first.function = first.function, ""
    whole.take_place_of(first, "coordinate")
    parts = [first, *conjuncts]
    for conjunct in conjuncts:
        conjunct.attach(whole, "coordinate")
    _share_right(whole, parts)
    if first.is_verb:
        _share_clause(whole, parts)
    elif first.is_noun:
        _share_nominal(whole, parts)
    else:
        _share_up_to([d for d in first.left() if _is_shared(d, parts[1])], first, whole)
    for conjunct in conjuncts:
        if conjunct.first("orphan"):
            _cluster(conjunct, first, whole)
    return whole


def _is_shared(dependent: Unit, conjunct: Unit) -> bool:
    """Whether the enhanced dependencies give a dependent to this conjunct too."""
    spine = list(conjunct.walk(lambda below: below.base in ("vcomp", "pred", "coordinate")))
    content = dependent.walk(lambda below: below.base in ("pobj", "vcomp"))
    return any(
        head in spine and not relation.startswith("conj")
        for part in content
        for head, relation in part.enhanced
    )


def _share_up_to(shared: list[Unit], first: Unit, whole: Unit) -> None:
    if shared:
        move([d for d in first.left() if d.position <= shared[-1].position], whole)


def _share_right(whole: Unit, parts: list[Unit]) -> None:
    """What follows the last coordinate is shared, and what is between two goes with the first."""
    first, last = parts[0], parts[-1]
    for dependent in first.right():
        before = [part for part in parts if part.position < dependent.position]
        if len(before) == len(parts):
            dependent.attach(whole)
        elif len(before) > 1:
            dependent.attach(before[-1])
    shared = [d for d in last.right() if d.base in (*_COMPLEMENTS, "obl") and _is_shared(d, first)]
    if shared and first.category == last.category:
        move([d for d in last.right() if d.position >= shared[0].position], whole)


def _share_clause(whole: Unit, parts: list[Unit]) -> None:
    """*Kim came and saw* coordinates VPs, and *that I came and Kim saw* clauses under *that*."""
    first, rest = parts[0], parts[1:]
    shared = []
    if not any(part.find(*SUBJECTS) or part.first("orphan") for part in rest):
        shared = first.find(*SUBJECTS)
        if any(not subject.precedes_head for subject in shared):
            return
        whole.bare = True
    if not any(mark.lemma != "to" for part in rest for mark in part.find("mark")):
        shared += [mark for mark in first.find("mark") if mark.lemma != "to"]
    if whole.bare and not any(is_infinitival(part) for part in rest):
        shared += [mark for mark in first.find("mark") if mark.lemma == "to"]
    shared += first.find("filler")
    if whole.role == "root":
        shared += [d for d in first.left()[:1] if d.base == "discourse" and d.category == "Int"]
    shared = [d for d in shared if d.precedes_head]
    edge = max((d.position for d in shared), default=-1)
    for dependent in first.left():
        is_extracted = dependent.base in _COMPLEMENTS or has_wh(dependent)
        if dependent in shared or (dependent.position <= edge and not is_extracted):
            dependent.attach(whole)
    core = [d for d in whole.dependents if d.base not in ("coordinate", "conj", *_LOOSE)]
    if not core or any(d.lemma != "to" for part in rest for d in part.find("mark")):
        whole.bare = False


def _share_nominal(whole: Unit, parts: list[Unit]) -> None:
    """*His teacher and friends* coordinates nominals, and *a pen and some ink* NPs."""
    first, rest = parts[0], parts[1:]
    whole.bare = all(part.category == "N" for part in parts) and not any(
        part.find(*_DETERMINERS, "nummod") or (part.kind is Kind.FUSED) for part in parts[1:]
    )
    whole.bare = whole.bare and first.kind is not Kind.FUSED
    determiner = first.first(*_DETERMINERS)
    if whole.bare and determiner and not _determines_all(determiner, first, rest):
        whole.bare = False
    if whole.bare:
        shared = first.find(*_DETERMINERS) + [d for d in first.left() if _is_shared(d, rest[0])]
        if not any(part.find("nummod") for part in rest) and rest[-1].xpos == "NNS":
            shared += [d for d in first.find("nummod") if _is_shared(d, rest[0])]
        shared = sorted((d for d in shared if d.precedes_head), key=lambda d: d.position)
        _share_up_to(shared, first, whole)
        whole.bare = not first.find("nummod") or bool(whole.left())
    core = [d for d in whole.right() if d.base not in ("coordinate", "conj", *_LOOSE)]
    core = [d for d in core if not pause(d)]
    if not whole.bare and core:
        move([d for d in whole.right() if d.base != "coordinate" and d.base != "conj"
              and d.position <= core[-1].position], parts[-1])
    elif not core and not whole.left():
        whole.bare = False


def _determines_all(determiner: Unit, first: Unit, rest: list[Unit]) -> bool:
    if any(part.upos == "PROPN" for part in rest) and first.upos != "PROPN":
        return False
    singular = determiner.lemma in ("a", "another", "each", "every")
    return not (singular and any(part.xpos in ("NNS", "NNPS") for part in rest))


def _cluster(conjunct: Unit, first: Unit, whole: Unit) -> None:
    """*Lost four pounds in May and [two in June]*; *Kim had tea and [Pat coffee]*."""
    cluster = Unit(conjunct.position, Kind.CLUSTER)
    cluster.take_place_of(conjunct, "remnant")
    move(conjunct.find("cc"), cluster)
    for orphan in conjunct.find("orphan"):
        orphan.attach(cluster, "remnant")
