from collections import Counter
from itertools import combinations
from xml.etree import ElementTree

from gfl_notation import read

from cgelparser.formats.gfl.svg import write


def drawn(*annotations):
    return ElementTree.fromstring("".join(write(annotations)))


def test_every_node_and_edge_is_drawn_and_no_boxes_overlap():
    fragments = ["(the old dog*)", "$x :: {dog cat} :: and", "$x > [gave up]**", "it = cat"]
    picture = drawn(read("the old dog and cat gave it up", *fragments))
    classes = Counter(element.get("class", "")[4:] for element in picture.iter())
    assert {name: count for name, count in classes.items() if name} == {
        **dict.fromkeys(["sentence", "caption", "root", "variable", "fudge"], 1),
        **dict.fromkeys(["top", "coordinator", "anaphora"], 1),
        **dict.fromkeys(["member", "conjunct", "dependent"], 2),
        "lexical": 7,
    }
    rectangles = picture.findall(".//{*}g/{*}rect")
    boxes = sorted([float(box.get(key)) for key in ("y", "x", "width")] for box in rectangles)
    assert all(a[0] < b[0] or a[1] + a[2] < b[1] for a, b in combinations(boxes, 2))


def test_tokens_stay_text_and_cycles_and_empty_graphs_are_drawn():
    picture = drawn(read("<b>&amp; x", "<b>&amp; > x", "x > <b>&amp;"), read("alone"))
    texts = [element.text for element in picture.findall(".//{*}text")]
    assert texts == ["<b>&amp; x", "<b>&amp;", "x", "alone"]
