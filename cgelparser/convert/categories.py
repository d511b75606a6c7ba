"""CGEL's lexical category for each word."""

import re

from cgelparser.convert import lexicon, valency
from cgelparser.convert.units import Unit

_PLAIN = {"NOUN": "N", "PROPN": "N", "INTJ": "Int", "CCONJ": "Coordinator", "AUX": "V_aux"}
_YEAR = re.compile(r"(19|20)[0-9]{2}")
_LABEL = re.compile(r"(1[0-9]|20)[0-9]{2}|.*[0-9][:/-].*|.*\..*\..*|0[0-9]+|.*[a-z].*[0-9].*")
_COMPASS = ("north", "south", "east", "west")
_CLAUSAL = ("ccomp", "csubj")


def assign_categories(top: Unit) -> None:
    for unit in list(top.walk())[1:]:
        unit.category = _category(unit)
        unit.wh = unit.wh and unit.base not in ("mark", "case", "reparandum")
        if unit.category in ("P", "Adj") and unit.upos == "VERB" and unit.leaf is not None:
            unit.lemma, unit.leaf.lemma = unit.word, None
        if unit.category == "V" and unit.xpos == "MD":
            unit.category = "V_aux"


def _category(unit: Unit) -> str:
    if unit.relation == "cc:preconj":
        return "D" if unit.word in ("both", "either", "neither") else "Adv"
    if unit.lemma in ("etc", "etc.") and unit.base == "conj":
        return "Coordinator"
    if unit.lemma in ("a.m.", "p.m.") and unit.head is not None and unit.head.upos == "NUM":
        return "P"
    if unit.base == "cc" and not unit.first("fixed") and unit.word != "not":
        return "Coordinator"
    if unit.base in ("mark", "case"):
        return _linking_word(unit)
    if unit.base in ("aux", "cop"):
        return _auxiliary(unit)
    if " " in unit.word:
        return _fixed_lexeme(unit)
    if _is_deadjectival_preposition(unit):
        return "P"
    match unit.upos:
        case "VERB" if _is_deverbal_preposition(unit):
            return "P"
        case "VERB" if unit.base == "amod" and unit.word in lexicon.PARTICIPIAL_ADJECTIVES:
            return "Adj"
        case "VERB":
            is_tag = unit.lemma in ("do", "have") and unit.base == "parataxis" and _is_tag(unit)
            return "V_aux" if unit.lemma == "be" or is_tag else "V"
        case "PRON" | "DET":
            return _pronoun_or_determinative(unit)
        case "NUM":
            return _numeral(unit)
        case "ADJ":
            return _adjective(unit)
        case "ADV" | "PART":
            return _adverb(unit)
        case "ADP" | "SCONJ":
            return "P"
        case "NOUN" if unit.word in lexicon.DEICTIC_PRONOUNS:
            return "N_pro"
        case "NOUN" if unit.word in lexicon.COMPOUND_DETERMINATIVES:
            return "D"
        case "PROPN" if unit.word in _COMPASS and unit.base == "compound":
            return "Adj"
        case "INTJ" if unit.word in ("please", "yes", "no", "pls", "plz"):
            return "Adv"
        case "INTJ" if unit.role in ("nsubj", "obj", "compound") and unit.precedes_head:
            return "N"
        case "CCONJ":
            return "Adv"
        case "SYM" if unit.base == "discourse":
            return "Int"
    return _PLAIN.get(unit.upos, "N")


def _is_tag(verb: Unit) -> bool:
    """*It works, does it?*"""
    return [d.base for d in verb.right()] == ["nsubj"]


