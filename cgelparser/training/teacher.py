"""Distillation: a trained model's scores for a sentence, as targets for another model.

Scores say more than the one best tree does, and can be had for text that has no tree.
"""

from collections.abc import Sequence

import numpy as np

from cgelparser.models.backend import Floats
from cgelparser.models.folder import Model, Settings, find_folder
from cgelparser.models.parser import load_backend
from cgelparser.models.pieces import Indices
from cgelparser.models.scoring import Scored, Scoring
from cgelparser.training.examples import Choices, Example, Lesson, with_words
from cgelparser.training.silver import digest

TEMPERATURE = 2.0
"""Both models' scores are divided by it, so that the second and third choices count too."""
_LIKELY = 0.05
"""Labels are taught on the spans that have at least this probability, at that temperature."""
_CHOICES = 8
"""Of a span's labels. The rest are too unlikely to be worth their memory."""


class Teacher:
    def __init__(
        self, name: str, weight: float, student: Settings, threads: int | None, device: str
    ) -> None:
        self.weight = weight
        """Its share of the loss of a silver tree."""
        folder = find_folder(name)
        model = Model.load(folder)
        self.fingerprint = digest(sorted([*folder.glob("*.onnx"), *folder.glob("*.safetensors")]))
        self._scoring = Scoring(model, load_backend(folder, model, threads, device))
        self._chains = _columns(model.settings.chains, student.chains)
        self._places = _columns(model.settings.places, student.places)
        self._known: dict[int, Example] = {}
        """The taught examples that have a tree, by the id of the sentence that each holds."""

    def teach(self, examples: Sequence[Example]) -> list[Example]:
        """The examples, each with a lesson if it has a `sentence`."""
        found = [self._known.get(id(e.sentence), e) for e in examples]
        new = {i: e.sentence for i, e in enumerate(found) if e.sentence and not e.lesson}
        for index, scored in zip(new, self._scoring.read([list(new.values())]), strict=True):
            found[index] = taught = self._taught(found[index], scored)
            # Silver sentences come again in each epoch, but plain text is seldom read twice.
            if len(taught.spans):
                self._known[id(taught.sentence)] = taught
        return found

    def _taught(self, example: Example, scored: Scored) -> Example:
        words = scored.words()
        scores = self._scoring.span_scores(scored, words)
        brackets = np.triu(np.exp(-np.logaddexp(0, -scores.brackets / TEMPERATURE)))
        np.fill_diagonal(brackets, 1)
        brackets[0, -1] = 1
        spans = np.argwhere(brackets >= _LIKELY) + np.array([0, 1])
        chains, places = scores.labels(spans.astype(np.int32))
        weights = brackets[spans[:, 0], spans[:, 1] - 1, None]
        # The root has no place.
        placed = (spans[:, 1] - spans[:, 0] < len(words))[:, None]
        lesson = Lesson(
            brackets,
            spans,
            _choices(chains, self._chains, weights),
            _choices(places, self._places, weights * placed),
        )
        if not len(example.words):
            example = with_words(example, scored.atoms, words)
        return example._replace(lesson=lesson)


def _columns(teacher: Sequence[str], student: Sequence[str]) -> Indices:
    """Where each of the student's labels is among the teacher's, or -1."""
    index = {label: column for column, label in enumerate(teacher)}
    return np.array([index.get(label, -1) for label in student], np.int64)


def _choices(scores: Floats, columns: Indices, weights: Floats) -> Choices:
    """Among the student's labels. What falls on labels that it lacks is not taught."""
    odds = np.exp(scores / TEMPERATURE)
    shares = (odds / odds.sum(1, keepdims=True))[:, columns] * (columns >= 0)
    few = min(_CHOICES, len(columns))
    labels = np.argpartition(-shares, few - 1)[:, :few].copy()
    return Choices(labels, np.take_along_axis(shares, labels, 1) * weights)
