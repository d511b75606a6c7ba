import itertools
import json
from xml.etree import ElementTree

import conllu
import nltk
import pytest
from hypothesis import given, settings
from sample_trees import QUESTION, any_tree, deep, tree

from cgelparser import dumps
from cgelparser.formats.registry import FORMATS, parse_lines, write
from cgelparser.treebank.errors import UsageError


def document(trees, name):
    return "".join(write(trees, name))


def test_an_unknown_format_is_refused_before_any_tree_is_taken():
    with pytest.raises(UsageError, match="use one of cgel, json"):
        write([], "png")


@pytest.mark.parametrize("name", [name for name in FORMATS if name != "svg"])
def test_output_starts_before_the_trees_end(name):
    pieces = write(itertools.repeat(tree(QUESTION)), name)
    assert "Zoë" in "".join(itertools.islice(pieces, 3))


@pytest.mark.parametrize("name", FORMATS)
def test_the_deepest_tree_is_written(name):
    assert "dog" in document([deep()], name)


def test_no_trees_make_a_sound_document():
    assert json.loads(document([], "json")) == []
    for name in ("svg", "tiger"):
        assert ElementTree.fromstring(document([], name)).find(".//{*}s") is None
    assert {document([], name) for name in ("cgel", "text", "ptb", "export", "conllu")} == {""}


@given(any_tree)
@settings(deadline=None, max_examples=150)
def test_any_tree_however_invalid_gives_sound_output(sample):
    written = {name: document([sample], name) for name in FORMATS}
    assert dumps(parse_lines(written["json"].split("\n"))) == written["cgel"]
    labels = ElementTree.fromstring(written["svg"]).findall(".//*[@class='cgel-node']")
    assert len(labels) == len(list(sample.root.walk()))
    terminals = ElementTree.fromstring(written["tiger"]).findall(".//t")
    assert len(nltk.Tree.fromstring(written["ptb"]).leaves()) == len(terminals)
    assert all(len(row.split()) == 6 for row in written["export"].splitlines()[1:-1])
    [sentence] = conllu.parse(written["conllu"])
    reached = [sentence.to_tree()]
    for token in reached:
        reached.extend(token.children)
    assert sorted(each.token["id"] for each in reached) == list(range(1, len(sentence) + 1))
