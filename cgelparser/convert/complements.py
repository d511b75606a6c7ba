"""Complement or modifier? The lexicon decides where it can, and the rest is marked as a guess."""

from typing import NamedTuple

from cgelparser.convert import lexicon, valency
from cgelparser.convert.units import Unit, coordinates


class Choice(NamedTuple):
    function: str
    unsure: bool = False


_COMP, _MOD = Choice("Comp"), Choice("Mod")
_LIKELY_COMP, _LIKELY_MOD = Choice("Comp", True), Choice("Mod", True)
_VAGUE = lexicon.words("for with on in at by")
_ADJECTIVE_PREPOSITIONS = lexicon.words("of to with about for upon from than by towards toward")


def preposition_of(phrase: Unit) -> str:
    first = coordinates(phrase)[0]
    return first.word if " " in first.word else first.lemma or first.word


def _object(phrase: Unit) -> Unit | None:
    return coordinates(phrase)[0].first("pobj")


def _is_circumstance(preposition: str, noun: Unit | None) -> bool:
    """*On Monday*, *in 1990*, *for example*."""
    if noun is None or noun.is_verb:
        return False
    is_year = noun.upos == "NUM" and len(noun.lemma) == 4 and noun.lemma.isdigit()
    is_date = any(d.lemma in lexicon.MONTHS for d in noun.left())
    is_time = is_year or is_date or noun.lemma in lexicon.TIME_NOUNS or ":" in noun.lemma
    if is_time and preposition in ("in", "on", "at", "for", "by", "over", "around", "from"):
        return True
    if noun.lemma in lexicon.MONTHS or is_year:
        return preposition in ("to", "into", "through", "between")
    return (preposition, noun.lemma) in lexicon.ADJUNCT_IDIOMS


def verb_pp(verb: Unit, phrase: Unit) -> Choice:
    """*Rely [on it]* and *go [to Rome]* have complements, and *sing [in Rome]* a modifier."""
    preposition, noun = preposition_of(phrase), _object(phrase)
    is_stranded = phrase.upos == "ADP" and phrase.base == "obl" and not phrase.dependents
    if phrase.relation == "obl:agent" or is_stranded:
        return _COMP
    is_listed = verb.lemma in valency.VERB_PREPOSITIONS.get(preposition, ())
    if is_listed and verb.lemma in valency.PREPOSITIONAL_VERBS and _follows(phrase, verb):
        return _COMP
    if preposition in valency.ADJUNCT_PREPOSITIONS or _is_circumstance(preposition, noun):
        return _MOD
    if noun is not None and noun.is_verb and (noun.is_finite or noun.first("nsubj")):
        is_open = (
            preposition in ("as if", "like") or noun.first("filler") or noun.has_word("whether")
        )
        if preposition in ("as", "than") or (not is_open and preposition not in _SELECTED):
            return _MOD
        if preposition == "as if":
            return _COMP if verb.lemma in valency.VERB_PREPOSITIONS["like"] else _MOD
    if verb.lemma in ("remain", "seem") and preposition == "in":
        return Choice("PredComp", True)
    if preposition == "by" and verb.xpos == "VBN" and noun is not None and not noun.is_verb:
        return _COMP
    if preposition == "by" and noun is not None and noun.is_verb and verb.lemma != "mean":
        return _MOD
    if is_listed:
        is_vague = verb.lemma in valency.LIGHT_VERBS and preposition in _VAGUE
        return _LIKELY_MOD if is_vague and not _follows(phrase, verb) else _COMP
    if verb.first("compound:prt") and _follows(phrase, verb) and preposition in ("on", "with"):
        return _LIKELY_COMP
    if preposition in ("here", "there", "where") and verb.first("obj"):
        return _COMP if verb.lemma in valency.PLACING_VERBS else _MOD
    if preposition == "together":
        return _COMP if verb.lemma in valency.JOINING_VERBS and noun is None else _MOD
    if preposition == "as" and verb.category == "V" and _follows(phrase, verb):
        return _LIKELY_COMP
    is_intransitive = noun is None and preposition in lexicon.DIRECTIONS
    if verb.lemma in valency.MOTION_VERBS and (
        preposition in valency.PATH_PREPOSITIONS or is_intransitive
    ):
        return _COMP
    if verb.lemma in valency.LOCATION_VERBS and preposition in valency.PLACE_PREPOSITIONS:
        return _LIKELY_MOD if verb.lemma == "be" else _COMP
    if preposition in ("into", "onto", "of", "toward", "towards", "as to"):
        return _COMP
    if preposition in ("to", "about", "upon", "against", "from"):
        return _LIKELY_COMP
    if is_intransitive and preposition not in ("here", "there", "where"):
        return _LIKELY_COMP
    is_open = preposition in ("with", "for", "on", "as", "over", "through", "out", "off", "between")
    return _LIKELY_MOD if is_open else _MOD


