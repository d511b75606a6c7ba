"""Match a tree's words and punctuation with its `# text`.

The comparison ignores case, white space, `-` and `$`, and reads `’` as `'`. So `$` is the only
currency sign that may move after its amount: *£300* must keep the order of the text.
"""

from collections import defaultdict, deque
from collections.abc import Iterator
from typing import NamedTuple

from cgelparser.treebank.tree import Node, Tree

Span = tuple[int, int]

_IGNORED = "-$"
_FOLD = str.maketrans("’", "'", _IGNORED)


class _Letter(NamedTuple):
    """A character of the tree."""

    char: str
    word: Node
    in_word: bool
    """False for the word's punctuation."""
    shared: bool
    """The `:p "."` after *etc.*, which the text need not repeat."""


class Mismatch(NamedTuple):
    """Where a tree and its text first differ."""

    word: Node | None
    """None if the tree ends before the text does."""
    offset: int


def spells(tree: Tree) -> bool:
    """Whether the tree has a `# text`, and its words and punctuation spell that out."""
    return tree.text is not None and mismatch(tree) is None


def mismatch(tree: Tree) -> Mismatch | None:
    """The first difference between a tree and its `# text`, if there is one."""
    text, words = tree.text or "", tree.root.words()
    spelled = "".join("".join([*word.before, word.text or "", *word.after]) for word in words)
    if _fold(spelled) == _fold(text):
        return None
    matched = _match(list(_letters(words)), text)
    return matched if isinstance(matched, Mismatch) else None


def align(tree: Tree) -> dict[Node, Span] | None:
    """Each word's offsets in `tree.text`, or None unless the tree spells that out.

    A word that the text lacks, which can only be `-` or `$`, gets an empty span.

    >>> from cgelparser import loads
    >>> [tree] = loads('# text = $5!\\n(NP :Det (D :t "5") :Head (N :t "$" :p "!"))')
    >>> list(align(tree).values())
    [(1, 2), (0, 1)]
    """
    text, letters = tree.text, list(_letters(tree.root.words()))
    if text is None or isinstance(offsets := _match(letters, text), Mismatch):
        return None
    spans: dict[Node, Span] = {}
    for letter, offset in zip(letters, offsets, strict=True):
        if letter.in_word and letter.char not in _IGNORED:
            spans[letter.word] = (spans.get(letter.word, (offset,))[0], offset + 1)
    for word, found in _find_ignored(letters, offsets, text).items():
        spans[word] = _widen(spans.get(word, (found[0], found[0] + 1)), found)
    ends = {letter.word: offset for letter, offset in zip(letters, offsets, strict=True)}
    return {word: spans.get(word, (max(end, 0),) * 2) for word, end in ends.items()}


def _fold(text: str) -> str:
    # Upper case first, so that a dotless i matches the I that it capitalises to.
    return "".join(text.split()).translate(_FOLD).upper().casefold()


def _letters(words: list[Node]) -> Iterator[_Letter]:
    for word in words:
        text = word.text or ""
        shares = text.endswith(".") and word.after[:1] == (".",)
        for piece, in_word in (("".join(word.before), False), (text, True)):
            for char in piece:
                yield from (_Letter(c, word, in_word, False) for c in _expand(char))
        for index, char in enumerate("".join(word.after)):
            yield from (_Letter(c, word, False, shares and not index) for c in _expand(char))


def _expand(char: str) -> str:
    return char if char in _IGNORED else _fold(char)


def _match(letters: list[_Letter], text: str) -> list[int] | Mismatch:
    """Each letter's offset in the text. An ignored one gets the end of the last that counts."""
    source = [(char, offset) for offset, raw in enumerate(text) for char in _fold(raw)]
    spelled = "".join(letter.char for letter in letters if letter.char not in _IGNORED)
    spelled_stops, source_stops = _stop_runs(spelled), _stop_runs("".join(c for c, _ in source))
    offsets, read, written = [], 0, 0
    for letter in letters:
        if letter.char in _IGNORED:
            offsets.append(source[read - 1][1] + 1 if read else 0)
            continue
        if letter.shared and spelled_stops[written] > source_stops[read]:
            offsets.append(source[read - 1][1])
        elif read < len(source) and source[read][0] == letter.char:
            offsets.append(source[read][1])
            read += 1
        else:
            return Mismatch(letter.word, source[read][1] if read < len(source) else len(text))
        written += 1
    return Mismatch(None, source[read][1]) if read < len(source) else offsets


def _stop_runs(text: str) -> list[int]:
    """How many full stops in a row start at each position, the end included."""
    runs = [0] * (len(text) + 1)
    for index in reversed(range(len(text))):
        runs[index] = runs[index + 1] + 1 if text[index] == "." else 0
    return runs


def _find_ignored(letters: list[_Letter], offsets: list[int], text: str) -> dict[Node, list[int]]:
    """Where each word's `-` and `$` are in the text.

    A hyphen stays between the same two letters. Dollar signs move, but not past each other.
    """
    dollars = deque(offset for offset, char in enumerate(text) if char == "$")
    hyphens: dict[int, deque[int]] = defaultdict(deque)
    slot = 0
    for offset, char in enumerate(text):
        if char == "-":
            hyphens[slot].append(offset)
        elif _fold(char):
            slot = offset + 1
    wanted = sum(letter.char == "$" for letter in letters)
    found = defaultdict(list)
    for letter, slot in zip(letters, offsets, strict=True):
        if letter.char == "$":
            # Pass over signs that the tree leaves out, up to the last one before this word.
            while len(dollars) > wanted and dollars[1] < slot:
                dollars.popleft()
            wanted -= 1
        queue = {"$": dollars, "-": hyphens.get(slot)}.get(letter.char)
        if queue:
            offset = queue.popleft()
            if letter.in_word:
                found[letter.word].append(offset)
    return found


def _widen(span: Span, offsets: list[int]) -> Span:
    """Take in the offsets that touch a span: the sign of *-5*."""
    (start, end), near = span, set(offsets)
    while start - 1 in near:
        start -= 1
    while end in near:
        end += 1
    return start, end
