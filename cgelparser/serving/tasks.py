"""What a request asks of the parser for one sentence, and how a batch of such tasks is done."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from cgelparser.formats.sentences import Sentence
from cgelparser.models.parser import Parser
from cgelparser.treebank.constraints import ConstraintError
from cgelparser.treebank.errors import CgelError
from cgelparser.treebank.tree import Tree

_OVERHEAD = 10  # What a sentence costs, in characters, on top of its own.
_MAX_ALTERNATIVE_PASSES = 20  # More alternatives are chosen among no more rivals.
_COMPLETION_PASSES = 10  # A GFL annotation takes repeated searches.


@dataclass(frozen=True)
class Task:
    sentence: Sentence
    confidence: bool = False
    k_best: int | None = None
    assessed: Tree | None = None
    """The sentence's finished tree, if that is to be given confidences in place of a parse."""

    @property
    def cost(self) -> int:
        """Roughly its time, in characters of plain parsing, so that requests get equal shares."""
        passes = 1 + bool(self.confidence or self.k_best or self.assessed)
        passes += min(self.k_best or 0, _MAX_ALTERNATIVE_PASSES)
        if constraints := self.sentence.constraints:
            passes += 2 + len(constraints) // 5
        if self.sentence.annotation:
            passes += _COMPLETION_PASSES
        return (len(self.sentence.text) + _OVERHEAD) * passes

    @property
    def is_shared(self) -> bool:
        """Constraints may well fail, and would take the rest of a shared call with them."""
        return not (self.k_best or self.assessed or self.sentence.constraints)


def perform(parser: Parser, tasks: Sequence[Task]) -> list[list[Tree] | CgelError]:
    """For each task its trees, or what is wrong with it."""
    results: dict[int, list[Tree] | CgelError] = {}
    for confidence in (False, True):
        shared = {
            place: task.sentence
            for place, task in enumerate(tasks)
            if task.is_shared and task.confidence == confidence
        }
        trees = parser.parse_many(shared.values(), confidence=confidence) if shared else ()
        results |= {place: [tree] for place, tree in zip(shared, trees, strict=True)}
    return [results.get(place) or _alone(parser, task) for place, task in enumerate(tasks)]


def _alone(parser: Parser, task: Task) -> list[Tree] | CgelError:
    try:
        if task.assessed:
            return [parser.assess(task.assessed)]
        if task.k_best:
            return parser.alternatives(task.sentence, task.k_best, confidence=task.confidence)
        return [parser.parse(task.sentence, confidence=task.confidence)]
    except CgelError as error:
        return in_request_terms(error, task.sentence)


def in_request_terms(error: CgelError, sentence: Sentence) -> CgelError:
    """The error, with its constraints' offsets counted from the start of the request's text."""
    if isinstance(error, ConstraintError):
        error.constraints = tuple(
            replace(c, start=c.start + sentence.start, end=c.end + sentence.start)
            for c in error.constraints
        )
    return error