def _follows(phrase: Unit, verb: Unit) -> bool:
    """Whether nothing but particles and adverbs comes between a verb and a phrase."""
    between = [d for d in verb.right() if d.position < phrase.position]
    return all(d.base in ("compound", "advmod") for d in between)


def is_selected(verb: Unit, phrase: Unit) -> bool:
    """Whether the verb itself asks for this preposition, as *depend* does for *on*."""
    preposition = preposition_of(phrase)
    is_agent = preposition == "by" and verb.xpos == "VBN"
    is_goal = preposition in ("to", "into") and verb.lemma in valency.MOTION_VERBS
    return is_agent or is_goal or verb.lemma in valency.VERB_PREPOSITIONS.get(preposition, ())


_SELECTED = lexicon.words("about on of to at in into with for upon from") | {"as to"}


def is_compared(noun: Unit) -> bool:
    """*The same time*, *such things*: an *as* phrase after one of these is comparative."""
    return noun.has_word("same", "such")


def noun_pp(noun: Unit, phrase: Unit) -> Choice:
    """*A copy [of it]* has a complement, and *the shop [in town]* a modifier."""
    preposition = preposition_of(phrase)
    if preposition == "than" or (preposition == "as" and is_compared(noun)):
        return _COMP if noun.first("fused") else Choice("Comp_ind")
    if preposition == "of":
        is_partitive = noun.first("fused") or (noun.upos == "NUM" and not noun.first("compound"))
        if is_partitive or noun.lemma in valency.RELATIONAL_NOUNS or _is_frozen(noun):
            return _COMP
        if noun.upos == "PROPN":
            return _LIKELY_MOD
        return _LIKELY_COMP if noun.lemma.endswith(valency.DEVERBAL_ENDINGS) else _LIKELY_MOD
    if _is_circumstance(preposition, _object(phrase)):
        return _MOD
    if noun.lemma in valency.NOUN_PREPOSITIONS.get(preposition, ()):
        return _COMP
    if preposition in ("about", "to", "into", "toward", "towards", "as to"):
        return _LIKELY_COMP
    is_open = preposition in ("for", "on", "with", "from", "between", "against", "by", "over")
    return _LIKELY_MOD if is_open and noun.upos != "PROPN" else _MOD


def _is_frozen(noun: Unit) -> bool:
    """The bare noun of *in lieu of* or *by reason of*."""
    is_bare = noun.base == "pobj" and noun.xpos == "NN" and not noun.left()
    return is_bare and noun.head is not None and noun.head.word in ("in", "on", "by")


def adjective_licenses(adjective: Unit, preposition: str, noun: Unit | None) -> bool:
    """*Fond [of it]*, *interested [in it]*, *as tall [as Kim]*."""
    if _is_circumstance(preposition, noun):
        return False
    if preposition == "as":
        return adjective.has_word("as", "so") or adjective.lemma in ("same", "such", "well")
    if preposition in ("in", "at", "on"):
        return adjective.lemma in valency.ADJECTIVE_PREPOSITIONS[preposition]
    return preposition in _ADJECTIVE_PREPOSITIONS or preposition == "as to"


def adjective_pp(adjective: Unit, phrase: Unit) -> Choice:
    preposition = preposition_of(phrase)
    if adjective.lemma in valency.ADJECTIVE_PREPOSITIONS.get(preposition, ()):
        return _COMP
    if adjective_licenses(adjective, preposition, _object(phrase)):
        return _LIKELY_COMP if preposition == "for" else _COMP
    return _MOD
