"""Build layered phrases from dependents whose functions are known."""

from string import ascii_lowercase

from cgelparser.convert import lexicon
from cgelparser.convert.units import ConversionError, Kind, Unit
from cgelparser.treebank.labels import EXTRAPOSED, NOTE_FULLY_GAPPED, NOTE_MULTI_GAPS, INTERNAL_COMPLEMENTS, NON_CORE
from cgelparser.treebank.tree import GAP, Node

_PHRASES = {"P": "PP", "D": "DP", "Adj": "AdjP", "Adv": "AdvP", "Int": "IntP"}
_VARIABLES = "xyz" + ascii_lowercase[:-3]


class _Stack:
    """A phrase that grows outwards from its head, one layer for each dependent."""

    def __init__(self, node: Node) -> None:
        self.node = node
        self.is_open = False
        """Whether the top layer has its head alone, so that a dependent can join it."""
        self.waiting: list[Node] = []
        """Supplements on the right, which join the next layer."""

    def project(self, category: str) -> None:
        """Make sure that the top layer has this category."""
        if self.node.category != category:
            self.layer(category)
            self.is_open = True

    def layer(self, category: str) -> None:
        self.node.function = self.node.function or "Head"
        self.node = Node(category, children=[self.node])
        self.is_open = False

    def add(self, category: str, left: list[Node], right: list[Node]) -> None:
        """Dependents that are sisters of each other and of the phrase so far."""
        if not (self.is_open and self.node.category == category):
            self.layer(category)
        self.is_open = False
        if right:
            right, self.waiting = [*self.waiting, *right], []
        self.node.children = [*left, *self.node.children, *right]

    def add_left(self, category: str, node: Node) -> None:
        if node.function not in NON_CORE:
            self.add(category, [node], [])
            return
        if not self.node.children or self.node.children[0].function == "Flat":
            self.project(category)
        self.node.children.insert(0, node)

    def add_right(self, category: str, node: Node) -> None:
        if node.function in NON_CORE:
            self.waiting.append(node)
        else:
            self.add(category, [], [node])

    def finish(self, category: str) -> Node:
        if self.node.category != "Coordination":
            self.project(category)
        self.node.children += self.waiting
        self.waiting = []
        return self.node


