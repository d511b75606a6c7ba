"""Coordinations, which have no head, and the dependents that their coordinates share."""

from cgelparser.convert import valency
from cgelparser.convert.projectivity import crosses, intruders
from cgelparser.convert.units import (
    SUBJECTS,
    ConversionError,
    Kind,
    Unit,
    has_wh,
    move,
    outscopes,
    pause,
)

_DETERMINERS = ("det", "nmod:poss")
_COMPLEMENTS = ("obj", "iobj", "ccomp", "xcomp", "pred", "vcomp", "pobj")
_LOOSE = ("parataxis", "discourse", "list", "vocative")


def coordinate(top: Unit) -> None:
    for unit in reversed(list(top.walk())):
        for conjunct in unit.find("conj"):
            _end_attachment(conjunct, unit)
        _group_by_subject(unit)
    for unit in reversed(list(top.walk())):
        for layer in _layers(unit):
            unit = _coordinate(unit, layer)


def _end_attachment(conjunct: Unit, first: Unit) -> None:
    """*Kim left early, [and Pat]*: a conjunct cut off from the first is a supplement."""
    if conjunct.precedes_head:
        conjunct.relation = "parataxis"
    elif not all(_is_loose(word, first) for word in intruders(first, conjunct)):
        host = next(above for above in first.ancestors() if not crosses(above, conjunct))
        if host.head is not None:
            conjunct.attach(host, "parataxis")


def _is_loose(word: Unit, first: Unit) -> bool:
    outside = {first, *first.ancestors()}
    return any(u.base in _LOOSE and u not in outside for u in [word, *word.ancestors()])


def _group_by_subject(first: Unit) -> None:
    """In *I came, and Kim saw and won*, *won* is coordinated with *saw*."""
    latest = None
    for conjunct in first.find("conj"):
        if not (first.is_verb and conjunct.is_verb):
            continue
        if _has_subject(conjunct):
            latest = conjunct
        elif latest is not None and conjunct.is_finite:
            conjunct.attach(latest)


def _has_subject(unit: Unit) -> bool:
    return bool(unit.find(*SUBJECTS)) or any(_has_subject(d) for d in unit.find("coordinate"))


def _marks(unit: Unit) -> list[Unit]:
    return unit.find("mark") + [mark for part in unit.find("coordinate") for mark in _marks(part)]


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
    if outscopes(conjunct, previous):
        return True
    follows_predicate = first.is_verb and previous.is_verb and not _has_subject(previous)
    if follows_predicate and first.find(*SUBJECTS) and _has_subject(conjunct):
        return True
    before, after = previous.first("cc"), conjunct.first("cc")
    return before is not None and after is not None and before.lemma != after.lemma


def _coordinate(first: Unit, conjuncts: list[Unit]) -> Unit:
    whole = Unit(first.position, Kind.COORDINATION, category=first.category, lemma=first.lemma)
    whole.upos, whole.xpos, whole.enhanced = first.upos, first.xpos, first.enhanced
    whole.take_place_of(first, "coordinate")
    parts = [first, *conjuncts]
    for conjunct in conjuncts:
        conjunct.attach(whole, "coordinate")
    if whole.base in ("conj", "parataxis"):
        move([d for d in first.left() if d.relation == "cc"], whole)
    if any(conjunct.first("orphan") for conjunct in conjuncts):
        return _gapped(whole, parts)
    _share_right(whole, parts)
    if first.is_verb:
        _share_clause(whole, parts)
    elif first.is_noun:
        _share_nominal(whole, parts)
    else:
        _share_up_to([d for d in first.left() if _is_shared(d, parts[1])], first, whole)
    return whole


def _is_shared(dependent: Unit, conjunct: Unit) -> bool:
    """Whether the enhanced dependencies give a dependent to this conjunct too."""
    spine = list(conjunct.walk(lambda below: below.base in ("vcomp", "pred", "coordinate")))
    content = dependent.walk(lambda below: below.base in ("pobj", "vcomp"))
    return dependent.base not in ("vcomp", "pred") and any(
        head in spine and relation.partition(":")[0] == dependent.base
        for part in content
        for head, relation in part.enhanced
    )


def _share_up_to(shared: list[Unit], first: Unit, whole: Unit) -> None:
    edge = shared[-1].position if shared else -1
    if not any(d.position <= edge for d in first.find("cc:preconj")):
        move([d for d in first.left() if d.position <= edge], whole)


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
    if not shared and _lacks_object(first, parts[1]):
        shared = last.find("obj")
    shared = [d for d in shared if not d.precedes_head]
    if shared and first.category == last.category:
        move([d for d in last.right() if d.position >= shared[0].position], whole)


def _lacks_object(first: Unit, second: Unit) -> bool:
    """*Buy and sell shares*, from a source that gives the object to one verb alone."""
    if first.category != "V" or first.right() or first.lemma in valency.INTRANSITIVE_VERBS:
        return False
    is_next = second.position == first.position + 2 and second.xpos == first.xpos
    return is_next and first.xpos != "VBN" and not first.enhanced


