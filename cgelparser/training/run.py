"""One training run, from corpora to a model folder with its scores."""

import logging
from contextlib import closing
from pathlib import Path
from typing import Any

import torch

from cgelparser.eval.scores import evaluate
from cgelparser.models.confidence import Calibration
from cgelparser.models.folder import Model
from cgelparser.models.network import Network
from cgelparser.training import calibration, finetuning, results
from cgelparser.training.config import Config
from cgelparser.training.corpora import Corpora, load_corpora
from cgelparser.training.devices import Devices
from cgelparser.training.inventory import build_model
from cgelparser.training.learner import Learner, SpanLearner
from cgelparser.training.loop import Trainer
from cgelparser.training.pools import Examples, make_pools
from cgelparser.training.schedule import Stage, plan
from cgelparser.training.teacher import Teacher
from cgelparser.treebank.errors import UsageError, needs_extra
from cgelparser.treebank.tree import Tree

log = logging.getLogger(__name__)


def run(config: Config, command: str) -> Path | None:
    """Train, or go on training, and return the folder of the result.

    `command` is for the model card. Of several processes, all but one return None.
    """
    with closing(Devices(config.trainer)) as devices:
        with devices.leader_first():
            corpora = load_corpora(config.data, config.seed)
        if config.trainer.folds > len(corpora.gold):
            raise UsageError("trainer.folds is more than the number of gold trees")
        return _Run(config, corpora, devices).finish(command)


class _Run:
    def __init__(self, config: Config, corpora: Corpora, devices: Devices) -> None:
        self.config, self.corpora = config, corpora
        self.model = finetuning.load_model(config) if config.start else build_model(config, corpora)
        self.teacher = _teacher(config, self.model, devices)
        self.examples = make_pools(config, corpora, self.model)
        self.stages = self._plan(self.examples)
        if not self.stages:
            raise UsageError("there is nothing to train on: every stage has no epoch or no tree")
        torch.manual_seed(config.seed)
        self.learner = self._learner()
        self.trainer = Trainer(self.learner, config, devices)

    def _plan(self, examples: Examples) -> list[Stage]:
        return plan(self.config, examples, self.teacher.fingerprint if self.teacher else "")

    def _learner(self) -> Learner:
        if self.config.baseline:
            with needs_extra("benepar"):
                from cgelparser.training.baseline import Baseline
            return Baseline(self.model, [example for pool in self.examples for example in pool])
        network = Network(self.model.settings, self.config.model.dropout)
        if self.config.start:
            finetuning.load_weights(self.config, network)
            finetuning.warn_of_new_labels(self.examples.gold)
        return SpanLearner(self.model, network, self.teacher)

    def finish(self, command: str) -> Path | None:
        config, dev, done = self.config, self.corpora.dev, self.trainer.done
        info = self.model.settings.info
        info |= {"name": config.name, "command": command}
        info["training_trees"] = info.get("training_trees", {}) | self.corpora.sizes
        for stage in self.stages:
            if stage.name == "gold" and config.trainer.folds:
                info["cross_validation"] = self._cross_validate()
            checkpoints = self.trainer.fit(stage, dev)
        if not self.trainer.devices.leads:
            return None
        # Dev is small and noisy, so it chooses among the checkpoints of the last stage alone.
        checkpoints.load_best(self.learner)
        log.info("Taking step %d of the %s stage", done[-1].best_step, stage.name)
        info["training_minutes"] = round(sum(progress.seconds for progress in done) / 60, 1)
        output = folder = Path(config.output_dir)
        if isinstance(self.learner, SpanLearner):
            trees = results.write_model(config, self.model, self.learner, dev)
            folder = output / "model"
        else:
            trees = self.learner.parse(dev)
            info["dev"] = results.score(dev, trees)
            log.info("Dev flex F1, given the words: %.2f", info["dev"]["flex"]["f1"])
        results.write_scores(output, info, trees, done)
        return folder

    def _cross_validate(self) -> dict[str, Any]:
        """Run the gold stage without each fold in turn, and calibrate on what it makes of that."""
        folds, gold, learner = self.config.trainer.folds, self.corpora.gold, self.learner
        assert isinstance(learner, SpanLearner)
        self.model.settings.calibration = Calibration()
        start = {name: w.detach().clone() for name, w in learner.trained_weights().items()}
        held_out: list[Tree] = []
        parsed: list[Tree] = []
        for fold in range(folds):
            rest = [tree for index, tree in enumerate(gold) if index % folds != fold]
            examples = make_pools(self.config, Corpora(rest, []), self.model)
            stage = self._plan(self.examples._replace(gold=examples.gold))[-1]
            self.trainer.fit(stage._replace(name=f"fold-{fold + 1}"), gold[fold::folds])
            held_out += gold[fold::folds]
            parsed += learner.parse(gold[fold::folds], confidence=True)
            learner.set_trained_weights(start)
        self.model.settings.calibration = calibration.calibrate(held_out, parsed)
        scores = evaluate(held_out, parsed).to_dict()
        log.info("Cross-validated flex F1 %.2f", scores["flex"]["f1"])
        return scores


def _teacher(config: Config, student: Model, devices: Devices) -> Teacher | None:
    data, threads = config.data, config.trainer.threads or None
    if not data.teacher:
        return None
    device = "cuda" if devices.device.type == "cuda" else "cpu"
    return Teacher(data.teacher, data.teacher_weight, student.settings, threads, device)
