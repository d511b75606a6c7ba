"""Read CoNLL-U, the format of Universal Dependencies."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from cgelparser.treebank.errors import CgelError
from cgelparser.treebank.files import PathLike, display_name, read_lines

_COLUMNS = 10
_NUMBER = re.compile(r"[0-9]{1,9}")
_RANGE = re.compile(r"([0-9]{1,9})-([0-9]{1,9})")
_EMPTY = re.compile(r"[0-9]{1,9}\.[0-9]{1,9}")


@dataclass(slots=True)
class Token:
    """A syntactic word. A column that the file leaves as `_` is empty here."""

    id: int
    form: str
    lemma: str = ""
    upos: str = ""
    xpos: str = ""
    feats: dict[str, str] = field(default_factory=dict)
    head: int | None = None
    """0 for the root, and None in a file that has not been parsed."""
    deprel: str = ""
    deps: list[tuple[str, str]] = field(default_factory=list)
    """Enhanced dependencies as (head, relation). A head such as "8.1" is an empty node."""
    misc: dict[str, str] = field(default_factory=dict)

    @property
    def space_after(self) -> bool:
        return self.misc.get("SpaceAfter") != "No"


@dataclass(slots=True)
class MultiwordToken:
    """One written token, such as *don't*, that stands for the words `first` to `last`."""

    first: int
    last: int
    form: str
    misc: dict[str, str] = field(default_factory=dict)


@dataclass(slots=True)
class EmptyNode:
    """An elided word, which only the enhanced dependencies mention."""

    id: str
    form: str
    deps: list[tuple[str, str]] = field(default_factory=list)


@dataclass(slots=True)
class Sentence:
    """The words, numbered from 1, with the `# key = value` comments before them."""

    tokens: list[Token]
    headers: dict[str, str] = field(default_factory=dict)
    multiwords: list[MultiwordToken] = field(default_factory=list)
    empty_nodes: list[EmptyNode] = field(default_factory=list)
    file: str | None = None
    line: int | None = None

    @property
    def sent_id(self) -> str | None:
        return self.headers.get("sent_id") or None

    @property
    def text(self) -> str:
        """`# text`, or else the text that the tokens spell."""
        return self.headers.get("text") or self.spelled()

    def spaces(self) -> list[bool]:
        """For each word, whether white space follows it."""
        spaces = [token.space_after for token in self.tokens]
        for multiword in self.multiwords:
            inner = [False] * (multiword.last - multiword.first)
            last = multiword.misc.get("SpaceAfter") != "No"
            spaces[multiword.first - 1 : multiword.last] = [*inner, last]
        return spaces

    def spelled(self) -> str:
        """The words, joined as their spacing says."""
        pairs = zip(self.tokens, self.spaces(), strict=True)
        return "".join(token.form + " " * space for token, space in pairs).strip()


def read_conllu(path: PathLike) -> Iterator[Sentence]:
    """Stream the sentences of a file, or of standard input for `-`."""
    return parse_conllu(read_lines(path), display_name(path))


def parse_conllu(lines: Iterable[str], file: str | None = None) -> Iterator[Sentence]:
    r"""Stream the sentences in some lines.

    >>> [sentence] = parse_conllu(["1\tHi\thi\tINTJ\tUH\t_\t0\troot\t_\t_"])
    >>> sentence.text, sentence.tokens[0].upos
    ('Hi', 'INTJ')
    """
    sentence = Sentence([], file=file)
    for number, raw in enumerate(lines, 1):
        line = raw.rstrip("\r\n")
        # A comment after words starts a sentence too: `cat` may have joined two files.
        if not line.strip() or (line.startswith("#") and sentence.tokens):
            if sentence.tokens:
                yield _checked(sentence)
            sentence = Sentence([], file=file)
            if not line.strip():
                continue
        sentence.line = sentence.line or number
        if line.startswith("#"):
            key, equals, value = line[1:].partition("=")
            if equals:
                sentence.headers[key.strip()] = value.strip()
            continue
        try:
            _add_row(sentence, line)
        except ValueError as error:
            raise CgelError(str(error), file=file, line=number) from None
    if sentence.tokens:
        yield _checked(sentence)


def _add_row(sentence: Sentence, line: str) -> None:
    columns = [column.strip() for column in line.strip().split("\t")]
    if len(columns) != _COLUMNS:
        raise ValueError(
            f"a CoNLL-U line has {_COLUMNS} columns with tabs between them, "
            f"and this has {len(columns)}"
        )
    number, form = columns[:2]
    lemma, upos, xpos, feats, head, deprel, deps, misc = (
        "" if c == "_" else c for c in columns[2:]
    )
    if not form:
        raise ValueError("the word (column 2) is empty")
    if span := _RANGE.fullmatch(number):
        sentence.multiwords.append(MultiwordToken(int(span[1]), int(span[2]), form, _pairs(misc)))
    elif _EMPTY.fullmatch(number):
        sentence.empty_nodes.append(EmptyNode(number, form, _enhanced(deps)))
    elif number != str(expected := len(sentence.tokens) + 1):
        raise ValueError(f"expected word {expected}, not {number[:20]!r}")
    elif head and not _NUMBER.fullmatch(head):
        raise ValueError(f"the head (column 7) must be a word's number, not {head[:20]!r}")
    else:
        token = Token(expected, form, lemma, upos, xpos, _pairs(feats), deprel=deprel)
        token.head = int(head) if head else None
        token.deps, token.misc = _enhanced(deps), _pairs(misc)
        sentence.tokens.append(token)


def _pairs(column: str) -> dict[str, str]:
    parts = (item.partition("=") for item in column.split("|") if item)
    return {key: value for key, _, value in parts}


def _enhanced(column: str) -> list[tuple[str, str]]:
    parts = (item.partition(":") for item in column.split("|") if item)
    return [(head, relation) for head, _, relation in parts]


def _checked(sentence: Sentence) -> Sentence:
    count = len(sentence.tokens)
    faults = [
        f"the head of word {token.id} is {token.head}"
        for token in sentence.tokens
        if (token.head or 0) > count
    ] + [
        f"a multiword token spans {multiword.first}-{multiword.last}"
        for multiword in sentence.multiwords
        if not 1 <= multiword.first <= multiword.last <= count
    ]
    if faults:
        message = f"{faults[0]}, but the sentence ends at word {count}"
        raise CgelError(message, file=sentence.file, line=sentence.line)
    return sentence
