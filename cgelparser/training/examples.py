"""Trees as the network's inputs and targets."""

from collections.abc import Collection
from typing import NamedTuple

import numpy as np

from cgelparser.formats.sentences import sentence_of_tree
from cgelparser.models import gaps
from cgelparser.models.atoms import split_atoms
from cgelparser.models.folder import Model
from cgelparser.models.morphology import XPOS, LemmaRule, Lemmatizer, lemma_rule
from cgelparser.models.pieces import Indices, PieceEncoder, Pieces
from cgelparser.models.spans import to_spans
from cgelparser.models.words import locate_words, word_tags
from cgelparser.treebank.spelling import align
from cgelparser.treebank.tree import Node, Tree

IGNORE = -100
"""The target that adds nothing to the loss."""


class Example(NamedTuple):
    pieces: Pieces
    atoms: Indices
    """[atoms, 3]: first piece, role, case."""
    words: Indices
    """[words, 4]: first piece, last piece, xpos, lemma rule."""
    fitting: Indices
    """[pairs, 2]: a word, and a lemma rule that fits it."""
    spans: Indices
    """[spans, 4]: start, end, chain, place."""


def without_insertions(tree: Tree) -> Tree:
    """The tree less the words that an annotator added, which are not in the text to be parsed."""
    if all(node.text is not None for node in tree.root.walk() if node.is_word):
        return tree
    pruned = Tree(tree.root.copy(), tree.headers)
    # A gap goes with its antecedent, and a phrase with its last child.
    while True:
        antecedents = pruned.antecedents()
        empty = {
            leaf for leaf in pruned.root.leaves() if leaf.text is None and leaf not in antecedents
        }
        if empty <= {pruned.root}:
            return pruned
        for node in pruned.root.walk():
            node.children = [child for child in node.children if child not in empty]


def word_lemma_rule(word: Node) -> LemmaRule | None:
    """None for a corrected word, whose lemma is not that of the text."""
    return lemma_rule(word.text or "", word.lemma) if word.correct is None else None


class ExampleMaker:
    def __init__(self, model: Model) -> None:
        settings = model.settings
        self._pieces = PieceEncoder(model.tokenizer, settings.special_ids)
        self._lemmatizer = Lemmatizer(settings.lemma_rules)
        self._rules: dict[LemmaRule | None, int] = {
            rule: index for index, rule in enumerate(settings.lemma_rules)
        }
        self._chains = {label: index for index, label in enumerate(settings.chains)}
        self._places = {label: index for index, label in enumerate(settings.places)}

    def make(self, tree: Tree, source: str = "gold", unsure: Collection[int] = ()) -> Example:
        """`unsure` numbers the nodes whose place is not to be learned."""
        text = sentence_of_tree(tree, keep_words=True).text
        offsets = align(Tree(tree.root, {"text": text})) or {}
        atoms = split_atoms(text, (offset for span in offsets.values() for offset in span))
        words = locate_words(atoms, list(offsets), list(offsets.values()))
        pieces = self._pieces.encode(atoms, source)
        word_rows = [
            (
                pieces.first[word.first],
                pieces.first[word.last + 1] - 1,
                XPOS.index(word.node.xpos),
                self._rules.get(word_lemma_rule(word.node), IGNORE),
            )
            for word in words
        ]
        fitting = [
            (index, rule)
            for index, word in enumerate(words)
            for rule in self._lemmatizer.fitting(word.node.text or "")
        ]
        root = gaps.with_kinds(tree)
        guessed = {node for index, node in enumerate(root.walk()) if index in unsure}
        span_rows = [
            (
                span.start,
                span.end,
                self._chains.get(span.chain, IGNORE),
                IGNORE if node in guessed else self._places.get(span.place, IGNORE),
            )
            for node, span in to_spans(root).items()
        ]
        atom_rows = list(zip(pieces.first[:-1], *word_tags(atoms, words), strict=True))
        tables = atom_rows, word_rows, fitting, span_rows
        return Example(pieces, *(np.array(rows, np.int64) for rows in tables))
