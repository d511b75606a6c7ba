import json

import pytest

from cgelparser import CgelError
from cgelparser.formats.sentences import (
    INPUT_FORMATS,
    Sentence,
    read_sentences,
    sentences_from_lines,
    split_text,
)
from cgelparser.treebank.errors import UsageError


def read(text, input_format, **options):
    return list(sentences_from_lines(text.split("\n"), input_format, **options))


def row(number, form, misc="_"):
    return f"{number}\t{form}" + "\t_" * 7 + f"\t{misc}\n"


def places(sentence):
    return [(token.form, sentence.text[token.start : token.end]) for token in sentence.tokens]


@pytest.mark.parametrize("input_format", INPUT_FORMATS)
def test_white_space_has_no_sentence(input_format):
    assert read("", input_format) == read(" \n\t\n", input_format) == []


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_running_text_from_a_file(tmp_path, encoding):
    (tmp_path / "a.txt").write_bytes("Zoë left. We\r\nstayed.".encode(encoding))
    assert list(read_sentences(tmp_path / "a.txt", "text")) == [
        Sentence("Zoë left.", 0, 1, 1),
        Sentence("We\nstayed.", 10, 2, 1),
    ]


def test_each_awkward_sentence_stays_whole(inputs_dir):
    lines = (inputs_dir / "sentences.jsonl").read_text("utf-8").splitlines()
    texts = [json.loads(line)["text"] for line in lines]
    assert [sentence.text for text in texts for sentence in split_text(text)] == texts


def test_lines_are_never_split_and_keep_their_numbers():
    assert read(" Hi. Go.\n\n?!", "lines") == [
        Sentence(" Hi. Go.", 0, 1, 1),
        Sentence("?!", 0, 3, 3),
    ]


def test_tokens():
    [sentence] = read("\n-LRB- ca n't -RRB-", "tokens")
    assert (sentence.text, sentence.number) == ("(can't)", 2)
    assert places(sentence) == [("-LRB-", "("), ("ca", "ca"), ("n't", "n't"), ("-RRB-", ")")]


def test_conllu_keeps_its_text_and_its_id():
    rows = row(1, "I") + row("2-3", "can't") + row(2, "can") + row(3, "not") + row(4, ".")
    [sentence] = read("# newdoc id = d\n# sent_id = s\n# text = I  can't .\n" + rows, "conllu")
    assert (sentence.text, sentence.headers) == ("I  can't .", {"sent_id": "s"})
    assert places(sentence) == [("I", "I"), ("can", "can't"), ("not", "can't"), (".", ".")]


def test_conllu_with_no_usable_text(caplog):
    spaced = row(1, "a", "SpaceAfter=No") + row(2, "b") + row(3, ".")
    bare = row(1, "Go") + row(2, "!")
    found = read(f"{spaced}\n{bare}\n# text = Stay!\n{bare}", "conllu", file="a.conllu")
    assert [(s.text, s.number) for s in found] == [("ab .", 1), ("Go!", 2), ("Go!", 3)]
    assert [record.getMessage().split()[0] for record in caplog.records] == ["a.conllu:8:"]


TREE = (
    '(VP :Head (V :p "(" :t "paid") :Mod (x / GAP) :Det (D :correct "the") :Det (D :t "300")'
    ' :Head (N :t "$" :p "\\"") :Mod (Adv :t "gladly" :p "\\"" :p ")"))'
)


def test_cgel_keeps_its_headers_and_if_asked_its_words():
    source = f'# sent_id = s\n# text = (Paid $300 "gladly")\n# by = me\n{TREE}'
    [plain], [kept] = read(source, "cgel"), read(source, "cgel", keep_words=True)
    assert (plain.text, plain.words) == ('(Paid $300 "gladly")', None)
    assert list(plain.headers) == ["sent_id", "text", "by"]
    assert [word.text for word in kept.words] == ["paid", "300", "$", "gladly"]


def test_cgel_with_no_text_is_spelled_from_its_words():
    assert read(TREE, "cgel")[0].text == '(paid $300 "gladly")'
    assert read(f"# text = Other\n{TREE}", "cgel", keep_words=True)[0].text.startswith("(paid")
    with pytest.raises(CgelError, match="line 2: this tree has no word"):
        read("\n(x / GAP)", "cgel")


@pytest.mark.parametrize(("name", "keep_words"), [("txt", False), ("lines", True)])
def test_bad_usage_is_refused_before_anything_is_read(name, keep_words):
    with pytest.raises(UsageError):
        read_sentences("no-such-file", name, keep_words=keep_words)
