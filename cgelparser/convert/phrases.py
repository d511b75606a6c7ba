"""Build layered phrases from dependents whose functions are known."""

from collections.abc import Callable

from cgelparser.convert import lexicon
from cgelparser.convert.coindexation import coindex
from cgelparser.convert.layers import Stack
from cgelparser.convert.units import ConversionError, Kind, Unit
from cgelparser.treebank.labels import (
    EXTRAPOSED,
    INTERNAL_COMPLEMENTS,
    NON_CORE,
)
from cgelparser.treebank.tree import GAP, Node

_PHRASES = {"P": "PP", "D": "DP", "Adj": "AdjP", "Adv": "AdvP", "Int": "IntP"}
_CLOSE = ("Obj", "Comp", "PredComp")


class PhraseBuilder:
    """Builds one sentence. `nodes` then has the phrase of each unit."""

    def __init__(self) -> None:
        self.nodes: dict[Unit, Node] = {}
        self.sisters: dict[Unit, Node] = {}
        """The nominal that each relative clause modifies."""
        self.gaps: list[tuple[Node, Unit | Node]] = []

    def build(self, root: Unit) -> Node:
        node = self._phrase(root)
        coindex(node, {gap: self._antecedent(gap, target) for gap, target in self.gaps})
        return node

    def _phrase(self, unit: Unit, bare: bool = False) -> Node:
        if unit.is_gap:
            node = Node(GAP)
            assert unit.antecedent is not None
            self.gaps.append((node, unit.antecedent))
        elif unit.category in ("Sdr", "Coordinator") and unit.kind is Kind.WORD:
            node = self._marker(unit)
        else:
            node = self._marked(unit, bare or (unit.bare and unit.kind is not Kind.COORDINATION))
        node.function = unit.function
        self.nodes[unit] = node
        return node

    def _marker(self, unit: Unit) -> Node:
        """A word that projects nothing, but for a stranded *to*: *I don't want to*."""
        if unit.dependents:
            raise ConversionError("a marker has dependents")
        if unit.category == "Sdr" and unit.lemma == "to" and unit.function != "Marker":
            to = self._word(unit)
            to.function = "Marker-Head"
            return Node("Clause", children=[Node("VP", "Head", [Node("VP", "Head", [to])])])
        return self._word(unit)

    def _word(self, unit: Unit) -> Node:
        assert unit.leaf is not None
        unit.leaf.category = unit.category
        return unit.leaf

    def _marked(self, unit: Unit, bare: bool) -> Node:
        """A phrase with its coordinator, which is outside all else: *and [the dog]*."""
        left = [d for d in unit.left() if d.function != "Coordinate" and d.base != "remnant"]
        right = [d for d in unit.right() if d.function != "Coordinate" and d.base != "remnant"]
        split = _after_last(left, lambda d: d.base == "cc" and d.function == "Marker")
        opening, left = left[:split], left[split:]
        interpolated = [left.pop(0)] if opening and left and _is_interpolated(left[0]) else []
        build = self._verbal if unit.is_verb else self._nominal if unit.is_noun else self._simple
        stack = Stack(build(unit, left, right, bare))
        category, children = stack.node.category, stack.node.children
        stack.is_open = len(children) == 1 and children[0].is_word and unit.base != "coordinate"
        if opening:
            stack.add(category, [self._phrase(d) for d in (opening.pop(), *interpolated)], [])
        self._add_left(stack, category, opening)
        return stack.node

    def _add_left(self, stack: Stack, category: str, dependents: list[Unit]) -> None:
        for dependent in reversed(dependents):
            stack.add_left(category, self._phrase(dependent))

    def _add_right(self, stack: Stack, category: str, dependents: list[Unit]) -> None:
        for dependent in dependents:
            stack.add_right(category, self._phrase(dependent))

    def _core(self, unit: Unit, bare: bool) -> Stack:
        if unit.kind is Kind.WORD:
            return Stack(self._word(unit))
        if unit.kind is Kind.CLUSTER:
            parts = [self._phrase(d) for d in unit.find("remnant")]
            category = "Clause" if unit.serving("Subj") else "+".join(p.category for p in parts)
            return Stack(Node(category, children=parts))
        parts = [self._phrase(d, _is_bare(d, unit, bare)) for d in unit.serving("Coordinate")]
        return Stack(Node("Coordination", children=parts))

    def _simple(self, unit: Unit, left: list[Unit], right: list[Unit], bare: bool) -> Node:
        """A PP, DP, AdjP or AdvP: complements, then modifiers before, then the rest."""
        category = "PP_strand" if _is_stranded(unit) else _PHRASES.get(unit.category, "")
        if unit.kind is Kind.FUSED:
            stack = Stack(Node(category, children=[self._phrase(_take_fused(right))]))
        else:
            stack = self._core(unit, bare)
        category = category or stack.node.category
        close = _first(right, lambda d: d.function not in _CLOSE and d.word != "enough")
        if [d.base for d in right[:close]] == ["pobj", "range"] and right[0].function == "Obj":
            stack.add(category, [], [self._phrase(d) for d in right[:close]])
        else:
            self._add_right(stack, category, right[:close])
        self._add_left(stack, category, left)
        self._add_right(stack, category, right[close:])
        return stack.finish(category)

    def _verbal(self, verb: Unit, left: list[Unit], right: list[Unit], bare: bool) -> Node:
        """A clause: the predicate, the subject, any postnucleus, and then the rest."""
        clause = "VP" if bare else "Clause_rel" if verb.relative else "Clause"
        stack = self._core(verb, bare)
        if verb.inverted:
            stack, right = self._inversion(stack.node, clause, right)
        elif verb.kind is not Kind.COORDINATION or verb.bare or bare:
            start = 0 if bare else _predicate_start(verb, left)
            right = self._predicate(stack, left[start:], right, bare)
            left = left[:start]
            has_subject_next = bool(left) and left[-1].function not in NON_CORE
            if stack.node.category == "VP" and not (verb.serving("Subj") and has_subject_next):
                stack.project(clause)
        subject = _first(left, lambda d: d.function == "Subj")
        postposed = _after_last(right, lambda d: d.function == "Postnucleus")
        self._add_left(stack, clause, left[subject:])
        self._add_right(stack, clause, right[:postposed])
        for dependent in reversed(left[:subject]):
            stack.is_open = stack.is_open and dependent.function in ("Mod", *NON_CORE)
            stack.add_left(clause, self._phrase(dependent))
        self._add_right(stack, clause, right[postposed:])
        return stack.finish(clause)

    def _inversion(
        self, auxiliary: Node, clause: str, right: list[Unit]
    ) -> tuple[Stack, list[Unit]]:
        """*Did Kim __ leave?* Returns the clause, and the dependents that follow it."""
        stack = Stack(Node(GAP))
        auxiliary.function = "Prenucleus"
        self.gaps.append((stack.node, auxiliary))
        subject = _after_last(right, lambda d: d.function == "Subj")
        rest = self._predicate(stack, [], right[subject:], bare=False)
        self._add_left(stack, clause, right[:subject])
        stack.add_left(clause, auxiliary)
        return stack, rest

    def _predicate(
        self, stack: Stack, left: list[Unit], right: list[Unit], bare: bool
    ) -> list[Unit]:
        """A VP: complements are sisters of the verb, and each modifier adds a layer.

        Returns the dependents on the right that are outside it.
        """
        end = len(right) if bare else _first(right, _is_outside_vp)
        extraposed = _first(right[:end], lambda d: d.function in EXTRAPOSED)
        inner = right[:extraposed]
        complements = _after_last(inner, lambda d: d.function in INTERNAL_COMPLEMENTS)
        low = max(_first(inner, _scopes_high), complements)
        marker = _after_last(left, lambda d: d.function == "Marker")
        self._after_verb(stack, inner[:low])
        self._add_left(stack, "VP", left[marker:])
        self._after_verb(stack, inner[low:])
        self._add_left(stack, "VP", left[:marker])
        end = min(end, extraposed + 1)
        self._add_right(stack, "VP", right[extraposed:end])
        if stack.node.category not in ("Coordination", GAP):
            stack.project("VP")
        return right[end:]

    def _after_verb(self, stack: Stack, dependents: list[Unit]) -> None:
        in_complements = False
        for dependent in dependents:
            node = self._phrase(dependent)
            is_complement = dependent.function in INTERNAL_COMPLEMENTS
            stack.is_open = stack.is_open or (is_complement and in_complements)
            stack.add_right("VP", node)
            if dependent.function not in NON_CORE:
                in_complements = is_complement

    def _nominal(self, noun: Unit, left: list[Unit], right: list[Unit], bare: bool) -> Node:
        """An NP: complements, modifiers before, modifiers after, the determiner, and the rest."""
        is_full = noun.kind is Kind.COORDINATION and not (noun.bare or bare)
        is_fused = noun.kind is Kind.FUSED
        stack = self._fused(_take_fused(right)) if is_fused else self._core(noun, bare)
        start = len(left) if is_full else 0 if bare else _nominal_start(left)
        end = 0 if is_full else _after_last(right, lambda d: bare or not _is_outside_nominal(d))
        close = _first(right[:end], lambda d: d.function != "Comp")
        self._add_right(stack, "Nom", right[:close])
        for dependent in reversed(left[start:]):
            stack.add_left("Nom", self._attributive(dependent))
        for dependent in right[close:end]:
            self._after_noun(stack, dependent)
        if bare:
            return stack.finish("Nom")
        if stack.node.category != "Coordination":
            stack.project("Nom")
            stack.project("NP")
        for dependent in reversed(left[:start]):
            stack.is_open = stack.is_open and dependent.function != "Mod"
            stack.add_left("NP", self._phrase(dependent))
        for dependent in right[end:]:
            stack.is_open = False
            stack.add_right("NP", self._phrase(dependent))
        return stack.finish("NP")

    def _fused(self, dependent: Unit) -> Stack:
        stack = Stack(self._phrase(dependent, bare=dependent.function == "Mod-Head"))
        stack.project("Nom")
        if dependent.function == "Mod-Head":
            stack.layer("Nom")
        stack.is_open = dependent.function in ("Det-Head", "Mod-Head")
        return stack

    def _attributive(self, unit: Unit) -> Node:
        """A modifier before a noun is a Nom or a VP, never an NP or a clause."""
        if unit.function in NON_CORE:
            return self._phrase(unit)
        if not (unit.is_noun or unit.is_verb):
            return self._phrase(unit, bare=True)
        parts = [unit, *unit.serving("Coordinate")]
        if not any(part.serving("Det", "Subj", "Prenucleus") for part in parts):
            return self._phrase(unit, bare=True)
        node = self._phrase(unit)
        node.function = "Compounding"
        return Node("Nom", unit.function, [node])

    def _after_noun(self, stack: Stack, dependent: Unit) -> None:
        stack.add_right("Nom", self._phrase(dependent))
        if dependent.binds_sister and dependent.function not in NON_CORE:
            self.sisters[dependent] = stack.node.children[0]

    def _antecedent(self, gap: Node, target: Unit | Node) -> Node:
        if isinstance(target, Node):
            return target
        if target.binds_sister and any(node is gap for node in self.nodes[target].walk()):
            if target not in self.sisters:
                raise ConversionError("relative clause with no antecedent")
            return self.sisters[target]
        return self.nodes[target]


