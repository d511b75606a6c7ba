"""Turn a request's body into tasks for the parser, having checked all of it first."""

from bisect import bisect_right
from collections.abc import Iterable, Sequence
from dataclasses import replace

from cgelparser.formats.sentences import (
    Sentence,
    sentence_of_tree,
    sentences_from_lines,
    split_text,
)
from cgelparser.models.constraining import check_constraints
from cgelparser.models.limits import check_sentence
from cgelparser.serving import schemas
from cgelparser.serving.bodies import Body, at_most, split_lines
from cgelparser.serving.refusal import Refusal, SentenceFailure
from cgelparser.serving.schemas import ParseOptions
from cgelparser.serving.settings import Settings
from cgelparser.serving.tasks import Task, in_request_terms
from cgelparser.treebank.constraints import Constraint
from cgelparser.treebank.errors import CgelError
from cgelparser.treebank.spelling import align
from cgelparser.treebank.tree import Node, Tree

# How each of `sentences` is read, for the input formats in which a sentence fits on a line.
_LINE_FORMATS = {"text": "lines", "lines": "lines", "tokens": "tokens", "partial": "partial"}


def parse_tasks(body: Body, options: ParseOptions, settings: Settings) -> list[Task]:
    if options.keep_words and options.input_format.value != "cgel":
        raise Refusal(422, "keep_words needs input_format=cgel, as only trees have words to keep")
    sentences = _sentences(body, options, settings.max_sentences)
    if options.k_best and len(sentences) > (most := settings.max_alternatives // options.k_best):
        detail = (
            f"the sentences times k_best are over the limit of {settings.max_alternatives:,} "
            "alternatives for a request; send them in parts"
        )
        raise Refusal(413, detail, sentence=sentences[most].number)
    return [Task(_checked(sentence), options.confidence, options.k_best) for sentence in sentences]


def assess_tasks(trees: Iterable[Tree]) -> list[Task]:
    tasks = []
    for number, tree in enumerate(trees, 1):
        try:
            sentence = sentence_of_tree(tree, number, keep_words=True)
        except CgelError as error:
            raise SentenceFailure(number, error) from None
        tasks.append(Task(_checked(sentence), assessed=tree))
    return tasks


def _checked(sentence: Sentence) -> Sentence:
    try:
        check_sentence(sentence)
        check_constraints(sentence)
        _check_kept_words(sentence)
    except CgelError as error:
        raise SentenceFailure(sentence.number, in_request_terms(error, sentence)) from None
    return sentence


def _check_kept_words(sentence: Sentence) -> None:
    """A tree spells its text even if that lacks its `-` or `$`, but the parser reads the text."""
    if words := list(sentence.words or ()):
        spans = align(Tree(Node("", "", words), {"text": sentence.text})) or {}
        for word in words:
            start, end = spans.get(word, (0, 0))
            if start == end:
                raise CgelError(f"the word {word.text!r} is not in the text", line=word.line)


def _sentences(body: Body, options: ParseOptions, limit: int) -> list[Sentence]:
    name = options.input_format.value

    def read(lines: list[str], name: str) -> list[Sentence]:
        found = sentences_from_lines(lines, name, keep_words=options.keep_words)
        return at_most(found, limit, "sentences")

    if not body.is_json:
        return read(body.as_lines(), name)
    given = body.as_json(schemas.Text, schemas.Sentences)
    if isinstance(given, schemas.Sentences):
        if name not in _LINE_FORMATS:
            raise Refusal(422, f"send {name} as 'text', not as 'sentences'")
        lines = [item if isinstance(item, str) else item.text for item in given.sentences]
        return _with_own_constraints(read(lines, _LINE_FORMATS[name]), given)
    assert isinstance(given, schemas.Text)
    constraints = _constraints(given.constraints)
    if name == "text":
        return _share_out(at_most(split_text(given.text), limit, "sentences"), constraints)
    sentences = read(split_lines(given.text), name)
    if constraints and len(sentences) != 1:
        detail = f"with 'constraints', {name} input must have one sentence, not {len(sentences)}"
        raise Refusal(422, detail)
    return [_constrained(sentence, constraints) for sentence in sentences]


def _constraints(given: Iterable[schemas.Constraint]) -> list[Constraint]:
    return [Constraint(**constraint.model_dump()) for constraint in given]


def _constrained(sentence: Sentence, constraints: Sequence[Constraint]) -> Sentence:
    if not constraints:
        return sentence
    return replace(sentence, constraints=(*sentence.constraints, *constraints))


def _with_own_constraints(sentences: list[Sentence], given: schemas.Sentences) -> list[Sentence]:
    by_number = {sentence.number: sentence for sentence in sentences}
    for number, item in enumerate(given.sentences, 1):
        if isinstance(item, str) or not item.constraints:
            continue
        if number not in by_number:
            raise Refusal(422, f"sentence {number} has constraints but no text", sentence=number)
        by_number[number] = _constrained(by_number[number], _constraints(item.constraints))
    return list(by_number.values())


def _share_out(sentences: list[Sentence], constraints: Sequence[Constraint]) -> list[Sentence]:
    """Give each constraint on running text to the sentence that it lies in."""
    starts = [sentence.start for sentence in sentences]
    shares: list[list[Constraint]] = [[] for _ in sentences]
    for c in constraints:
        index = bisect_right(starts, c.start) - 1
        if index < 0 or not c.start <= c.end <= starts[index] + len(sentences[index].text):
            detail = (
                f"the constraint from {c.start} to {c.end} is not within a sentence of the text; "
                "to say where sentences end, send 'sentences'"
            )
            raise Refusal(422, detail, constraints=[c])
        shares[index].append(replace(c, start=c.start - starts[index], end=c.end - starts[index]))
    return list(map(_constrained, sentences, shares))
