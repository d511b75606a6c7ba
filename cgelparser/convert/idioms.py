"""Constructions that UD analyses quite unlike CGEL, rewritten while the tree is still UD's."""

from cgelparser.convert import lexicon, valency
from cgelparser.convert.units import SUBJECTS, Kind, Unit, adjacent, has_wh, is_infinitival, move, pause
from cgelparser.treebank.tree import Node

_PARTNERS = {
    **dict.fromkeys(["away", "apart", "aside"], "from"),
    **dict.fromkeys(["ahead", "out", "outside", "instead", "regardless", "north", "south"], "of"),
    **dict.fromkeys(["next", "prior", "pursuant"], "to"),
    "along": "with",
}
_NOMINAL = ("det", "amod", "nummod", "compound", "nmod", "flat")


def rewrite_idioms(top: Unit) -> None:
    for rule in (
        _fixed_expression,
        _bare_marker,
        _title,
        _enumeration,
        _flat_name,
        _complex_number,
        _clock_time,
        _quantity,
        _ago,
        _temporal_clause,
        _connective_so,
        _asyndeton,
        _not_only,
        _light_verb,
        _raised_object,
        _preposition_pair,
        _degree_how,
        _object_with_infinitival,
        _specifying_question,
        _deverbal_preposition,
        _absolute,
        _participial,
        _fused_relative,
        _directional_modifier,
    ):
        for unit in list(top.walk())[1:]:
            if unit.head is not None:
                rule(unit, unit.head)


def _fixed_expression(unit: Unit, head: Unit) -> None:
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
    elif phrase == "of course":
        unit.category, last.category, last.relation = "P", "N", "pobj"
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


def _asyndeton(unit: Unit, head: Unit) -> None:
    """*It isn't hard, it's easy*: full clauses joined by a comma or semicolon are coordinated."""
    if unit.base != "parataxis" or unit.precedes_head or head.base != "root":
        return
    if pause(unit) in (",", ";") and unit.find(*SUBJECTS) and head.find(*SUBJECTS):
        later = [d for d in head.right() if d.position > unit.position]
        is_comment = unit.is_verb and all(d.base in SUBJECTS for d in unit.right())
        if not is_comment and all(d.base in ("conj", "parataxis") for d in later):
            unit.relation = "conj"


def _not_only(unit: Unit, head: Unit) -> None:
    """*Not only* is a phrase, and so is *quite a few*."""
    for sister in head.dependents:
        is_next = sister.position == unit.position + 1 and sister.precedes_head
        pair = (unit.word, sister.word)
        if is_next and pair in (("not", "only"), ("quite", "a few"), ("no", "longer")):
            unit.attach(sister, "advmod")
            return


def _light_verb(unit: Unit, head: Unit) -> None:
    """In *take care of it*, the PP is the noun's."""
    if unit.base == "obj" and unit.word in ("care", "advantage", "use", "charge", "account"):
        for phrase in head.find("obl"):
            if phrase.has_word("of") and adjacent(unit, phrase):
                phrase.attach(unit, "nmod")


def _raised_object(unit: Unit, head: Unit) -> None:
    """In *have him come* and *make them available*, the noun is the first verb's object."""
    subject = unit.first("nsubj")
    if unit.base not in ("ccomp", "xcomp") or subject is None or head.first("obj"):
        return
    verb = unit.first("aux", "cop") or unit
    is_next = subject.words()[0].position == head.position + 1
    if is_next and not verb.is_finite and head.lemma in valency.RAISING_VERBS:
        subject.attach(head, "obj")
        unit.relation = "xcomp"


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


def _object_with_infinitival(unit: Unit, head: Unit) -> None:
    """In *take the time to visit* and *have enough cash to pay*, the clause is the noun's."""
    if unit.base != "obj" or not (unit.lemma in ("time", "way") or unit.has_word("enough")):
        return
    for clause in head.find("advcl"):
        if is_infinitival(clause) and adjacent(unit, clause) and not head.first("expl"):
            clause.attach(unit, "acl")


def _specifying_question(unit: Unit, head: Unit) -> None:
    """CGELBank takes *what* for the subject of *What is the point?*"""
    copula, subject = unit.first("cop"), unit.first("nsubj")
    if unit.word not in ("what", "who") or copula is None or subject is None:
        return
    if unit.position < copula.position < subject.position and subject.upos in ("NOUN", "PROPN"):
        if not unit.find("case", "expl") and not unit.find("aux"):
            subject.take_place_of(unit, "nsubj")
            move([d for d in unit.dependents if d.word != "else"], subject)


def _deverbal_preposition(unit: Unit, head: Unit) -> None:
    """What was the object of the verb *considering* is that of the preposition."""
    if unit.category == "P" and unit.upos == "VERB":
        for complement in unit.find("obj", "ccomp", "obl")[:1]:
            if not complement.precedes_head:
                complement.relation = "pobj"


