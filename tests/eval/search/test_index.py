import tempfile
from pathlib import Path
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from random_queries import random_query, random_tree
from sample_trees import any_tree, gold

from cgelparser import dump, dumps
from cgelparser.eval.elementary import decompose, notation
from cgelparser.eval.search import index
from cgelparser.eval.search.hits import scan
from cgelparser.eval.search.query import parse_query
from cgelparser.eval.search.store import open_store
from cgelparser.treebank.errors import UsageError


def described(results):
    return [
        (file, tree.line, dumps([tree]), [(repr(hit), hit.line) for hit in hits])
        for file, tree, hits in results
    ]


def assert_same_hits(text, paths, database):
    query, paths = parse_query(text), list(map(str, paths))
    expected = described(scan(query, paths))
    assert described(index.search(query, paths, str(database))) == expected
    return expected


@pytest.fixture(scope="module")
def every_lookup():
    """Without this, a corpus as small as a test's would be narrowed down only once."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(index, "_FEW", 0)
        yield


@pytest.mark.usefixtures("every_lookup")
def test_the_hits_of_random_queries_are_those_of_a_scan_while_the_files_change(tmp_path):
    random, with_hits, files = Random(0), 0, {}
    for _ in range(25):
        path = tmp_path / random.choice("abc")
        files[path] = [random_tree(random) for _ in range(random.randint(1, 5))]
        dump(files[path], path)
        for _ in range(16):
            query = random_query(random, random.choice(random.choice(list(files.values()))))
            with_hits += bool(assert_same_hits(query, files, tmp_path / "index"))
    assert with_hits > 150


@pytest.mark.usefixtures("every_lookup")
@settings(deadline=None, max_examples=40)
@given(st.lists(any_tree, min_size=1, max_size=3), st.integers().map(Random))
def test_the_hits_in_any_trees_are_those_of_a_scan(trees, random):
    with tempfile.TemporaryDirectory() as folder:
        dump(trees, path := Path(folder, "trees.cgel"))
        for query in ["(*)", *(random_query(random, tree) for tree in trees * 2)]:
            assert_same_hits(query, [path], Path(folder, "index"))


@pytest.mark.usefixtures("every_lookup")
def test_each_word_and_template_is_found(treebank_file, treebank, tmp_path):
    parts = [item for tree in treebank for item in decompose(tree).trees.items()]
    queries = {notation(part.template) for _, part in parts}
    queries |= {f'(* :t "{word.text}")' for word, _ in parts}
    for query in queries:
        assert assert_same_hits(query, [treebank_file], tmp_path / "index")


@pytest.mark.parametrize(
    "query", ['(VP :l "be|have" :Comp (Clause $))', "(GAP :antecedent (NP))", '(PP !:t "o*")']
)
def test_on_gold_trees(gold_files, tmp_path, query):
    assert assert_same_hits(query, gold_files[1:2], tmp_path / "index")


@pytest.mark.usefixtures("every_lookup")
@pytest.mark.parametrize(
    ("query", "read"),
    [('(:l "owl")', 2), (':Obj (NP :l "owl")', 1), ("(VP :Mod (PP))", 1), ('(:t "yak")', 0)],
)
def test_a_selective_query_reads_few_trees(treebank_file, tmp_path, query, read):
    with open_store(str(tmp_path / "index")) as store:
        store.refresh([str(treebank_file)])
        assert len(index.candidates(store, parse_query(query))) == read


def test_only_the_files_named_are_searched_and_in_their_order(treebank_file, tmp_path):
    other = tmp_path / "other.cgel"
    dump(gold([treebank_file])[:3], other)
    for paths in ([treebank_file, other], [other], [other, treebank_file, other]):
        assert assert_same_hits('(:t "Kim")', paths, tmp_path / "index")


def test_an_index_lists_the_files_that_are_still_there(tmp_path, caplog):
    paths, database = [tmp_path / "a.cgel", tmp_path / "b.cgel"], tmp_path / "index"
    with pytest.raises(UsageError, match="name the files"):
        index.indexed_files(str(database))
    for path in paths:
        path.write_text('(N :t "cat")')
    assert_same_hits("(N)", paths, database)
    paths[0].unlink()
    assert index.indexed_files(str(database)) == [str(paths[1].resolve())]
    assert "a.cgel is in the index but is gone" in caplog.text
