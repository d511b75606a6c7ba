"""The dependency tree that the rules rewrite, step by step, from UD's analysis to CGEL's."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from enum import Enum, auto

from cgelparser.treebank.errors import CgelError
from cgelparser.treebank.tree import Node

SUBJECTS = ("nsubj", "csubj", "expl")
_FINITE = frozenset(["VBD", "VBP", "VBZ", "MD"])
_SEPARATORS = frozenset(",;:()[]—–-…")


class ConversionError(CgelError):
    """A sentence that gives no valid tree. `cause` is short, so that causes can be counted."""

    def __init__(self, cause: str, detail: str = "") -> None:
        super().__init__(f"{cause}: {detail}" if detail else cause)
        self.cause = cause


class Kind(Enum):
    WORD = auto()
    GAP = auto()
    COORDINATION = auto()
    FUSED = auto()
    """Stands for the head that a fused dependent supplies: *the rich*, *what I said*."""
    CLUSTER = auto()
    """A coordinate that is no constituent: *gave Kim tea and [Pat coffee]*."""


@dataclass(eq=False, slots=True, repr=False)
class Unit:
    """A word with its dependents, or something wordless that takes a word's place."""

    position: float
    kind: Kind = Kind.WORD
    word: str = ""
    """In lower case, and spelt correctly where the source says how."""
    lemma: str = ""
    upos: str = ""
    xpos: str = ""
    relation: str = ""
    """UD's, or one of ours for what a function word governs: `pred`, `pobj`, `vcomp`."""
    category: str = ""
    """A lexical category. A coordination has that of its first coordinate."""
    function: str = ""
    head: "Unit | None" = None
    dependents: list["Unit"] = field(default_factory=list)
    leaf: Node | None = None
    enhanced: list[tuple["Unit", str]] = field(default_factory=list)
    hint: str = ""
    """The function that the source gives, which overrides a guess."""
    depth: int | None = None
    """In a source with brackets, the depth of the one in which this joins its head."""
    unsure: bool = False
    wh: bool = False
    pause_before: str = ""
    pause_after: str = ""
    bare: bool = False
    """Projects a VP or a Nom, and no Clause or NP."""
    relative: bool = False
    inverted: bool = False
    """An auxiliary that precedes its subject."""
    antecedent: "Unit | None" = None
    """For a gap, the phrase that fills it, or the relative clause whose sister does."""
    binds_sister: bool = False
    """A relative or hollow clause whose gap refers to the nominal that it modifies."""

    @property
    def base(self) -> str:
        """The relation without its subtype."""
        return self.relation.partition(":")[0]

    @property
    def is_gap(self) -> bool:
        return self.kind is Kind.GAP

    @property
    def is_verb(self) -> bool:
        return self.category in ("V", "V_aux")

    @property
    def is_noun(self) -> bool:
        return self.category in ("N", "N_pro")

    @property
    def is_finite(self) -> bool:
        return self.xpos in _FINITE

    @property
    def precedes_head(self) -> bool:
        return self.head is not None and self.position < self.head.position

    @property
    def role(self) -> str:
        """The relation, which for a later conjunct is that of the first."""
        unit = self
        while unit.base in ("conj", "coordinate") and unit.head:
            unit = unit.head
        return unit.relation

    def find(self, *relations: str) -> list["Unit"]:
        """The dependents with one of these relations or a subtype of one."""
        return [d for d in self.dependents if d.relation in relations or d.base in relations]

    def first(self, *relations: str) -> "Unit | None":
        return next(iter(self.find(*relations)), None)

    def serving(self, *functions: str) -> list["Unit"]:
        """The dependents in one of these CGEL functions."""
        return [d for d in self.dependents if d.function in functions]

    def has_word(self, *words: str) -> bool:
        return any(d.word in words for d in self.dependents)

    def left(self) -> list["Unit"]:
        return [d for d in self.dependents if d.position < self.position]

    def right(self) -> list["Unit"]:
        return [d for d in self.dependents if d.position >= self.position]

    def walk(self, enter: Callable[["Unit"], bool] | None = None) -> Iterator["Unit"]:
        """This unit and all below it, heads first, without the subtrees that `enter` rejects."""
        stack = [self]
        while stack:
            unit = stack.pop()
            yield unit
            stack.extend(d for d in reversed(unit.dependents) if enter is None or enter(d))

    def words(self) -> list["Unit"]:
        return sorted((u for u in self.walk() if u.kind is Kind.WORD), key=_position)

    def ancestors(self) -> Iterator["Unit"]:
        unit = self.head
        while unit is not None:
            yield unit
            unit = unit.head

    def attach(self, head: "Unit", relation: str | None = None) -> None:
        self.detach()
        self.head = head
        head.dependents.append(self)
        head.dependents.sort(key=_position)
        if relation is not None:
            self.relation = relation

    def detach(self) -> None:
        if self.head is not None:
            self.head.dependents.remove(self)
            self.head = None

    def move_to(self, position: float) -> None:
        self.position = position
        if self.head is not None:
            self.head.dependents.sort(key=_position)

    def take_place_of(self, other: "Unit", relation: str) -> None:
        """Become the head of `other`'s phrase, with `other` as a dependent."""
        assert other.head is not None
        self.attach(other.head, other.relation)
        self.hint, other.hint = other.hint, ""
        self.depth, other.depth = other.depth, self.depth
        other.attach(self, relation)

    def __repr__(self) -> str:
        return f"<Unit {self.function or self.relation} {self.word or self.kind.name}>"


