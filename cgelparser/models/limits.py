"""What the parser takes, and which sentences it refuses."""

import re

from cgelparser.formats.sentences import Sentence
from cgelparser.treebank.errors import CgelError, LimitError
from cgelparser.treebank.labels import FIXED_LEXEMES

MAX_TOKENS = 400
"""Runs of characters between white space."""
MAX_CHARACTERS = 6000
MAX_ALTERNATIVES = 100
MAX_CONSTRAINTS = 1000
DEVICES = ("cpu", "cuda")


_UNWRITABLE = re.compile(r"[\0\ud800-\udfff]")


def check_sentence(sentence: Sentence) -> None:
    """Raise `CgelError` for a sentence that can have no tree."""
    check_length(sentence)
    spaced = [word.text or "" for word in sentence.words or () if " " in (word.text or "")]
    if not sentence.text.strip():
        cause = "is empty"
    elif found := _UNWRITABLE.search(sentence.text):
        cause = f"has U+{ord(found[0]):04X}, which is not text; check the input's encoding"
    elif len(sentence.constraints) > MAX_CONSTRAINTS:
        cause = f"has more than the limit of {MAX_CONSTRAINTS:,} constraints"
    elif unknown := [text for text in spaced if text not in FIXED_LEXEMES]:
        cause = f"has the word {unknown[0]!r}, and only a fixed lexeme may contain a space"
    else:
        return
    raise CgelError(f"sentence {sentence.number} {cause}", line=sentence.line)


def check_length(sentence: Sentence) -> None:
    """Raise `LimitError` for a sentence that is too long to parse."""
    text = sentence.text.strip()
    if len(text) > MAX_CHARACTERS:
        size = f"{len(text):,} characters, and the limit is {MAX_CHARACTERS:,}"
    elif (tokens := len(text.split())) > MAX_TOKENS:
        size = f"{tokens:,} tokens, and the limit is {MAX_TOKENS:,}"
    else:
        return
    raise LimitError(
        f"sentence {sentence.number} has {size}. If it is really several, as in a transcript with "
        "no punctuation, put one sentence a line and use --input-format lines",
        line=sentence.line,
    )
