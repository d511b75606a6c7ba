from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
import torch

from cgelparser.formats.sentences import Sentence, sentence_of_tree
from cgelparser.models.folder import Model, find_folder
from cgelparser.models.network import Network
from cgelparser.models.pieces import PieceEncoder
from cgelparser.training import text
from cgelparser.training.examples import IGNORE, ExampleMaker
from cgelparser.training.loss import Outputs, batch_loss
from cgelparser.training.teacher import Teacher

TEXT = "The old man didn't sing."


@pytest.fixture(scope="module")
def model():
    return Model.load(find_folder("small"))


@pytest.fixture(scope="module")
def teacher(model):
    return Teacher("small", 0.8, model.settings, 1, "cpu")


def likeliest(lesson, kind, names):
    labels, probabilities = getattr(lesson, kind)
    best = labels[np.arange(len(labels)), probabilities.argmax(1)]
    return {tuple(s): names[label] for s, label in zip(lesson.spans.tolist(), best, strict=True)}


def taught_text(teacher, model):
    return teacher.teach([ExampleMaker(model).make_unlabelled(Sentence(TEXT))])[0]


def test_plain_text_gets_words_brackets_and_labels(teacher, model):
    example = taught_text(teacher, model)
    lesson = example.lesson
    assert len(example.words) == 5
    assert (example.words[:, 2:] == IGNORE).all()
    assert lesson.brackets[0, 2] > 0.8
    assert lesson.brackets[2, 3] < 0.2
    assert not np.tril(lesson.brackets, -1).any()
    assert likeliest(lesson, "chains", model.settings.chains)[0, 3].startswith("(NP")
    assert ":Subj" in likeliest(lesson, "places", model.settings.places)[0, 3]
    assert not lesson.places.probabilities[lesson.spans.tolist().index([0, 5])].any()


def test_labels_are_matched_by_name(teacher, model):
    chains = ["(Unknown)", *reversed(model.settings.chains)]
    other = Teacher("small", 0.8, replace(model.settings, chains=chains), 1, "cpu")
    ours, theirs = (taught_text(t, model).lesson for t in (teacher, other))
    assert likeliest(theirs, "chains", chains) == likeliest(ours, "chains", model.settings.chains)


def test_a_tree_is_read_once_and_keeps_its_targets(teacher, model, treebank):
    plain = ExampleMaker(model).make(treebank[0])
    silver = plain._replace(sentence=sentence_of_tree(treebank[0], keep_words=True))
    untaught, taught = teacher.teach([plain, silver])
    assert untaught is plain
    assert taught.spans is plain.spans
    assert taught.words is plain.words
    assert len(taught.lesson.brackets) == len(plain.words)
    assert teacher.teach([silver])[0] is taught


def test_a_student_comes_to_the_teachers_probabilities(teacher, model, tiny_encoder):
    example = taught_text(teacher, model)
    # The tiny vocabulary lacks the teacher's pieces.
    ids = np.arange(len(example.pieces.ids))
    example = example._replace(pieces=example.pieces._replace(ids=ids))
    torch.manual_seed(0)
    student = Network(replace(model.settings, encoder=str(tiny_encoder)))
    encoder = PieceEncoder(model.tokenizer, model.settings.special_ids)
    optimizer = torch.optim.Adam(student.parameters(), 1e-3)
    for _ in range(150):
        optimizer.zero_grad()
        outputs = Outputs(student, [example], encoder)
        batch_loss(outputs, [example], 1.0).backward()
        optimizer.step()
    learned, counted = (outputs.odds / 2).sigmoid().detach().numpy(), outputs.counted.numpy()
    assert learned[counted] == pytest.approx(example.lesson.brackets[counted], abs=0.03)
    chains, _ = outputs.labels(*torch.tensor([[0], [0], [3]]))
    assert model.settings.chains[chains.argmax()].startswith("(NP")


def test_the_speeches_are_modern_sentences_without_asides():
    sentences = [sentence.text for sentence in text.speeches()]
    assert len(sentences) > 40_000
    assert not any("[Laughter]" in sentence or len(sentence) > 500 for sentence in sentences)


def test_a_run_learns_from_trees_and_text(cgel, tiny_run, treebank):
    Path("own.mrg").write_text("( (S (NP-SBJ (NNP Lee)) (VP (VBD sang)) (. .)) )")
    lines = "It rained. We left early.", "It rained!", treebank[3].text
    Path("own.txt").write_text("\n\n".join(lines))
    arguments = "data.ptb=own.mrg", "data.text=own.txt", "data.teacher=small"
    status, _, err = cgel(*tiny_run, *arguments, "trainer.silver.text_share=1")
    assert status == 0, err
    card = Path("runs/gold/model/README.md").read_text()
    assert "the scores that the model `small` gave" in card
    # Neither the repeated sentence nor the gold one counts.
    assert "| Your own text | 2 |" in card


def test_text_needs_a_teacher(cgel, tiny_run):
    status, _, err = cgel(*tiny_run, "data.speeches=true")
    assert status == 2
    assert "have a data.teacher" in err
