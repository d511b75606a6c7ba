import textwrap
from itertools import islice, repeat

import pytest
from hypothesis import given
from hypothesis import strategies as st

from cgelparser.formats import prose
from cgelparser.formats.prose import Passage, passages

bits = st.sampled_from(["Go", "on", ".", "?", '"', "(", ")", " ", " ", "\n", "\r\n", "Mr."])
texts = st.lists(bits | st.text(max_size=2), max_size=40).map("".join)


def words(pieces):
    return [passage.text.split() for passage in passages(pieces)]


@given(texts)
def test_sentences_are_slices_and_no_character_is_lost(text):
    found = list(passages([text]))
    assert all(p.text == p.text.strip() != "" and text.startswith(p.text, p.start) for p in found)
    assert [chunk for passage in found for chunk in passage.text.split()] == text.split()
    assert list(passages(text.splitlines(keepends=True))) == found


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_a_blank_line_ends_a_paragraph_and_a_line_break_does_not(end):
    text = "\nA title\n \t\n\nIt goes\non. So\n\n?!\n".replace("\n", end)
    found = [(passage.text, passage.line) for passage in passages([text])]
    assert found == [("A title", 2), (f"It goes{end}on.", 5), ("So", 6), ("?!", 8)]


def test_wrapping_changes_nothing_even_past_the_window():
    sentences = [f"Mr. Lee saw {n} cats{' again' * (n % 7)}." for n in range(1000)]
    wrapped = textwrap.fill(" ".join(sentences), 72).splitlines(keepends=True)
    assert words(wrapped) == words([" ".join(sentences)]) == [s.split() for s in sentences]


def test_a_paragraph_with_no_end_still_streams():
    found = list(islice(passages(repeat("We left.\n")), 2))
    assert found == [Passage("We left.", 0, 1), Passage("We left.", 9, 2)]


def test_a_transcript_is_searched_in_linear_work(monkeypatch):
    sizes, search = [], prose.sentence_starts
    monkeypatch.setattr(prose, "sentence_starts", lambda c: sizes.append(len(c)) or search(c))
    assert [len(found) for found in words(["and so " * 15_000 + "on. The end."])] == [30_001, 2]
    assert sum(sizes) < 2 * 30_000
