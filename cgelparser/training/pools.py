"""The examples that a run draws its batches from, by kind."""

import logging
from typing import NamedTuple

from cgelparser.formats.sentences import Sentence, sentence_of_tree
from cgelparser.models.folder import Model
from cgelparser.training.config import Config
from cgelparser.training.corpora import Corpora
from cgelparser.training.examples import Example, ExampleMaker, without_insertions
from cgelparser.treebank.labels import FUSED
from cgelparser.treebank.spelling import align
from cgelparser.treebank.tree import Node, Tree

log = logging.getLogger(__name__)

_MAX_PIECES = 512


class Examples(NamedTuple):
    gold: list[Example]
    written: list[Example]
    silver: list[Example]
    rare: list[Example]
    """Those of the silver ones that have a fused function or an uncommon kind of gap."""
    text: list[Example]


def make_pools(config: Config, corpora: Corpora, model: Model) -> Examples:
    maker, data = ExampleMaker(model), config.data
    gold = [maker.make(without_insertions(tree)) for tree in corpora.gold]
    written = [maker.make(tree) for tree in corpora.written]
    silver, rare = [], []
    for tree, source, unsure in corpora.silver:
        tag, masked = source if data.tag_source else "gold", unsure if data.mask_unsure else ()
        example = maker.make(tree, tag, masked)
        silver.append(example._replace(sentence=_for_teacher(tree)) if data.teacher else example)
        if any(map(_is_rare, tree.root.walk())):
            rare.append(silver[-1])
    text = [maker.make_unlabelled(sentence) for sentence in corpora.text]
    pools = gold, written, silver, rare, text
    if lost := sum(not _fits(example) for example in (*gold, *written, *silver, *text)):
        log.warning("Left out %d trees of over %d subword pieces", lost, _MAX_PIECES)
    return Examples(*(list(filter(_fits, pool)) for pool in pools))


def _fits(example: Example) -> bool:
    return len(example.pieces.ids) <= _MAX_PIECES


def _is_rare(node: Node) -> bool:
    """A fused head is left out of account if it is a lone word, as *this* is."""
    if node.is_gap:
        return node.function not in ("Subj", "Head")
    fused = node.function in FUSED and len(node.words()) > 1
    return fused or node.function in ("Head-Prenucleus", "Postnucleus")


def _for_teacher(tree: Tree) -> Sentence | None:
    """None if a word has no characters of the text to be scored by."""
    sentence = sentence_of_tree(tree, keep_words=True)
    spans = align(Tree(tree.root, {"text": sentence.text}))
    return sentence if spans and all(start < end for start, end in spans.values()) else None
