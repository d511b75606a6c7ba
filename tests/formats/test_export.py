from sample_trees import AWKWARD_WORDS, flat, gold, tree
from treetools import treeinput, trees

from cgelparser.formats.export import block, tokens, write

SOME_GO = (
    '(Clause :Subj (x / NP :Head (Nom :Det-Head (DP :Head (D :p "(" :t "a few"))))'
    ' :Head (VP :Head (V_aux :t "do" :p "!") :Obj_ind (x / GAP)))'
)


def read(sources, tmp_path):
    path = tmp_path / "trees.export"
    path.write_text("".join(write(sources)), "utf-8")
    return list(treeinput.export(str(path), "utf-8"))


def test_a_block():
    rows = [
        ("(", "(", 500),
        ("a_few", "D-Head", 500),
        ("do", "Vaux-Head", 503),
        ("!", ".", 503),
        ("_.", "GAP.x-Obj_ind", 503),
        ("#500", "DP-DetHead", 501),
        ("#501", "Nom-Head", 502),
        ("#502", "NP.x-Subj", 504),
        ("#503", "VP-Head", 504),
        ("#504", "Clause", 0),
    ]
    body = "".join(f"{word}\t--\t{label}\t--\t--\t{parent}\n" for word, label, parent in rows)
    assert list(write([tree(SOME_GO)])) == [f"#BOS 0\n{body}#EOS 0\n"]


def test_a_saved_row_gives_punctuation_a_function():
    assert "!\t--\t.-p\t" in block(tree(SOME_GO), 1, mark_function="p")


def test_no_word_is_taken_for_part_of_the_format(tmp_path):
    [found] = read([flat(AWKWARD_WORDS)], tmp_path)
    assert len(trees.terminals(found)) == len(AWKWARD_WORDS)


def test_treetools_reads_every_gold_tree(gold_files, tmp_path):
    sources = gold(gold_files)
    for source, found in zip(sources, read(sources, tmp_path), strict=True):
        assert [leaf.data["word"] for leaf in trees.terminals(found)] == tokens(source)
        phrases = [len(node.children) for node in trees.preorder(found) if node.children]
        assert len(phrases) == 1 + sum(bool(node.children) for node in source.root.walk())
