"""The UD relation of each child to the head of its phrase."""

from cgelparser.convert.lexicon import MONTHS
from cgelparser.convert.penn.clauses import first_verb, is_finite
from cgelparser.convert.penn.heads import NOUN_LIKE, PREPOSITIONS, is_auxiliary, is_possessive
from cgelparser.convert.penn.names import bare
from cgelparser.convert.penn.nominals import NOMINALS
from cgelparser.convert.penn.phrases import (
    ADJECTIVES,
    ADVERBIAL,
    ADVERBS,
    CLAUSES,
    NOUNS,
    PUNCTUATION,
    VERBS,
    Phrase,
)

_ANYWHERE = {
    PUNCTUATION: "punct",
    "EDITED": "reparandum",
    "INTJ": "discourse",
    "UH": "discourse",
    "LST": "discourse",
    "LS": "discourse",
    "CC": "cc",
    "CONJP": "cc",
    "POS": "case",
    "PRT": "compound:prt",
}
_COMPLEMENTIZERS = ("", "that", "whether", "whether or not", "if", "for")
_DEGREE_WORDS = {"too", "enough", "so", "such", "sufficiently", "as"}
_ADVERBS = (*ADVERBS, "ADVP")


def relation(child: Phrase, parent: Phrase, head: Phrase) -> str:
    """Call this once the children have their head words."""
    if child.relation:
        return child.relation
    if child.category in _ANYWHERE:
        return _ANYWHERE[child.category]
    if "VOC" in child.tags:
        return "vocative"
    if "GAPPED" in child.tags and "GAPPED" in head.tags:
        return "orphan"
    if child.category == "PRN":
        return _parenthetical(child, parent)
    if child.category == "NAC" and child.child("CC", "CONJP"):
        return "conj"
    if parent.category in (*NOMINALS, *NOUN_LIKE):
        return _in_nominal(child, parent, head)
    if parent.category in ("QP", "CD", "$"):
        return _in_quantity(child, parent, head)
    if parent.category in ("PP", "SBAR"):
        return _in_marked(child, parent, head)
    if parent.category in ("ADJP", *ADJECTIVES, *_ADVERBS, "CONJP"):
        return _in_modifier(child, parent, head)
    return _in_clause(child, parent, head)


def is_clausal(phrase: Phrase) -> bool:
    """Whether a phrase, seen through its prepositions, is a clause."""
    while phrase.category in ("PP", "UCP") and phrase.children:
        phrase = next(child for child in phrase.children if child.head is phrase.head)
    return phrase.category in (*CLAUSES, "SBAR", "VP", "RRC")


def _precedes(child: Phrase, head: Phrase, parent: Phrase) -> bool:
    return parent.children.index(child) < parent.children.index(head)


def _subordinator(clause: Phrase) -> str:
    marks = clause.head.having("mark") if clause.head else []
    return next((mark.form.lower() for mark in marks[::-1] if mark.tag != "TO"), "")


def operator_of(clause: Phrase) -> Phrase | None:
    """The *wh* phrase of a clause, or of its first coordinate."""
    while not clause.operator and (inner := clause.child("SBAR")):
        clause = inner
    return clause.operator if clause.category == "SBAR" else None


def _oblique(child: Phrase) -> str:
    """What a phrase is as an adjunct of a verb, an adjective or an adverb."""
    if is_clausal(child) or child.category in ("ADJP", *ADJECTIVES, *VERBS):
        return "advcl"
    if child.category == "PP" or (child.head and child.head.having("case")):
        return "obl:agent" if "LGS" in child.tags or child.tagged("LGS") else "obl"
    if child.category in (*NOMINALS, *NOUN_LIKE, "QP", "CD"):
        return "obl:unmarked"
    return "parataxis" if child.category in ("FRAG", "X") else "advmod"


def _parenthetical(child: Phrase, parent: Phrase) -> str:
    inner = next(inner for inner in child.children if inner.head is child.head)
    if inner.category in (*CLAUSES, "FRAG") or len(child.content) > 1:
        return "parataxis"
    if parent.category in NOMINALS:
        return _after_noun(inner, parent)
    return _ANYWHERE.get(inner.category) or _oblique(inner).replace("obl:unmarked", "parataxis")


