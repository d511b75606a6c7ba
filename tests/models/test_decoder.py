import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from span_scores import bare_words, canonical, decoder_of, oracle_arrays, scores_from

from cgelparser import Tree, load, validate
from cgelparser.models.alternatives import alternatives
from cgelparser.models.candidates import Condition
from cgelparser.models.decoder import Decoder, Repair
from cgelparser.models.facts import tree_facts
from cgelparser.models.folder import Model, find_folder
from cgelparser.treebank.labels import FIXED_LEXEMES


@pytest.fixture(scope="module")
def shipped():
    model = Model.load(find_folder("small"))
    return Decoder(model.settings.chains, model.settings.places, model.tables)


def comes_back(decoder, tree):
    root, *_ = decoder.decode(tree.root.words(), scores_from(*oracle_arrays(decoder, tree)))
    return canonical(root) == canonical(tree.root)


def test_our_trees_come_back(treebank):
    decoder = decoder_of(treebank)
    assert [tree for tree in treebank if not comes_back(decoder, tree)] == []


def test_gold_trees_come_back(shipped, gold_files):
    trees = [tree for path in gold_files for tree in load(path)]
    whole = [t for t in trees if all(n.text or n.is_gap for n in t.root.leaves())]
    decoder = decoder_of(tree for tree in whole if not validate(tree))
    assert len(whole) == 244
    assert sum(comes_back(decoder, tree) for tree in whole) >= 0.96 * len(whole)
    # The shipped grammar has not seen the dev trees, and lacks some of their labels.
    assert sum(comes_back(shipped, tree) for tree in whole) >= 0.9 * len(whole)


words = st.sampled_from(["to", "that", "as", "enough", "12", "cat", "$", *FIXED_LEXEMES])


@settings(deadline=None, max_examples=30)
@given(st.lists(words, min_size=1, max_size=7), st.integers(0, 2**32), st.sampled_from([1, 10]))
def test_any_scores_give_a_valid_tree(shipped, texts, seed, spread):
    rng, n = np.random.default_rng(seed), len(texts)
    sizes = (n, n), (n, n, len(shipped.chains)), (n, n, len(shipped.places))
    arrays = (rng.normal(0, spread, size).astype(np.float32) for size in sizes)
    root, *_ = shipped.decode(bare_words(texts), scores_from(*arrays))
    assert validate(Tree(root)) == []
    assert " ".join(word.text for word in root.words()) == " ".join(texts)


def test_a_rule_about_a_lemma_is_met_by_decoding_again(treebank, shipped):
    [tree] = [tree for tree in treebank if tree.text == "The owl that hooted"]
    scores = scores_from(*oracle_arrays(shipped, tree))
    root, repair, *_ = shipped.decode(bare_words(["the", "owl", "to", "hoot"]), scores)
    assert repair == Repair.REDECODED
    assert validate(Tree(root)) == []


@pytest.mark.parametrize("text", ["cat", *FIXED_LEXEMES])
def test_with_no_tree_in_the_grammar_the_words_are_flattened(treebank, text):
    decoder = decoder_of(treebank)
    sizes = (2, 2), (2, 2, len(decoder.chains)), (2, 2, len(decoder.places))
    scores = scores_from(*(np.full(size, -np.inf, np.float32) for size in sizes))
    root, repair, *_ = decoder.decode(bare_words([text, text]), scores)
    assert repair == Repair.FLATTENED
    assert validate(Tree(root)) == []


def test_a_gold_tree_given_as_conditions_is_kept_whatever_the_scores(treebank):
    decoder = decoder_of(treebank)
    for seed, tree in enumerate(treebank):
        rng, n = np.random.default_rng(seed), len(tree.root.words())
        sizes = (n, n), (n, n, len(decoder.chains)), (n, n, len(decoder.places))
        scores = scores_from(*(rng.normal(size=size).astype(np.float32) for size in sizes))
        facts = list(tree_facts(tree.root).values())
        conditions = [Condition(*f) for f in facts if f.start < f.end or f.category == "GAP"]
        found = decoder.decode_with(tree.root.words(), scores, conditions)
        assert set(facts) <= set(tree_facts(found.root).values())


def test_the_exact_search_finds_a_gap_that_the_network_all_but_rules_out(treebank):
    decoder = decoder_of(treebank)
    tree = next(t for t in treebank if t.root.children[0].function == "Prenucleus")
    brackets, chains, places = oracle_arrays(decoder, tree)
    for scores, labels in ((chains, decoder.chains), (places, decoder.places)):
        scores[:, :, ["GAP" in label for label in labels]] -= 100
    conditions = [Condition(*tree_facts(tree.root)[tree.root.children[0]])]
    given = tree.root.words(), scores_from(brackets, chains, places), conditions
    assert decoder.decode_with(*given) is None
    found = decoder.decode_with(*given, exact=True)
    assert found.root.children[0] in Tree(found.root).antecedents().values()
    assert len(alternatives(decoder, found, 2).trees) == 2