class PhraseBuilder:
    def __init__(self) -> None:
        self.nodes: dict[Unit, Node] = {}
        self.sisters: dict[Unit, Node] = {}
        """The nominal that each relative clause modifies."""
        self.gaps: list[tuple[Node, Unit | Node]] = []

    def build(self, root: Unit) -> Node:
        node = self._phrase(root)
        self._coindex(node)
        for phrase in node.walk():
            core = [child for child in phrase.children if child.function not in NON_CORE]
            if len(core) > 1 and all(child.is_gap for child in core):
                phrase.note = NOTE_FULLY_GAPPED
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
        markers = [i for i, d in enumerate(left) if d.base == "cc" and d.function == "Marker"]
        split = markers[-1] + 1 if markers else 0
        if markers and left[split:] and _is_interpolated(left[split]):
            split += 1
        right = [d for d in unit.right() if d.function != "Coordinate" and d.base != "remnant"]
        build = self._verbal if unit.is_verb else self._nominal if unit.is_noun else self._simple
        stack = _Stack(build(unit, left[split:], right, bare))
        is_word = [child.function for child in stack.node.children if child.is_word] == ["Head"]
        stack.is_open = is_word and len(stack.node.children) == 1 and unit.base != "coordinate"
        pending: list[Node] = []
        for dependent in reversed(left[:split]):
            pending.insert(0, self._phrase(dependent))
            if dependent.position <= left[markers[-1]].position:
                stack.add_left(stack.node.category, pending.pop(0))
                stack.node.children[1:1], pending = pending, []
        return stack.node

    def _core(self, unit: Unit, bare: bool) -> _Stack:
        if unit.kind is Kind.WORD:
            return _Stack(self._word(unit))
        if unit.kind is Kind.CLUSTER:
            parts = [self._phrase(d) for d in unit.find("remnant")]
            category = "Clause" if unit.serving("Subj") else "+".join(p.category for p in parts)
            return _Stack(Node(category, children=parts))
        parts = [
            self._phrase(d, (bare and not d.serving("Det")) or (unit.bare and d.is_noun == unit.is_noun))
            for d in unit.serving("Coordinate")
        ]
        return _Stack(Node("Coordination", children=parts))

    def _simple(self, unit: Unit, left: list[Unit], right: list[Unit], bare: bool) -> Node:
        """A PP, DP, AdjP or AdvP: complements, then modifiers before, then the rest."""
        category = _PHRASES.get(unit.category, "")
        if unit.kind is Kind.FUSED:
            stack = _Stack(Node(category, children=[self._phrase(right.pop(0))]))
        else:
            stack = self._core(unit, bare)
        if unit.kind is Kind.CLUSTER:
            category = stack.node.category
        if _is_stranded(unit):
            category = "PP_strand"
        while right and (right[0].function in ("Obj", "Comp", "PredComp") or right[0].word == "enough"):
            stack.add_right(category, self._phrase(right.pop(0)))
        for dependent in reversed(left):
            stack.add_left(category, self._phrase(dependent))
        for dependent in right:
            stack.add_right(category, self._phrase(dependent))
        return stack.finish(category)

    def _verbal(self, verb: Unit, left: list[Unit], right: list[Unit], bare: bool) -> Node:
        clause = "VP" if bare else "Clause_rel" if verb.relative else "Clause"
        stack = self._core(verb, bare)
        fronted = None
        if verb.inverted:
            fronted, stack = stack.node, _Stack(Node(GAP))
            fronted.function = "Prenucleus"
            self.gaps.append((stack.node, fronted))
            subject = next(i for i, d in enumerate(right) if d.function == "Subj")
            inner, right = right[: subject + 1], right[subject + 1 :]
        is_clausal = verb.kind is Kind.COORDINATION and not (verb.bare or bare)
        start = len(left) if is_clausal or fronted else _predicate_start(verb, left, bare)
        end = 0 if is_clausal else next(
            (i for i, d in enumerate(right) if _is_outside_vp(d) and not bare), len(right)
        )
        extraposed = next((i for i, d in enumerate(right[:end]) if d.function in EXTRAPOSED), end)
        if not is_clausal:
            self._verb_phrase(stack, left[start:], right[:extraposed])
        if extraposed < end:
            stack.add_right("VP", self._phrase(right[extraposed]))
            end = extraposed + 1
        if stack.node.category not in ("Coordination", GAP):
            stack.project("VP")
            if not verb.serving("Subj") or left[start - 1 : start][0:1] and left[start - 1].function in NON_CORE:
                stack.project(clause)
        if fronted is not None:
            for dependent in reversed(inner):
                stack.add_left(clause, self._phrase(dependent))
            stack.add_left(clause, fronted)
        outer = left[:start]
        subject_end = next((i for i, d in enumerate(outer) if d.function == "Subj"), len(outer))
        for dependent in reversed(outer[subject_end:]):
            stack.add_left(clause, self._phrase(dependent))
        late = right[end:]
        while any(d.function == "Postnucleus" for d in late):
            stack.add_right(clause, self._phrase(late.pop(0)))
        for dependent in reversed(outer[:subject_end]):
            stack.is_open = stack.is_open and dependent.function in ("Mod", *NON_CORE)
            stack.add_left(clause, self._phrase(dependent))
        for dependent in late:
            stack.add_right(clause, self._phrase(dependent))
        return stack.finish(clause)

    def _verb_phrase(self, stack: _Stack, left: list[Unit], right: list[Unit]) -> None:
        """Complements are sisters of the verb, and each modifier adds a layer."""
        split = next((i for i, d in enumerate(right) if _scopes_high(d)), len(right))
        split = max([split, *(i + 1 for i, d in enumerate(right) if d.function in INTERNAL_COMPLEMENTS)])
        adverbs = max((i + 1 for i, d in enumerate(left) if d.function == "Marker"), default=0)
        self._after_verb(stack, right[:split])
        for dependent in reversed(left[adverbs:]):
            stack.add_left("VP", self._phrase(dependent))
        self._after_verb(stack, right[split:])
        for dependent in reversed(left[:adverbs]):
            stack.add_left("VP", self._phrase(dependent))

    def _after_verb(self, stack: _Stack, dependents: list[Unit]) -> None:
        in_complements = False
        for dependent in dependents:
            node = self._phrase(dependent)
            is_complement = dependent.function in INTERNAL_COMPLEMENTS
            stack.is_open = stack.is_open or (is_complement and in_complements)
            stack.add_right("VP", node)
            if dependent.function not in NON_CORE:
                in_complements = is_complement

    def _nominal(self, noun: Unit, left: list[Unit], right: list[Unit], bare: bool) -> Node:
        is_full = noun.kind is Kind.COORDINATION and not (noun.bare or bare)
        stack = self._fused(right.pop(0)) if noun.kind is Kind.FUSED else self._core(noun, bare)
        start = len(left) if is_full else 0 if bare else _nominal_start(left)
        end = 0 if is_full else len(right)
        while not bare and end and _is_outside_nominal(right[end - 1]):
            end -= 1
        inner = right[:end]
        while inner and inner[0].function == "Comp":
            stack.add_right("Nom", self._phrase(inner.pop(0)))
        for dependent in reversed(left[start:]):
            stack.add_left("Nom", self._attributive(dependent))
        for dependent in inner:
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

    def _fused(self, dependent: Unit) -> _Stack:
        stack = _Stack(self._phrase(dependent, bare=dependent.function == "Mod-Head"))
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
        if not any(part.serving("Det", "Subj", "Prenucleus") for part in [unit, *unit.serving("Coordinate")]):
            return self._phrase(unit, bare=True)
        node = self._phrase(unit)
        node.function = "Compounding"
        return Node("Nom", unit.function, [node])

    def _after_noun(self, stack: _Stack, dependent: Unit) -> None:
        stack.add_right("Nom", self._phrase(dependent))
        if dependent.binds_sister and dependent.function not in NON_CORE:
            self.sisters[dependent] = stack.node.children[0]

    def _coindex(self, root: Node) -> None:
        antecedents: dict[Node, list[Node]] = {}
        for gap, target in self.gaps:
            antecedents.setdefault(self._antecedent(gap, target), []).append(gap)
        if len(antecedents) > len(_VARIABLES):
            raise ConversionError("more gaps than variables")
        parents = {child: node for node in root.walk() for child in node.children}
        ordered = (node for node in root.walk() if node in antecedents)
        for variable, node in zip(_VARIABLES, ordered, strict=False):
            for bearer in (node, *antecedents[node]):
                bearer.variable = variable
            if len(antecedents[node]) > 1 and node.function != "Postnucleus":
                parents[node].note = NOTE_MULTI_GAPS

    def _antecedent(self, gap: Node, target: Unit | Node) -> Node:
        if isinstance(target, Node):
            return target
        if target.binds_sister and any(node is gap for node in self.nodes[target].walk()):
            if target not in self.sisters:
                raise ConversionError("relative clause with no antecedent")
            return self.sisters[target]
        return self.nodes[target]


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


def _predicate_start(verb: Unit, left: list[Unit], bare: bool) -> int:
    """How many of the dependents before a verb are outside its VP."""
    start = 0
    for index, dependent in enumerate(left, 1):
        is_to = dependent.function == "Marker" and dependent.lemma == "to"
        if is_to:
            break
        is_adverb = dependent.function == "Mod" and (
            dependent.base in ("advmod", "discourse", "cc")
        )
        if dependent.function in NON_CORE or not (is_adverb or dependent.function == "Mod" and verb.serving("Subj")):
            start = index
    return 0 if bare else start


def _is_outside_vp(unit: Unit) -> bool:
    """A postposed subject, or a phrase extraposed from one, follows the whole clause."""
    if unit.function != "Postnucleus" or unit.head is None:
        return False
    before = [gap for d in unit.head.left() for gap in d.walk()]
    return unit.relative or any(gap.antecedent is unit for gap in before)


def _scopes_high(unit: Unit) -> bool:
    is_reason = unit.word in lexicon.CLAUSAL_PREPOSITIONS and unit.function == "Mod"
    return is_reason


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
    return unit.function == "Mod" and (is_focus or unit.lemma.endswith(("self", "selves")))
