"""Make heads of copulas, auxiliaries and prepositions, as CGEL has them."""

from collections.abc import Callable

from cgelparser.convert import lexicon, valency
from cgelparser.convert.complements import adjective_licenses
from cgelparser.convert.units import (
    SUBJECTS,
    Kind,
    Unit,
    has_wh,
    is_set_off,
    move,
    outscopes,
    pause,
)

_CLAUSAL = (*SUBJECTS, "aux", "cop", "mark", "parataxis", "discourse", "vocative", "dislocated")
_COMPLEMENTS = ("obj", "iobj", "ccomp", "xcomp", "pred")
_NOMINAL = ("det", "amod", "nummod", "compound", "nmod", "acl", "appos", "flat")


def rehead(top: Unit) -> None:
    """Heads are rewritten before their dependents, so a conjunct is seen as UD has it."""
    for unit in list(top.walk())[1:]:
        if unit.base not in ("aux", "cop", "case", "mark") or unit.find("cop", "aux"):
            _rehead(unit)
    for unit in list(top.walk()):
        if unit.kind is Kind.FUSED and _is_question(unit):
            _interrogative(unit)


def _rehead(unit: Unit) -> None:
    outer = _outer_copula(unit)
    if outer is not None:
        _prepositions(_auxiliaries(outer))
    verb = unit
    if copulas := unit.find("cop"):
        verb = copulas[-1]
        _copula(unit, verb)
        _prepositions(unit)
    elif not unit.is_verb and (auxiliaries := unit.find("aux")):
        verb = auxiliaries[-1]
        _copula(unit, verb)
        _prepositions(unit)
    _prepositions(_auxiliaries(verb))


def _promote(word: Unit, unit: Unit, relation: str, rises: Callable[[Unit], bool]) -> None:
    """Put a function word over `unit`, with the dependents that belong to it.

    Whatever follows a dependent that rises on the right rises too, unless it is a complement.
    """
    others = [d for d in unit.dependents if d is not word]
    given = {d: _rises_by_brackets(d, word, relation) for d in others}
    rising = [d for d in others if (rises(d) if given[d] is None else given[d])]
    edge = max(unit.position, word.position)
    first = next((d for d in rising if d.position > edge and d.base not in SUBJECTS), None)
    if first is not None:
        stays = () if first.base == "conj" else (*_COMPLEMENTS, *_NOMINAL)
        later = [d for d in others if d.position > first.position and d not in rising]
        rising += [d for d in later if d.base not in stays]
    word.take_place_of(unit, relation)
    move(rising, word)


def _rises_by_brackets(dependent: Unit, word: Unit, relation: str) -> bool | None:
    """What a source with brackets settles. None leaves it to the rules."""
    if dependent.base == "conj":
        return outscopes(dependent, word)
    if dependent.base in _CLAUSAL or dependent.word in lexicon.CLAUSE_ADVERBS:
        return None
    if relation == "pred" and outscopes(word, dependent):
        return False
    follows = word.base == "case" and word.precedes_head and not dependent.precedes_head
    return True if follows and outscopes(dependent, word) else None


def _outer_copula(unit: Unit) -> Unit | None:
    """*The aim is to win*: the predicate is a clause with function words of its own."""
    copulas = unit.find("cop")
    is_outer = any(d.relation.endswith(":outer") for d in unit.dependents)
    if not copulas or not (is_outer or unit.is_verb or len(copulas) > 1):
        return None
    copula = copulas[0]
    if copula.position > unit.position:
        return None

    def rises(dependent: Unit) -> bool:
        if dependent.base == "conj":
            return bool(dependent.find("nsubj:outer")) or bool(
                dependent.find(*SUBJECTS) and not unit.find("mark") and pause(dependent)
            )
        follows = dependent.position == copula.position + 1
        return (
            dependent.position < copula.position
            or dependent.relation.endswith(":outer")
            or (follows and dependent.word in lexicon.CLAUSE_ADVERBS and dependent.base == "advmod")
        )

    _promote(copula, unit, "pred", rises)
    return copula


