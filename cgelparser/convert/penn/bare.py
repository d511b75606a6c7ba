"""Guess the function tags and traces that a parser's output lacks."""

from cgelparser.convert import lexicon, valency
from cgelparser.convert.penn.clauses import first_verb, is_finite, verb_chain
from cgelparser.convert.penn.phrases import ADVERBIAL, CLAUSES, EMPTY, NOUNS, VERBS, Phrase

_LINKING = ("become", "remain", "seem", "stay", "appear", "prove")
_NAMING = ("call", "name", "dub", "elect", "appoint", "consider", "deem")
_DAYS = ("today", "yesterday", "tomorrow", "tonight")
_POINTING = ("last", "next", "this", "that", "every", "each", "all")
_NO_PREDICATES = lexicon.CLAUSE_ADVERBS | lexicon.TIME_ADVERBS


def restore_annotation(root: Phrase) -> None:
    """In a tree that has tags or empty elements, supply only a missing subject or predicate."""
    phrases = list(root.walk())
    if not any(phrase.tags - {"WH"} or phrase.category == EMPTY for phrase in phrases):
        for phrase in phrases:
            _tag_children(phrase)
        for number, phrase in enumerate(phrases):
            _add_trace(phrase, str(number))
    for phrase in phrases:
        if phrase.category in (*CLAUSES, "VP"):
            _predicate_of_be(phrase)
        if phrase.category == "S" and phrase.child("VP") and _is_tensed(phrase):
            _subject(phrase)


def _tag_children(phrase: Phrase) -> None:
    for child in phrase.children:
        if (
            _is_time(child)
            and phrase.category in (*CLAUSES, "VP")
            and not _is_subject(child, phrase)
        ):
            child.tags.add("TMP")
    if phrase.category in CLAUSES:
        _subject(phrase)
    if phrase.category in (*CLAUSES, "VP"):
        _complements(phrase)


def _is_time(phrase: Phrase) -> bool:
    """*last week*, *Monday*."""
    nouns = [child for child in phrase.children if child.category in NOUNS]
    if phrase.category != "NP" or not nouns or phrase.child("POS"):
        return False
    if nouns[-1].text in _DAYS or (nouns[-1].category == "NNP" and nouns[-1].text.endswith("day")):
        return True
    return nouns[-1].lemma.lower() in lexicon.TIME_NOUNS and phrase.children[0].text in _POINTING


def _is_subject(phrase: Phrase, clause: Phrase) -> bool:
    return clause.category in CLAUSES and phrase is _find_subject(clause)


def _find_subject(clause: Phrase) -> Phrase | None:
    content = clause.content
    verb = clause.child(*VERBS) or clause.child("VP")
    if verb is None:
        is_small = len(content) == 2 and content[0].category == "NP"
        return content[0] if is_small else None
    at = content.index(verb)
    if verb.word or clause.category == "SINV":
        return next((child for child in content[at:] if child.category == "NP"), None)
    before = content[:at][::-1]
    nouns = [child for child in before if child.category == "NP" and not child.tags - {"TMP"}]
    clauses = [child for child in before[:1] if child.category in ("S", "SBAR")]
    is_imperative = (first := first_verb(clause)) is not None and first.category == "VB"
    return next(iter(nouns or ([] if is_imperative else clauses)), None)


def _subject(clause: Phrase) -> None:
    subject = _find_subject(clause)
    if subject is None:
        return
    subject.tags.add("SBJ")
    if not clause.child(*VERBS, "VP"):
        clause.content[-1].tags.add("PRD")
    if subject.text == "it":
        _extraposition(clause, subject)


def _extraposition(clause: Phrase, subject: Phrase) -> None:
    """*It is hard [to say]*: a clause after the predicate."""
    phrase = verb_chain(clause)[-1]
    verb, predicate = phrase.child(*VERBS), phrase.child("ADJP", "NP")
    if not verb or not predicate or verb.lemma not in ("be", *_LINKING):
        return
    last = phrase.content[-1]
    opens = last.words()[0].lemma if last.words() else ""
    if last.category == "S" or (last.category == "SBAR" and opens in ("that", "for", "whether")):
        subject.tags.add("EXPLETIVE")
        last.tags.add("EXTRAPOSED")


def _complements(phrase: Phrase) -> None:
    verb = phrase.child(*VERBS)
    if verb is None:
        return
    after = phrase.children[phrase.children.index(verb) + 1 :]
    nouns = [child for child in after if child.category == "NP" and not child.tags]
    if nouns and (verb.lemma in _LINKING or (verb.lemma in _NAMING and len(nouns) > 1)):
        nouns[-1].tags.add("PRD")
    for before, child in zip([verb, *after], after, strict=False):
        if child.category == "S" and not child.tags and not is_finite(child):
            is_licensed = verb.lemma in valency.OBJECT_CONTROL_VERBS or before is verb
            if before.text == "," or not (is_licensed or before.category in ("PRT", "RB")):
                child.tags.add("ADV")


def _predicate_of_be(phrase: Phrase) -> None:
    verb = phrase.child(*VERBS)
    if not verb or verb.lemma not in ("be", "become") or phrase.tagged("PRD") or phrase.child("VP"):
        return
    after = phrase.children[phrase.children.index(verb) + 1 :]
    free = [c for c in after if c.children and not c.tags & (ADVERBIAL | {"SBJ", "EXTRAPOSED"})]
    nouns = [child for child in free if child.category in ("NP", "ADJP")]
    others = [child for child in free if child.category in ("PP", "S", "SBAR", "ADVP")]
    places = [child for child in after if child.category in ("PP", "ADVP")]
    candidates = [c for c in (*nouns, *others, *places) if c.text not in _NO_PREDICATES]
    if candidates and not any(part.trace == "*?*" for part in phrase.walk()):
        candidates[0].tags.add("PRD")


def _add_trace(phrase: Phrase, index: str) -> None:
    """Give a fronted phrase a trace, and a bare relative clause an operator."""
    if phrase.category == "NP":
        for noun, clause in zip(phrase.children, phrase.children[1:], strict=False):
            if noun.category == "NP" and clause.category == "SBAR":
                _bare_relative(clause)
    elif phrase.category in ("SBAR", "SBARQ"):
        filler, clause = phrase.tagged("WH"), phrase.child(*CLAUSES)
        if filler and clause:
            filler.index = index
            _place_trace(clause, filler)
    elif phrase.category in ("S", "SINV"):
        _fronted_quotation(phrase, index)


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


def _trace(category: str, index: str, *tags: str) -> Phrase:
    return Phrase(category, [Phrase(EMPTY, trace="*T*", index=index)], set(tags))


def _place_trace(clause: Phrase, filler: Phrase) -> None:
    if filler.category != "NP":
        phrase = verb_chain(clause)[-1]
        is_predicate = _lacks_predicate(phrase) or filler.category == "ADJP"
        tags = ("PRD",) if is_predicate else ("ADV",)
        phrase.children.append(_trace(filler.category, filler.index, *tags))
        return
    levels = _complement_chain(clause)
    stranded = [p for p in clause.walk() if p.category == "PP" and _is_stranded(p)]
    headless = [level for level in levels if not level.tagged("SBJ") and _is_tensed(level)]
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


def _is_tensed(clause: Phrase) -> bool:
    verb = first_verb(clause)
    has_subject = any(part.tagged("SBJ") for part in verb_chain(clause))
    return not has_subject and verb is not None and verb.category in ("VBD", "VBP", "VBZ", "MD")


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
