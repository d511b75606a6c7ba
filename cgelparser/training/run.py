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
from cgelparser.formats.sentences import Sentence, sentence_of_tree
from cgelparser.models import folder as files
from cgelparser.models.export import export
from cgelparser.models.network import Network, TorchBackend
from cgelparser.models.parser import Parser
from cgelparser.models.pieces import PieceEncoder
from cgelparser.training import calibration
from cgelparser.training.card import model_card
from cgelparser.training.checkpoints import Checkpoints, Progress
from cgelparser.training.config import Config
from cgelparser.training.corpora import Corpora, load_corpora
from cgelparser.training.examples import ExampleMaker, without_insertions
from cgelparser.training.inventory import build_model
from cgelparser.training.loop import Trainer
from cgelparser.training.schedule import Examples, Stage, plan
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
    corpora = load_corpora(config.data, config.seed)
    if config.trainer.folds > len(corpora.gold):
        raise UsageError("trainer.folds is more than the number of gold trees")
    return _Run(config, corpora).finish(command)


class _Run:
    def __init__(self, config: Config, corpora: Corpora) -> None:
        self.config, self.corpora, self.output = config, corpora, Path(config.output_dir)
        self.model = build_model(config, corpora)
        self.examples = _examples(config, corpora, self.model)
        self.stages = plan(config, self.examples)
        if not self.stages:
            raise UsageError("there is nothing to train on: every stage has no epoch or no tree")
        torch.manual_seed(config.seed)
        self.network = Network(self.model.settings, config.model.dropout)
        self.parser = Parser(self.model, TorchBackend(self.network))
        self.done: list[Progress] = []

    def finish(self, command: str) -> Path:
        info = {"name": self.config.name, "command": command, "training_trees": self.corpora.sizes}
        for stage in self.stages:
            if stage.name == "gold" and self.config.trainer.folds:
                info["cross_validation"] = self._cross_validate()
            checkpoints = self._fit(stage, self.corpora.dev)
        # Dev is small and noisy, so it chooses among the checkpoints of the last stage alone.
        checkpoints.load_best(self.network)
        log.info("Exporting step %d of the %s stage", self.done[-1].best_step, stage.name)
        info["training_minutes"] = round(sum(progress.seconds for progress in self.done) / 60, 1)
        return self._export(info)

    def _fit(self, stage: Stage, scored_on: Sequence[Tree]) -> Checkpoints:
        checkpoints = Checkpoints(self.output / "checkpoints" / stage.name)
        encoder = PieceEncoder(self.model.tokenizer, self.model.settings.special_ids)
        trainer = Trainer(self.network, encoder, self.config, checkpoints)
        self.done.append(trainer.fit(stage, lambda: _score(self.parser, scored_on, 0)[0]))
        return checkpoints

    def _cross_validate(self) -> dict[str, Any]:
        """Run the gold stage without each fold in turn, and calibrate on what it makes of that."""
        folds, gold = self.config.trainer.folds, self.corpora.gold
        start = {name: w.detach().clone() for name, w in self.network.trained_weights().items()}
        held_out: list[Tree] = []
        parsed: list[Tree] = []
        for fold in range(folds):
            rest = [tree for index, tree in enumerate(gold) if index % folds != fold]
            examples = _examples(self.config, Corpora(rest, []), self.model)
            stage = plan(self.config, self.examples._replace(gold=examples.gold))[-1]
            self._fit(stage._replace(name=f"fold-{fold + 1}"), gold[fold::folds])
            held_out += gold[fold::folds]
            parsed += self.parser.parse_many(_sentences(gold[fold::folds]), confidence=True)
            self.network.set_trained_weights(start)
        self.model.settings.calibration = calibration.fit(calibration.outcomes(held_out, parsed))
        scores = evaluate(held_out, parsed).to_dict()
        log.info("Cross-validated flex F1 %.2f", scores["flex"]["f1"])
        return scores

    def _export(self, info: dict[str, Any]) -> Path:
        settings, dev, draft = self.model.settings, self.corpora.dev, self.output / ".model.tmp"
        shutil.rmtree(draft, ignore_errors=True)
        draft.mkdir()
        full, _ = _score(self.parser, dev)
        self.model.save(draft)
        export(self.network, settings, draft)
        threads = self.config.trainer.threads or None
        exported, trees = _score(Parser.load(draft, threads=threads), dev)
        settings.info = {**info, "dev": exported, "dev_fp32": full}
        self.model.save(draft)
        (draft / files.CARD).write_text(model_card(settings, self.config), encoding="utf-8")
        dump(trees, self.output / "dev.cgel")
        with atomic_write(self.output / "scores.json") as file:
            history = [row for progress in self.done for row in progress.history]
            json.dump({**settings.info, "history": history}, file, indent=1)
        flex = exported["flex"]["f1"], full["flex"]["f1"]
        log.info("Dev flex F1 from raw text: %.2f as exported, %.2f in fp32", *flex)
        return _replace_folder(draft, self.output / "model")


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


def _sentences(trees: Sequence[Tree]) -> list[Sentence]:
    return [sentence_of_tree(tree, number) for number, tree in enumerate(trees, 1)]


def _score(
    parser: Parser, gold: Sequence[Tree], resamples: int = 1000
) -> tuple[dict[str, Any], list[Tree]]:
    trees = list(parser.parse_many(_sentences(gold)))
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
