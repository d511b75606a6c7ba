"""Draw the dependencies of a Penn tree."""

from cgelparser.convert.penn.clauses import rebracket_clause
from cgelparser.convert.penn.coordination import bracket_coordinations
from cgelparser.convert.penn.heads import head_child
from cgelparser.convert.penn.hints import add_hint
from cgelparser.convert.penn.nominals import (
    bracket_amounts,
    bracket_fixed,
    bracket_hyphens,
    bracket_nominal,
)
from cgelparser.convert.penn.phrases import Phrase, Word
from cgelparser.convert.penn.relations import is_clausal, relation
from cgelparser.convert.penn.tags import correct_tags

_UNSHARED = ("conj", "cc", "cc:preconj", "punct", "parataxis", "discourse", "reparandum")
_ARGUMENTS = ("nsubj", "csubj", "obj", "iobj", "ccomp", "xcomp", "acl:relcl")
_RELATIVE_TAGS = ("WDT", "WP", "WP$", "WRB")


def link(root: Phrase, words: list[Word]) -> None:
    """Give each word its head, once the traces are resolved. `words` are in the text's order."""
    for phrase in root.walk():
        correct_tags(phrase)
    for phrase in root.walk():
        if phrase.children:
            bracket_fixed(phrase)
            bracket_amounts(phrase)
            bracket_hyphens(phrase)
            bracket_coordinations(phrase)
            bracket_nominal(phrase)
            rebracket_clause(phrase)
    phrases = list(root.walk())
    depths = {root: 0}
    for phrase in phrases:
        depths.update(dict.fromkeys(phrase.children, depths[phrase] + 1))
    for phrase in reversed(phrases):
        phrase.head = phrase.word or _link_children(phrase, depths[phrase])
    for phrase in phrases:
        if phrase.operator and phrase.operator.category == "ADVP" and phrase.operator.head:
            # *When* has the whole clause in its scope, wherever its trace is.
            phrase.operator.head.hints["CgelDepth"] = str(depths[phrase])
        if phrase.word and not phrase.word.form:
            _remove_silent(phrase.word)
    _settle_coordinators(words)


def _settle_coordinators(words: list[Word]) -> None:
    """A coordinator marks a coordinate, a sentence or a supplement, or else is an adjunct."""
    positions = {word: at for at, word in enumerate(words)}
    for word in words:
        head = word.head
        if word.relation != "cc" or head not in positions:
            continue
        first = min(positions.get(other, 0) for other in head.having("cc"))
        if positions[word] > positions[head] or head.relation in _ARGUMENTS:
            word.relation = "discourse"
        elif positions[word] > first:
            word.relation = "advmod"
        elif head.relation not in ("conj", "root", "reparandum"):
            head.relation = "parataxis"


def _link_children(phrase: Phrase, depth: int) -> Word:
    head = head_child(phrase)
    assert head.head is not None
    conjuncts = head.head.having("conj")
    for child in phrase.children:
        if child is head or child.head is None:
            continue
        found = relation(child, phrase, head)
        if found in ("nsubj", "csubj") and _has_clausal_predicate(phrase):
            found += ":outer"
        child.head.attach(head.head, found)
        if found not in _UNSHARED:
            child.head.enhanced += [(conjunct, found) for conjunct in conjuncts]
        if found.endswith(":relcl"):
            _link_antecedent(child, head)
        child.head.hints["CgelDepth"] = str(depth)
        add_hint(child, phrase, head, found)
    return head.head


def _has_clausal_predicate(clause: Phrase) -> bool:
    """*The aim is [to win]*: UD hangs the subject of *is* on *win*."""
    while clause.children:
        head = head_child(clause)
        if "PRD" in head.tags:
            return is_clausal(head)
        clause = head
    return False


def _link_antecedent(clause: Phrase, antecedent: Phrase) -> None:
    """*the book (which) I read*: the book is an object too, in the enhanced graph."""
    clauses = [clause]
    while clauses:
        clause = clauses.pop()
        clauses += [child for child in clause.children if child.category == "SBAR"]
        if clause.operator:
            _link_operator(clause.operator, antecedent)


def _link_operator(operator: Phrase, antecedent: Phrase) -> None:
    assert antecedent.head is not None
    for phrase in operator.walk():
        word = phrase.word
        if word and not word.form:
            word.stands_for = word.stands_for or antecedent
        elif word and (word.tag in _RELATIVE_TAGS or word.lemma == "that"):
            word.features["PronType"] = "Rel"
            word.stands_for = antecedent
            word.enhanced.append((antecedent.head, "ref"))
            return


def _remove_silent(word: Word) -> None:
    """Its edge passes to what it stands for, and its place to a stranded preposition or *be*."""
    referent = _referent(word)
    heir = next(iter(word.having("case")[::-1] or word.having("cop") or word.dependents), None)
    edges = [*word.enhanced, *([(word.head, word.relation)] if word.head else [])]
    if heir and heir.relation == "cop":
        edges, heir.upos = [(heir, "xcomp")], "AUX"
    elif word.having("cop"):
        edges = []
    if referent:
        referent.enhanced += edges
        if heir and heir.relation == "case":
            heir.enhanced.append((referent, "case"))
    if heir:
        _promote(heir, word)
    if word.head:
        word.head.dependents.remove(word)


def _referent(word: Word) -> Word | None:
    seen = [word]
    while (phrase := seen[-1].stands_for) and phrase.head and phrase.head not in seen:
        seen.append(phrase.head)
    return seen[-1] if seen[-1].form else None


def _promote(heir: Word, word: Word) -> None:
    for dependent in [other for other in word.dependents if other is not heir]:
        dependent.attach(heir, dependent.relation)
    heir.hints |= word.hints
    if word.head:
        heir.attach(word.head, word.relation)
    else:
        heir.head, heir.relation = None, "root"
