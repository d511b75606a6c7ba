"""A Penn tree as the sentence that UD English would have for it."""

from cgelparser.convert.penn.bare import restore_annotation
from cgelparser.convert.penn.capitals import restore_capitals
from cgelparser.convert.penn.dependencies import link
from cgelparser.convert.penn.phrases import Word, read_phrase
from cgelparser.convert.penn.tags import features, universal_tag
from cgelparser.convert.penn.text import spaces_after
from cgelparser.convert.penn.traces import resolve_traces
from cgelparser.convert.units import ConversionError
from cgelparser.formats.penn import PennTree
from cgelparser.formats.ud import Sentence, Token


def to_sentence(tree: PennTree) -> Sentence:
    root = read_phrase(tree.root)
    words = root.words() if root else []
    if root is None or not words:
        raise ConversionError("no words", "the tree has only markup or empty elements")
    restore_capitals(root)
    restore_annotation(root)
    resolve_traces(root)
    link(root, words)
    numbers = {word: number for number, word in enumerate(words, 1)}
    spaces = spaces_after([(word.form, word.tag) for word in words])
    tokens = [_token(word, numbers, space) for word, space in zip(words, spaces, strict=True)]
    sentence = Sentence(tokens, {"sent_id": tree.sent_id}, file=tree.file, line=tree.line)
    sentence.headers["text"] = sentence.spelled()
    return sentence


def _token(word: Word, numbers: dict[Word, int], space: bool) -> Token:
    head = numbers.get(word.head, 0) if word.head else 0
    token = Token(numbers[word], word.form, word.lemma, universal_tag(word), word.tag)
    token.head, token.deprel, token.feats = head, word.relation, features(word)
    further = [(str(numbers[other]), name) for other, name in word.enhanced if other in numbers]
    token.deps = [(str(head), word.relation), *further]
    token.misc = word.hints if space else {**word.hints, "SpaceAfter": "No"}
    return token
