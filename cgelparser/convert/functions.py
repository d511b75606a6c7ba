"""The CGEL function of each dependent, from its UD relation and its head's category."""

from cgelparser.convert import complements, lexicon, valency
from cgelparser.convert.complements import Choice, preposition_of
from cgelparser.convert.units import (
    Kind,
    Unit,
    coordinates,
    has_wh,
    is_infinitival,
    is_passive,
    is_set_off,
    pause,
)

_LOOSE = ("parataxis", "discourse", "list", "dislocated", "reparandum", "dep", "orphan", "goeswith")
_DEGREE_WORDS = ("more", "less", "as", "so", "too", "enough", "sufficiently", "such")


def assign_functions(top: Unit) -> None:
    for head in list(top.walk())[1:]:
        for dependent in head.dependents:
            if not dependent.function:
                choice = _function(head, dependent)
                dependent.function, dependent.unsure = (
                    (choice, False) if isinstance(choice, str) else choice
                )
                _follow_hint(head, dependent)
        if head.is_verb:
            _subjects(head)
        elif head.is_noun:
            _determiner(head)
            _predicative_adjunct(head)


def _follow_hint(head: Unit, dependent: Unit) -> None:
    hint = dependent.hint
    if not hint or dependent.function not in ("Comp", "Mod", "PredComp", "Supplement"):
        return
    if hint == "PredComp" and (not head.is_verb or dependent.category == "Adv"):
        hint = "Comp"
    if hint in ("Comp", "PredComp") and dependent.precedes_head and not has_wh(dependent):
        return
    dependent.function, dependent.unsure = hint, False


def _function(head: Unit, dependent: Unit) -> Choice | str:
    base = dependent.base
    if base == "coordinate":
        return "Coordinate"
    if base == "cc":
        return _coordinator(head, dependent)
    if base == "mark" and dependent.category == "Sdr":
        return "Marker"
    if base == "vocative":
        return "Vocative"
    if base == "filler":
        return "Prenucleus"
    if base == "fused":
        return "Mod"
    if base == "discourse" and dependent.lemma == "please" and not pause(dependent):
        return "Mod"
    if base == "clusters":
        return "+".join(_remnant(d) for d in coordinates(dependent)[0].find("remnant"))
    if base in _LOOSE:
        return "Supplement"
    if head.kind is Kind.CLUSTER:
        return _remnant(dependent)
    if head.is_verb:
        return _of_verb(head, dependent)
    if base in ("nsubj", "csubj", "expl"):
        return "Supplement"
    if head.is_noun:
        return _of_noun(head, dependent)
    if head.category == "P":
        return _of_preposition(head, dependent)
    return _of_adjective(head, dependent)


def _coordinator(head: Unit, marker: Unit) -> str:
    """One that starts a quotation, or ends a phrase, coordinates nothing and is an adverb."""
    is_free = head.base == "root" or head.function in ("Supplement", "Vocative")
    if marker.category in ("Coordinator", "D"):
        may_mark = head.base == "coordinate" or (is_free and marker.category == "Coordinator")
        if marker.precedes_head and may_mark:
            return "Marker"
        marker.category = "Adv"
    return "Mod"


def _remnant(remnant: Unit) -> str:
    if not remnant.is_noun:
        return "PredComp" if remnant.category == "Adj" else "Comp" if remnant.is_verb else "Mod"
    assert remnant.head is not None
    return "Obj" if remnant is remnant.head.find("remnant")[0] else "PredComp"


def _of_verb(verb: Unit, dependent: Unit) -> Choice | str:
    match dependent.base:
        case "nsubj" | "csubj" | "expl":
            return "Subj"
        case "obj" | "iobj":
            if dependent.category == "Sdr" and _is_time_adjunct(verb):
                return "Mod"
            if verb.lemma in valency.NAMING_VERBS and is_passive(verb) and not dependent.wh:
                return "PredComp" if dependent.is_noun else "Comp"
            return "Obj" if dependent.is_noun or dependent.category == "Sdr" else "Comp"
        case "vcomp":
            return "Comp"
        case "pred":
            return _predicate(dependent)
        case "xcomp":
            return "Comp" if dependent.category in ("V", "V_aux", "P", "Adv", "Sdr") else "PredComp"
        case "ccomp":
            return "Obj" if dependent.is_noun else "Comp"
        case "compound" if dependent.category == "P" and not dependent.precedes_head:
            return "Particle" if verb.first("obj") or is_passive(verb) else "Comp"
        case "appos":
            return "Supplement"
        case "advmod" if dependent.word in lexicon.PARTICLES and _is_particle(verb, dependent):
            dependent.relation = "compound:prt"
            return "Particle"
    if dependent.relation.endswith(":relcl"):
        return "Supplement"
    return _adjunct(verb, dependent)


