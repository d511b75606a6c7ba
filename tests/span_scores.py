"""Decoders and span scores made from trees, with no network."""

import numpy as np

from cgelparser import Node, Tree, dumps
from cgelparser.models import gaps
from cgelparser.models.candidates import SpanScores
from cgelparser.models.decoder import Decoder
from cgelparser.models.grammar import induce
from cgelparser.models.morphology import XPOS, set_xpos
from cgelparser.models.spans import to_spans
from cgelparser.models.tables import compile_tables


def decoder_of(trees):
    grammar = induce((tree, 1) for tree in trees)
    return Decoder(grammar.chains, grammar.places, compile_tables(grammar))


def spans_of(tree):
    return list(to_spans(gaps.with_kinds(tree)).values())


def scores_from(brackets, chains, places):
    """From arrays indexed by a span's first and last word."""

    def finish(words):
        for word in words:
            set_xpos(word, np.array([tag == word.xpos for tag in XPOS], np.float32))

    def scorer(part):
        def labels(spans):
            first, last = spans[:, 0], spans[:, 1] - 1
            return chains[part, part][first, last], places[part, part][first, last]

        return SpanScores(brackets[part, part], labels, finish)

    return scorer


def oracle_arrays(decoder, tree):
    """Scores that favour the tree's own labels, as far as the decoder has them."""
    n = len(tree.root.words())
    brackets = np.full((n, n), -5, np.float32)
    chains = np.full((n, n, len(decoder.chains)), -5, np.float32)
    places = np.full((n, n, len(decoder.places)), -5, np.float32)
    for start, end, chain, place in spans_of(tree):
        brackets[start, end - 1] = 5
        chains[start, end - 1, [label == chain for label in decoder.chains]] = 0
        places[start, end - 1, [label == place for label in decoder.places]] = 0
    return brackets, chains, places


def bare_words(texts):
    return [Node("", text=text) for text in texts]


def canonical(root):
    """A tree's text with no notes or corrections, and its variables named in order."""
    root, names = root.copy(), {}
    for node in root.walk():
        node.note = node.correct = None
        if node.variable:
            node.variable = names.setdefault(node.variable, gaps.VARIABLES[len(names)])
    return dumps([Tree(root)])
