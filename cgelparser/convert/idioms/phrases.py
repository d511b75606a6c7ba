"""Fixed expressions, and phrases that UD brackets otherwise."""

from cgelparser.convert import valency
from cgelparser.convert.units import Unit, adjacent, move, pause

_PARTNERS = {
    **dict.fromkeys(["away", "apart", "aside"], "from"),
    **dict.fromkeys(["ahead", "out", "outside", "instead", "regardless", "north", "south"], "of"),
    **dict.fromkeys(["next", "prior", "pursuant"], "to"),
    "along": "with",
}


def fixed_expression(unit: Unit, head: Unit) -> None:
    """*Because of*, *as well* and *of course* have ordinary structure in CGEL."""
    rest = unit.find("fixed")
    if not rest:
        return
    phrase = " ".join(part.word for part in [unit, *rest])
    last = rest[-1]
    if unit.base == "cc":
        _pseudo_coordinator(unit, head)
    if unit.base in ("case", "mark"):
        _complex_preposition(unit, head, rest)
    elif phrase in ("as well", "each other", "one another", "just about", "that is"):
        last.take_place_of(unit, {"each": "det", "one": "det", "that": "nsubj"}.get(unit.word, ""))
        unit.relation = unit.relation or "advmod"
        move(list(unit.dependents), last)
        categories = {"det": ("D", "N"), "nsubj": ("D", "V_aux"), "advmod": ("Adv", "Adv")}
        unit.category, last.category = categories[unit.relation]
    elif phrase in ("of course", "as such"):
        unit.category, last.relation = "P", "pobj"
        last.category = "N" if last.word == "course" else "Adj"
    elif last.word in ("than", "to", "as") and unit.precedes_head:
        last.category = "P"
        for part in rest:
            part.relation = "bound"
    else:
        for part in rest:
            part.relation = "pobj" if unit.category == "P" else "nmod"
            part.category = "P" if part.category in ("Sdr", "Coordinator") else part.category
        if unit.word in ("kind", "sort"):
            unit.category = "N"


def _pseudo_coordinator(unit: Unit, conjunct: Unit) -> None:
    """*As well as* and *rather than* head adjuncts."""
    unit.relation = "case" if not conjunct.is_verb and not conjunct.first("cop") else "mark"
    if conjunct.base == "conj" and conjunct.head is not None:
        conjunct.relation = "nmod" if conjunct.head.is_noun else "advcl"
        conjunct.hint = conjunct.hint or ("Supplement" if pause(conjunct) else "Mod")


def _complex_preposition(unit: Unit, head: Unit, rest: list[Unit]) -> None:
    """Each word of *according to* or *such as* takes the next one's phrase as its complement."""
    unit.category = {"such": "Adj", "rather": "Adv", "more": "D", "less": "D"}.get(unit.word, "P")
    relation = unit.relation
    for part in rest:
        part.attach(head, relation)
        is_marker = relation == "mark" and (part.word == "that" or part.xpos == "TO")
        is_marker = is_marker and part is rest[-1] and (head.is_verb or bool(head.first("cop")))
        part.category = "Sdr" if is_marker else "P"
        if part.word == "well":
            part.category = unit.category = "Adv"
            unit.attach(part, "advmod")


def _bare_marker(unit: Unit, head: Unit) -> None:
    """Coordinators and subordinators head no phrase, so they take no dependents."""
    if unit.category not in ("Sdr", "Coordinator") or unit.wh:
        return
    if unit.base in ("mark", "cc"):
        for dependent in list(unit.dependents):
            dependent.attach(head, "discourse" if dependent.base == "conj" else None)
            if dependent.category in ("Sdr", "Coordinator"):
                dependent.category = "Int"
    elif unit.base == "reparandum":
        unit.category = "Int"


def _ago(unit: Unit, head: Unit) -> None:
    """*Ago* follows its object: *ten years ago*."""
    if unit.word == "ago":
        for measure in unit.left():
            if measure.is_noun:
                measure.relation = "pobj"


def _not_only(unit: Unit, head: Unit) -> None:
    """*Not only* is a phrase, and so is *quite a few*."""
    for sister in head.dependents:
        is_next = sister.position == unit.position + 1 and sister.precedes_head
        pair = (unit.word, sister.word)
        if is_next and pair in (("not", "only"), ("quite", "a few"), ("no", "longer")):
            unit.attach(sister, "advmod")
            return


def _light_verb(unit: Unit, head: Unit) -> None:
    """In *take care of it* the PP is the noun's, as it is after any verb that takes no *of*."""
    is_idiom = unit.word in ("care", "advantage", "use", "charge", "account")
    is_free = unit.upos == "NOUN" and head.lemma not in valency.VERB_PREPOSITIONS["of"]
    if unit.base == "obj" and (is_idiom or is_free):
        for phrase in head.find("obl"):
            is_of = phrase.has_word("of") and phrase.words()[0].word == "of"
            if is_of and adjacent(unit, phrase) and not phrase.first("fixed"):
                phrase.attach(unit, "nmod")


def _preposition_pair(unit: Unit, head: Unit) -> None:
    """*Along* heads *along with it*."""
    partner = _PARTNERS.get(unit.word)
    if unit.base == "advmod" and any(
        case.word == partner and case.position == unit.position + 1 for case in head.find("case")
    ):
        unit.relation, unit.category = "case", "P"


def _degree_how(unit: Unit, head: Unit) -> None:
    """*How* just before an adjective modifies it."""
    if unit.word == "how" and head.category == "Adj" and head.position == unit.position + 1:
        unit.relation = "advmod"


def _deverbal_preposition(unit: Unit, head: Unit) -> None:
    """What was the object of the verb *considering* is that of the preposition."""
    if unit.category == "P" and unit.upos == "VERB":
        for complement in unit.find("obj", "ccomp", "obl")[:1]:
            if not complement.precedes_head:
                complement.relation = "pobj"


def _directional_modifier(unit: Unit, head: Unit) -> None:
    """*Back* modifies the PP in *went back to Rome*, and *away* heads one in *away from it*."""
    if unit.category != "P" or unit.base != "advmod" or unit.precedes_head:
        return
    if unit.word in ("back", "over", "down", "up"):
        sisters = head.find("obl", "advmod") + unit.find("obl")
        for goal in sisters:
            inner = [goal, *goal.find("case")]
            directed = any(part.word in ("to", "into", "on", "in", "out", "home") for part in inner)
            follows = goal.words()[0].position == unit.position + 1 and not unit.pause_after
            if directed and follows and not (unit.word == "up" and goal.has_word("to")):
                if goal.head is unit:
                    goal.take_place_of(unit, "advmod")
                    goal.relation = "obl"
                unit.attach(goal)
                return
    partner = _PARTNERS.get(unit.word)
    for phrase in head.find("obl"):
        if partner and phrase.has_word(partner) and adjacent(unit, phrase):
            phrase.attach(unit)


RULES = (
    _bare_marker,
    _ago,
    _not_only,
    _light_verb,
    _preposition_pair,
    _degree_how,
    _deverbal_preposition,
    _directional_modifier,
)