def _position(unit: Unit) -> float:
    return unit.position


def outscopes(unit: Unit, sister: Unit) -> bool | None:
    """Whether the source brackets `unit` outside its sister, or None if it has no brackets."""
    if unit.depth is None or sister.depth is None:
        return None
    return unit.depth < sister.depth


def move(units: list[Unit], head: Unit) -> None:
    for unit in units:
        unit.attach(head)


def pause(unit: Unit) -> str:
    """The punctuation that sets a phrase off, on the side of its head."""
    words = unit.words()
    if not words:
        return ""
    if unit.precedes_head:
        return _separators(words[-1].pause_after)
    return _separators(words[0].pause_before).lstrip(")]")


def _separators(marks: str) -> str:
    return "".join(mark for mark in marks.replace("..", "…") if mark in _SEPARATORS)


def is_set_off(unit: Unit) -> bool:
    """As `pause`, but a comma that only closes an interruption does not count.

    In *was charged, along with Kim, for it*, the last PP is not set off.
    """
    marks = pause(unit)
    if not marks or unit.precedes_head or unit.head is None:
        return bool(marks)
    start = unit.words()[0].position
    previous = [word for word in unit.head.words() if word.position < start][-1:]
    for phrase in (above for word in previous for above in [word, *word.ancestors()]):
        if phrase is unit.head:
            break
        if phrase.base not in ("conj", "coordinate") and pause(phrase) == marks:
            return phrase.precedes_head
    return True


def adjacent(first: Unit, second: Unit) -> bool:
    """Whether the second phrase starts just after the first ends, with no punctuation between."""
    before, after = first.words(), second.words()
    if not before or not after or after[0].pause_before:
        return False
    return after[0].position - before[-1].position == 1


def has_wh(unit: Unit) -> bool:
    """Whether a phrase is interrogative or relative: *which*, *to whom*, *how old*."""

    def pied_pipes(below: Unit) -> bool:
        outside = ("acl", "advcl", "ccomp", "appos", "parataxis", "conj", "filler")
        return not below.is_verb and below.base not in outside

    if unit.is_verb or unit.first("cop", "nsubj"):
        return False
    return any(below.wh for below in unit.walk(pied_pipes))


def is_infinitival(unit: Unit) -> bool:
    return any(mark.lemma == "to" and mark.category == "Sdr" for mark in unit.find("mark"))


def is_passive(verb: Unit) -> bool:
    """A past participle that is not the complement of perfect *have*."""
    whole = verb.head if verb.base == "coordinate" and verb.head else verb
    is_perfect = whole.base == "vcomp" and whole.head is not None and whole.head.lemma == "have"
    return verb.xpos == "VBN" and not is_perfect


def coordinates(unit: Unit) -> list[Unit]:
    """The coordinates at any depth, or else the unit itself."""
    if unit.kind is not Kind.COORDINATION:
        return [unit]
    return [each for part in unit.find("coordinate") for each in coordinates(part)]


def add_gap(head: Unit, function: str, antecedent: Unit, relation: str = "gap") -> Unit:
    """A gap, which is put in order among its sisters once all are known."""
    gap = Unit(head.position, Kind.GAP, function=function, antecedent=antecedent)
    gap.attach(head, relation)
    return gap