def _in_clause(child: Phrase, parent: Phrase, head: Phrase) -> str:
    if "EXPLETIVE" in child.tags:
        return "expl"
    if child.tags & {"SBJ", "EXTRAPOSED"}:
        return "csubj" if is_clausal(child) else "nsubj"
    if child.category in (*VERBS, "TO") and head.category not in VERBS:
        return _verb_before(child, head)
    if child.category in ("IN", "TO"):
        return "mark" if _precedes(child, head, parent) else "advmod"
    if child.category == "RP":
        return "compound:prt"
    if child.category in ("DT", "PDT"):
        return "advmod"
    if (head.category in VERBS or "SHARED" in child.tags) and (found := _complement(child, parent)):
        return found
    if child.category == "SBAR" and _is_sentential_relative(child):
        return "advcl:relcl"
    if child.tags & (ADVERBIAL | {"CLR"}):
        return _oblique(child)
    if child.category in CLAUSES:
        return "parataxis" if is_finite(child) or head.category in CLAUSES else "advcl"
    if child.category in ("NP", "ADJP", "VP") and parent.category in ("FRAG", "X", "PRN"):
        return "parataxis"
    if child.category == "NP" and "TPC" in child.tags:
        return "dislocated"
    if child.category == "PP" and head.category == "NP" and parent.category == "FRAG":
        return "nmod"
    return _oblique(child)


def _is_sentential_relative(clause: Phrase) -> bool:
    """*It rained, which was a pity*."""
    operator = operator_of(clause)
    return operator is not None and "which" in operator.text.split()


def _verb_before(verb: Phrase, head: Phrase) -> str:
    if verb.category == "TO":
        return "mark"
    if "PRD" in head.tags:
        return "cop"
    if not is_auxiliary(verb):
        return "parataxis"
    lower = first_verb(head)
    is_passive = verb.lemma in ("be", "get") and lower and lower.category in ("VBN", "VBD")
    return "aux:pass" if is_passive else "aux"


def _complement(child: Phrase, parent: Phrase) -> str | None:
    """The relation of a verb's sister, if that is one of its complements."""
    if "PRD" in child.tags and child.category not in ("PP", "ADVP", "SBAR"):
        return "xcomp"
    if _is_object(child):
        later = parent.children[parent.children.index(child) + 1 :]
        return "iobj" if any(_is_object(other) for other in later) else "obj"
    if child.tags & ADVERBIAL or child.category == "SINV":
        return None
    if child.category == "SBAR":
        if (operator := operator_of(child)) and operator.text == "which":
            return None
        return "ccomp" if _subordinator(child) in _COMPLEMENTIZERS else None
    if child.category in CLAUSES:
        has_subject = child.head and child.head.having("nsubj", "csubj", "expl")
        return "ccomp" if is_finite(child) or has_subject else "xcomp"
    if child.category in ("VP", "ADJP", *ADJECTIVES, *VERBS):
        return "xcomp"
    return "ccomp" if child.category == "FRAG" else None


def _is_object(phrase: Phrase) -> bool:
    if phrase.relation or phrase.tags & (ADVERBIAL - {"BNF"} | {"SBJ", "PRD", "VOC"}):
        return False
    is_unlike = phrase.category == "UCP" and not is_clausal(phrase) and not phrase.tags
    return is_unlike or phrase.category in ("NP", *NOUN_LIKE, "CD")


def _in_marked(child: Phrase, parent: Phrase, head: Phrase) -> str:
    """In a PP or an SBAR."""
    before = _precedes(child, head, parent)
    next_to_head = parent.content[parent.content.index(head) - 1] if head in parent.content else 0
    is_marker = child.category in (*PREPOSITIONS, "VBG", "VBN", "SYM", "DT", "WDT") or (
        child.word is not None and child is next_to_head and not parent.child(*PREPOSITIONS)
        and head.category != parent.category and child.text != "not"
    )  # fmt: skip
    if before and is_marker:
        return "mark" if parent.category == "SBAR" or is_clausal(head) else "case"
    if "WH" in child.tags and child.category == "NP":
        return "obj"
    if child.category == "PP" and not is_clausal(head):
        return "acl" if is_clausal(child) else "nmod"
    return _oblique(child)


