import pytest

from cgelparser.formats.ud import parse_conllu, read_conllu
from cgelparser.treebank.errors import CgelError

SAMPLE = """\
# sent_id = a = 1
# a remark
1-2 Don't _ _ _ _ _ _ _ _
1 Do do AUX VB _ 3 aux 3:aux _
2 n't not PART RB _ 3 advmod _ _
3 go go VERB VB Mood=Imp|VerbForm=Fin 0 root 0:root|3.1:conj:and SpaceAfter=No
3.1 go go VERB VB _ _ _ 3:conj _
4 ! ! PUNCT . _ 3 punct _ _
"""


def lines(text):
    return [line if line.startswith("#") else line.replace(" ", "\t") for line in text.splitlines()]


def test_every_kind_of_line():
    [sentence] = parse_conllu(lines(SAMPLE))
    assert (sentence.sent_id, sentence.text, sentence.line) == ("a = 1", "Don't go!", 1)
    go = sentence.tokens[2]
    assert (go.head, go.feats["Mood"], go.space_after) == (0, "Imp", False)
    assert go.deps == [("0", "root"), ("3.1", "conj:and")]
    assert [(word.first, word.last, word.form) for word in sentence.multiwords] == [(1, 2, "Don't")]
    assert [node.id for node in sentence.empty_nodes] == ["3.1"]


def test_an_unparsed_word_has_no_head():
    [sentence] = parse_conllu(lines("1 _ _ _ _ _ _ _ _ _"))
    assert (sentence.tokens[0].form, sentence.tokens[0].head) == ("_", None)


def test_files_joined_without_a_blank_line():
    assert [sentence.line for sentence in parse_conllu(lines(SAMPLE * 2))] == [1, 9]


def test_sentences_stream():
    sentences = parse_conllu(lines(SAMPLE + "\nbroken"))
    assert len(next(sentences).tokens) == 4
    with pytest.raises(CgelError, match="line 10"):
        next(sentences)


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("1 go", "a.conllu:2: a CoNLL-U line has 10 columns"),
        ("2 go _ _ _ _ 0 root _ _", "a.conllu:2: expected word 1, not '2'"),
        ("1 go _ _ _ _ x root _ _", "a.conllu:2: the head"),
        ("1 go _ _ _ _ 5 root _ _", "a.conllu:1: the head of word 1 is 5"),
        ("1-3 go _ _ _ _ _ _ _ _\n1 go _ _ _ _ 0 root _ _", "a.conllu:1: a multiword token"),
    ],
)
def test_errors_name_the_place(row, message):
    with pytest.raises(CgelError, match=message):
        list(parse_conllu(lines(f"# text = go\n{row}"), "a.conllu"))


def test_windows_file(tmp_path):
    path = tmp_path / "a.conllu"
    path.write_bytes("\r\n".join(lines(SAMPLE)).encode("utf-16"))
    assert [sentence.text for sentence in read_conllu(path)] == ["Don't go!"]