def _is_time_adjunct(verb: Unit) -> bool:
    """*The day that he left* has an adjunct gap, and *the day that he spent* an object gap."""
    noun = next((above for above in verb.ancestors() if above.is_noun), None)
    is_time = noun is not None and noun.lemma in lexicon.TIME_NOUNS
    return is_time and verb.lemma not in valency.TIME_OBJECT_VERBS


def _is_particle(verb: Unit, unit: Unit) -> bool:
    """*Sent over a reporter*, *left the nails out*."""
    objects = verb.find("obj")
    if not objects or unit.dependents or unit.precedes_head or unit.category != "P":
        return False
    return unit.position < objects[0].position or unit.word in ("out", "off", "away")


def _predicate(predicate: Unit) -> Choice | str:
    if predicate.category == "P":
        is_state = preposition_of(predicate) in ("in", "at", "here", "where", "under", "of")
        return Choice("PredComp" if is_state else "Comp", True)
    if predicate.is_verb:
        is_question = any(has_wh(d) for d in predicate.left())
        return "Comp" if predicate.xpos == "VB" and not is_question else "PredComp"
    return "Comp" if predicate.category == "Adv" else "PredComp"


def _adjunct(verb: Unit, dependent: Unit) -> Choice | str:
    """What UD calls an adjunct may be a complement, a modifier or a supplement."""
    marks = pause(dependent)
    if dependent.precedes_head and not has_wh(dependent):
        return _fronted_adjunct(verb, dependent, marks)
    if marks and not dependent.precedes_head:
        if dependent.category != "P":
            return "Supplement"
        if is_set_off(dependent):
            return Choice("Supplement", marks == ",")
    if dependent.word == "along" and dependent.has_word("with"):
        return "Comp" if verb.lemma in ("get", "go", "come", "play", "sing") else "Supplement"
    if dependent.category == "P":
        return complements.verb_pp(verb, dependent)
    if dependent.is_verb and not dependent.precedes_head:
        return _clause_in_vp(verb, coordinates(dependent)[0])
    if dependent.lemma.endswith("where") and verb.lemma in valency.MOTION_VERBS:
        return "Comp"
    return "Mod"


def _clause_in_vp(verb: Unit, clause: Unit) -> Choice | str:
    """*Stopped [smiling]*, *asked them [why it failed]*, *so many lie [that none is trusted]*."""
    if is_infinitival(clause):
        return Choice("Comp" if verb.lemma in valency.CATENATIVE_VERBS else "Mod", True)
    if clause.xpos == "VBG" and verb.lemma in valency.ASPECTUAL_VERBS:
        return "Comp" if clause is verb.right()[0] else "Mod"
    if verb.lemma in valency.INTERROGATIVE_VERBS and _opens_with_wh(clause):
        return "Comp"
    if any(mark.word == "that" for mark in clause.find("mark")):
        before = (word for word in verb.words() if word.position < clause.position)
        return "Comp_ind" if any(word.word in ("so", "such") for word in before) else "Mod"
    return "Mod"


def _opens_with_wh(clause: Unit) -> bool:
    return any(word.wh for word in clause.words()[:1]) or any(has_wh(d) for d in clause.left())


def _fronted_adjunct(verb: Unit, adjunct: Unit, marks: str) -> Choice | str:
    if adjunct.word in lexicon.CONNECTIVES and marks:
        return "Supplement"
    if not marks:
        return "Mod"
    subjects = verb.find("nsubj", "csubj", "expl")
    if marks != "," or (subjects and subjects[0].position < adjunct.position):
        return "Supplement"
    if adjunct.category == "P":
        preposition, noun = preposition_of(adjunct), adjunct.first("pobj")
        is_idiom = noun is not None and (preposition, noun.lemma) in lexicon.ADJUNCT_IDIOMS
        if preposition == "in" and noun is not None and not noun.find("det", "nmod"):
            is_idiom = is_idiom or noun.word in lexicon.CONNECTIVE_NOUNS
        is_loose = is_idiom or preposition in lexicon.SUPPLEMENT_PREPOSITIONS
        return Choice("Supplement" if is_loose else "Mod", not is_idiom)
    if adjunct.is_noun or adjunct.word in lexicon.TIME_ADVERBS or is_infinitival(adjunct):
        return Choice("Mod", True)
    return "Supplement"


