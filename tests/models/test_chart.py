"""The chart and its forest against brute force, which reads the grammar and not the tables."""

from functools import cache
from itertools import combinations, pairwise, product

import numpy as np
import pytest
from span_scores import bare_words, spans_of

from cgelparser import load
from cgelparser.models import gaps
from cgelparser.models.chart import Candidates, best_choices, fill
from cgelparser.models.folder import Model, find_folder
from cgelparser.models.forest import Forest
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
                candidates.labels[row, 0], candidates.scores[row, 0], strict=True
            ):
                spans = [Span(start, end, grammar.chains[chain], "")]
                spans += [span for _, below in children for span in below]
                root = from_spans(spans, words)[0]
                lexical = all(w.category in LEXICAL for w in root.words())
                if lexical and (kinds := open_gaps(grammar, root)) is not None:
                    score = own + sum(score for score, _ in children)
                    found.append((score, spans, kinds, shape_of(root)))
        return found

    @cache
    def placed(start, end):
        row = index[start, end]
        places = list(zip(candidates.labels[row, 1], candidates.scores[row, 1], strict=True))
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
        columns.append(rows)
    labels = np.stack(columns, 1).astype(np.int32)
    scores = rng.normal(size=labels.shape).astype(np.float32)
    cells = np.zeros((length + 1, length + 1), np.int8)
    return length, Candidates(np.array(spans, np.int32), labels, scores, cells)


def chosen_spans(grammar, candidates, choices):
    names = {}
    for row, side, rank in zip(*np.unravel_index(choices, candidates.labels.shape), strict=True):
        label = (grammar.chains, grammar.places)[side][candidates.labels[row, side, rank]]
        names.setdefault(tuple(candidates.spans[row]), ["", ""])[side] = label
    return sorted((*span, *labels) for span, labels in names.items())


@pytest.fixture(scope="module")
def cases(compiled):
    """Random candidates, each with all its trees, best first."""
    trees, grammar, _ = compiled
    found = []
    for seed in range(16):
        rng = np.random.default_rng(seed)
        pool = [tree for tree in trees if len(tree.root.words()) == 3 + (seed % 5 == 0)]
        length, candidates = random_candidates(grammar, rng.permutation(pool)[:3], rng)
        found.append((candidates, sorted(every_tree(grammar, candidates, length), reverse=True)))
    assert sum(len(everything) > 2 for _, everything in found) > 8
    assert sum("GAP" in str(everything[0]) for _, everything in found) > 2
    return found


def test_the_chart_finds_the_best_of_all_trees(compiled, cases):
    _, grammar, tables = compiled
    for candidates, [(score, spans), *_] in cases:
        chart = fill(candidates, tables, np.inf, 0)
        assert chosen_spans(grammar, candidates, best_choices(chart.items)) == spans
        assert chart.scores[-1] == pytest.approx(score, abs=1e-4)


def test_the_forest_has_every_tree_once_with_its_probability(compiled, cases):
    _, grammar, tables = compiled
    for candidates, everything in cases:
        weights = np.exp([score for score, _ in everything])
        expected = weights / weights.sum()
        forest = Forest(candidates, tables, np.inf)
        choices, probabilities = zip(*forest.trees(), strict=True)
        assert [chosen_spans(grammar, candidates, c) for c in choices] == [s for _, s in everything]
        assert probabilities == pytest.approx(expected, rel=1e-3)
        assert forest.entropy == pytest.approx(-(expected * np.log2(expected)).sum(), abs=1e-3)
        marginals, summed = np.zeros((2, candidates.labels.size))
        for choice, _, probability in forest.marginals():
            marginals[choice] += probability
        for tree, probability in zip(choices, expected, strict=True):
            summed[tree] += probability
        assert marginals == pytest.approx(summed, abs=1e-4)


@pytest.mark.parametrize("temperature", [1, 3])
def test_trees_are_drawn_as_often_as_they_are_likely(compiled, cases, temperature):
    for candidates, _ in cases:
        forest = Forest(candidates, compiled[2], np.inf)
        odds = {frozenset(tree.tolist()): p ** (1 / temperature) for tree, p in forest.trees()}
        drawn = [frozenset(tree.tolist()) for tree in forest.draw(4000, temperature)]
        assert set(drawn) <= odds.keys()
        shares = {tree: drawn.count(tree) / 4000 for tree in odds}
        total = sum(odds.values())
        assert shares == pytest.approx({tree: p / total for tree, p in odds.items()}, abs=0.03)
        assert drawn[:9] == [frozenset(tree.tolist()) for tree in forest.draw(9, temperature)]


@pytest.mark.parametrize(("inside", "built"), [(False, True), (True, False)])
def test_a_postnucleus_does_not_fill_a_gap_inside_itself(inside, built):
    model = Model.load(find_folder("small"))
    settings, gap = model.settings, " :Obj (p / GAP)"
    spans = {
        (0, 2): ("(VP)", "Head"),
        (0, 1): (f"(VP :Head (V){'' if inside else gap})", "Head"),
        (1, 2): (f"(PP :Head (P){gap if inside else ''})", "Postnucleus"),
    }
    labels = [
        [[settings.chains.index(chain)], [settings.places.index(f"(_ :{function} (_))")]]
        for chain, function in spans.values()
    ]
    arrays = np.array(list(spans), np.int32), np.array(labels, np.int32)
    candidates = Candidates(*arrays, np.zeros((3, 2, 1), np.float32), np.zeros((3, 3), np.int8))
    assert bool(len(fill(candidates, model.tables, np.inf, 0).items)) == built


def test_a_gap_with_no_filler_gives_no_tree(compiled):
    _, grammar, tables = compiled

    def has_tree(chain):
        labels = np.array([[[grammar.chains.index(chain)], [0]]], np.int32)
        spans, cells = np.array([[0, 1]], np.int32), np.zeros((2, 2), np.int8)
        candidates = Candidates(spans, labels, np.zeros(labels.shape, np.float32), cells)
        return len(fill(candidates, tables, np.inf, 0).items) > 0

    assert has_tree("(VP :Head (V))")
    assert not has_tree("(VP :Head (V) :Obj (e / GAP))")
