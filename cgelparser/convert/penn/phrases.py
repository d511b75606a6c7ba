"""A Penn tree with its labels taken apart, and the words that dependencies are drawn between."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from cgelparser.convert.penn.lemmas import lemma_of
from cgelparser.convert.penn.text import is_markup, is_punctuation, unescape
from cgelparser.formats.penn import Bracket

EMPTY = "-NONE-"
PUNCTUATION = "PUNCT"
CLAUSES = ("S", "SQ", "SINV", "SBARQ")
NOUNS = ("NN", "NNS", "NNP", "NNPS")
VERBS = ("VB", "VBD", "VBG", "VBN", "VBP", "VBZ", "MD")
ADJECTIVES = ("JJ", "JJR", "JJS")
ADVERBS = ("RB", "RBR", "RBS", "WRB")
ADVERBIAL = frozenset({"ADV", "TMP", "LOC", "MNR", "PRP", "DIR", "EXT", "BNF"})
"""The function tags of adjuncts."""

# Switchboard's tags for *'s*, and the auxiliary tags of Charniak's parser.
_OTHER_TAGS = {"BES": "VBZ", "HVS": "VBZ", "AUX": "VBP", "AUXG": "VBG"}
_TRACE = re.compile(r"\*(PRO|T|ICH|RNR|EXP)\*(-[0-9]+)?")


@dataclass(eq=False, slots=True)
class Word:
    """A word of the text or, with no `form`, a silent stand-in for another phrase."""

    form: str
    tag: str
    lemma: str = ""
    upos: str = ""
    """Set only where the construction tells more than the tag and the relation do."""
    head: "Word | None" = None
    relation: str = "root"
    dependents: list["Word"] = field(default_factory=list)
    enhanced: list[tuple["Word", str]] = field(default_factory=list)
    """Further heads, each with its relation."""
    features: dict[str, str] = field(default_factory=dict)
    hints: dict[str, str] = field(default_factory=dict)
    stands_for: "Phrase | None" = None

    def attach(self, head: "Word", relation: str) -> None:
        if self.head:
            self.head.dependents.remove(self)
        self.head, self.relation = head, relation
        head.dependents.append(self)

    def having(self, *relations: str) -> list["Word"]:
        return [word for word in self.dependents if word.relation in relations]


@dataclass(eq=False, slots=True)
class Phrase:
    """A phrase, or a word under its tag. `WHNP` is an `NP` with the tag `WH`, and so on."""

    category: str
    children: list["Phrase"] = field(default_factory=list)
    tags: set[str] = field(default_factory=set)
    word: Word | None = None
    index: str = ""
    """What a filler shares with its traces."""
    trace: str = ""
    """The kind of an empty element: `*T*`, `*PRO*`, `0`..."""
    operator: "Phrase | None" = None
    """Of a relative or interrogative clause, its *wh* phrase, which may be silent."""
    relation: str = ""
    """The dependency relation to its parent's head, or `head`, once a rule has settled it."""
    head: Word | None = None

    def walk(self) -> Iterator["Phrase"]:
        """Parents first. A caller may change the children of the phrase that it was just given."""
        stack = [self]
        while stack:
            phrase = stack.pop()
            yield phrase
            stack.extend(reversed(phrase.children))

    def words(self) -> list[Word]:
        return [phrase.word for phrase in self.walk() if phrase.word and phrase.word.form]

    @property
    def content(self) -> list["Phrase"]:
        """The children, less punctuation."""
        return [child for child in self.children if child.category != PUNCTUATION]

    @property
    def text(self) -> str:
        """In lower case."""
        return " ".join(word.form.lower() for word in self.words())

    @property
    def lemma(self) -> str:
        """Empty for a phrase."""
        return self.word.lemma if self.word else ""

    def child(self, *categories: str) -> "Phrase | None":
        return next((child for child in self.children if child.category in categories), None)

    def tagged(self, tag: str) -> "Phrase | None":
        return next((child for child in self.children if tag in child.tags), None)

    def retag(self, tag: str) -> None:
        assert self.word is not None
        self.category = self.word.tag = tag

    def group(self, start: int, end: int, category: str) -> "Phrase":
        """Put a bracket around `children[start:end]`."""
        group = Phrase(category, self.children[start:end])
        self.children[start:end] = [group]
        return group


def silent(category: str, stands_for: Phrase | None = None) -> Phrase:
    """A phrase that holds the place of a null operator, or of a filler that is shared."""
    return Phrase(category, word=Word("", EMPTY, stands_for=stands_for))


def read_phrase(bracket: Bracket) -> Phrase | None:
    """The phrase in a bracket, less a transcript's markup. None if that is all there is."""
    if bracket.word is not None:
        return _leaf(bracket.label, bracket.word)
    children = [phrase for child in bracket.children if (phrase := read_phrase(child))]
    if not children or bracket.label == "CODE":
        return None
    category, *parts = re.split(r"(?=[-=])", bracket.label.split("|")[0])
    phrase = Phrase(category if category not in ("", "ROOT", "TOP") else "FRAG", children)
    for part in parts:
        if part.startswith("="):
            phrase.tags.add("GAPPED")
        elif part[1:].isdigit():
            phrase.index = part[1:]
        else:
            phrase.tags.add(part[1:])
    if category.startswith("WH"):
        phrase.category = category[2:]
        phrase.tags.add("WH")
    return phrase


def _leaf(label: str, spelling: str) -> Phrase | None:
    if label == EMPTY or _TRACE.fullmatch(spelling):
        trace, _, index = spelling.partition("-")
        return Phrase(EMPTY, trace=trace, index=index)
    if is_markup(label, spelling):
        return None
    # `^` marks a typo's tag in Switchboard, and `|` joins the tags of an undecided word.
    tag = re.split(r"[|^]", label.lstrip("^"))[0]
    tag = _OTHER_TAGS.get(tag, tag)
    form = unescape(spelling, tag)
    category = PUNCTUATION if is_punctuation(form, tag) else tag
    return Phrase(category, word=Word(form, tag, lemma_of(form, tag)))
