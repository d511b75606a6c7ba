"""Trees as the network's inputs and targets."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

import numpy as np

from cgelparser.formats.sentences import Sentence, sentence_of_tree
from cgelparser.models import gaps
from cgelparser.models.atoms import Atom, split_atoms
from cgelparser.models.backend import Floats
from cgelparser.models.folder import Model
from cgelparser.models.morphology import XPOS, LemmaRule, Lemmatizer, lemma_rule
from cgelparser.models.pieces import Indices, PieceEncoder, Pieces
from cgelparser.models.spans import to_spans
from cgelparser.models.words import Word, locate_words, word_tags
from cgelparser.treebank.spelling import align
from cgelparser.treebank.tree import Node, Tree

IGNORE = -100
"""The target that adds nothing to the loss."""


class Choices(NamedTuple):
    """The likeliest few labels of each span. Both are [spans, few]."""

    labels: Indices
    probabilities: Floats
    """That the span is a constituent, and has this label."""


class Lesson(NamedTuple):
    """A teacher's probabilities for a sentence."""

    brackets: Floats
    """[words, words]: that a constituent has this first and this last word."""
    spans: Indices
    """[spans, 2]: the start and end of the likelier ones."""
    chains: Choices
    places: Choices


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
    sentence: Sentence | None = None
    """For a teacher to read. Text with no tree has just this and its pieces until one has."""
    lesson: Lesson | None = None

    @property
    def arrays(self) -> tuple[Indices, ...]:
        return *self.pieces, self.atoms, self.words, self.fitting, self.spans


def with_words(example: Example, atoms: Sequence[Atom], words: Sequence[Word]) -> Example:
    """With the words' extents and spellings as targets, but not their tags and lemmas."""
    first = example.pieces.first
    atom_rows = np.array([first[:-1], *word_tags(atoms, words)], np.int64).T
    word_rows = [(first[word.first], first[word.last + 1] - 1, IGNORE, IGNORE) for word in words]
    return example._replace(atoms=atom_rows, words=np.array(word_rows, np.int64))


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
        example = with_words(_blank(self._pieces.encode(atoms, source)), atoms, words)
        example.words[:, 2:] = [
            (XPOS.index(word.node.xpos), self._rules.get(word_lemma_rule(word.node), IGNORE))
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
        pairs = np.array(fitting, np.int64).reshape(-1, 2)
        return example._replace(fitting=pairs, spans=np.array(span_rows, np.int64))

    def make_unlabelled(self, sentence: Sentence) -> Example:
        return _blank(self._pieces.encode(split_atoms(sentence.text)))._replace(sentence=sentence)


def _blank(pieces: Pieces) -> Example:
    atoms, words, fitting, spans = (np.zeros((0, width), np.int64) for width in (3, 4, 2, 4))
    return Example(pieces, atoms, words, fitting, spans)
