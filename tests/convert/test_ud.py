"""The converter as a whole: its contract, its refusals and its accuracy."""

import random
from itertools import islice

import pytest
from ud_notation import sentence

import cgelparser
from cgelparser.convert.ud import MAX_TOKENS, ConversionError, convert_ud
from cgelparser.eval.scores import evaluate
from cgelparser.formats.ud import read_conllu
from cgelparser.treebank.validator import validate

QUESTION = "What/WP/obj>4 did/VBD/aux>4 you/PRP/nsubj>4 say/VB/root>0 ~?/./punct>4"


def test_headers():
    source = sentence(QUESTION)
    source.headers = {"sent_id": "q-1", "newdoc id": "q"}
    assert convert_ud(source).headers == {
        "sent_id": "q-1",
        "text": "What did you say?",
        "sent": "what did you -- say --",
    }


@pytest.mark.parametrize(("hint", "expected"), [("", ["with Pat"]), ("@Mod", [])])
def test_a_guess_is_unsure_unless_the_source_gives_the_function(hint, expected):
    unsure = set()
    convert_ud(sentence(f"Sing/VB/root>0 with/IN/case>3 Pat/NNP/obl>1{hint}"), unsure)
    assert [" ".join(word.text for word in node.words()) for node in unsure] == expected


def test_verb_tags_come_from_the_features_where_there_are_none():
    source = sentence("It/PRP/nsubj>2 works/VBZ/root>0")
    source.tokens[1].xpos = ""
    source.tokens[1].feats = {"Number": "Sing", "Person": "3", "Tense": "Pres"}
    assert convert_ud(source).root.words()[1].xpos == "VBZ"


@pytest.mark.parametrize(
    ("notation", "cause"),
    [
        ("a/NN/dep>2 b/NN/dep>1", "not a tree"),
        (
            "I/PRP/nsubj>2 had/VBD/root>0 tea/NN/obj>2 and/CC/cc>5 Pat/NNP/conj>2 ale/NN/orphan>5",
            "gapping",
        ),
        ("go/VB/root>0" + " again/RB/advmod>1" * 500, "too deep"),
        ("go/VB/root>0" + " again/RB/advmod>1" * MAX_TOKENS, "too long"),
    ],
    ids=["cycle", "gapping", "deep", "long"],
)
def test_a_sentence_is_left_out_with_its_cause_and_place(notation, cause):
    source = sentence(notation)
    source.file, source.line = "a.conllu", 7
    with pytest.raises(ConversionError, match=f"^a.conllu:7: {cause}") as caught:
        convert_ud(source)
    assert caught.value.cause == cause


def _converted(source):
    try:
        return convert_ud(source)
    except ConversionError:
        return None


def test_a_damaged_parse_gives_a_valid_tree_or_a_cause():
    relations = ["nsubj", "obj", "obl", "conj", "cc", "case", "mark", "cop", "aux", "acl:relcl"]
    relations += ["flat", "fixed", "orphan", "det", "expl"]
    chance, trees = random.Random(0), []
    for _ in range(500):
        source = sentence(
            f"{QUESTION} to/IN/case>7 those/DT/obl>4 who/WP/nsubj>9 ran/VBD/acl:relcl>7"
        )
        for token in chance.sample(source.tokens, 2):
            token.head, token.deprel = chance.randrange(10), chance.choice(relations)
        trees.append(_converted(source))
    kept = [tree for tree in trees if tree is not None]
    assert 100 < len(kept) < len(trees)
    assert not any(validate(tree, strict=True) for tree in kept)


def test_accuracy_on_the_gold_training_trees_from_ewt(data_dir):
    stems = [data_dir / "cgelbank" / "datasets" / name for name in ("ewt", "trial/ewt-trial")]
    gold = [tree for stem in stems for tree in cgelparser.load(stem.with_suffix(".cgel"))]
    predicted = [_converted(s) for stem in stems for s in read_conllu(stem.with_suffix(".conllu"))]
    scores = evaluate(gold, predicted, resamples=0).to_dict()
    assert len(gold) == 127
    assert scores["flex"]["f1"] >= 95
    assert scores["gap"]["f1"] >= 80


@pytest.mark.parametrize("pattern", ["ud-ewt/*train.conllu", "gum/dep/*.conllu"])
def test_nearly_all_of_a_corpus_converts(data_dir, pattern):
    sources = (s for path in sorted(data_dir.glob(pattern)) for s in read_conllu(path))
    trees = [_converted(source) for source in islice(sources, 0, None, 4)]
    assert len(trees) > 1000
    assert trees.count(None) <= 0.02 * len(trees)