def _copula(predicate: Unit, copula: Unit) -> None:
    """*Kim is happy today*: all but the predicate's own dependents go to *is*."""
    fronted = predicate.position < copula.position
    start = min(d.position for d in [copula, *predicate.find(*SUBJECTS, "aux")])

    def rises(dependent: Unit) -> bool:
        if dependent.base in _CLAUSAL or dependent.base in ("cc", "filler", "reparandum"):
            return dependent.relation != "cc:preconj" or dependent.position < copula.position
        if dependent.base == "conj":
            return _is_clausal(dependent) or (fronted and dependent.position > copula.position)
        if dependent.relation.endswith(":relcl"):
            is_cleft = any(d.word == "it" for d in predicate.find("expl"))
            is_cleft = is_cleft and not predicate.first("csubj")
            return is_cleft or (dependent.base == "advcl" and bool(pause(dependent)))
        if dependent.precedes_head:
            return _rises_from_left(dependent, predicate, copula)
        if fronted and dependent.position > start and dependent.base == "advmod":
            return True
        return _rises_from_right(dependent, predicate)

    _promote(copula, predicate, "pred", rises)


def _is_clausal(conjunct: Unit) -> bool:
    if conjunct.find(*SUBJECTS, "cop", "aux", "orphan"):
        return True
    return conjunct.is_verb and conjunct.xpos not in ("VBN", "VBG")


def _rises_from_left(dependent: Unit, predicate: Unit, copula: Unit) -> bool:
    if dependent.position < copula.position < predicate.position:
        is_extracted = dependent.base in ("obl", "nmod", "obj") and has_wh(dependent)
        return not (is_extracted and (dependent.base != "obl" or _is_stranded(dependent)))
    if any(dependent.position < s.position < predicate.position for s in predicate.find(*SUBJECTS)):
        return True
    if dependent.base not in ("advmod", "obl", "advcl"):
        return False
    if dependent.word == "far" and dependent.has_word("by") and not pause(dependent):
        return False
    if dependent.base == "advcl" or dependent.first("case") or pause(dependent):
        return True
    earlier = [d for d in predicate.find("det", "case", "amod") if d.position < dependent.position]
    if earlier or dependent.base == "obl":
        return False
    later = [d for d in predicate.find("advmod") if dependent.position < d.position]
    if any(d.precedes_head and d.word in lexicon.CLAUSE_ADVERBS for d in later):
        return True
    if predicate.is_noun and not predicate.first("case"):
        return dependent.word not in lexicon.PHRASE_ADVERBS
    return dependent.word in lexicon.CLAUSE_ADVERBS


def _is_stranded(unit: Unit) -> bool:
    return any(not case.precedes_head for case in unit.find("case"))


def _rises_from_right(dependent: Unit, predicate: Unit) -> bool:
    if dependent.base not in ("advmod", "obl", "advcl", "list", "dep"):
        return False
    if dependent.hint in ("Comp", "PredComp") or _precedes_than(dependent, predicate):
        return False
    if dependent.word in ("enough", "else") and dependent.position == predicate.position + 1:
        return False
    if is_set_off(dependent) or dependent.base == "advmod":
        return True
    link = dependent.first("case", "mark")
    if link is None:
        if dependent.category == "P" and not dependent.dependents:
            return predicate.is_noun
        is_clause = dependent.base == "advcl" and dependent.find(*SUBJECTS)
        return predicate.category != "Adj" or dependent.base == "obl" or bool(is_clause)
    if predicate.is_noun or predicate.first("case"):
        return link.word != "than"
    if link.category == "Sdr":
        return predicate.category != "Adj"
    return not adjective_licenses(predicate, link.word, dependent)


def _precedes_than(dependent: Unit, predicate: Unit) -> bool:
    """*Colder [in May] than in June*: what comes before the *than* phrase stays in the AdjP."""
    later = (d for d in predicate.find("obl", "advcl") if d.position >= dependent.position)
    return predicate.category == "Adj" and any(d.words()[0].word == "than" for d in later)


def _auxiliaries(verb: Unit) -> Unit:
    """*May have left*: each auxiliary takes the rest as its complement. Returns the first."""
    top = verb
    for auxiliary in reversed(verb.find("aux")):
        if auxiliary.head is top:
            _auxiliary(top, auxiliary, verb)
            top = auxiliary
    return top


def _auxiliary(verb: Unit, auxiliary: Unit, main: Unit) -> None:
    existential = any(d.word == "there" for d in verb.find("expl")) and verb is main

    def rises(dependent: Unit) -> bool:
        if dependent.base == "nsubj" and existential and not dependent.precedes_head:
            return False
        if dependent.base == "csubj" and verb.first("nsubj") and not dependent.precedes_head:
            return False
        if dependent.base == "expl" and auxiliary.position < verb.position < dependent.position:
            return dependent.word == "there"
        if dependent.base in (*SUBJECTS, "aux"):
            return True
        if auxiliary.position > verb.position:
            if dependent.precedes_head:
                return True
            return dependent.position > auxiliary.position or dependent.base in (*_CLAUSAL, "cc")
        if dependent.position < auxiliary.position:
            is_extracted = has_wh(dependent) or _is_stranded(dependent)
            return dependent.base == "filler" or not (
                dependent.base in _COMPLEMENTS or is_extracted
            )
        if dependent.precedes_head:
            return _follows_auxiliary(dependent, verb, auxiliary)
        if dependent.base == "conj":
            return _coordinates_higher(dependent, verb)
        return _is_peripheral(dependent)

    _promote(auxiliary, verb, "vcomp", rises)


