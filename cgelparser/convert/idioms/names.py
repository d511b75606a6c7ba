"""Names, numbers and times."""

from cgelparser.convert import lexicon
from cgelparser.convert.units import Unit, move
from cgelparser.treebank.tree import Node


def _title(unit: Unit, head: Unit) -> None:
    """*Dr.* modifies the name, where older UD makes it the head."""
    names = unit.find("flat")
    is_title = unit.word in lexicon.TITLES or _is_common_noun(unit)
    if is_title and names and names[0].upos == "PROPN":
        names[0].take_place_of(unit, "compound")
        move([d for d in unit.dependents if d.base not in ("compound", "amod")], names[0])


def _enumeration(unit: Unit, head: Unit) -> None:
    """In *paragraph 13*, the number is the head."""
    number = next((d for d in unit.right() if d.base in ("flat", "nummod", "dep")), None)
    if number is None or number.upos != "NUM" or unit.category != "N" or unit.base == "flat":
        return
    is_label = unit.upos in ("NOUN", "PROPN") or unit.word == "#"
    is_next = number.position == unit.position + 1 and not number.pause_before
    if is_label and is_next and len(unit.find("flat")) < 2:
        number.take_place_of(unit, "compound")
        number.category = "N"
        move([d for d in unit.dependents if d.base != "compound"], number)


def _flat_name(unit: Unit, head: Unit) -> None:
    """*Susan Scott* is one noun with two flat parts."""
    names = [part for part in unit.walk(lambda below: below.base == "flat") if part is not unit]
    if unit.base == "flat" or not names:
        return
    run = [unit]
    for name in sorted(names, key=lambda part: part.position):
        if name.position == run[-1].position + 1 and " " not in name.word + unit.word:
            run.append(name)
        else:
            name.relation = "appos"
    for name in run[1:]:
        move(list(name.dependents), unit)
    if len(run) > 1 and unit.upos == "PROPN" and _is_common_noun(run[-1]):
        noun = run.pop()
        noun.take_place_of(unit, "compound")
        move([d for d in unit.dependents if d not in run], noun)
    if len(run) > 1:
        _flatten(unit, run, "D" if unit.category == "D" and unit.upos == "NUM" else "N")


def _is_common_noun(unit: Unit) -> bool:
    """The *administration* of *Bush administration* is no part of the name."""
    return unit.upos == "NOUN" and unit.leaf is not None and (unit.leaf.text or "").islower()


def _complex_number(unit: Unit, head: Unit) -> None:
    """*120 million* is one determinative with two flat parts."""
    if unit.upos != "NUM" or (head.upos == "NUM" and unit.base == "compound"):
        return
    run = [unit]
    below = unit.walk(lambda part: part.upos == "NUM" and part.base in ("compound", "nummod"))
    for part in sorted(below, key=lambda part: -part.position):
        if part.position == run[0].position - 1:
            run.insert(0, part)
    for part in run[:-1]:
        move([d for d in part.dependents if d not in run], unit)
    if len(run) > 1:
        _flatten(unit, run, "D")


def _flatten(unit: Unit, run: list[Unit], category: str) -> None:
    leaves = [leaf for part in run if part.leaf for leaf in part.leaf.leaves()]
    for leaf in leaves:
        leaf.category, leaf.function = category, "Flat"
    unit.leaf, unit.category = Node(category, children=leaves), category
    unit.pause_before, unit.pause_after = run[0].pause_before, run[-1].pause_after
    for part in run:
        if part is not unit:
            part.detach()


def _clock_time(unit: Unit, head: Unit) -> None:
    """In *3:15 am*, the number is the head and *am* is a preposition."""
    number = unit.first("nummod")
    if unit.lemma in ("a.m.", "p.m.", "am", "pm") and number and number.precedes_head:
        number.take_place_of(unit, "nmod")
        move(list(unit.dependents), number)
        number.category, unit.category, unit.hint = "N", "P", "Mod"


def _quantity(unit: Unit, head: Unit) -> None:
    """*About 30 seconds* has a PP as its determiner, and *more than 30* is headed by *more*."""
    bound = unit.find("bound")
    approximates = unit.word in lexicon.APPROXIMATORS and unit.category == "P"
    if not bound and not (approximates and unit.base == "advmod" and unit.precedes_head):
        return
    number = head if head.upos == "NUM" else head.first("nummod")
    if bound and (number is None or unit.word not in ("more", "less", "fewer")):
        for part in bound:
            part.relation = "pobj" if unit.category == "P" else "obl"
        return
    if number is None or number.position < unit.position or number.base != "nummod":
        return
    if number.head is not None and number.head.find("det", "nmod:poss") and not bound:
        return
    if bound:
        bound[-1].take_place_of(number, "pobj")
        unit.take_place_of(bound[-1], "obl")
        unit.category = "D"
    elif unit.leaf and not unit.leaf.before:
        unit.take_place_of(number, "pobj")


RULES = (
    _title,
    _enumeration,
    _flat_name,
    _complex_number,
    _clock_time,
    _quantity,
)
