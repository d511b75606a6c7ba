"""Convert a Universal Dependencies sentence to a CGEL tree."""

from cgelparser.convert.categories import assign_categories
from cgelparser.convert.coordination import coordinate
from cgelparser.convert.fronting import front, invert, mark_relatives
from cgelparser.convert.functions import assign_functions
from cgelparser.convert.fusion import fuse_heads
from cgelparser.convert.heads import rehead
from cgelparser.convert.idioms import rewrite_idioms
from cgelparser.convert.order import settle
from cgelparser.convert.phrases import PhraseBuilder
from cgelparser.convert.postposing import shift, untangle
from cgelparser.convert.relatives import find_gaps
from cgelparser.convert.units import ConversionError, Unit
from cgelparser.convert.words import read_units
from cgelparser.formats.ud import Sentence
from cgelparser.treebank.labels import VERB_TAGS, is_numeral
from cgelparser.treebank.reader import MAX_DEPTH
from cgelparser.treebank.tree import Node, Tree
from cgelparser.treebank.validator import validate

__all__ = ["ConversionError", "convert_ud"]

MAX_TOKENS = 1000

_STEPS = (
    assign_categories,
    rewrite_idioms,
    rehead,
    fuse_heads,
    coordinate,
    assign_functions,
    mark_relatives,
    front,
    find_gaps,
    invert,
    untangle,
    shift,
    settle,
)


def convert_ud(sentence: Sentence, unsure: set[Node] | None = None) -> Tree:
    """A valid tree with the sentence's words, or else a `ConversionError`.

    The nodes whose function was a toss-up are added to `unsure`.
    """
    try:
        tree, guesses = _convert(sentence)
    except ConversionError as error:
        error.file, error.line = sentence.file, sentence.line
        raise
    if unsure is not None:
        unsure.update(guesses)
    return tree


def _convert(sentence: Sentence) -> tuple[Tree, list[Node]]:
    if not sentence.tokens:
        raise ConversionError("no words")
    if len(sentence.tokens) > MAX_TOKENS:
        raise ConversionError("too long", f"the limit is {MAX_TOKENS} tokens")
    builder = PhraseBuilder()
    try:
        root = _build(read_units(sentence), builder)
    except RecursionError:
        raise ConversionError("too deep") from None
    tree = Tree(root, {"sent_id": sentence.sent_id} if sentence.sent_id else {})
    tree.headers.update(text=sentence.text, sent=tree.sent)
    if problems := validate(tree, strict=True):
        raise ConversionError(f"invalid ({problems[0].rule})", problems[0].message)
    return tree, [node for unit, node in builder.nodes.items() if unit.unsure]


def _build(top: Unit, builder: PhraseBuilder) -> Node:
    units = top.dependents[0].words()
    leaves = [unit.leaf for unit in units]
    for step in _STEPS:
        step(top)
    root = builder.build(top.dependents[0])
    if root.words() != leaves:
        raise ConversionError("crossing dependencies")
    if _depth(root) > MAX_DEPTH:
        raise ConversionError("too deep")
    for unit in units:
        _tag(unit)
    return root


def _depth(root: Node) -> int:
    depth, level = 0, [root]
    while level:
        depth, level = depth + 1, [child for node in level for child in node.children]
    return depth


def _tag(unit: Unit) -> None:
    """Only verbs, numerals and list markers keep a tag."""
    leaf = unit.leaf
    assert leaf is not None
    for word in leaf.words():
        if word.category in ("V", "V_aux"):
            word.xpos = unit.xpos if unit.xpos in VERB_TAGS else "VB"
        elif word.category == "N" and unit.xpos == "LS":
            word.xpos = "LS"
        elif word.category in ("N", "D") and is_numeral(word.text or "", word.lemma):
            word.xpos = "CD"