def _follows_auxiliary(dependent: Unit, verb: Unit, auxiliary: Unit) -> bool:
    """*Has not* and *has always* are VPs, while *is still going* has *still going*."""
    if dependent.base == "mark" or dependent.relation == "cc:preconj":
        return False
    between = [d for d in verb.left() if d.position > auxiliary.position]
    subjects = [d for d in between if d.base in SUBJECTS]
    if subjects and dependent.position < subjects[0].position:
        return True
    later = [d for d in between if d.position >= dependent.position]
    if any(d.word == "not" and not d.dependents for d in later):
        return True
    earlier = [d for d in between if d.position <= dependent.position and d not in subjects]
    return all(
        d.word in lexicon.AUXILIARY_ADVERBS or d.base != "advmod" or pause(d) for d in earlier
    )


def _coordinates_higher(conjunct: Unit, verb: Unit) -> bool:
    """*Will eat and drink* coordinates *eat*, and *will eat and may drink* coordinates *will*."""
    if conjunct.find(*SUBJECTS) or conjunct.find("mark"):
        return True
    if conjunct.first("orphan"):
        return False
    first = conjunct.first("aux", "cop") or conjunct
    if not first.is_verb:
        return False
    if first is conjunct and {first.xpos, verb.xpos} == {"VBN", "VBG"}:
        return False
    return first.xpos != verb.xpos


def _is_peripheral(dependent: Unit) -> bool:
    """Supplements, and adjuncts of condition or reason, have the auxiliary in their scope."""
    if dependent.base in ("parataxis", "discourse", "vocative", "list", "dislocated"):
        return True
    if dependent.relation in ("advcl:relcl", "acl:relcl"):
        return True
    if dependent.base not in ("advcl", "obl", "advmod") or dependent.hint == "Comp":
        return False
    links = dependent.find("mark") if dependent.base == "advcl" else []
    return is_set_off(dependent) or any(m.word in lexicon.CLAUSAL_PREPOSITIONS for m in links)


def _prepositions(unit: Unit) -> None:
    """*Out of town*, *because it rained*: each preposition takes the rest as its complement."""
    links = [link for link in unit.find("case", "mark") if link.category != "Sdr"]
    before = [link for link in links if link.precedes_head]
    for link in [*reversed(before), *(link for link in links if link not in before)]:
        if link.head is unit:
            _preposition(unit, link)
            unit = link


def _preposition(unit: Unit, link: Unit) -> None:
    stranded = not link.precedes_head

    def rises(dependent: Unit) -> bool:
        if dependent.base in ("case", "mark") and dependent.category != "Sdr":
            return True
        if dependent.base == "range":
            return True
        if stranded:
            return dependent.base == "cc"
        if dependent.position < link.position:
            return dependent.base not in _COMPLEMENTS or not unit.is_verb
        if dependent.base == "conj":
            own = [d for d in dependent.find("case", "mark") if d.category != "Sdr"]
            inner = unit.category == "P" and unit.first("pobj")
            if inner:
                return len(own) > 1 or (bool(own) and own[0].word != unit.word)
            return bool(own) or dependent.category == "P" or bool(dependent.first("orphan"))
        return dependent.base in ("parataxis", "orphan") and not unit.is_noun

    if unit.category == "P" and not unit.first("pobj") and unit.word == "to":
        return
    _promote(link, unit, "pobj", rises)


def _is_question(fused: Unit) -> bool:
    """*How* and *why* head no fused relative, and nor does *what* in *ask what it costs*."""
    if fused.lemma in ("how", "why"):
        return True
    if fused.head is None or fused.base != "obj" or fused.lemma.endswith("ever"):
        return False
    return fused.head.lemma in valency.INTERROGATIVE_VERBS and fused.head.lemma != "say"


def _interrogative(fused: Unit) -> None:
    """*That's how it works* has an interrogative clause."""
    clause = fused.first("fused")
    if clause is not None and fused.head is not None:
        clause.attach(fused.head, "ccomp" if fused.base == "obj" else fused.relation)
        move(list(fused.dependents), clause)
        fused.detach()
