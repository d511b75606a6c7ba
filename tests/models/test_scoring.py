import threading

import pytest

from cgelparser import CgelError, Parser, dumps, loads
from cgelparser.models import parser as parser_module


@pytest.fixture(scope="module")
def threaded():
    return Parser.load(threads=3)


@pytest.fixture(autouse=True)
def short_chunks(monkeypatch):
    monkeypatch.setattr(parser_module, "_CHUNK_CHARACTERS", 100)


def test_threads_change_neither_trees_nor_order(threaded, treebank):
    texts = [tree.text for tree in treebank]
    assert dumps(threaded.parse_many(texts)) == dumps(Parser.load(threads=1).parse_many(texts))


@pytest.mark.parametrize("count", [0, 5, 13, 30])
def test_an_error_comes_after_the_trees_that_were_read_ahead(threaded, count):
    trees = []
    with pytest.raises(CgelError, match=f"sentence {count + 1} is empty"):
        trees.extend(threaded.parse_many(["We left."] * count + [" ", "We left."]))
    assert [tree.sent_id for tree in trees] == [str(n + 1) for n in range(count)]


@pytest.mark.parametrize("word", ["-", "$", "\u00a0"])
def test_a_kept_word_that_is_not_in_the_text_is_an_error(parser, word):
    [tree] = loads(f'# text = a\n(NP :Head (N :t "a") :Mod (N :t "{word}"))')
    with pytest.raises(CgelError, match="do not spell out the text"):
        parser.assess(tree)


def test_a_stream_that_is_dropped_leaves_no_thread(threaded):
    before = set(threading.enumerate())
    trees = threaded.parse_many(["We left."] * 99)
    next(trees)
    started = set(threading.enumerate()) - before
    del trees
    for thread in started:
        thread.join(30)
    assert started
    assert not any(thread.is_alive() for thread in started)
