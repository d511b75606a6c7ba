"""Where the parser's tree and the converter's differ. One of the two is wrong there."""

import csv
import io
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

from cgelparser.convert.ud import ConversionError, convert_ud
from cgelparser.eval.characters import CharacterAlignment
from cgelparser.formats import ud
from cgelparser.serving.preannotation.unlikely import label
from cgelparser.treebank.spelling import Span, align
from cgelparser.treebank.tree import Node, Tree

_QUOTED_WORDS = 8


class Disagreement(NamedTuple):
    """A span, with the nodes over it that only one of the trees has, from the top down."""

    start: int
    end: int
    """Offsets in `# text`. They are equal for a gap."""
    words: str
    parser: tuple[Node, ...]
    converter: tuple[Node, ...]

    def __str__(self) -> str:
        words = self.words.split()
        if len(words) > _QUOTED_WORDS:
            words = [*words[: _QUOTED_WORDS - 3], "…", *words[-2:]]
        sides = f"parser {_labels(self.parser)}, converter {_labels(self.converter)}"
        return f'{self.start}-{self.end} "{" ".join(words)}": {sides}'


def against_ud(draft: Tree, source: ud.Sentence) -> list[Disagreement]:
    """Raises `ConversionError` if the UD parse gives no tree to compare the draft with."""
    # Where the tokens do not spell the source's `# text`, the draft's was rebuilt from them.
    return disagreements(draft, convert_ud(replace(source, headers={"text": draft.text or ""})))


def disagreements(draft: Tree, converted: Tree) -> list[Disagreement]:
    """From left to right, and a wide span before those inside it."""
    text = draft.text or ""
    offsets = _offsets(draft.root, text) | _offsets(converted.root, text)
    aligned = CharacterAlignment(draft, converted)
    agrees = aligned.agreement()
    sides: dict[Span, tuple[list[Node], list[Node]]] = defaultdict(lambda: ([], []))
    for side, tree in enumerate((draft, converted)):
        for node in tree.root.walk():
            if not agrees[node]:
                sides[aligned.extents[node]][side].append(node)
    found = []
    for ours, theirs in sides.values():
        start, end = offsets[(ours or theirs)[0]]
        words = text[start:end] or " ".join([*text[:start].split()[-1:], "--"])
        found.append(Disagreement(start, end, words, tuple(ours), tuple(theirs)))
    return sorted(found, key=lambda one: (one.start, -one.end))


def table(sentences: Iterable[tuple[str, Sequence[Disagreement]]]) -> str:
    """A row for each span of each sentence id, tab-separated and quoted as spreadsheets expect."""
    text = io.StringIO()
    writer = csv.writer(text, csv.excel_tab, lineterminator="\n")
    writer.writerow(("id", "start", "end", "words", "parser", "converter"))
    for sent_id, found in sentences:
        writer.writerows(
            (sent_id, one.start, one.end, one.words, _labels(one.parser), _labels(one.converter))
            for one in found
        )
    return text.getvalue()


def _labels(nodes: Iterable[Node]) -> str:
    return " > ".join(map(label, nodes)) or "none"


def _offsets(root: Node, text: str) -> dict[Node, Span]:
    """A phrase reaches as far as its words, and a gap is at the end of the word before it."""
    words = align(Tree(root, {"text": text}))
    if words is None:
        raise ConversionError("other words", "the tree does not spell the sentence's text")
    offsets, end = {}, 0
    for node in root.walk():
        starts, ends = zip(*[words[word] for word in node.words()] or [(end, end)], strict=True)
        offsets[node] = (min(starts), max(ends))
        if node in words:
            end = max(end, words[node][1])
    return offsets