def _share_clause(whole: Unit, parts: list[Unit]) -> None:
    """*Kim came and saw* coordinates VPs, and *that I came and Kim saw* clauses under *that*."""
    first, rest = parts[0], parts[1:]
    shared = []
    if not any(_has_subject(part) or _is_imperative(part, first) for part in rest):
        shared = first.find(*SUBJECTS)
        if any(not subject.precedes_head for subject in shared):
            return
        whole.bare = bool(shared) or not _has_subject(first)
    if not any(mark.lemma != "to" for part in rest for mark in _marks(part)):
        shared += [mark for mark in first.find("mark") if mark.lemma != "to"]
    if whole.bare and not any(mark.lemma == "to" for part in rest for mark in _marks(part)):
        shared += [mark for mark in first.find("mark") if mark.lemma == "to"]
    shared += first.find("filler")
    adjuncts = [d for d in first.find("advmod", "obl", "advcl") if not has_wh(d)]
    shared += [d for d in adjuncts if outscopes(d, rest[0])]
    if whole.role == "root":
        shared += [d for d in first.left()[:1] if d.base == "discourse" and d.category == "Int"]
    shared = [d for d in shared if d.precedes_head]
    edge = max((d.position for d in shared), default=-1)
    for dependent in first.left():
        is_extracted = dependent.base in _COMPLEMENTS or has_wh(dependent)
        if dependent in shared or (dependent.position <= edge and not is_extracted):
            dependent.attach(whole)
    core = [d for d in whole.dependents if d.base not in ("coordinate", "conj", *_LOOSE)]
    is_predicate = whole.role.endswith(":relcl") and first.is_finite
    core = [d for d in core if d.precedes_head or not pause(d)]
    if not any(d.base != "cc" for d in core) and not is_predicate:
        whole.bare = False
    if any(d.lemma != "to" for part in rest for d in _marks(part)):
        whole.bare = False
    if any(has_wh(d) for part in rest for d in part.left()):
        whole.bare = False


def _is_imperative(conjunct: Unit, first: Unit) -> bool:
    """*I am away, so [call Kim]* has no subject to share."""
    return first.is_finite and conjunct.xpos == "VB" and conjunct.has_word("so", "please")


def _share_nominal(whole: Unit, parts: list[Unit]) -> None:
    """*His teacher and friends* coordinates nominals, and *a pen and some ink* NPs."""
    first, rest = parts[0], parts[1:]
    whole.bare = all(part.category == "N" for part in parts) and not any(
        part.find(*_DETERMINERS, "nummod") or (part.kind is Kind.FUSED) for part in parts[1:]
    )
    whole.bare = whole.bare and first.kind is not Kind.FUSED
    whole.bare = whole.bare and not any(d.category == "D" for part in rest for d in part.left())
    determiner = first.first(*_DETERMINERS)
    if first.first("cc:preconj") and determiner and determiner is not first.left()[0]:
        whole.bare = False
    if whole.bare and determiner and not _determines_all(determiner, first, rest):
        whole.bare = False
    if whole.bare:
        shared = first.find(*_DETERMINERS) + [d for d in first.left() if _is_shared(d, rest[0])]
        shared += [d for d in first.find("amod") if d.category == "D"]
        if not any(part.find("nummod") for part in rest) and rest[-1].xpos == "NNS":
            shared += [d for d in first.find("nummod") if _is_shared(d, rest[0])]
        shared = sorted((d for d in shared if d.precedes_head), key=lambda d: d.position)
        _share_up_to(shared, first, whole)
        has_own = first.find(*_DETERMINERS) or (first.find("nummod") and not _shares_left(whole))
        whole.bare = not has_own
    core = [d for d in whole.right() if d.base not in ("coordinate", "conj", *_LOOSE)]
    core = [d for d in core if not pause(d)]
    if not whole.bare and core:
        move(
            [
                d
                for d in whole.right()
                if d.base != "coordinate" and d.base != "conj" and d.position <= core[-1].position
            ],
            parts[-1],
        )
    elif not core and not _shares_left(whole):
        whole.bare = False


def _shares_left(whole: Unit) -> bool:
    return any(d.base != "cc" for d in whole.left())


def _determines_all(determiner: Unit, first: Unit, rest: list[Unit]) -> bool:
    if (given := outscopes(determiner, rest[0])) is not None:
        return given
    if any(part.upos == "PROPN" for part in rest) and first.upos != "PROPN":
        return False
    singular = determiner.lemma in ("a", "another", "each", "every")
    return not (singular and any(part.xpos in ("NNS", "NNPS") for part in rest))


def _gapped(whole: Unit, parts: list[Unit]) -> Unit:
    """*Lost [four pounds in May] and [two in June]* coordinates clusters of dependents."""
    first, rest = parts[0], parts[1:]
    if not all(part.first("orphan") for part in rest):
        raise ConversionError("gapping")
    clusters = [_cluster(part) for part in rest]
    verb = first
    while (lower := verb.first("vcomp")) is not None:
        verb = lower
    remnants = clusters[0].find("remnant")
    before = [d for d in verb.right() if d.position < remnants[0].position]
    models = before[-len(remnants) :]
    if verb.is_verb and [d.is_noun for d in models] == [d.is_noun for d in remnants]:
        cluster = Unit(models[0].position, Kind.CLUSTER)
        for model in models:
            model.attach(cluster, "remnant")
        first.take_place_of(whole, "clusters")
        cluster.attach(whole, "coordinate")
        whole.category, whole.lemma = "", ""
        whole.move_to(cluster.position)
        whole.attach(verb)
        return first
    for cluster in clusters:
        _verbless_clause(cluster)
    move([d for d in first.right() if d.position > rest[-1].position], whole)
    return whole


def _cluster(conjunct: Unit) -> Unit:
    cluster = Unit(conjunct.position, Kind.CLUSTER)
    cluster.take_place_of(conjunct, "remnant")
    move(conjunct.find("cc"), cluster)
    for orphan in conjunct.find("orphan"):
        orphan.attach(cluster, "remnant")
    return cluster


def _verbless_clause(cluster: Unit) -> None:
    """*Many were killed and [more wounded]*: the second remnant heads a clause."""
    subject, *others = cluster.find("remnant")
    if len(others) != 1 or not subject.is_noun or others[0].category not in ("Adj", "V"):
        raise ConversionError("gapping")
    subject.function, others[0].function = "Subj", "Head"