def _in_nominal(child: Phrase, parent: Phrase, head: Phrase) -> str:
    if not _precedes(child, head, parent):
        if head.category in ("$", "#") and child.category in ("CD", "QP"):
            return "nummod"
        return _after_noun(child, parent)
    if is_possessive(child):
        return "nmod:poss"
    later = parent.content[parent.content.index(child) + 1 :]
    if (
        child.category in ("PDT", "DT", "WP", "WDT")
        and later
        and later[0].category in ("DT", "PRP$")
    ):
        return "det:predet"
    if child.category in ("DT", "PDT", "WDT", "WP", "PRP"):
        return "det"
    if child.category in ("CD", "QP", "$"):
        tag = child.head.tag if child.head else ""
        return "det" if tag == "DT" else "amod" if tag in (*ADJECTIVES, "RBR") else "nummod"
    if child.category in ("ADJP", *ADJECTIVES, *VERBS, "VP"):
        return "amod"
    if child.category == "UCP":
        return "amod" if child.head and child.head.tag not in NOUNS else "compound"
    if child.category in (*_ADVERBS, "IN"):
        return "advmod"
    return "nmod" if child.category == "PP" and child is parent.content[0] else "compound"


def _after_noun(child: Phrase, parent: Phrase) -> str:
    if child.category == "SBAR":
        return "acl:relcl" if _is_relative(child) else "acl"
    if child.category in CLAUSES and is_finite(child):
        return "parataxis" if child.category != "S" or not _follows_word(child, parent) else "acl"
    if is_clausal(child):
        return "acl"
    if child.category == "PP":
        return "nmod"
    if child.category in ("ADJP", *ADJECTIVES, *VERBS):
        return "amod"
    if child.category in (*_ADVERBS, *PREPOSITIONS):
        return "advmod"
    if child.category in ("DT", "PDT") or child.text in ("all", "both", "each"):
        return "det"
    if child.tags & ADVERBIAL or child.text.endswith(("self", "selves")):
        return "nmod:unmarked"
    if child.category in ("CD", "QP") or _is_year(child, parent):
        return "nmod:unmarked"
    return "parataxis" if child.category in ("FRAG", "X") else "appos"


def _is_year(child: Phrase, parent: Phrase) -> bool:
    """*May 5, [2004]*."""
    is_date = any(bare(word.form) in MONTHS for word in parent.children[0].words())
    return is_date and child.text.isdigit()


def _is_relative(clause: Phrase) -> bool:
    """Not *no idea [how]*, a question, nor *the first [to arrive]*, where CGELBank has no gap."""
    operator, verb = operator_of(clause), first_verb(clause)
    if operator is None or operator.head is None:
        return False
    if operator.text.startswith(("how", "what")):
        return False
    is_subject = not operator.head.form and operator.head.relation == "nsubj"
    return not (is_subject and verb is not None and verb.category == "TO")


def _follows_word(child: Phrase, parent: Phrase) -> bool:
    at = parent.children.index(child) if child in parent.children else 0
    return at > 0 and parent.children[at - 1].category != PUNCTUATION


def _in_quantity(child: Phrase, parent: Phrase, head: Phrase) -> str:
    """*about 40*, *at least $ 2 million*, *7 to 10*."""
    before = _precedes(child, head, parent)
    if child.category == "CD" and child.text.isalpha() and _is_hyphenated(parent):
        return "compound"
    if child.category in ("CD", "QP", "$"):
        return "nummod" if head.category in ("$", "#", *NOUNS) and child.category != "$" else "nmod"
    if child.category in ("DT", "PDT"):
        return "det"
    if child.category in NOUNS and before:
        return "compound"
    if child.category in ADJECTIVES and head.category in NOUNS:
        return "amod"
    return "nmod" if child.head and child.head.having("case") else "advmod"


def _in_modifier(child: Phrase, parent: Phrase, head: Phrase) -> str:
    """In an ADJP or an ADVP."""
    if _precedes(child, head, parent):
        if child.category in ("IN", "TO") and child.text in ("at", "in", "of", "for", "by"):
            return "case"
        if child.category == "DT":
            return "det" if child.text in ("a", "an", "the") else "advmod"
        if child.category in (*ADJECTIVES, "ADJP"):
            return "advmod"
        if child.category in NOUNS or (child.category == "NML" and _is_hyphenated(parent)):
            return "compound"
        return "nummod" if child.category == "CD" and head.category in NOUNS else _oblique(child)
    if child.category == "NP" and head.lemma == "worth":
        return "obj"
    if child.category not in (*CLAUSES, "SBAR") or child.tags & ADVERBIAL:
        return _oblique(child)
    graded = head.head and any(word.lemma in _DEGREE_WORDS for word in head.head.dependents)
    if graded or _subordinator(child) not in _COMPLEMENTIZERS or parent.category == "ADVP":
        return "advcl"
    return "ccomp" if child.category == "SBAR" or is_finite(child) else "xcomp"


def _is_hyphenated(phrase: Phrase) -> bool:
    return any(child.word and child.word.tag == "HYPH" for child in phrase.children)
