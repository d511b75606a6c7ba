"""Guess the function tags that a parser's output lacks."""

from cgelparser.convert import lexicon, valency
from cgelparser.convert.penn.clauses import first_verb, is_finite, lacks_subject, verb_chain
from cgelparser.convert.penn.fillers import add_trace
from cgelparser.convert.penn.names import TITLES, bare
from cgelparser.convert.penn.phrases import ADVERBIAL, CLAUSES, EMPTY, NOUNS, VERBS, Phrase

_LINKING = ("become", "remain", "seem", "stay", "appear", "prove")
_PREDICATING = (*_LINKING, "be", "feel", "look", "make", "sound", "turn")
_NAMING = ("call", "name", "dub", "elect", "appoint", "consider", "deem")
_DAYS = ("today", "yesterday", "tomorrow", "tonight")
_POINTING = ("last", "next", "this", "that", "every", "each", "all")
_OPENERS = ("that", "for", "whether")
_ADDRESSES = TITLES | {"honor", "honour", "ma'am", "madam"}
_NO_PREDICATES = (lexicon.CLAUSE_ADVERBS | lexicon.TIME_ADVERBS) - {"here", "there"}


def restore_annotation(root: Phrase) -> None:
    """In a tree that has tags or empty elements, check only the subjects and predicates."""
    phrases = list(root.walk())
    if not any(phrase.tags - {"WH"} or phrase.category == EMPTY for phrase in phrases):
        for phrase in phrases:
            _tag_children(phrase)
        for number, phrase in enumerate(phrases):
            add_trace(phrase, str(number))
    for phrase in phrases:
        if phrase.category in (*CLAUSES, "VP"):
            _predicate_of_be(phrase)
            _object_for_predicate(phrase)
        if phrase.category == "S" and phrase.child("VP") and lacks_subject(phrase):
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
        _vocatives(phrase)
        _complements(phrase)
        _subordinate_clauses(phrase)
        _stranded_auxiliary(phrase)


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
    """*It is hard [to say]*: a clause after the predicate. *It was Kim [who left]* is a cleft."""
    phrase = verb_chain(clause)[-1]
    verb, predicate = phrase.child(*VERBS), phrase.child("ADJP", "NP")
    if not verb or not predicate or verb.lemma not in ("be", *_LINKING):
        return
    last = phrase.content[-1]
    if last.category == "SBAR" and (operator := last.tagged("WH")):
        if operator.category == predicate.category == "NP":
            clause.tags.add("CLF")
    elif last.category == "S" or (last.category == "SBAR" and last.words()[0].lemma in _OPENERS):
        subject.tags.add("EXPLETIVE")
        last.tags.add("EXTRAPOSED")


def _vocatives(phrase: Phrase) -> None:
    """*Kim, you may go*; *thank you, sir*."""
    children = phrase.children
    for at, child in enumerate(children):
        if child.category != "NP" or child.tags:
            continue
        side = children[at + 1 : at + 2] if phrase.tagged("SBJ") else children[at - 1 : at]
        words = child.words()
        is_address = bare(words[-1].form) in _ADDRESSES or all(w.tag == "NNP" for w in words)
        if is_address and [mark.text for mark in side] == [","]:
            child.tags.add("VOC")


def _subordinate_clauses(phrase: Phrase) -> None:
    """*If*, *when* and *what* start a question only after a verb that takes one."""
    verb = phrase.child(*VERBS)
    asks = verb is not None and verb.lemma in valency.INTERROGATIVE_VERBS
    for child in phrase.children:
        if child.category != "SBAR" or child.tags or asks:
            continue
        opening = child.words()[0].lemma
        if opening == "what" or (opening.endswith("ever") and verb and not phrase.child("NP")):
            child.tags.add("NOM")
        elif opening in ("if", "when", "where") and not _follows_be(child, phrase):
            child.tags.add("ADV")


def _follows_be(child: Phrase, phrase: Phrase) -> bool:
    return phrase.content[0].lemma == "be" and phrase.content[1] is child


def _stranded_auxiliary(phrase: Phrase) -> None:
    """*Yes, I did*; *she has not*."""
    verb, *rest = phrase.content or [phrase]
    if phrase.category == "VP" and verb.word and verb.lemma in ("do", "have"):
        is_tensed = verb.category in ("VBD", "VBP", "VBZ")
        if is_tensed and all(child.lemma == "not" for child in rest):
            verb.word.upos = "AUX"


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
            is_licensed = verb.lemma in valency.CONTROL_VERBS or before is verb
            if before.text == "," or not (is_licensed or before.category in ("PRT", "RB")):
                child.tags.add("ADV")


def _object_for_predicate(phrase: Phrase) -> None:
    """*It includes [a meal]*: with no object beside it, only a linking verb's NP is predicative."""
    verb, nouns = phrase.child(*VERBS), [c for c in phrase.children if c.category == "NP"]
    if verb and len(nouns) == 1 and verb.category != "VBN" and verb.lemma not in _PREDICATING:
        nouns[0].tags.discard("PRD")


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