def _first(units: list[Unit], test: Callable[[Unit], bool]) -> int:
    """The index of the first unit that passes, or else the length."""
    return next((index for index, unit in enumerate(units) if test(unit)), len(units))


def _after_last(units: list[Unit], test: Callable[[Unit], bool]) -> int:
    """The index after the last unit that passes, or else 0."""
    return len(units) - _first(units[::-1], test)


def _take_fused(right: list[Unit]) -> Unit:
    if not right or right[0].base != "fused":
        raise ConversionError("crossing dependencies")
    return right.pop(0)


def _is_bare(part: Unit, whole: Unit, is_attributive: bool) -> bool:
    """Whether a coordinate is a VP or a Nom, and not a Clause or an NP."""
    is_alike = whole.bare and part.is_noun == whole.is_noun
    return is_alike or (is_attributive and not part.serving("Det"))


def _is_interpolated(unit: Unit) -> bool:
    """*And, at times, hard*."""
    is_pp = unit.function == "Supplement" and unit.category == "P"
    return is_pp and bool(unit.words()[0].pause_before)


def _is_stranded(unit: Unit) -> bool:
    head = unit.head
    if unit.category != "P" or head is None or not (head.is_verb or head.is_noun):
        return False
    gaps = [d for d in unit.dependents if d.is_gap and d.antecedent]
    fronted = any(gap.antecedent and gap.antecedent.function != "Postnucleus" for gap in gaps)
    passive = unit.upos == "ADP" and unit.base == "obl" and not unit.dependents
    is_simple = unit.kind is Kind.WORD and len(unit.dependents) < 2 and unit.word != "as"
    return unit.function == "Comp" and is_simple and (fronted or passive)


