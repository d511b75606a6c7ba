"""What Penn's function tags say and UD cannot: whether a phrase is a complement or a modifier."""

from cgelparser.convert.penn.phrases import NOUNS, VERBS, Phrase

_COMPLEMENT_TAGS = {"CLR", "DTV", "PUT", "DIR", "PRD"}
_MODIFIER_TAGS = {"TMP", "MNR", "PRP", "ADV"}
_OPEN = ("obl", "obl:unmarked", "advmod", "advcl", "nmod")


def add_hint(child: Phrase, parent: Phrase, head: Phrase, relation: str) -> None:
    """Leave a `CgelFunction` for the phrase builder on the child's head word."""
    if child.head is None or _is_set_off(child, parent):
        return
    if function := _function(child, parent, head, relation):
        child.head.hints["CgelFunction"] = function


def _function(child: Phrase, parent: Phrase, head: Phrase, relation: str) -> str | None:
    if relation == "acl" and child.category in ("S", "SBAR") and not child.tags:
        # *A chance [to win]* is the noun's sister, and *the first [to win]* has an operator.
        if child.operator:
            return None if child.operator.words() else "Mod"
        return "Comp" if head.category in NOUNS else None
    if relation not in _OPEN:
        return None
    if child.tags & _COMPLEMENT_TAGS and head.category in VERBS:
        return "Comp"
    return "Mod" if child.tags & _MODIFIER_TAGS and _follows(child, head, parent) else None


def _follows(child: Phrase, head: Phrase, parent: Phrase) -> bool:
    return parent.children.index(child) > parent.children.index(head)


def _is_set_off(child: Phrase, parent: Phrase) -> bool:
    at = parent.children.index(child)
    marks = [*parent.children[max(at - 1, 0) : at], child.children[0] if child.children else child]
    return any(mark.word and mark.word.tag in (",", ":", "-LRB-") for mark in marks)