def _is_deverbal_preposition(unit: Unit) -> bool:
    """*Considering that it rained*, *coupled with the rain*: no subject is understood."""
    if unit.word not in lexicon.DEVERBAL_PREPOSITIONS or unit.base not in ("advcl", "acl"):
        return False
    complements = [d for d in unit.right() if d.base in ("obj", "ccomp", "obl")]
    if not complements or unit.find("nsubj", "aux", "mark"):
        return False
    if unit.word in ("based", "following"):
        return unit.base == "advcl" and not unit.first("compound:prt")
    return unit.base == "advcl" or unit.xpos == "VBG" or bool(unit.pause_before)


def _is_deadjectival_preposition(unit: Unit) -> bool:
    """*Contrary to the plan, it rained*: the adjunct is predicated of nothing."""
    if unit.word not in lexicon.DEADJECTIVAL_PREPOSITIONS or unit.find("cop", "mark", "nsubj"):
        return False
    return unit.base in ("advcl", "advmod") and any(not d.precedes_head for d in unit.find("obl"))


def _fixed_lexeme(unit: Unit) -> str:
    if unit.word in lexicon.DETERMINATIVES:
        return "D"
    if unit.word in lexicon.SUBORDINATORS:
        return "Sdr"
    return "N_pro" if unit.word.endswith((" all", " both")) else "P"


def _auxiliary(unit: Unit) -> str:
    """The *get* of *got fired* is a lexical verb."""
    return "V" if unit.lemma in ("get", "become") else "V_aux"


def _linking_word(unit: Unit) -> str:
    """Only *that*, *to*, *whether*, interrogative *if* and the *for* of *for us to go* are Sdr."""
    clause = unit.head
    assert clause is not None
    if unit.base == "case" or not (clause.upos in ("VERB", "AUX") or clause.first("cop", "aux")):
        return "Sdr" if unit.word in ("whether or not", "whether") else "P"
    if unit.lemma == "to":
        return "P" if unit.upos != "PART" and unit.xpos != "TO" else "Sdr"
    if unit.word in lexicon.SUBORDINATORS or unit.lemma == "that":
        return "Sdr"
    if unit.word == "for":
        later = [mark for mark in clause.find("mark") if mark.position > unit.position]
        is_infinitival = any(mark.xpos == "TO" for mark in later)
        return "Sdr" if is_infinitival and clause.find("nsubj", "expl") else "P"
    if unit.word == "if":
        asks = clause.head is not None and clause.head.lemma in valency.INTERROGATIVE_VERBS
        return "Sdr" if clause.role in _CLAUSAL and (asks or clause.role == "ccomp") else "P"
    return "P"


def _pronoun_or_determinative(unit: Unit) -> str:
    word = unit.word
    if word == "that" and unit.base != "reparandum" and _is_relativizer(unit):
        unit.wh = True
        return "Sdr"
    if word == "that":
        unit.wh = False
    if word in ("such", "what") and unit.relation == "det:predet":
        return "Adj"
    if word in ("quite", "rather", "yet"):
        return "Adv"
    if word == "half":
        return "N"
    if word == "such":
        return "Adj"
    if word in lexicon.DETERMINATIVES or word in lexicon.QUANTIFIERS or unit.base == "det":
        return "D"
    return "D" if unit.upos == "DET" and not unit.wh else "N_pro"


def _is_relativizer(unit: Unit) -> bool:
    """The *that* of *the dog that barked* is a subordinator, where UD has a pronoun."""
    clause = next((above for above in unit.ancestors() if above.role.endswith(":relcl")), None)
    if clause is None or unit.base == "det":
        return False
    is_first = clause.words()[0] is unit and not any(d.wh for d in clause.left() if d is not unit)
    if unit.base == "nsubj" and not unit.wh and clause.head is not None and clause.head.wh:
        return False
    return unit.wh or is_first or any(relation == "ref" for _, relation in unit.enhanced)