def _subjects(verb: Unit) -> None:
    """With a dummy subject, the other is displaced (*there is hope*) or extraposed."""
    subjects = verb.serving("Subj")
    dummy = verb.first("expl")
    if dummy is not None and _is_dummy_object(verb, dummy):
        dummy.function = "Obj"
        _extraposed_object(verb)
    elif dummy is not None and len(subjects) > 1:
        for subject in (subject for subject in subjects if subject is not dummy):
            is_there = dummy.lemma == "there" and subject.is_noun
            subject.function = "DisplacedSubj" if is_there else "ExtraposedSubj"
            if subject.category == "P":
                subject.function = "Mod"
            elif not is_there and (subject.precedes_head or _is_shared_predicate(verb)):
                subject.function = "Supplement" if subject.precedes_head else "Comp"
    elif len(subjects) > 1:
        for subject in subjects[:-1]:
            subject.function = "Supplement"
    elif subjects and verb.base in ("vcomp", "xcomp") and not subjects[0].precedes_head:
        subjects[0].function = "DisplacedSubj" if subjects[0].is_noun else "Comp"


def _is_shared_predicate(verb: Unit) -> bool:
    return verb.base == "coordinate" and verb.head is not None and verb.head.bare


def _is_dummy_object(verb: Unit, dummy: Unit) -> bool:
    return verb.category == "V" and dummy.word == "it" and not dummy.precedes_head


def _extraposed_object(verb: Unit) -> None:
    """*Made it clear [that we won]*."""
    clauses = [d for d in verb.right() if d.base in ("csubj", "ccomp") and d.is_verb]
    is_extraposed = verb.serving("PredComp") and not _is_shared_predicate(verb)
    for clause in clauses:
        clause.function = "ExtraposedObj" if is_extraposed and clause is clauses[-1] else "Comp"


def _of_noun(noun: Unit, dependent: Unit) -> Choice | str:
    if dependent.precedes_head:
        is_loose = dependent.base in ("advmod", "advcl", "obl", "appos", "acl", "nmod")
        is_loose = is_loose and dependent.relation not in ("nmod:poss", "nmod:desc")
        return "Supplement" if is_loose and pause(dependent) else "Mod"
    marks = pause(dependent)
    if dependent.relation.endswith(":relcl"):
        is_marked = any(has_wh(d) and d.category != "Sdr" for d in dependent.walk(_on_spine))
        is_name = noun.upos == "PROPN" and not noun.first("det") and noun.xpos == "NNP"
        return "Supplement" if (marks or is_name) and is_marked else "Mod"
    if marks and (dependent.category != "P" or is_set_off(dependent)):
        return "Supplement"
    if dependent.category == "P":
        return complements.noun_pp(noun, dependent)
    if dependent.is_verb:
        return _clause_in_nominal(noun, dependent)
    return "Mod"


def _on_spine(unit: Unit) -> bool:
    return unit.precedes_head or unit.base in (
        "vcomp",
        "pred",
        "xcomp",
        "coordinate",
        "obl",
        "ccomp",
    )


def _clause_in_nominal(noun: Unit, clause: Unit) -> Choice | str:
    """*The fact [that it works]* and *the right [to vote]* have complements."""
    first = coordinates(clause)[0]
    if is_infinitival(clause) or is_infinitival(first):
        licensed = noun.lemma in valency.INFINITIVE_NOUNS or noun.lemma == "enough"
        return "Comp" if licensed else "Comp_ind" if noun.has_word("enough", "too") else "Mod"
    if first.is_finite or clause.first("mark"):
        return "Comp"
    return "Comp" if first.xpos == "VBG" and noun.lemma in valency.GERUND_NOUNS else "Mod"


