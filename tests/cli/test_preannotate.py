import json

import pytest
from ud_notation import conllu

import cgelparser

TEXT = "We left. What did Zoë say that the man with the telescope saw?\n\nI can't (really) go!"


@pytest.fixture
def out(tmp_path):
    return tmp_path / "new" / "drafts"


@pytest.fixture
def preannotate(cgel, out):
    def run(*args, stdin=TEXT):
        return cgel("preannotate", "--model=small", "--threads=1", "-o", out, *args, stdin=stdin)

    return run


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def test_text_gives_valid_files_and_a_ranked_sentence_file(preannotate, cgel, out):
    status, printed, err = preannotate()
    assert (status, printed) == (0, "")
    assert "drafting 3 sentences with the model small" in err
    assert cgel("validate", "--strict", out).err == "cgel: 3 of 3 trees valid\n"
    rankings = json.loads((out / "sentences.tsv.rankings.json").read_text())
    entropies = [entropy for _, entropy, _, _ in rankings]
    assert entropies == sorted(entropies, reverse=True) and entropies[0] > entropies[-1]
    for _, entropy, sentence, sent_id in rankings:
        [tree] = cgelparser.load(out / f"{sent_id}.cgel")
        assert float(tree.headers["entropy"]) == entropy
        assert sentence.split().count("_.") == tree.sent.split().count("--")
        assert "small" in tree.headers["tree_by"]


def test_a_second_run_changes_nothing_and_names_the_edited_file(preannotate, out):
    preannotate()
    edited = out / "2.cgel"
    edited.write_text(edited.read_text("utf-8").replace(":Subj", ":Mod"), "utf-8")
    before = contents(out)
    status, _, err = preannotate()
    assert (status, contents(out)) == (0, before)
    assert "kept 1 edited file: 2.cgel" in err


def test_a_ud_parse_that_differs_is_flagged(preannotate, out, tmp_path):
    sound = "We/PRP/nsubj>2 saw/VBD/root>0 the/DT/det>4 dog/NN/obj>2 ~././punct>2"
    parses = conllu(sound), conllu(sound.replace("obj", "obl:unmarked"))
    (tmp_path / "ud.conllu").write_text("".join(parses))
    err = preannotate("-i", tmp_path / "ud.conllu").err
    assert "differs on 1 span in 1 of 2 sentences" in err
    [same], [other] = (cgelparser.load(out / f"ud-{number}.cgel") for number in (1, 2))
    assert "disagreement_1" not in same.headers
    assert other.headers["disagreement_1"] == '7-14 "the dog": parser Obj:NP, converter Mod:NP'
    rows = (out / "disagreements.tsv").read_text().splitlines()
    assert rows[1:] == ["ud-2\t7\t14\tthe dog\tObj:NP\tMod:NP"]


def test_a_sentence_past_the_limit_is_refused_and_the_rest_are_drafted(preannotate, out):
    status, _, err = preannotate("--input-format=lines", stdin=f"Hi\n{'go ' * 999}\nWe left.")
    assert (status, "<stdin>:2: sentence 2 has 999 tokens" in err) == (1, True)
    assert sorted(path.name for path in out.glob("*.cgel")) == ["1.cgel", "3.cgel"]


def test_empty_input_leaves_an_earlier_run_alone(preannotate, out):
    preannotate(stdin="Hi")
    before = contents(out)
    assert (preannotate(stdin=" \n").status, contents(out)) == (0, before)


def test_a_database_that_cannot_be_opened_is_found_before_parsing(preannotate, out, tmp_path):
    status, _, err = preannotate("--database", tmp_path / "no" / "a.db", "--user", "kim")
    assert (status, "drafting" in err, contents(out)) == (1, False, {})
    assert "a.db: SQLite: unable to open" in err


def test_the_output_must_be_a_folder(preannotate, tmp_path):
    (tmp_path / "notes").write_text("mine")
    status, _, err = preannotate("-o", tmp_path / "notes")
    assert (status, "need a folder" in err, (tmp_path / "notes").read_text()) == (1, True, "mine")


@pytest.mark.parametrize(
    "args",
    [
        ("--user", "kim"),
        ("--database", "a.db"),
        ("--database", "a.db", "--user", " "),
        ("--max-tokens", "0"),
        ("--model", "huge"),
        ("--keep-words",),
        ("-o", "-"),
        ("-i", ""),
    ],
)
def test_bad_usage(preannotate, args):
    assert preannotate(*args).status == 2
