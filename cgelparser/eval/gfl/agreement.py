"""Agreement between two annotations of one sentence, either of which may be a tree."""

from collections.abc import Sequence
from difflib import SequenceMatcher
from typing import NamedTuple
from unicodedata import normalize

from cgelparser.eval.gfl.support import Counts, Support
from cgelparser.formats.gfl.files import Source
from cgelparser.formats.gfl.graph import (
    Annotation,
    Expression,
    Fragment,
    Fudge,
    Lexical,
    nodes_of,
    simplify,
    substitute,
    tokens_of,
)
from cgelparser.formats.gfl.trees import annotation_of
from cgelparser.formats.tokens import unescape
from cgelparser.treebank.errors import CgelError
from cgelparser.treebank.tree import Tree

_SAME_TEXT = 0.9
"""The share of their letters and digits that two texts of one sentence have in common."""


class Side(NamedTuple):
    """One annotation, reconciled with the other and given it."""

    counts: Counts
    com_prec: float | None
    """None if an exact count is too much work."""
    soft_com_prec: float


class Agreement(NamedTuple):
    a: Side
    b: Side
    shared: int | None
    """The number of analyses that both support."""


def agree(a: Source, b: Source) -> Agreement:
    """Annotations must be valid. Raises `CgelError` if the two are of different sentences."""
    fragments = reconcile(_annotation(a, b), _annotation(b, a))
    first, second = map(Support, fragments)
    shared = Support(fragments[0] + fragments[1]).promiscuity()
    both = sum((x & y).bit_count() for x, y in zip(first.parents, second.parents, strict=True))

    def side(support: Support) -> Side:
        counts = support.counts()
        weight, own = counts.commitment or 0.0, sum(bits.bit_count() for bits in support.parents)
        exact = 0.0 if shared == 0 else None
        if shared and counts.promiscuity:
            exact = weight * (shared / counts.promiscuity)
        return Side(counts, exact, weight * both / own if own else 0.0)

    return Agreement(side(first), side(second), shared)


def _annotation(source: Source, other: Source) -> Annotation:
    """A tree is read by the conventions of the annotation that it is compared with."""
    if isinstance(source, Annotation):
        return source
    plain = annotation_of(source)
    if isinstance(other, Tree):
        return plain
    overlaps: list[list[int]] = [[] for _ in other.forms]
    for token, theirs in _overlaps(plain, other):
        overlaps[theirs].append(token)
    return annotation_of(source, simplify(other.fragments), overlaps)


def reconcile(a: Annotation, b: Annotation) -> tuple[list[Fragment], list[Fragment]]:
    """Both annotations, simplified, over the same lexical nodes.

    A token is cut wherever the other side cuts it. A lexical node of several pieces that only one
    side has becomes a fudge expression, and what one side leaves out is there unattached.
    """
    sides = simplify(a.fragments), simplify(b.fragments)
    words = [[node for node in nodes_of(side) if isinstance(node, Lexical)] for side in sides]
    used = [{token for node in side for token in node.tokens} for side in words]
    # A piece is a token of each side. What one side alone uses of a shared token is punctuation.
    pairs = [(x, y) for x, y in _overlaps(a, b) if x in used[0] and y in used[1]]
    pieces: list[dict[int, list[int]]] = [{}, {}]
    for number, pair in enumerate(pairs):
        for side, token in zip(pieces, pair, strict=True):
            side.setdefault(token, []).append(number)
    alone = [(side, t) for side, ts in zip(pieces, used, strict=True) for t in ts - side.keys()]
    for number, (side, token) in enumerate(alone, len(pairs)):
        side[token] = [number]
    cut: list[dict[Expression, Expression]] = [
        {node: Lexical(tuple(sorted(p for t in node.tokens for p in side[t]))) for node in nodes}
        for side, nodes in zip(pieces, words, strict=True)
    ]
    common = set(cut[0].values()) & set(cut[1].values())

    def relaxed(node: Expression) -> Expression:
        if node in common or len(tokens_of(node)) == 1:
            return node
        return Fudge(frozenset(Lexical((piece,)) for piece in tokens_of(node)))

    first, second = (
        [substitute(substitute(fragment, new.__getitem__), relaxed) for fragment in side]
        for side, new in zip(sides, cut, strict=True)
    )
    every = Fragment(tuple(n for n in nodes_of(first + second) if isinstance(n, Lexical)))
    return [every, *first], [every, *second]


def _overlaps(a: Annotation, b: Annotation) -> list[tuple[int, int]]:
    """The pairs of tokens that have a character in common, case aside."""
    if a.forms == b.forms:
        return [(token, token) for token in range(len(a.forms))]
    (left, owners_a), (right, owners_b) = _characters(a.forms), _characters(b.forms)
    blocks = [(0, 0, len(left))]
    if left != right:
        blocks = list(SequenceMatcher(None, left, right, autojunk=False).get_matching_blocks())
    matched = [(i + step, j + step) for i, j, size in blocks for step in range(size)]
    letters = sum(map(str.isalnum, left + right))
    if 2 * sum(left[i].isalnum() for i, _ in matched) < _SAME_TEXT * letters:
        texts = " and ".join(repr(" ".join(side.forms)[:60]) for side in (a, b))
        raise CgelError(f"these are different sentences: {texts}", file=a.file, line=a.line)
    return list(dict.fromkeys((owners_a[i], owners_b[j]) for i, j in matched))


def _characters(forms: Sequence[str]) -> tuple[str, list[int]]:
    folded = (normalize("NFC", unescape(form).casefold().replace("’", "'")) for form in forms)
    texts = ["".join(form.split()) for form in folded]
    return "".join(texts), [token for token, text in enumerate(texts) for _ in text]
