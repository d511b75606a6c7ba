"""The chart against brute force, which reads the grammar itself and none of the tables."""

from functools import cache
from itertools import combinations, pairwise, product

import numpy as np
import pytest
from span_scores import bare_words, spans_of

from cgelparser import load
from cgelparser.models import gaps
from cgelparser.models.chart import Candidates, best_tree
from cgelparser.models.grammar import induce, shape_of
from cgelparser.models.spans import Span, from_spans, is_overt, write_label
from cgelparser.models.tables import compile_tables
from cgelparser.treebank.labels import LEXICAL


@pytest.fixture(scope="module")
def compiled(treebank_file):
    trees = load(treebank_file)
    grammar = induce((tree, 1) for tree in trees)
    return trees, grammar, compile_tables(grammar)


def fits(grammar, production, children, filled=0):
    if not children:
        return filled == len(production.slots)
    child, *rest = children
    if child.function in grammar.non_core:
        return (
            grammar.interruptions[production][filled]
            and shape_of(child) in grammar.non_core[child.function]
            and fits(grammar, production, rest, filled)
        )
    if filled == len(production.slots) or child.function != production.slots[filled].function:
        return False
    slot, shapes = production.slots[filled], grammar.fillers[production][filled]
    return (
        shape_of(child) in shapes if is_overt(child) else write_label(child) == slot.filler
    ) and (
        fits(grammar, production, rest, filled + 1)
        or (slot.repeats and fits(grammar, production, rest, filled))
    )


def open_gaps(grammar, node):
    """The kinds of gap that are open in a subtree, or None if the grammar does not allow it."""
    if not node.children:
        return gaps.kind_bit(node.variable) if node.is_gap else 0
    found = 0
    for child in node.children:
        below = open_gaps(grammar, child)
        if below is None or (below & found and child.function != "Coordinate"):
            return None
        found |= below
    if not is_overt(node):
        return found
    for production in grammar.fillers:
        if (
            production.parent.category == node.category
            and found & production.offered == production.bound
            and fits(grammar, production, node.children)
        ):
            return found & ~production.offered
    return None


def every_tree(grammar, candidates, length):
    """The score and spans of each tree, with none dropped for a better one."""
    words = bare_words("w" * length)
    index = {tuple(span): row for row, span in enumerate(candidates.spans.tolist())}

    @cache
    def subtrees(start, end):
        row, found = index[start, end], []
        cuts = [c for n in range(1, end - start) for c in combinations(range(start + 1, end), n)]
        rows = [product(*(placed(*part) for part in pairwise([start, *c, end]))) for c in cuts]
        for children in [kids for each in rows for kids in each] if cuts else [()]:
            for chain, own in zip(
                candidates.chains[row], candidates.chain_scores[row], strict=True
            ):
                spans = [Span(start, end, grammar.chains[chain], "")]
                spans += [span for _, below in children for span in below]
                root = from_spans(spans, words)[0]
                lexical = all(w.category in LEXICAL for w in root.words())
                if lexical and (kinds := open_gaps(grammar, root)) is not None:
                    score = candidates.scores[row] + own + sum(score for score, _ in children)
                    found.append((score, spans, kinds, shape_of(root)))
        return found

    @cache
    def placed(start, end):
        row = index[start, end]
        places = list(zip(candidates.places[row], candidates.place_scores[row], strict=True))
        return [
            (score + own, [spans[0]._replace(place=grammar.places[place]), *spans[1:]])
            for score, spans, _, _ in subtrees(start, end)
            for place, own in places
        ]

    return [
        (score, sorted(spans))
        for score, spans, kinds, shape in subtrees(0, length)
        if not kinds and shape in grammar.roots
    ]


def random_candidates(grammar, trees, rng, choices=3):
    """Every span, with random scores for the labels that the trees give it and a few others."""
    length = len(trees[0].root.words())
    spans = list(combinations(range(length + 1), 2))
    known = [span for tree in trees for span in spans_of(tree)]
    columns = []
    for field, labels in (("chain", grammar.chains), ("place", grammar.places)):
        rows = []
        for extent in spans:
            own = [getattr(span, field) for span in known if span[:2] == extent]
            common = [labels[i] for i in rng.permutation(12)]
            rows.append([labels.index(x) for x in dict.fromkeys(own + common) if x][:choices])
        columns += [np.array(rows, np.int32), rng.normal(size=np.shape(rows)).astype(np.float32)]
    odds = rng.normal(size=len(spans)).astype(np.float32)
    return length, Candidates(np.array(spans, np.int32), odds, *columns)


def test_the_chart_finds_the_best_of_all_trees(compiled):
    trees, grammar, tables = compiled
    ambiguous = gapped = 0
    for seed in range(16):
        rng = np.random.default_rng(seed)
        pool = [tree for tree in trees if len(tree.root.words()) == 3 + (seed % 5 == 0)]
        length, candidates = random_candidates(grammar, rng.permutation(pool)[:3], rng)
        everything = every_tree(grammar, candidates, length)
        best_score, best_spans = max(everything)
        score, chosen = best_tree(length, candidates, tables, np.inf)
        places = [*grammar.places, ""]
        spans = [(*candidates.spans[s], grammar.chains[c], places[p]) for s, c, p in chosen]
        assert sorted(spans) == best_spans
        assert score == pytest.approx(best_score, abs=1e-4)
        ambiguous += len(everything) > 2
        gapped += "GAP" in str(best_spans)
    assert ambiguous > 8
    assert gapped > 2


def test_a_gap_with_no_filler_gives_no_tree(compiled):
    _, grammar, tables = compiled

    def parse(chain):
        label, zero = np.array([[grammar.chains.index(chain)]], np.int32), np.zeros((1, 1), "f4")
        spans = np.array([[0, 1]], np.int32)
        candidates = Candidates(spans, zero[0], label, zero, label * 0, zero)
        return best_tree(1, candidates, tables, np.inf)[1]

    assert len(parse("(VP :Head (V))")) == 1
    assert len(parse("(VP :Head (V) :Obj (e / GAP))")) == 0
