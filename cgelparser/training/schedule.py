"""Every step of a run, planned ahead from the seed, so that a resumed run takes the same ones."""

import hashlib
import random
from typing import NamedTuple

from cgelparser.models.pieces import by_budget
from cgelparser.training.config import Config, StageConfig
from cgelparser.training.examples import Example


class Examples(NamedTuple):
    gold: list[Example]
    written: list[Example]
    silver: list[Example]


class Step(NamedTuple):
    examples: list[Example]
    lr_scale: float
    evaluate: bool


class Stage(NamedTuple):
    name: str
    steps: list[Step]
    fingerprint: str
    """Of all that decides the weights at its end, so that only the same stage resumes."""


def plan(config: Config, examples: Examples) -> list[Stage]:
    """The silver stage, if there are silver trees, and then the gold one."""
    trainer = config.trainer
    optimizer = trainer.weight_decay, trainer.max_gradient, trainer.precision
    digest = hashlib.sha256(repr((config.seed, config.model, optimizer)).encode())
    if config.start or config.baseline:
        digest.update(repr((config.start, config.baseline)).encode())
    stages = []
    for name, stage in (("silver", trainer.silver), ("gold", trainer.gold)):
        if name == "silver" and not examples.silver:
            continue
        rng = random.Random(f"{config.seed} {name}")
        batches = [
            batch
            for _ in range(stage.epochs)
            for batch in _epoch(stage, examples, trainer.batch_pieces, rng)
        ]
        steps = _steps(batches, stage, trainer.warmup)
        for step in steps:
            digest.update(repr((step.lr_scale, step.evaluate)).encode())
            for pieces, *targets in step.examples:
                digest.update(b"".join(array.tobytes() for array in (*pieces, *targets)))
        if steps:
            stages.append(Stage(name, steps, digest.hexdigest()))
    return stages


def _steps(batches: list[list[Example]], stage: StageConfig, warmup: float) -> list[Step]:
    total, rising = len(batches), int(len(batches) * warmup)
    checks = {total * (k + 1) // stage.evaluations - 1 for k in range(stage.evaluations)}
    scales = (min((i + 1) / (rising + 1), (total - i) / (total - rising)) for i in range(total))
    return [
        Step(batch, scale * stage.lr_scale, index in checks)
        for index, (batch, scale) in enumerate(zip(batches, scales, strict=True))
    ]


def _epoch(
    stage: StageConfig, pools: Examples, budget: int, rng: random.Random
) -> list[list[Example]]:
    examples = pools.gold * stage.gold_repeats + pools.written * stage.written_repeats
    examples += rng.sample(pools.silver, round(len(pools.silver) * stage.silver_share))
    lengths = [len(example.pieces.ids) for example in examples]
    # Like lengths waste little on padding, and the noise varies the batches between epochs.
    order = sorted(range(len(examples)), key=lambda index: lengths[index] * rng.uniform(1, 1.1))
    batches = [[examples[index] for index in batch] for batch in by_budget(lengths, order, budget)]
    rng.shuffle(batches)
    return batches
