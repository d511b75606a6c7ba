from ud_notation import conllu

import cgelparser

GOOD = "# sent_id = good\n" + conllu("Who/WP/nsubj>2 left/VBD/root>0")
CYCLE = conllu("a/NN/dep>2 b/NN/dep>1")


def test_trees_keep_their_ids_and_the_rest_are_counted(cgel):
    status, out, err = cgel("convert", "--from", "ud", stdin=GOOD + CYCLE * 2)
    assert status == 0
    assert [(tree.sent_id, tree.sent) for tree in cgelparser.loads(out)] == [
        ("good", "who -- left")
    ]
    assert err == "cgel: converted 1 of 3 sentences\ncgel: left out 2: not a tree\n"


def test_verbose_names_each_sentence_left_out(cgel):
    assert "<stdin>:5: not a tree" in cgel("convert", "--from", "ud", "-v", stdin=GOOD + CYCLE).err


def test_output_passes_strict_validation(cgel, tmp_path):
    cgel("convert", "--from", "ud", "-o", tmp_path / "a.cgel", stdin=GOOD * 2)
    assert len(cgelparser.load(tmp_path / "a.cgel")) == 2
    assert cgel("validate", "--strict", tmp_path / "a.cgel").status == 0


def test_a_file_that_was_never_parsed_is_an_error(cgel):
    status, _, err = cgel("convert", "--from", "ud", stdin="1\tgo" + "\t_" * 8)
    assert (status, err) == (1, "cgel: <stdin>: no sentence could be converted (not parsed)\n")


def test_a_malformed_line_leaves_the_old_output_whole(cgel, tmp_path):
    output = tmp_path / "a.cgel"
    output.write_text("old")
    status, _, err = cgel("convert", "--from", "ud", "-o", output, stdin=GOOD + "1 go\n")
    assert (status, output.read_text()) == (1, "old")
    assert "<stdin>:5:" in err


def test_the_input_is_not_overwritten(cgel, tmp_path):
    path = tmp_path / "a.conllu"
    path.write_text(GOOD)
    assert cgel("convert", "--from", "ud", path, "-o", path).status == 2
    assert path.read_text() == GOOD
