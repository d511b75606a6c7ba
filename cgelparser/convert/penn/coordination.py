"""Give each coordination a bracket of its own, with nothing in it but the coordinates.

Penn leaves single words flat, as in *(NP the old cats and dogs)*, where whatever is not next to
the coordinator is shared.
"""

from itertools import pairwise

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

_KINDS = {
    **dict.fromkeys((*NOUNS, "NML", "NX", "PRP", "FW"), "noun"),
    **dict.fromkeys(VERBS, "verb"),
    **dict.fromkeys((*ADJECTIVES, "ADJP"), "adjective"),
    **dict.fromkeys((*ADVERBS, "ADVP"), "adverb"),
    **dict.fromkeys((*CLAUSES, "FRAG"), "clause"),
    **dict.fromkeys(("IN", "TO", "RP"), "preposition"),
    **dict.fromkeys(("CD", "QP"), "number"),
}
_ASIDES = (PUNCTUATION, "PRN", "INTJ", "UH", "EDITED", "LST", "CC", "CONJP")
_CORRELATIVES = ("both", "either", "neither", "not only", "not just", "not merely", "not simply")
_BASIC = ("and", "but", "or")
_SEPARATORS = (",", ";", "/")


def bracket_coordinations(phrase: Phrase) -> None:
    """Bracket the coordinations among the children, and settle the relations inside them."""
    if any(child.relation == "conj" for child in phrase.children):
        return
    _retag_connectives(phrase)
    _close_first_clause(phrase)
    while coordinates := _syndetic(phrase) or _asyndetic(phrase):
        if _bracket(phrase, coordinates) is phrase:
            return
    for child in phrase.children:
        if _is_coordinator(child) and child.text in _CORRELATIVES:
            child.category = "ADVP"


def _is_coordinator(phrase: Phrase) -> bool:
    return phrase.category in ("CC", "CONJP") and not phrase.relation


def _kind(phrase: Phrase, parent: Phrase) -> str:
    if phrase.category in ("VBN", "VBG") and parent.category in ("NP", "NML", "ADJP"):
        return "adjective"
    if parent.category == "UCP" and not phrase.tags & ADVERBIAL and phrase.category != "ADVP":
        return "any"
    # *If so, [S we stay] and [S they go]*: an adjunct or a subject is no coordinate of a clause.
    if phrase.category in CLAUSES and parent.category in CLAUSES and phrase.tags & ADVERBIAL:
        return "adjunct"
    return _KINDS.get(phrase.category, phrase.category)


def _retag_connectives(phrase: Phrase) -> None:
    """*It rained, so we left*: CGELBank takes *so* and *yet* between clauses for coordinators."""
    content = phrase.content
    for left, middle, right in zip(content, content[1:], content[2:], strict=False):
        joins = left.category in (*CLAUSES, "VP") and right.category == left.category
        if joins and middle.category in ("IN", "RB", "ADVP") and middle.text in ("so", "yet"):
            middle.category = "CC"
    for child in content:
        if (
            child.category == "CONJP"
            and len(child.children) > 1
            and child.children[0].text in _BASIC
        ):
            at = phrase.children.index(child)
            first, *rest = child.children
            first.category = "CC"
            phrase.children[at : at + 1] = [first, Phrase("ADVP", rest)]


def _close_first_clause(phrase: Phrase) -> None:
    """*(S Kim left and (S Pat stayed))* lacks a bracket."""
    categories = [child.category for child in phrase.children]
    if phrase.category in CLAUSES and "VP" in categories:
        start = categories.index("VP")
        if (
            "CC" in categories[start:]
            and "S" in categories[(at := categories.index("CC", start)) :]
        ):
            phrase.group(0, at, phrase.category)


def _syndetic(phrase: Phrase) -> list[Phrase]:
    """The coordinates of the first coordinator that has something on both sides."""
    children = phrase.children
    for at, child in enumerate(children):
        if not _is_coordinator(child) or child.text in _CORRELATIVES:
            continue
        before = [c for c in reversed(children[:at]) if c.category not in _ASIDES]
        after = [c for c in children[at + 1 :] if c.category not in _ASIDES]
        if len(after) > 1 and _is_interpolated(after[0], phrase):
            del after[0]
        if pair := _alike(before, after, phrase):
            return _series(phrase, *pair)
    return []


def _is_interpolated(child: Phrase, parent: Phrase) -> bool:
    """*young and, [in a way], wise*."""
    at = parent.children.index(child)
    is_enclosed = parent.children[at - 1].text == parent.children[at + 1].text == ","
    return child.category in ("PP", "ADVP") and (is_enclosed or child.text == "of course")


