"""Which child heads a phrase in UD, where content words are the heads."""

from collections.abc import Callable

from cgelparser.convert.penn.nominals import NOMINALS
from cgelparser.convert.penn.phrases import (
    ADJECTIVES,
    ADVERBIAL,
    ADVERBS,
    CLAUSES,
    NOUNS,
    VERBS,
    Phrase,
)

PREPOSITIONS = ("IN", "TO", "RP")
NOUN_LIKE = (*NOUNS, "NML", "NX", "PRP", "EX", "FW", "ADD", "GW")
_ASIDES = ("EDITED", "CC", "CONJP", "LST", "PRN", "INTJ", "UH", "POS")
_COMPLEMENTS = ("PP", "SBAR", "S", "VP", "RRC", "NAC")

_Rule = Callable[[list[Phrase]], Phrase | None]


def head_child(phrase: Phrase) -> Phrase:
    settled = next((child for child in phrase.children if child.relation == "head"), None)
    if settled:
        return settled
    free = [child for child in phrase.content if not child.relation] or phrase.content
    core = [child for child in free if child.category not in _ASIDES and "VOC" not in child.tags]
    if not core:
        return _first(free, "INTJ", "UH", "PRN") or (free or phrase.children)[0]
    return _RULES.get(phrase.category, _clause)(core) or core[0]


def is_auxiliary(verb: Phrase) -> bool:
    """Whether a verb would be an auxiliary before a VP."""
    return verb.category in ("MD", "TO") or verb.lemma in ("be", "have", "do", "get")


def is_possessive(phrase: Phrase) -> bool:
    return phrase.category in ("PRP$", "WP$") or bool(
        phrase.children and phrase.words() and phrase.words()[-1].tag == "POS"
        and (phrase.child("POS") or len(phrase.content) == 1 or phrase.child("NP") is None
             or any(child.relation == "conj" for child in phrase.children))
    )  # fmt: skip


def _first(children: list[Phrase], *categories: str) -> Phrase | None:
    return next((child for child in children if child.category in categories), None)


def _last(children: list[Phrase], *categories: str) -> Phrase | None:
    return _first(children[::-1], *categories)


def _clause(children: list[Phrase]) -> Phrase | None:
    verb = _first(children, *VERBS, "TO")
    lower = _first(children, "VP")
    predicate = next((child for child in children if "PRD" in child.tags), None)
    if verb is None:
        return lower or predicate or _fragment(children)
    if "LEXICAL" in verb.tags:
        return verb
    if verb.lemma == "be" and predicate:
        return predicate
    if is_auxiliary(verb):
        unlike = next((c for c in children if c.category == "UCP" and not c.tags), None)
        after_to = _first(children, *VERBS) if verb.category == "TO" else None
        return lower or (unlike if verb.lemma == "be" else None) or after_to or verb
    return verb


def _fragment(children: list[Phrase]) -> Phrase | None:
    plain = [child for child in children if not child.tags & (ADVERBIAL | {"TPC", "WH"})]
    major = [child for child in plain if child.category not in (*ADVERBS, "ADVP", "IN")]
    if any("GAPPED" in child.tags for child in children):
        return next(child for child in children if "GAPPED" in child.tags)
    if major and major[0].category not in ("NP", "ADJP", "FRAG"):
        return _first(major, *CLAUSES) or major[0]
    return (major or [child for child in children if child.category != "ADVP"] or children)[0]


def _subordinate(children: list[Phrase]) -> Phrase | None:
    phrases = [child for child in children if child.children and child.category != "IN"]
    plain = [child for child in children if not child.tags & ADVERBIAL] or children
    return (
        _first(plain, *CLAUSES, "FRAG", "VP") or _first(plain, "SBAR") or (phrases or children)[-1]
    )


def _prepositional(children: list[Phrase]) -> Phrase | None:
    marks = (*PREPOSITIONS, "VBG", "VBN", "SYM")
    start = next((at for at, child in enumerate(children) if child.category in marks), None)
    if start is None:
        after = children[1:] if children[0].word else children
        return _first(after, "PP") or _first(after, "NP", "S", "SBAR") or children[-1]
    rest = [child for child in children[start:] if child.category not in marks]
    objects = [child for child in rest if child.category not in (*ADVERBS, "ADVP")]
    return (objects or rest or children[-1:])[0]


def _nominal(children: list[Phrase]) -> Phrase | None:
    inner = [c for c in children if c.category == "NP" and not is_possessive(c)]
    if inner and _first(children[: children.index(inner[0])], *NOUN_LIKE) is None:
        following = children[children.index(inner[0]) + 1 :]
        if _first(following, *NOUNS) is None:
            return inner[0]
    stops = [at for at, child in enumerate(children) if at and child.category in _COMPLEMENTS]
    stops = [at for at in stops if _first(children[at:], *NOUNS) is None]
    base = children[: stops[0]] if stops else children
    return (
        _first(base, "$", "#")
        or _last(base, *NOUN_LIKE)
        or _last(base, "CD", "QP", "UCP", "VBG", "VBN", "ADJP", *ADJECTIVES)
        or _last(base, "WP", "DT", "WDT", "PRP$", "NP", "S", "SBAR")
        or base[-1]
    )


def _quantity(children: list[Phrase]) -> Phrase | None:
    return (
        _first(children, "$", "#")
        or _first(children, "CD", "QP")
        or _last(children, *NOUNS)
        or children[-1]
    )


def _modifier(own: str, *tags: str) -> _Rule:
    def rule(children: list[Phrase]) -> Phrase | None:
        stops = [at for at, child in enumerate(children) if at and child.category in _COMPLEMENTS]
        base = children[: stops[0]] if stops else children
        if len(base) > 1 and base[-1].text in ("enough", "else", "indeed"):
            base = base[:-1]
        return _last(base, *tags) or _first(base, own) or base[-1]

    return rule


_RULES: dict[str, _Rule] = {
    **dict.fromkeys(NOMINALS, _nominal),
    "SBAR": _subordinate,
    "PP": _prepositional,
    "QP": _quantity,
    "$": _quantity,
    "ADJP": _modifier("ADJP", *ADJECTIVES, "VBN", "VBG"),
    "ADVP": _modifier("ADVP", *ADVERBS, *ADJECTIVES),
    "CONJP": lambda children: children[-1],
}