def _predicative_adjunct(noun: Unit) -> None:
    """*[Opened in 2005], the hall is new*: the supplement is the clause's."""
    for dependent in noun.left()[:1]:
        if noun.function == "Subj" and noun.head and dependent.function == "Supplement":
            dependent.attach(noun.head)


def _determiner(noun: Unit) -> None:
    """The first determinative or genitive is the determiner: *[my] two dogs*, *all [the] rest*."""
    fused = noun.first("fused")
    if fused is not None and fused.function != "Mod-Head":
        return
    candidates = [
        d
        for d in noun.left()
        if d.function == "Mod"
        and d.base != "cc"
        and (d.category == "D" or d.relation == "nmod:poss" or d.base == "nummod")
        and (d.category in ("D", "P") or d.relation == "nmod:poss")
        and d.base != "advmod"
        and d.kind is not Kind.COORDINATION
        and d.category in ("D", "P", "N", "N_pro")
    ]
    if noun.role in ("compound", "amod") or (
        noun.role == "nmod:unmarked" and _is_attributive(noun)
    ):
        candidates = [d for d in candidates if d.base != "nummod"]
    central = [d for d in candidates if d.relation in ("det", "nmod:poss")]
    if len(central) > 1 and central[0].word in ("all", "both"):
        central = central[1:]
    for determiner in (central or candidates)[:1]:
        before = [d for d in noun.left() if d.position < determiner.position]
        if determiner.relation == "det" or not any(d.base in ("amod", "compound") for d in before):
            determiner.function = "Det"


def _is_attributive(unit: Unit) -> bool:
    return unit.precedes_head and unit.head is not None and unit.head.is_noun


def _of_preposition(preposition: Unit, dependent: Unit) -> Choice | str:
    if dependent.base == "pobj":
        if preposition.lemma == "as" and dependent.category in ("N", "N_pro", "Adj"):
            above = preposition.head
            compares = above is not None and (
                above.category in ("Adj", "Adv", "D") or complements.is_compared(above)
            )
            return "PredComp" if not compares else "Obj" if dependent.is_noun else "Comp"
        return "Obj" if dependent.is_noun or dependent.category == "Sdr" else "Comp"
    if dependent.base == "range":
        return "Comp"
    if pause(dependent):
        return "Supplement"
    if dependent.precedes_head or preposition.first("pobj"):
        return "Mod"
    if dependent.category == "P":
        is_selected = preposition_of(dependent) in ("of", "from", "to", "with", "for", "than")
        return "Comp" if is_selected else "Mod"
    return "Comp" if dependent.is_verb else "Mod"


def _of_adjective(head: Unit, dependent: Unit) -> Choice | str:
    """Adverbs, determinatives and interjections take their dependents as adjectives do."""
    if dependent.base == "pobj":
        return "Comp_ind" if head.has_word("as") and head.word == "well" else "Comp"
    if (pause(dependent) and dependent.base != "ccomp") or head.category == "Int":
        return "Supplement"
    if dependent.precedes_head:
        return "Comp" if dependent.category == "P" and _has_fronted_object(dependent) else "Mod"
    if dependent.relation.endswith(":relcl"):
        return "Supplement"
    if _is_indirect(head, dependent):
        return "Comp_ind"
    if dependent.category == "P":
        return complements.adjective_pp(head, dependent)
    if dependent.is_verb:
        return "Comp"
    if dependent.is_noun and head.word == "worth":
        return "Obj"
    return "Comp" if dependent.base in ("obj", "xcomp", "ccomp") else "Mod"


def _has_fronted_object(preposition: Unit) -> bool:
    return any(d.precedes_head for d in preposition.find("pobj"))


def _is_indirect(head: Unit, dependent: Unit) -> bool:
    """A degree word licenses the complement: *more useful [than that]*, *too hot [to eat]*."""
    degree = {d.word for d in head.dependents if d.word in _DEGREE_WORDS}
    if head.category == "D":
        return False
    if dependent.category == "P":
        licensers = {"than": {"more", "less"}, "as": {"as", "so"}, "for": {"too", "enough"}}
        return bool(degree & licensers.get(preposition_of(dependent), set()))
    if not dependent.is_verb:
        return False
    if is_infinitival(dependent):
        return bool(degree & {"too", "enough", "sufficiently"})
    return dependent.base == "advcl" and bool(degree & {"so", "such", "sufficiently", "enough"})
