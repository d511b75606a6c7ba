"""Phrases that UD makes sisters, and that CGEL puts one inside the other."""

from cgelparser.convert import lexicon, valency
from cgelparser.convert.units import Unit, adjacent, move, pause

_ADJUNCTS = ("obl", "nmod", "advcl")


def _range(unit: Unit, head: Unit) -> None:
    """*From 1990 to 1995* is one PP, but *moved from Rome to Pisa* has two."""
    if [case.word for case in unit.find("case")] != ["from"] or unit.first("conj"):
        return
    for end in unit.find("nmod") + head.find("obl", "nmod"):
        links = [case.word for case in end.find("case") if case.precedes_head]
        if links not in (["to"], ["through"], ["until"], ["till"]) or end.position < unit.position:
            continue
        if end.head is unit:
            follows = end is unit.dependents[-1] and not pause(end)
        else:
            follows = adjacent(unit, end) and unit.precedes_head == end.precedes_head
        if follows and _is_range(unit, end, head):
            end.attach(unit, "range")
            return


def _is_range(start: Unit, end: Unit, head: Unit) -> bool:
    if all(u.upos == "NUM" or u.lemma in lexicon.TIME_NOUNS for u in (start, end)):
        return True
    if start.lemma == end.lemma or head.lemma in ("range", "vary", "everything", "anything"):
        return True
    if end.head is head and (pause(start) or _is_plain_noun(head)):
        return True
    has_goal = head.lemma in valency.MOTION_VERBS or head.lemma in valency.VERB_PREPOSITIONS["to"]
    return end.head is start and not has_goal and start.upos == end.upos


def _is_plain_noun(head: Unit) -> bool:
    """*A tunnel from here to there*, unlike *a letter from Kim to Pat*."""
    takes_to = head.lemma in valency.NOUN_PREPOSITIONS["to"] | valency.VERB_PREPOSITIONS["to"]
    return head.is_noun and not takes_to


def _focus_adverb(unit: Unit, head: Unit) -> None:
    """In *grows mainly in Peru*, the adverb modifies the PP."""
    if unit.base != "advmod" or unit.word not in lexicon.PP_ADVERBS or unit.dependents:
        return
    if unit.precedes_head and not (unit.pause_before or head.dependents[0] is unit):
        return
    for phrase in head.find(*_ADJUNCTS):
        first = phrase.words()[0]
        is_pp = first.category == "P" and first.head is phrase and first.base in ("case", "mark")
        if is_pp and adjacent(unit, phrase) and unit.precedes_head == phrase.precedes_head:
            unit.attach(phrase)
            return


def _early_or_late(unit: Unit, head: Unit) -> None:
    """*Early in the day* is a PP."""
    if unit.base != "advmod" or unit.word not in ("early", "late", "earlier", "later"):
        return
    for phrase in unit.find("obl", "nmod") or head.find("obl"):
        first = phrase.words()[0]
        is_time = phrase.head is unit or phrase.lemma in lexicon.TIME_NOUNS
        if is_time and first.word == "in" and first.position == unit.position + 1:
            if phrase.head is unit:
                phrase.take_place_of(unit, "advmod")
                phrase.relation, phrase.hint = "obl", ""
                move(unit.right(), phrase)
            if not unit.pause_after:
                unit.attach(phrase)
            phrase.hint = "" if pause(phrase) else "Mod"
            return


def _comparative_complement(unit: Unit, head: Unit) -> None:
    """In *sold more tea than Kim did*, it is *more* that licenses the *than* phrase."""
    if unit.base not in ("obl", "advcl") or not head.is_verb or unit.precedes_head:
        return
    if unit.words()[0].word != "than":
        return
    for sister in head.find("obj", "advmod", "xcomp"):
        is_comparative = any(u.xpos in ("JJR", "RBR") for u in [sister, *sister.left()])
        if is_comparative and not sister.is_verb and adjacent(sister, unit):
            unit.attach(sister, "nmod" if sister.is_noun and unit.base == "obl" else None)
            return


RULES = (_range, _focus_adverb, _early_or_late, _comparative_complement)
