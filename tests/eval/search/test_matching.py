from itertools import pairwise, permutations, product
from random import Random

import pytest
from random_queries import random_query, random_tree
from sample_trees import QUESTION, deep, tree

from cgelparser import Tree
from cgelparser.eval.elementary import anchors, decompose, lower_layer, notation
from cgelparser.eval.search.matching import find
from cgelparser.eval.search.query import MAX_DEPTH, parse_query
from cgelparser.treebank.heads import lemma_of


def hits(query, trees):
    return [Tree(hit).sent for found in trees for hit in find(parse_query(query), found)]


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ('(:t "owl*")', ["owl", "owls"]),
        ('(:l "owl" !:t "owl")', ["owls"]),
        ('(:xpos "CD")', ["5"]),
        ('(:subt "n\'t")', ["didn't"]),
        ('(:p "(")', ["a"]),
        ('(VP :note "fully*")', ["-- --"]),
        (':Obj (NP :l "owl")', ["owls"]),
        (":Root (NP)", ["the owl that -- hooted"]),
        # The layers of a phrase are one node, and can be told apart on request.
        ('(VP :l "feed")', ["fed owls today"]),
        ("(VP :Obj (NP) :Mod (NP $))", ["today"]),
        ("(VP :Head (VP $ :Obj (NP)) :Mod (NP))", ["fed owls"]),
        ("(VP :Mod (NP) :Obj (NP))", []),
        ('(VP :l "feed|leave" !:Obj* (*))', ["left"]),
        ("(Coordination (NP) (NP $) (NP))", ["oil"]),
        ("(Coordination (NP) (NP) (NP) (NP))", []),
        # An inverted auxiliary heads its clause and the VP of its gap.
        ('(VP :l "do" :Comp (Clause $))', ["eat --"]),
        ('(:l "do")', ["didn't"]),
        ('(NP :l "what" ... (V $))', ["fits"]),
        ('(VP :Obj (GAP :antecedent (NP :l "cup")))', ["wash --", "and dry --"]),
        (":Subj (GAP :antecedent (* $))", ["owl", "what", "Pat"]),
        ("(Nom :Head (x / * $) :Mod (* ... (x / GAP)))", ["owl"]),
        ("(Clause :Prenucleus (x / * $) ... :Obj (y / GAP))", ["didn't"]),
    ],
)
def test_queries(treebank, query, expected):
    assert hits(query, treebank) == expected


def test_each_template_is_a_query_that_finds_its_anchor(treebank):
    for found in treebank:
        for anchor, part in decompose(found).trees.items():
            assert anchor in find(parse_query(notation(part.template)), found)


def test_a_tree_is_a_query_that_finds_itself():
    assert hits(QUESTION, [tree(QUESTION)]) == ["which can't Zoë -- buy --"]


def test_the_deepest_query_and_the_deepest_tree():
    query = "(Nom :Head " * (MAX_DEPTH - 1) + "(N $)" + ")" * (MAX_DEPTH - 1)
    assert hits(query, [deep(MAX_DEPTH)]) == hits("(Nom ... (N $))", [deep()]) == ["dog"]


def layers(node):
    return [node, *layers(lower)] if (lower := lower_layer(node)) else [node]


def embeddings(query, node, found, letters):
    """Every way to lay a query on a node, each as the set of what `$` falls on."""
    word = anchors(found)[node]
    values = {"t": word.text, "l": lemma_of(word), "xpos": word.xpos, "correct": word.correct}
    if not (
        (query.category.accepts(node.category) if query.category else node.is_word)
        and (not query.function or query.function.accepts(node.function or "Root"))
        and (not query.variable or letters[query.variable] in {n.variable for n in layers(node)})
        and all(pattern.accepts(values[name]) != no for name, pattern, no in query.features)
    ):
        return
    related = {
        "dependent": [child for layer in layers(node) for child in layer.children],
        "descendant": phrases(node)[1:],
        "antecedent": list(filter(None, [found.antecedents().get(node)])),
    }
    options = {
        part: [(n, e) for n in related[part.link] for e in embeddings(part, n, found, letters)]
        for part in query.parts
    }
    if any(ways for part, ways in options.items() if part.negated):
        return
    wanted, place = [p for p in query.parts if not p.negated], found.root.leaves().index
    for choice in product(*map(options.get, wanted)):
        row = [n for p, (n, _) in zip(wanted, choice, strict=True) if p.link == "dependent"]
        if all(place(a.leaves()[-1]) < place(b.leaves()[0]) for a, b in pairwise(row)):
            yield {node} if query.marked else set().union(*(marks for _, marks in choice))


def phrases(top):
    inner = set(map(lower_layer, top.walk()))
    return [node for node in top.walk() if node not in inner]


def brute_force(query, found):
    hits = {
        hit
        for letters in permutations("xy")
        for node in phrases(found.root)
        for marks in embeddings(query, node, found, dict(zip("xy", letters, strict=True)))
        for hit in marks
    }
    return [node for node in found.root.walk() if node in hits]


def test_the_hits_of_random_queries_are_those_of_brute_force():
    random, nested_with_hits = Random(0), 0
    for _ in range(1000):
        found = random_tree(random)
        query = parse_query(text := random_query(random, found))
        expected = brute_force(query, found)
        assert find(query, found) == expected, text
        nested_with_hits += bool(expected and query.parts)
    assert nested_with_hits > 150
