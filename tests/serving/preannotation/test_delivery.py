import pytest
from ud_notation import conllu

import cgelparser
from cgelparser.formats.sentences import Sentence
from cgelparser.serving.preannotation.activedop import RANKINGS, SENTENCES
from cgelparser.serving.preannotation.delivery import Account, check, deliver
from cgelparser.serving.preannotation.drafts import Draft, Source
from cgelparser.serving.preannotation.folder import Folder
from cgelparser.treebank.errors import CgelError


def run(drafts, path, database=None):
    return deliver(drafts, Folder(path), database and Account(database.address, "kim"), 200)


def lines(path):
    return [line.split("\t") for line in (path / SENTENCES).read_text("utf-8").splitlines()[1:]]


def seeded_lines(database):
    """The sentence file, as the rows imply it."""
    found = []
    for number, (line, sent_id, block) in enumerate(database.rows("sentno, id, tree")):
        assert line == number
        words = [row.split("\t")[0] for row in block.splitlines() if not row.startswith("#")]
        found.append([sent_id, " ".join(words)])
    return found


def test_lines_rows_and_files_agree_and_the_hardest_is_first(drafts, tmp_path, database):
    count = len(drafts)
    assert run(drafts, tmp_path, database) == (count, count, count, 0)
    assert [sent_id for sent_id, _ in lines(tmp_path)] == [draft.id for draft in drafts[::-1]]
    assert seeded_lines(database) == lines(tmp_path)
    for sent_id, stored in database.rows("id, cgel_tree"):
        assert (tmp_path / f"{sent_id}.cgel").read_text("utf-8").endswith(f"\n{stored}\n")


def test_a_longer_input_adds_rows_and_moves_none(drafts, tmp_path, database):
    run(drafts[:2], tmp_path, database)
    before = database.rows()
    assert run(drafts[:5], tmp_path, database) == (5, 5, 3, 2)
    assert database.rows()[:2] == before
    assert seeded_lines(database) == lines(tmp_path)


def test_when_the_database_refuses_no_file_is_written(drafts, tmp_path, sqlite):
    run(drafts[:2], tmp_path / "first", sqlite)
    with pytest.raises(CgelError, match="nothing was written"):
        run(drafts[:3], tmp_path / "second", sqlite)
    assert list((tmp_path / "second").iterdir()) == []


def test_when_the_sentence_file_cannot_be_written_no_row_is(drafts, tmp_path, database):
    folder = Folder(tmp_path / "gone")
    folder.path.rmdir()
    with pytest.raises(CgelError, match="cannot write it"):
        deliver(drafts, folder, Account(database.address, "kim"), 200)
    assert not database.has_table()


def test_rows_of_other_sentences_are_found_before_parsing(drafts, tmp_path, sqlite):
    run(drafts[:1], tmp_path / "first", sqlite)
    sources = [Source(Sentence("Hi", headers={"sent_id": "new"}), None)]
    check(sources, Folder(tmp_path / "first"), Account(sqlite.address, "kim"))
    with pytest.raises(CgelError, match="'s0', which is not among these sentences"):
        check(sources, Folder(tmp_path / "second"), Account(sqlite.address, "kim"))


def test_a_line_whose_tokens_were_edited_gets_no_row(drafts, tmp_path, sqlite):
    run(drafts[:2], tmp_path)
    path = tmp_path / SENTENCES
    path.write_text(path.read_text().replace("Kim left", "Kim left _."))
    run(drafts[:2], tmp_path, sqlite)
    assert sqlite.rows("sentno, id") == [(0, "s1")]


def test_an_edited_file_of_another_sentence_is_named(drafts, tmp_path, caplog):
    run(drafts[:1], tmp_path)
    with (tmp_path / "s0.cgel").open("a") as file:
        file.write("(half an edit")
    assert run([Draft("s0", drafts[1].tree, 0.0)], tmp_path).trees == 0
    assert "s0.cgel has another '# text'" in caplog.text


def test_files_of_an_earlier_input_stay(drafts, tmp_path, caplog):
    run(drafts[:3], tmp_path)
    run(drafts[:1], tmp_path)
    assert len(list(tmp_path.glob("*.cgel"))) == 3
    assert "sentences that this input lacks: 2" in caplog.text


def test_the_command_seeds_either_database_from_conllu(cgel, tmp_path, database):
    source = conllu("What/WP/obj>4 did/VBD/aux>4 Kim/NNP/nsubj>4 see/VB/root>0 ?/./punct>4")
    source += conllu("We/PRP/nsubj>2 left/VBD/root>0 ././punct>2")
    options = ("--model=small", "--threads=1", "--database", database.address, "--user", "kim")
    command = ("preannotate", "--input-format=conllu", "-o", tmp_path, *options)
    status, _, err = cgel(*command, stdin=source)
    assert (status, err.splitlines()[-1]) == (0, "cgel: added 2 rows for kim")
    assert (tmp_path / RANKINGS).exists() and seeded_lines(database) == lines(tmp_path)
    for (stored,) in database.rows("cgel_tree"):
        assert stored.startswith("(") and not cgelparser.validate(cgelparser.loads(stored)[0])
    assert "added 0 rows for kim, and kept the 2 already there" in cgel(*command, stdin=source).err
