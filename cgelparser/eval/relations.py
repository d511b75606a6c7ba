"""Scores of grammatical relations, at each level of their hierarchy."""

from cgelparser.eval.characters import CharacterAlignment
from cgelparser.eval.overlap import Overlap, overlap
from cgelparser.formats.gr.notation import Annotation
from cgelparser.formats.gr.rules import relations
from cgelparser.formats.gr.scheme import KINDS, Relation, levels
from cgelparser.treebank.heads import lemma_of
from cgelparser.treebank.tree import Tree


def count(gold: Tree | Annotation, predicted: Tree | Annotation | None) -> dict[str, Overlap]:
    """A relation counts at its own level and all above, where fewer of its slots may matter."""
    if isinstance(gold, Tree) and isinstance(predicted, Tree):
        predicted = _with_lemmas_of(gold, predicted)
    sides = _relations(gold), _relations(predicted) if predicted else []
    return {
        level: overlap(*([r.at(level) for r in side if level in levels(r.name)] for side in sides))
        for level in KINDS
    }


def _with_lemmas_of(gold: Tree, predicted: Tree) -> Tree:
    """So that a word is one word in both trees, whatever lemma each gave it."""
    copy = Tree(predicted.root.copy())
    for word, partner in CharacterAlignment(gold, copy).same_words.items():
        partner.lemma, partner.correct = lemma_of(word), word.correct
    return copy


def _relations(sentence: Tree | Annotation) -> list[Relation]:
    found = relations(sentence) if isinstance(sentence, Tree) else sentence.relations
    return [
        Relation(name, kind.casefold(), tuple(map(str.casefold, words)), initial.casefold())
        for name, kind, words, initial in found
    ]
