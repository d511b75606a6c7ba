"""Rebracket the clausal constructions that Penn and UD analyse differently."""

from itertools import pairwise

from cgelparser.convert.penn.phrases import ADVERBIAL, CLAUSES, VERBS, Phrase, silent

_FINITE = ("VBD", "VBP", "VBZ", "MD")
_FUSING = ("what", "where", "when")
_QUESTIONING = ("about", "as to", "over", "whether")


def rebracket_clause(phrase: Phrase) -> None:
    """Apply each rule to one phrase. Parents must come before their children."""
    if phrase.category in (*CLAUSES, "VP"):
        _existential(phrase)
        _presentation(phrase)
        _floating_quantifier(phrase)
        _cleft(phrase)
        _raise_object(phrase)
    for child in phrase.children:
        if _is_fused_relative(child, phrase):
            _fuse(child)


def verb_chain(clause: Phrase) -> list[Phrase]:
    """The clause, its VP, that VP's VP and so on, through the first of any coordinates."""
    chain = [clause]
    while lower := chain[-1].child("VP") or _head_clause(chain[-1]):
        chain.append(lower)
    return chain


def _head_clause(phrase: Phrase) -> Phrase | None:
    if phrase.child(*VERBS):
        return None
    clauses = (child for child in phrase.children if child.category in CLAUSES)
    return next((clause for clause in clauses if not clause.tags & ADVERBIAL), None)


def first_verb(clause: Phrase) -> Phrase | None:
    """The verb or the *to* that tells what kind of clause this is."""
    verbs = (phrase.child(*VERBS, "TO") for phrase in verb_chain(clause))
    return next((verb for verb in verbs if verb), None)


def is_finite(clause: Phrase) -> bool:
    """Imperatives and questions count, as they are complete without a subject or a verb."""
    verb = first_verb(clause)
    if clause.category != "S" or clause.tags & {"IMP", "SEZ", "TPC"}:
        return True
    return verb is not None and verb.category in _FINITE


def lacks_subject(clause: Phrase) -> bool:
    """Whether the verb is tensed, and yet nothing is tagged as its subject."""
    verb = first_verb(clause)
    has_subject = any(part.tagged("SBJ") for part in verb_chain(clause))
    return not has_subject and verb is not None and verb.category in _FINITE


def _existential(clause: Phrase) -> None:
    """*There seems to be a fly*: `there` is an expletive, and the NP after the verb the subject."""
    there = clause.tagged("SBJ")
    if not there or [word.tag for word in there.words()] != ["EX"]:
        return
    there.tags.add("EXPLETIVE")
    pending = [clause]
    while pending:
        phrase = pending.pop()
        verb = phrase.child(*VERBS)
        noun = next((c for c in phrase.children if _can_be_displaced(c)), None)
        if verb and noun:
            noun.tags.discard("PRD")
            noun.relation = "nsubj"
            verb.tags.add("LEXICAL")
        else:
            pending += [c for c in phrase.children if c.category == "VP" or _is_catenative(c)]
        if phrase is not clause and phrase.category == "S":
            phrase.relation = "xcomp"


def _presentation(clause: Phrase) -> None:
    """*Here is the list* has its subject last, whatever the tags say."""
    here = clause.tagged("SBJ")
    if here and here.text == "here" and (noun := verb_chain(clause)[-1].tagged("PRD")):
        here.category, here.tags, noun.tags = "ADVP", {"PRD"}, {"SBJ"}
        clause.children.remove(here)
        verb_chain(clause)[-1].children.append(here)


def _can_be_displaced(phrase: Phrase) -> bool:
    is_nominal = phrase.category in ("NP", "UCP") or "NOM" in phrase.tags
    return is_nominal and not phrase.tags & (ADVERBIAL | {"SBJ", "VOC"})


def _is_catenative(phrase: Phrase) -> bool:
    return phrase.category == "S" and not phrase.tags & ADVERBIAL and not phrase.tagged("SBJ")


def _floating_quantifier(clause: Phrase) -> None:
    """*They all left*: next to a pronoun, the quantifier is part of the subject."""
    for subject, following in pairwise(clause.children):
        is_pronoun = "SBJ" in subject.tags and subject.child("PRP")
        if is_pronoun and following.text in ("all", "both", "each"):
            clause.children.remove(following)
            subject.children.append(following)
            following.relation = "det"
            return


def _cleft(clause: Phrase) -> None:
    """*It was Kim who left*."""
    subject = clause.tagged("SBJ")
    if "CLF" not in clause.tags or not subject:
        return
    for phrase in verb_chain(clause):
        relatives = [c for c in phrase.children if c.category == "SBAR" and "PRD" not in c.tags]
        if relatives and phrase.tagged("PRD"):
            subject.tags.add("EXPLETIVE")
            relatives[0].relation = "advcl:relcl"


def _raise_object(phrase: Phrase) -> None:
    """*want [Kim to go]*, *make [Kim happy]*: the subject is an object of the higher verb."""
    verb = phrase.child(*VERBS)
    if not verb or verb.lemma == "be":
        return
    for clause in [child for child in phrase.children if child.category == "S"]:
        subject = clause.tagged("SBJ")
        if not subject or clause.tags - {"CLR", "UNF", "NOM"} or is_finite(clause):
            continue
        if len(clause.content) == 1:
            continue
        _existential(clause)
        clause.children.remove(subject)
        subject.tags.remove("SBJ")
        subject.relation = "expl" if "EXPLETIVE" in subject.tags else "obj"
        clause.relation = "xcomp"
        at = phrase.children.index(clause)
        phrase.children[at : at + 1] = [subject, clause, *_take_extraposed(clause)]


def _take_extraposed(clause: Phrase) -> list[Phrase]:
    """*make [it clear [that we won]]*."""
    extraposed = clause.tagged("EXTRAPOSED")
    if extraposed is None or len(clause.content) == 1:
        return []
    clause.children.remove(extraposed)
    extraposed.relation = "ccomp"
    return [extraposed]


def _is_fused_relative(clause: Phrase, parent: Phrase) -> bool:
    """Penn's -NOM is on questions too, as in *ideas about how it works*."""
    if clause.category != "SBAR" or not clause.operator or not clause.child(*CLAUSES):
        return False
    words = clause.operator.text.split()
    if not words or clause.operator.category == "PP" or "EXTRAPOSED" in clause.tags:
        return False
    verb = first_verb(clause)
    if not verb or verb.category == "TO":
        return False
    if words[0].endswith("ever"):
        return clause.operator.category == "NP" and bool(clause.tags & {"NOM", "SBJ", "PRD"})
    if words[0] not in _FUSING or len(words) > 1:
        return False
    if parent.category == "PP":
        return " ".join(c.text for c in parent.children if c.word) not in _QUESTIONING
    return bool(clause.tags & {"NOM", "SBJ"}) or ("PRD" in clause.tags and words[0] != "when")


def _fuse(clause: Phrase) -> None:
    """*what Kim said*: the *wh* phrase is the head, and the rest a relative clause."""
    operator = clause.operator
    assert operator is not None
    home = next((phrase for phrase in clause.walk() if operator in phrase.children), None)
    if home is None:
        return
    stand_in = silent(operator.category, operator)
    home.children[home.children.index(operator)] = stand_in
    relative = Phrase("SBAR", clause.children, operator=stand_in)
    relative.relation = "acl:relcl" if operator.category == "NP" else "advcl:relcl"
    operator.relation = "head"
    for word in operator.words()[:1]:
        word.features["PronType"] = "Rel"
    clause.category, clause.children, clause.operator = (
        operator.category,
        [operator, relative],
        None,
    )
