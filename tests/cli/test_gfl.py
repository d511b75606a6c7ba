import json
from xml.etree import ElementTree

import pytest
from gfl_notation import source

FIGURE = source("a b c d é f", "((a b)* c d) < é", "b < f", name="figure")
SLIP = source("owls hoot", "owls > hot", name="slip")
WHOLE = source("owls hoot", "owls > hoot**", name="slip")


@pytest.fixture
def saved(tmp_path):
    def save(name, *sentences, encoding="utf-8"):
        (tmp_path / name).write_text("\n---\n".join(sentences), encoding, newline="\r\n")
        return tmp_path / name

    return save


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_check_goes_on_after_a_slip(cgel, saved, encoding):
    path = saved("a.anno", SLIP, FIGURE, encoding=encoding)
    status, out, err = cgel("gfl", "check", path, "--json")
    slip, figure = map(json.loads, out.splitlines())
    assert status == 1 and f"{path}:5:8: 'hot' is not in the text" in err
    assert (slip["valid"], slip["commitment"], slip["problems"][0]["line"]) == (False, None, 5)
    assert (figure["promiscuity"], figure["kirchhoff"]) == (6, 48)
    assert round(figure["commitment"], 3) == 0.816


def test_check_prints_a_table(cgel):
    status, out, err = cgel("gfl", "check", stdin=FIGURE)
    assert (status, err) == (0, "")
    assert out.splitlines()[1].split()[:5] == ["figure", "6", "6", "48", "0.816"]


def test_trees_agree_with_themselves(cgel, treebank_file, treebank):
    scores = json.loads(cgel("gfl", "agree", treebank_file, treebank_file, "--json").out)
    assert scores["compatible"] == len(treebank)
    assert scores["comPrec"] == scores["softComPrec"] == {"a": 1, "b": 1, "f1": 1}


def test_agree_pairs_by_position_or_by_id(cgel, saved):
    a, b, short = saved("a", FIGURE, WHOLE), saved("b", WHOLE, FIGURE), saved("c", WHOLE)
    status, _, err = cgel("gfl", "agree", a, b)
    assert status == 1 and "different sentences" in err
    status, out, _ = cgel("gfl", "agree", a, b, "--by-id")
    assert status == 0 and "2 of 2 compared" in out and "0.908" in out
    assert "--by-id" in cgel("gfl", "agree", a, short).err
    assert "B has no sentence with the id 'figure'" in cgel("gfl", "agree", a, short, "--by-id").err


def test_agree_leaves_out_an_invalid_sentence(cgel, saved):
    status, out, err = cgel("gfl", "agree", saved("a", FIGURE, WHOLE), saved("b", FIGURE, SLIP))
    assert status == 1 and "1 of 2 compared" in out and "'hot'" in err


def test_draw_writes_one_picture_and_never_over_its_input(cgel, saved):
    path = saved("a.anno", FIGURE, WHOLE)
    picture = ElementTree.fromstring(cgel("gfl", "draw", path).out)
    assert len(picture.findall("{*}g")) == 2
    assert cgel("gfl", "draw", path, "-o", path).status == 2