def _alike(
    before: list[Phrase], after: list[Phrase], parent: Phrase
) -> tuple[Phrase, Phrase] | None:
    """The nearest pair of one kind, looking past adjuncts; else the two neighbours."""
    own = _KINDS.get(parent.category, parent.category)
    for kind in (own, "VP") if own in ("clause", "VP", "NP", "PP", "SBAR") else ():
        left = next((c for c in before[:3] if _kind(c, parent) == kind), None)
        right = next((c for c in after[:4] if _kind(c, parent) == kind), None)
        if left and right and (kind != "NP" or not before[0].word):
            return left, right
    if not before or not after:
        return None
    for right in after[:2]:
        is_next = right is after[0] or after[0].category in (*ADVERBS, "ADVP")
        if is_next and _kind(before[0], parent) == _kind(right, parent):
            return before[0], right
    # *Well, and we left*: in a clause the coordinator may link to an earlier sentence.
    if own == "clause" and before[0].category not in (*CLAUSES, "FRAG"):
        return None
    if own == "clause" and parent.child("VP"):
        return None
    return before[0], after[0]


def _series(phrase: Phrase, left: Phrase, right: Phrase) -> list[Phrase]:
    """Extend a pair to *A, B and C* and to *A and B and C*."""
    children, kind = phrase.children, _kind(left, phrase)
    coordinates = [left, right]
    separated = False
    for child in reversed(children[: children.index(left)]):
        if child.category in _ASIDES:
            separated |= child.text in _SEPARATORS
        elif _kind(child, phrase) == kind and (separated or _is_whole(child, phrase)):
            coordinates.insert(0, child)
            separated = False
        else:
            break
    joined = False
    for child in children[children.index(right) + 1 :]:
        if child.category in _ASIDES:
            joined |= _is_coordinator(child)
        elif _kind(child, phrase) == kind and (joined or kind == "VP"):
            coordinates.append(child)
            joined = False
        elif child.category not in (*ADVERBS, "ADVP"):
            break
    return coordinates


def _is_whole(child: Phrase, parent: Phrase) -> bool:
    """Transcripts have no commas, but a phrase in one of its own kind can only be a coordinate."""
    return parent.category == "UCP" or (child.category == parent.category and not child.tags)


def _asyndetic(phrase: Phrase) -> list[Phrase]:
    """*came, saw, conquered*; *pens, ink, etc.* Two NPs are in apposition instead."""
    content = [child for child in phrase.children if child.category not in _ASIDES]
    if len(content) > 1 and ("ETC" in content[-1].tags or content[-1].text in ("etc", "etc.")):
        return _series(phrase, content[-2], content[-1])
    if phrase.category == "UCP":
        return content if len(content) > 1 and not phrase.child("CC") else []
    alike = [child for child in content if child.category == phrase.category]
    if phrase.category == "VP":
        return alike if len(alike) > 1 and not phrase.child(*VERBS, "TO") else []
    if not any(child.text in _SEPARATORS for child in phrase.children if child.word):
        return []
    if phrase.category == "ADJP" and all(c.category in ADJECTIVES for c in content):
        alike = content
    if phrase.category == "NP":
        is_list = len(alike) > 2 and not phrase.tags & {"TMP", "LOC"} and alike == content
        return alike if is_list and not any(child.tags for child in alike) else []
    return alike if len(alike) > 1 and phrase.category in ("ADJP", "SBAR", "PP") else []


def _bracket(phrase: Phrase, coordinates: list[Phrase]) -> Phrase:
    children = phrase.children
    start, end = children.index(coordinates[0]), children.index(coordinates[-1]) + 1
    if start and children[start - 1].text in _CORRELATIVES:
        start -= 1
        children[start].relation = "cc:preconj"
    if all(child.category == PUNCTUATION for child in children[:start] + children[end:]):
        group = phrase
    else:
        group = phrase.group(start, end, coordinates[0].category)
        group.tags = coordinates[0].tags - {"GAPPED"}
    _absorb_neighbours(group, coordinates)
    return group


def _absorb_neighbours(group: Phrase, coordinates: list[Phrase]) -> None:
    """What precedes a separator goes with the coordinate before it, and the rest with the next."""
    children = group.children
    done = children[: children.index(coordinates[0])]
    previous = _wrap(coordinates[0], "head")
    done.append(previous)
    for left, right in pairwise(coordinates):
        between = children[children.index(left) + 1 : children.index(right)]
        marks = [at for at, child in enumerate(between) if _is_coordinator(child)]
        cut = marks[0] if marks else 0
        previous.children += between[:cut]
        previous = _wrap(right, "conj")
        previous.children[:0] = between[cut:]
        done.append(previous)
    group.children = done + children[children.index(coordinates[-1]) + 1 :]


def _wrap(coordinate: Phrase, relation: str) -> Phrase:
    coordinate.relation = "head"
    return Phrase(coordinate.category, [coordinate], relation=relation)
