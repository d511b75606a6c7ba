import json

import pytest
from sample_trees import KIM, QUESTION, deep, gold, tree

from cgelparser import CgelError, dumps
from cgelparser.formats.json import loads, to_dict, write


def test_links_and_offsets():
    question = tree(QUESTION)
    nodes = to_dict(question)["nodes"]
    assert nodes[3] == {
        "id": 3,
        "function": "Det-Head",
        "category": "DP",
        "parent": 2,
        "upper_parent": 1,
        "children": [4],
        "start": 1,
        "end": 6,
    }
    assert [node["antecedent"] for node in nodes if node["category"] == "GAP"] == [6, 1]
    words = [question.text[node["start"] : node["end"]] for node in nodes if "text" in node]
    assert words == ["Which", "can't", "Zoë", "buy"]


def test_the_parsers_offsets_win_and_read_back():
    parsed = tree(f"# text = Kim\n{KIM}")
    parsed.root.words()[0].span = (40, 43)
    [again] = loads("".join(write([parsed])))
    assert again.root.words()[0].span == (40, 43)


def test_there_are_no_offsets_where_the_text_differs():
    assert all("start" not in node for node in to_dict(tree(f"# text = Lee\n{KIM}"))["nodes"])


def test_gold_trees_read_back(gold_files):
    trees = gold(gold_files)
    assert dumps(loads("".join(write(trees)))) == dumps(trees)


def test_the_deepest_tree_reads_back_and_a_deeper_one_is_refused():
    data = to_dict(deep())
    assert dumps(loads(json.dumps(data))) == dumps([deep()])
    data["nodes"].append({"parent": len(data["nodes"]) - 1, "function": "Flat", "category": "N"})
    with pytest.raises(CgelError, match="deeper than"):
        list(loads(json.dumps(data)))


def test_single_trees_indented_json_and_joined_files_are_read():
    data = to_dict(tree(QUESTION))
    text = f"{json.dumps(data)}\n{json.dumps([data, data], indent=2)}\n[]"
    assert [dumps([found]) for found in loads(text)] == [QUESTION] * 3


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ('"version": 1', '"version": 2', "tree 1: its version is 2"),
        ('"version": 1, ', "", "expected an object with 'version'"),
        ('"headers": {}', '"headers": {"a b": "c"}', "not a 'header key'"),
        ('"headers": {}', '"headers": {"a": 1}', "not a 'header'"),
        ('"parent": 1', '"parent": 2', "node 2: it needs"),
        ('"parent": 1', '"parent": [1]', "node 2: it needs"),
        ('"id": 2', '"id": 1', "no other node has"),
        ('"text"', '"txet"', 'unknown key "txet"'),
        ('"Kim"', '"a\\tb"', "not a 'text'"),
        ('"Kim"', '"\\ud800"', "not a 'text'"),
        ('"Kim"', '"Kim", "after": "."', "must be a list"),
        ('"Kim"', '"Kim", "parts": [["t", "K"]]', "not a 'part kind'"),
        ('"Kim"', '"Kim", "start": 3', "'start' and 'end'"),
        ('"Nom"', '"No m"', "not a 'category'"),
        ('"Kim"', '"Kim", "confidence": 2', "from 0 to 1"),
        ('"Head"', '"note"', "not a 'function'"),
        ('"Kim"}', '"Kim"', r"f:1:\d+: this is not sound JSON"),
        ('"Kim"', "[" * 100_000, "nests too deep"),
    ],
    ids=range(18),
)
def test_bad_json_is_refused_with_its_place(old, new, cause):
    with pytest.raises(CgelError, match=cause):
        list(loads(json.dumps(to_dict(tree(KIM))).replace(old, new), "f"))


def test_confidence_is_written_for_each_node_and_read_back():
    given = tree(KIM)
    for index, node in enumerate(given.root.walk()):
        node.confidence = index / 4
    data = to_dict(given)
    assert [node["confidence"] for node in data["nodes"]] == [0, 0.25, 0.5]
    assert [node.confidence for node in next(loads(json.dumps(data))).root.walk()] == [0, 0.25, 0.5]
