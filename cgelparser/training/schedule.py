"""Every step of a run, planned ahead from the seed, so that a resumed run takes the same ones."""

import hashlib
import random
from collections.abc import Iterator
from itertools import cycle, islice
from typing import NamedTuple

from cgelparser.models.pieces import by_budget
from cgelparser.training.config import Config, StageConfig
from cgelparser.training.examples import Example
from cgelparser.training.pools import Examples


class Step(NamedTuple):
    examples: list[Example]
    lr_scale: float
    evaluate: bool


class Stage(NamedTuple):
    name: str
    steps: list[Step]
    fingerprint: str
    """Of all that decides the weights at its end, so that only the same stage resumes."""


def plan(config: Config, examples: Examples, teacher: str = "") -> list[Stage]:
    """The silver stage, if it has sentences, and then the gold one. `teacher` is a fingerprint."""
    trainer = config.trainer
    optimizer = trainer.weight_decay, trainer.max_gradient, trainer.precision
    digest = hashlib.sha256(repr((config.seed, config.model, optimizer)).encode())
    if config.start or config.baseline:
        digest.update(repr((config.start, config.baseline)).encode())
    if teacher:
        digest.update(repr((teacher, config.data.teacher_weight)).encode())
    stages = []
    for name, stage in (("silver", trainer.silver), ("gold", trainer.gold)):
        if name == "silver" and not (examples.silver or examples.text):
            continue
        rng = random.Random(f"{config.seed} {name}")
        # No text is seen twice before all has been seen once.
        text = cycle(rng.sample(examples.text, len(examples.text)))
        batches = [
            batch
            for _ in range(stage.epochs)
            for batch in _epoch(stage, examples, text, trainer.batch_pieces, rng)
        ]
        steps = _steps(batches, stage, trainer.warmup)
        for step in steps:
            digest.update(repr((step.lr_scale, step.evaluate)).encode())
            for example in step.examples:
                digest.update(b"".join(array.tobytes() for array in example.arrays))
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
    stage: StageConfig, pools: Examples, text: Iterator[Example], budget: int, rng: random.Random
) -> list[list[Example]]:
    examples = pools.gold * stage.gold_repeats + pools.written * stage.written_repeats
    examples += rng.sample(pools.silver, round(len(pools.silver) * stage.silver_share))
    examples += rng.sample(pools.rare, round(len(pools.rare) * stage.rare_share))
    examples += islice(text, round(len(pools.text) * stage.text_share))
    lengths = [len(example.pieces.ids) for example in examples]
    # Like lengths waste little on padding, and the noise varies the batches between epochs.
    order = sorted(range(len(examples)), key=lambda index: lengths[index] * rng.uniform(1, 1.1))
    batches = [[examples[index] for index in batch] for batch in by_budget(lengths, order, budget)]
    rng.shuffle(batches)
    return batches
