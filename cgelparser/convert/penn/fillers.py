"""Guess the traces that a parser's output lacks: where each fronted phrase belongs."""

from itertools import pairwise

from cgelparser.convert import valency
from cgelparser.convert.penn.clauses import is_finite, lacks_subject, verb_chain
from cgelparser.convert.penn.phrases import ADVERBIAL, CLAUSES, EMPTY, VERBS, Phrase


def add_trace(phrase: Phrase, index: str) -> None:
    """Give a fronted phrase a trace, and mark a relative clause that has no such phrase."""
    if phrase.category == "NP":
        for noun, modifier in pairwise(phrase.children):
            if noun.category == "NP" and modifier.category == "SBAR":
                _bare_relative(modifier)
    elif phrase.category in ("SBAR", "SBARQ"):
        filler, clause = phrase.tagged("WH"), phrase.child(*CLAUSES)
        if filler and clause:
            filler.index = index
            _place_trace(clause, filler)
    elif phrase.category in ("S", "SINV"):
        _fronted_quotation(phrase, index)
        _fronted_predicate(phrase, index)


def _bare_relative(clause: Phrase) -> None:
    """The phrase builder finds the gap."""
    if [child.category for child in clause.content] == ["S"] and is_finite(clause.content[0]):
        clause.relation = "acl:relcl"


def _fronted_quotation(clause: Phrase, index: str) -> None:
    """*"It works," Kim said.*"""
    quote = clause.content[0] if clause.content else clause
    if quote.category not in CLAUSES or quote.tags or not is_finite(quote):
        return
    if clause.child("VP") and not (phrase := verb_chain(clause)[-1]).child("S", "SBAR"):
        quote.index = index
        phrase.children.append(_trace("S", index))


def _fronted_predicate(clause: Phrase, index: str) -> None:
    """*More striking are the maps*."""
    filler, phrase = clause.child("ADJP", "PP", "ADVP"), verb_chain(clause)[-1]
    if clause.category == "SINV" and filler and phrase is not clause and _lacks_predicate(phrase):
        filler.index = index
        phrase.children.append(_trace(filler.category, index, "PRD"))


def _trace(category: str, index: str, *tags: str) -> Phrase:
    return Phrase(category, [Phrase(EMPTY, trace="*T*", index=index)], set(tags))


def _place_trace(clause: Phrase, filler: Phrase) -> None:
    if filler.category != "NP":
        phrase = verb_chain(clause)[-1]
        is_predicate = _lacks_predicate(phrase) or filler.category == "ADJP"
        phrase.children.append(
            _trace(filler.category, filler.index, "PRD" if is_predicate else "ADV")
        )
        return
    levels = _complement_chain(clause)
    stranded = [p for p in clause.walk() if p.category == "PP" and _is_stranded(p)]
    headless = [level for level in levels if lacks_subject(level)]
    if headless:
        at = 0 if headless[0].category == "S" else len(headless[0].children) - 1
        headless[0].children.insert(at, _trace("NP", filler.index, "SBJ"))
    elif stranded:
        stranded[0].children.append(_trace("NP", filler.index))
    else:
        phrases = [verb_chain(level)[-1] for level in levels]
        site = next((p for p in phrases[::-1] if _lacks_object(p)), phrases[-1])
        tags = ("PRD",) if _lacks_predicate(site) else ()
        objects = [at for at, c in enumerate(site.children) if c.category in (*VERBS, "NP")]
        site.children.insert(max(objects, default=0) + 1, _trace("NP", filler.index, *tags))


def _complement_chain(clause: Phrase) -> list[Phrase]:
    """The clause and the complement clauses below it, which a phrase can be fronted from."""
    levels = [clause]
    while True:
        lower = verb_chain(levels[-1])[-1].child("S", "SBAR")
        if lower and lower.category == "SBAR":
            is_open = lower.content[0].category == "S" or lower.content[0].text == "that"
            lower = lower.child("S") if is_open else None
        if lower is None or lower.tags & ADVERBIAL:
            return levels
        levels.append(lower)


def _is_stranded(phrase: Phrase) -> bool:
    return [child.category for child in phrase.content] in (["IN"], ["TO"])


def _lacks_predicate(phrase: Phrase) -> bool:
    verb = phrase.child(*VERBS)
    others = [child for child in phrase.children if child.children and not child.tags]
    return bool(verb and verb.lemma == "be") and all(c.category == "ADVP" for c in others)


def _lacks_object(phrase: Phrase) -> bool:
    verb = phrase.child(*VERBS)
    has_object = any(child.category == "NP" and not child.tags for child in phrase.children)
    return bool(verb and verb.lemma not in valency.INTRANSITIVE_VERBS) and not has_object