def _predicate_start(verb: Unit, left: list[Unit]) -> int:
    """How many of the dependents before a verb are outside its VP."""

    def is_outside(unit: Unit) -> bool:
        is_medial = unit.base in ("advmod", "discourse", "cc") or bool(verb.serving("Subj"))
        return unit.function != "Mod" or not is_medial

    to = _first(left, lambda d: d.function == "Marker" and d.lemma == "to")
    return _after_last(left[:to], is_outside)


def _is_outside_vp(unit: Unit) -> bool:
    """A postposed subject, or a phrase extraposed from one, follows the whole clause."""
    if unit.function != "Postnucleus" or unit.head is None:
        return unit.function == "Comp_ind"
    before = [gap for d in unit.head.left() for gap in d.walk()]
    return unit.relative or any(gap.antecedent is unit for gap in before)


def _scopes_high(unit: Unit) -> bool:
    """*[Rarely listen] because it bores me*: a reason has the adverb in its scope."""
    is_clausal = unit.word in lexicon.CLAUSAL_PREPOSITIONS and any(
        complement.is_verb for complement in unit.find("pobj")
    )
    return is_clausal and unit.function == "Mod"


def _nominal_start(left: list[Unit]) -> int:
    """How many of the dependents before a noun are outside its nominal."""
    determiners = [i for i, d in enumerate(left) if d.function == "Det"]
    if determiners:
        return determiners[0] + 1
    start = 0
    while start < len(left) and (
        left[start].function in NON_CORE
        or left[start].base in ("advmod", "advcl", "obl", "cc", "det")
        or (left[start].base == "nmod" and left[start].category == "P")
    ):
        start += 1
    return start


def _is_outside_nominal(unit: Unit) -> bool:
    if unit.function in NON_CORE:
        return True
    is_focus = unit.category == "Adv" or (unit.base in ("appos", "det") and not unit.is_verb)
    return unit.function == "Mod" and (is_focus or unit.word.endswith(("self", "selves")))
