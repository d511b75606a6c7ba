"""Which capitals belong to a word. The lemma carries them, and the word is spelled after it."""

from itertools import pairwise

from cgelparser.convert.penn.phrases import Phrase, Word

_CONTENT_TAGS = ("NN", "JJ", "VB", "RB")


def restore_capitals(root: Phrase) -> None:
    """*The Big Sleep* and *your Honor* keep theirs, but a line in capitals does not."""
    words = root.words()
    content = [word for word in words if word.tag.startswith(_CONTENT_TAGS)]
    if len(content) > 1 and all(word.form.isupper() for word in content):
        for word in content:
            is_name = word.tag.startswith("NNP")
            if not is_name or len(word.form) > 3:
                word.lemma = word.lemma.capitalize() if is_name else word.lemma.lower()
        return
    named = [word for phrase in root.walk() if "TTL" in phrase.tags for word in phrase.words()]
    if any(word.form.islower() for word in content):
        named += [word for before, word in pairwise(words) if _is_inside_sentence(before, word)]
    for word in named:
        if word.tag.startswith(("NN", "JJ")) and word.form.istitle():
            word.lemma = word.lemma[0].upper() + word.lemma[1:]


def _is_inside_sentence(before: Word, word: Word) -> bool:
    return word.tag.startswith(("NN", "JJ")) and before.form[-1].isalpha()
