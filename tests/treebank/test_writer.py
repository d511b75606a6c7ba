import pytest
from hypothesis import given, settings
from sample_trees import KIM, QUESTION, any_tree, deep, flat, tree

from cgelparser import CgelError, dump, dumps, load, loads


def test_every_gold_file_is_written_back_byte_for_byte(data_dir):
    paths = sorted((data_dir / "cgelbank").rglob("*.cgel"))
    assert paths
    for path in paths:
        written = dumps(load(path)).encode()
        # A file may end with a blank line.
        assert path.read_bytes() in (written, written + b"\n"), path


def test_a_blank_line_separates_trees(tmp_path):
    dump(loads(QUESTION * 2), tmp_path / "two.cgel")
    assert (tmp_path / "two.cgel").read_bytes() == f"{QUESTION}\n{QUESTION}".encode()


def test_a_tree_with_no_header_gets_one():
    assert dumps([tree(KIM)]).startswith("# sent = Kim\n(NP\n")


def test_a_header_stays_on_one_line():
    assert tree(dumps([flat(["a"], text="a\nb\u2028c")])).text == "a b c"


@pytest.mark.parametrize("bad", [*(flat([word]) for word in ("a\tb", "", " a")), flat("a", é="x")])
def test_what_would_not_read_back_is_refused_and_the_old_file_stays(bad, tmp_path):
    path = tmp_path / "kept.cgel"
    path.write_text("old")
    with pytest.raises(CgelError):
        dump([tree(KIM), bad], path)
    assert [file.read_text() for file in tmp_path.iterdir()] == ["old"]


def test_the_deepest_tree_reads_back():
    assert dumps(loads(dumps([deep()]))) == dumps([deep()])


@given(any_tree)
@settings(deadline=None)
def test_any_tree_reads_back(sample):
    def features(node):
        names = ("category", "function", "variable", "text", "correct", "note", "before", "after")
        return len(node.children), *(getattr(node, name) for name in names)

    again = tree(dumps([sample]))
    assert list(map(features, again.root.walk())) == list(map(features, sample.root.walk()))
