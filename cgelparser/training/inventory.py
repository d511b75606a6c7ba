"""All of a new model but its weights: the tokenizer, the labels and the grammar."""

import logging
from collections import Counter

from transformers import AutoTokenizer

from cgelparser.models.folder import Model, Settings
from cgelparser.models.grammar import induce
from cgelparser.models.morphology import SAME
from cgelparser.models.pieces import SpecialIds
from cgelparser.models.tables import compile_tables
from cgelparser.training.config import Config
from cgelparser.training.corpora import Corpora
from cgelparser.training.examples import without_insertions, word_lemma_rule
from cgelparser.treebank.errors import CgelError
from cgelparser.treebank.validator import validate

log = logging.getLogger(__name__)


def build_model(config: Config, corpora: Corpora) -> Model:
    try:
        tokenizer = AutoTokenizer.from_pretrained(config.model.encoder)
    except (OSError, ValueError) as error:
        raise CgelError(f"cannot load the encoder {config.model.encoder!r}: {error}") from error
    special = [getattr(tokenizer, f"{name}_token_id") for name in ("cls", "sep", "pad", "unk")]
    if None in special:
        raise CgelError(f"{config.model.encoder!r} is not an encoder of BERT's kind")

    # What is rare in silver trees is mostly the converter's mistake, but one gold case is enough.
    min_count = config.data.min_count
    gold = (without_insertions(tree) for tree in (*corpora.gold, *corpora.written))
    weighted = [(tree, min_count) for tree in gold if not validate(tree)]
    weighted += [(silver.tree, 1) for silver in corpora.silver]
    grammar = induce(weighted, min_count)
    if not grammar.places:
        raise CgelError("no training tree has two words or more and is valid with no warning")
    rules = Counter({SAME: min_count})
    for tree, weight in weighted:
        for rule in filter(None, map(word_lemma_rule, tree.root.words())):
            rules[rule] += weight
    settings = Settings(
        encoder=config.model.encoder,
        special_ids=SpecialIds(*special),
        window=config.model.window,
        bracket_size=config.model.bracket_size,
        label_size=config.model.label_size,
        chains=grammar.chains,
        places=grammar.places,
        lemma_rules=[rule for rule, count in rules.most_common() if count >= min_count],
        adapter_rank=config.model.adapter_rank,
        layers=config.model.layers,
    )
    tables = compile_tables(grammar)
    log.info(
        "Grammar: %d chains, %d places, %d productions, %d states; %d lemma rules",
        *map(len, (grammar.chains, grammar.places, grammar.fillers, tables.step)),
        len(settings.lemma_rules),
    )
    return Model(settings, tokenizer.backend_tokenizer, tables)
