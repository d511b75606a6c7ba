import json
import time

import pytest
from sample_trees import tree

from cgelparser.serving.preannotation.activedop import (
    RANKINGS,
    SENTENCES,
    plan_lines,
    sentence,
    write_lines,
)
from cgelparser.serving.preannotation.drafts import Draft
from cgelparser.serving.preannotation.folder import Folder
from cgelparser.treebank.errors import CgelError


def write(path, drafts, max_tokens=200, seeded=False):
    """One run. Gives the rankings, once it is checked that the tool would take them."""
    folder = Folder(path)
    with folder.recording():
        lines = plan_lines(folder, drafts, max_tokens)
        folder.is_seeded |= seeded
        write_lines(folder, lines, {draft.id: draft.entropy for draft in drafts})
    header, *rows = (path / SENTENCES).read_text("utf-8-sig").splitlines()
    rankings = json.loads((path / RANKINGS).read_text("ascii"))
    assert header == "id\tsentence"
    assert [f"{sent_id}\t{text}" for _, _, text, sent_id in rankings] == list(filter(None, rows))
    assert [line for line, *_ in rankings] == list(range(len(rankings)))
    older, newer = (int((path / name).stat().st_mtime) for name in (SENTENCES, RANKINGS))
    assert older < newer <= time.time()
    return rankings


def ids(rankings):
    return [row[3] for row in rankings]


def test_marks_and_gaps_are_tokens_and_a_word_has_no_space():
    words = tree('(VP :Head (V :p "\\"" :t "take") :Obj (GAP) :Mod (D :t "a few" :p "..."))')
    assert sentence(Draft("a", words, 0)) == '" take _. a_few ...'


def test_a_ranking_is_line_entropy_sentence_and_id(tmp_path, drafts):
    assert write(tmp_path, [drafts[2], drafts[0]]) == [
        [0, 2.0, "tea , Kim likes . _.", "s2"],
        [1, 0.0, "Kim left .", "s0"],
    ]


def test_a_sentence_past_the_tools_limit_is_left_out_by_name(tmp_path, drafts, caplog):
    assert ids(write(tmp_path, drafts[:3], max_tokens=4)) == ["s0", "s1"]
    assert "s2 has 6 tokens and Active DOP's limit is 4" in caplog.text


def test_the_same_sentences_keep_their_lines_under_another_ranking(tmp_path, drafts):
    assert write(tmp_path, drafts) == write(tmp_path, drafts[::-1])


def test_other_sentences_are_ranked_anew_with_a_warning(tmp_path, drafts, caplog):
    write(tmp_path, drafts[:2])
    assert ids(write(tmp_path, [drafts[2], drafts[1]])) == ["s2", "s1"]
    assert "ranked anew" in caplog.text


def test_once_a_database_has_rows_no_line_moves(tmp_path, drafts):
    first = write(tmp_path, [drafts[2], drafts[1]], seeded=True)
    second = write(tmp_path, [drafts[4], drafts[3], drafts[1]])
    assert second[:2] == first
    assert ids(second[2:]) == ["s4", "s3"]


def test_an_id_that_passes_to_another_sentence_is_named(tmp_path, drafts, caplog):
    write(tmp_path, drafts[:2])
    write(tmp_path, [drafts[0], Draft("s1", drafts[5].tree, 1.0)])
    assert "another sentence than before: 1, the first being 's1'" in caplog.text


def test_an_edited_sentence_file_is_kept_and_the_rankings_follow_it(tmp_path, drafts, caplog):
    write(tmp_path, drafts[:2])
    edited = "\ufeffid\tsentence\r\ns1\twe saw _. .\r\n\r\nmine\tZoë sang\r\n".encode()
    (tmp_path / SENTENCES).write_bytes(edited)
    assert ids(write(tmp_path, drafts[:2])) == ["s1", "mine"]
    assert (tmp_path / SENTENCES).read_bytes() == edited
    assert "lacks 1 of the sentences" in caplog.text


def test_edited_rankings_keep_their_sentence_file(tmp_path, drafts):
    first = write(tmp_path, drafts[:2])
    (tmp_path / RANKINGS).write_text(json.dumps(first, indent=1))
    assert write(tmp_path, drafts[2:]) == first


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("word\tcount\n", "not a sentence file"),
        ("id\tsentence\na b\n", ":2: a tab must follow the id"),
        ("id\tsentence\na\tb\na\tc\n", ":3: the id 'a' is used twice"),
    ],
)
def test_a_sentence_file_that_the_tool_would_refuse_is_named(tmp_path, drafts, text, cause):
    (tmp_path / SENTENCES).write_text(text)
    with pytest.raises(CgelError, match=cause):
        write(tmp_path, drafts)
