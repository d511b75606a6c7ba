"""What a run leaves behind: its trees for dev, its scores, and a model folder."""

import json
import logging
import shutil
from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from cgelparser.eval.scores import evaluate
from cgelparser.models import folder as files
from cgelparser.models.export import export
from cgelparser.models.parser import Parser
from cgelparser.training.card import model_card
from cgelparser.training.checkpoints import Progress
from cgelparser.training.config import Config
from cgelparser.training.learner import SpanLearner, parse_again
from cgelparser.treebank.files import atomic_write
from cgelparser.treebank.tree import Tree
from cgelparser.treebank.writer import dump

log = logging.getLogger(__name__)


def score(gold: Sequence[Tree], trees: Sequence[Tree]) -> dict[str, Any]:
    repairs = Counter(tree.headers["repair"] for tree in trees if "repair" in tree.headers)
    return {**evaluate(gold, trees, resamples=1000).to_dict(), "repairs": dict(repairs)}


def write_scores(
    output: Path, info: dict[str, Any], trees: Sequence[Tree], stages: Sequence[Progress]
) -> None:
    dump(trees, output / "dev.cgel")
    with atomic_write(output / "scores.json") as file:
        history = [row for progress in stages for row in progress.history]
        json.dump({**info, "history": history}, file, indent=1)


def write_model(
    config: Config, model: files.Model, learner: SpanLearner, dev: Sequence[Tree]
) -> list[Tree]:
    """Export into `model/`, add the scores to the model's info, and return its trees for dev."""
    settings, draft = model.settings, Path(config.output_dir, ".model.tmp")
    shutil.rmtree(draft, ignore_errors=True)
    draft.mkdir()
    full = score(dev, learner.parse(dev))
    model.save(draft)
    export(learner.network, settings, draft)
    trees = parse_again(Parser.load(draft, threads=config.trainer.threads or None), dev)
    settings.info |= {"dev": score(dev, trees), "dev_fp32": full}
    model.save(draft)
    (draft / files.CARD).write_text(model_card(settings, config), encoding="utf-8")
    flex = settings.info["dev"]["flex"]["f1"], full["flex"]["f1"]
    log.info("Dev flex F1 from raw text: %.2f as exported, %.2f in fp32", *flex)
    _replace_folder(draft, draft.with_name("model"))
    return trees


def _replace_folder(draft: Path, target: Path) -> None:
    """The old model stays whole until the new one is."""
    old = target.with_name(f".{target.name}.old")
    if target.exists():
        shutil.rmtree(old, ignore_errors=True)
        target.rename(old)
    draft.rename(target)
    shutil.rmtree(old, ignore_errors=True)
