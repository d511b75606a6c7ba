"""Convert a Penn Treebank tree to a CGEL tree, by way of UD and the phrase builder for it."""

from cgelparser.convert.penn.sentence import to_sentence
from cgelparser.convert.ud import ConversionError, convert_ud
from cgelparser.formats.penn import PennTree
from cgelparser.treebank.tree import Node, Tree

__all__ = ["convert_penn"]


def convert_penn(tree: PennTree, unsure: set[Node] | None = None) -> Tree:
    """A valid tree with the Penn tree's words, or else a `ConversionError`.

    The nodes whose function was a toss-up are added to `unsure`.

    >>> from cgelparser.formats.penn import parse_penn
    >>> [tree] = parse_penn(["(SBARQ (WHNP (WP Who)) (SQ (VP (VBD left))) (. ?))"])
    >>> convert_penn(tree).sent
    'who -- left'
    """
    try:
        sentence = to_sentence(tree)
    except ConversionError as error:
        error.file, error.line = tree.file, tree.line
        raise
    return convert_ud(sentence, unsure)