def _title(unit: Unit, head: Unit) -> None:
    """*Dr.* modifies the name, where older UD makes it the head."""
    names = unit.find("flat")
    is_title = unit.word in lexicon.TITLES or _is_common_noun(unit)
    if is_title and names and names[0].upos == "PROPN":
        names[0].take_place_of(unit, "compound")
        move([d for d in unit.dependents if d.base not in ("compound", "amod")], names[0])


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


def _ago(unit: Unit, head: Unit) -> None:
    """*Ago* follows its object: *ten years ago*."""
    if unit.word == "ago":
        for measure in unit.left():
            if measure.is_noun:
                measure.relation = "pobj"


def _temporal_clause(unit: Unit, head: Unit) -> None:
    """In *call when you land*, *when* is a preposition with a clause as its complement."""
    subordinates = unit.word in ("when", "whenever", "where", "wherever", "once")
    if not subordinates or unit.base != "advmod" or not unit.precedes_head:
        return
    verb = head.first("aux", "cop") or head
    is_statement = any(subject.position < verb.position for subject in head.find(*SUBJECTS))
    is_fragment = head.role in ("root", "parataxis") and is_statement and unit.word != "where"
    if head.role == "advcl" and unit.word.startswith("where") and is_statement and head.head:
        unit.take_place_of(head, "advcl:relcl")
        unit.relation = "advmod"
        move([d for d in head.left() if d.position < unit.position], unit)
    elif is_fragment or head.role == "advcl" or (head.role == "acl" and unit.word != "once"):
        if not any(mark.category == "P" or mark.lemma == "to" for mark in head.find("mark")):
            unit.relation, unit.category, unit.wh = "mark", "P", False


def _connective_so(unit: Unit, head: Unit) -> None:
    """*It rained, so we left* is a coordination."""
    if unit.word not in ("so", "yet", "plus") or unit.base not in ("advmod", "mark"):
        return
    if head.words()[0] is not unit or unit.dependents or len(head.find("mark")) > (unit.base == "mark"):
        return
    is_degree = head.category == "Adj" and head.position == unit.position + 1
    if is_degree or not (head.is_verb or head.first("cop")):
        return
    result = head.base == "advcl" and bool(unit.pause_before) and head.first(*SUBJECTS)
    if head.base in ("root", "conj") or (
        not head.precedes_head and (head.base == "parataxis" or result)
    ):
        unit.relation, unit.category = "cc", "Coordinator"
        head.relation = "root" if head.base == "root" else "conj"


def _absolute(unit: Unit, head: Unit) -> None:
    """*With prices high* has no verb to head a clause, so the noun is the head."""
    subject, mark = unit.first("nsubj"), unit.first("mark")
    if unit.is_verb or unit.first("cop", "aux") or subject is None or not subject.precedes_head:
        return
    if mark is not None and mark.word in ("with", "without") and mark.position < subject.position:
        outer = [d for d in unit.left() if d.position < subject.position]
        subject.take_place_of(unit, "nmod")
        move(outer, subject)
        unit.hint = "Mod"


def _participial(unit: Unit, head: Unit) -> None:
    """*A concept called a junction* has no relative clause."""
    is_reduced = unit.xpos in ("VBN", "VBG") and not unit.find(*SUBJECTS, "aux", "cop")
    if unit.relation == "acl:relcl" and is_reduced:
        unit.relation = "acl"
    elif unit.relation.endswith(":relcl") and head.category in ("Adv", "Adj") and not head.wh:
        if head.has_word("the") and head.xpos in ("RBR", "JJR"):
            unit.relation = "ccomp"


def _fused_relative(unit: Unit, head: Unit) -> None:
    """In *what you need*, *what* is inside the relative clause, where UD makes it the head."""
    clause = next((d for d in unit.right() if d.relation.endswith(":relcl")), None)
    is_wh = unit.wh or any(d.wh for d in unit.find("det", "advmod") if d.precedes_head)
    if clause is None or not is_wh or unit.category == "Sdr" or unit.first("expl"):
        return
    if any(has_wh(d) for d in clause.left()) or pause(clause) or unit.is_verb:
        return
    if not (clause.is_verb or clause.first("cop", "aux")):
        clause.relation, unit.wh = "pobj", False
        return
    category = "N" if unit.is_noun or unit.category == "D" else unit.category
    fused = Unit(unit.position - 0.1, Kind.FUSED, category=category, upos="PRON", lemma=unit.lemma)
    fused.take_place_of(unit, "filler")
    inner = [
        d
        for d in unit.dependents
        if d.position < clause.position
        and (d.base in _NOMINAL or d.word in ("else", "ever") or (d.wh and d.base == "advmod"))
    ]
    move([d for d in unit.dependents if d not in inner], fused)
    clause.relation = "fused"
    unit.attach(clause)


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
