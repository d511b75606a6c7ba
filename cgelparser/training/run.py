"""One training run, from corpora to a model folder with its scores."""

import json
import logging
import shutil
from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import torch

from cgelparser.eval.scores import evaluate
from cgelparser.formats.sentences import sentence_of_tree
from cgelparser.models import folder as files
from cgelparser.models.export import export
from cgelparser.models.network import Network, TorchBackend
from cgelparser.models.parser import Parser
from cgelparser.models.pieces import PieceEncoder
from cgelparser.training.card import model_card
from cgelparser.training.checkpoints import Checkpoints
from cgelparser.training.config import Config
from cgelparser.training.corpora import Corpora, load_corpora
from cgelparser.training.examples import ExampleMaker, without_insertions
from cgelparser.training.inventory import build_model
from cgelparser.training.loop import Trainer
from cgelparser.training.schedule import Examples, plan
from cgelparser.treebank.errors import UsageError
from cgelparser.treebank.files import atomic_write
from cgelparser.treebank.tree import Tree
from cgelparser.treebank.writer import dump

log = logging.getLogger(__name__)

_MAX_PIECES = 512


def run(config: Config, command: str) -> Path:
    """Train, or go on training, and return the model folder. `command` is for the model card."""
    if config.trainer.threads:
        torch.set_num_threads(config.trainer.threads)
    output = Path(config.output_dir)
    corpora = load_corpora(config.data, config.seed)
    model = build_model(config, corpora)
    stages = plan(config, _examples(config, corpora, model))
    if not stages:
        raise UsageError("there is nothing to train on: every stage has no epoch or no tree")

    torch.manual_seed(config.seed)
    network = Network(model.settings, config.model.dropout)
    in_training = Parser(model, TorchBackend(network))
    encoder = PieceEncoder(model.tokenizer, model.settings.special_ids)
    done = []
    for stage in stages:
        checkpoints = Checkpoints(output / "checkpoints" / stage.name)
        trainer = Trainer(network, encoder, config, checkpoints)
        done.append(trainer.fit(stage, lambda: _score(in_training, corpora.dev, resamples=0)[0]))
    # Dev is small and noisy, so it chooses among the checkpoints of the last stage alone.
    checkpoints.load_best(network)

    log.info("Exporting the weights of step %d of the %s stage", done[-1].best_step, stage.name)
    draft = output / ".model.tmp"
    shutil.rmtree(draft, ignore_errors=True)
    draft.mkdir()
    full, _ = _score(in_training, corpora.dev)
    model.save(draft)
    export(network, model.settings, draft)
    exported, trees = _score(
        Parser.load(draft, threads=config.trainer.threads or None), corpora.dev
    )
    model.settings.info = {
        "name": config.name,
        "command": command,
        "training_trees": corpora.sizes,
        "training_minutes": round(sum(progress.seconds for progress in done) / 60, 1),
        "dev": exported,
        "dev_fp32": full,
    }
    model.save(draft)
    (draft / files.CARD).write_text(model_card(model.settings, config), encoding="utf-8")
    dump(trees, output / "dev.cgel")
    with atomic_write(output / "scores.json") as file:
        history = [row for progress in done for row in progress.history]
        json.dump({**model.settings.info, "history": history}, file, indent=1)
    flex = exported["flex"]["f1"], full["flex"]["f1"]
    log.info("Dev flex F1 from raw text: %.2f as exported, %.2f in fp32", *flex)
    return _replace_folder(draft, output / "model")


def _examples(config: Config, corpora: Corpora, model: files.Model) -> Examples:
    maker, data = ExampleMaker(model), config.data
    gold = [maker.make(without_insertions(tree)) for tree in corpora.gold]
    written = [maker.make(tree) for tree in corpora.written]
    silver = [
        maker.make(tree, source if data.tag_source else "gold", unsure if data.mask_unsure else ())
        for tree, source, unsure in corpora.silver
    ]
    pools = gold, written, silver
    kept = [[e for e in pool if len(e.pieces.ids) <= _MAX_PIECES] for pool in pools]
    if lost := sum(map(len, pools)) - sum(map(len, kept)):
        log.warning("Left out %d trees of over %d subword pieces", lost, _MAX_PIECES)
    return Examples(*kept)


def _score(
    parser: Parser, gold: Sequence[Tree], resamples: int = 1000
) -> tuple[dict[str, Any], list[Tree]]:
    trees = list(parser.parse_many(sentence_of_tree(tree, n) for n, tree in enumerate(gold, 1)))
    repairs = Counter(tree.headers["repair"] for tree in trees if "repair" in tree.headers)
    return {**evaluate(gold, trees, resamples=resamples).to_dict(), "repairs": dict(repairs)}, trees


def _replace_folder(draft: Path, target: Path) -> Path:
    """The old model stays whole until the new one is."""
    old = target.with_name(f".{target.name}.old")
    if target.exists():
        shutil.rmtree(old, ignore_errors=True)
        target.rename(old)
    draft.rename(target)
    shutil.rmtree(old, ignore_errors=True)
    return target
