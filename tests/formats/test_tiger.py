from xml.etree import ElementTree

from sample_trees import QUESTION, flat, gold, tree
from treetools import treeinput, trees

from cgelparser.formats.tiger import write


def parse(*sources):
    return ElementTree.fromstring("".join(write(sources)))


def test_secondary_edges_for_gaps_and_fusion():
    nodes = {node.get("id"): node for node in parse(tree(QUESTION)).iterfind(".//*[@id]")}

    def category(node):
        return node.get("cat") or node.get("pos")

    edges = {
        (category(node), edge.get("label"), category(nodes[edge.get("idref")]))
        for node in nodes.values()
        for edge in node.iterfind("secedge")
    }
    assert edges == {
        ("GAP", "Antecedent", "V_aux"),
        ("GAP", "Antecedent", "NP"),
        ("DP", "Det", "NP"),
    }


def test_ids_are_unique_across_trees():
    ids = [node.get("id") for node in parse(*[tree(QUESTION)] * 12).iterfind(".//*[@id]")]
    assert len(ids) == len(set(ids)) > 12


def test_words_stay_text():
    corpus = parse(flat(['"/><s>', "&lt;", "a\x01"], text="<a>\t"))
    assert [t.get("word") for t in corpus.iter("t")] == ['"/><s>', "&lt;", "a\ufffd"]


def test_treetools_reads_every_gold_tree_with_its_labels(gold_files, tmp_path):
    sources, path = [*gold(gold_files)], tmp_path / "trees.xml"
    path.write_text("".join(write(sources)), "utf-8")
    for source, found in zip(sources, treeinput.tigerxml(str(path), None, quiet=True), strict=True):
        labels = [(node.data["edge"], node.data["label"]) for node in trees.preorder(found)]
        below_root = [(node.function, node.category) for node in source.root.walk()][1:]
        assert [label for label in labels if label[0] != "--"] == below_root