def _numeral(unit: Unit) -> str:
    """A number that counts is a determinative, and one that names (*in 1970*) is a noun."""
    head = unit.head
    assert head is not None
    if unit.xpos == "LS" or unit.base in ("flat", "discourse", "dep", "list", "appos"):
        is_partitive = any(d.has_word("of") for d in unit.find("nmod")) and not unit.left()
        return "D" if is_partitive and unit.base == "appos" else "N"
    if unit.base == "nummod":
        is_label = ":" in unit.word or (_YEAR.fullmatch(unit.word) and head.xpos in ("NN", "NNP"))
        return "D" if unit.precedes_head and not is_label else "N"
    if unit.base == "compound":
        return "D" if head.upos == "NUM" else "N"
    if head.upos == "NUM" and unit.base in ("conj", "nmod") and not unit.precedes_head:
        return head.category
    if _LABEL.fullmatch(unit.word) or any(
        d.lemma in lexicon.MONTHS for d in [head, *unit.dependents]
    ):
        return "N"
    if any(
        d.upos != "NUM" and d.word != "a few"
        for d in unit.find("det", "amod", "compound", "nmod:poss")
    ):
        return "N"
    counts = unit.base in ("root", "nsubj", "obj") or unit.find("nmod", "advmod", "compound")
    return "D" if unit.word[0].isalpha() or (counts and not unit.first("flat")) else "N"


def _adjective(unit: Unit) -> str:
    if unit.word == "little":
        noun = unit.head
        counted = noun is not None and (noun.find("det", "nmod:poss") or noun.xpos != "NN")
        return "Adj" if unit.base == "amod" and counted else "D"
    if unit.word in lexicon.QUANTIFIERS:
        return "D"
    if unit.word in ("various", "sufficient") and unit.base == "amod" and unit.precedes_head:
        assert unit.head is not None
        return "Adj" if unit.dependents or _before(unit, unit.head) else "D"
    if unit.word in ("due", "prior", "next", "close") and unit.first("fixed"):
        return "P"
    if unit.word in lexicon.ATTRIBUTIVE_PREPOSITIONS:
        return "P"
    if unit.word in ("other", "others") and unit.base in ("nsubj", "obj", "obl", "nmod"):
        return "N"
    return "Adj"


def _before(unit: Unit, noun: Unit) -> list[Unit]:
    """What precedes a word within its noun phrase."""
    inside = noun.find("det", "nmod:poss", "nummod", "amod", "compound")
    return [d for d in inside if d.position < unit.position]


def _adverb(unit: Unit) -> str:
    word, head = unit.word, unit.head
    assert head is not None
    if unit.lemma == "to" and unit.upos == "PART":
        return "Sdr"
    if word in lexicon.COMPOUND_DETERMINATIVES or word in ("enough", "a little"):
        return "D"
    if word in ("all", "both", "each", "any", "some", "this", "that", "the"):
        return "D"
    if word == "no" and unit.precedes_head and head.upos in ("ADJ", "ADV"):
        return "D"
    if word in ("least", "most") and unit.first("case"):
        return "D"
    if word in lexicon.QUANTIFIERS:
        counts = head.word in lexicon.QUANTIFIERS and head.upos == "ADJ" and word != "most"
        return "D" if counts or unit.role in ("obj", "nsubj", "obl") else "Adv"
    if word in ("first", "far", "last", "long", "short", "sure") and unit.first("case"):
        return "Adj"
    if word in ("about", "around", "over", "under") and unit.precedes_head:
        return "P" if head.upos in ("NUM", "SYM", "NOUN") or word != "about" else "Adv"
    if word == "how" and unit.first("cop") and not unit.find("advcl:relcl", "acl:relcl"):
        return "Adj"
    if word in ("once", "twice"):
        return "D" if head.upos not in ("VERB", "AUX") or not unit.precedes_head else "Adv"
    if word in ("next", "online"):
        return "Adv"
    if word == "alone" and head.upos in ("NOUN", "PROPN", "PRON"):
        return "Adj"
    if word in lexicon.INTRANSITIVE_PREPOSITIONS or (word == "close" and unit.first("obl")):
        return "P"
    return "Adv"
