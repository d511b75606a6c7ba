from collections import Counter

import pytest
from hydra import compose, initialize_config_module

from cgelparser.formats.sentences import Sentence
from cgelparser.models.folder import Model, find_folder
from cgelparser.training import app  # noqa: F401, as it registers the schema
from cgelparser.training.corpora import Corpora
from cgelparser.training.pools import make_pools
from cgelparser.training.schedule import plan
from cgelparser.training.silver import SilverTree


def configured(*overrides):
    with initialize_config_module("cgelparser.configs", version_base=None):
        return compose("config", list(overrides))


@pytest.fixture
def pools(treebank):
    silver = [SilverTree(tree, "ud", frozenset()) for tree in treebank]
    text = [Sentence(f"It rained for {days} days.") for days in range(8)]
    corpora = Corpora(treebank[:1], [], silver, text=text)
    return make_pools(configured(), corpora, Model.load(find_folder("small")))


def times_seen(stage, pool):
    counts = Counter(id(example) for step in stage.steps for example in step.examples)
    return sorted(counts[id(example)] for example in pool)


def test_no_text_is_read_twice_before_all_is_read_once(pools):
    config = configured("trainer.silver.epochs=5", "trainer.silver.text_share=0.25")
    silver, gold = plan(config, pools)
    assert times_seen(silver, pools.text) == [1] * 6 + [2] * 2
    assert times_seen(gold, pools.text) == [0] * 8


def test_sentences_with_rare_constructions_come_again(pools):
    silver, _ = plan(configured("trainer.silver.epochs=1", "trainer.silver.rare_share=1"), pools)
    rare, common = len(pools.rare), len(pools.silver) - len(pools.rare)
    assert rare > 0
    assert common > 0
    assert times_seen(silver, pools.silver) == [1] * common + [2] * rare


def test_another_teacher_does_not_resume_a_stage(pools):
    first, again, other = (plan(configured(), pools, name)[0].fingerprint for name in "aab")
    assert first == again != other
