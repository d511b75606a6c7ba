from itertools import pairwise

import pytest

from cgelparser.formats.splitter import sentence_starts


@pytest.mark.parametrize(
    "marked",
    [
        "Dr. Lee met J. Smith at 5 p.m. on Monday. | They talked.",
        '"Why?" she asked. | "Why?" Kim asked.',
        '"Go home. | It is late." | We went.',
        'I have a 5" nail. | It is long. | You have a 6" one.',
        "Kim left :( It rained. | We cried. | Then came sun :)",
        "See http://example.org/x?Y=1 now. | Thanks.",
        "He left. ... | Then she did. ?!",
        "1. Go home. | 2. Eat.",
        "?! Go home.",
        "Zoë sent 📷. | Bad \udcff bytes. | Done.",
    ],
)
def test_boundaries(marked):
    sentences = [sentence.split() for sentence in marked.split("|")]
    chunks = [chunk for sentence in sentences for chunk in sentence]
    edges = [0, *sentence_starts(chunks), len(chunks)]
    assert [chunks[a:b] for a, b in pairwise(edges)] == sentences
