"""The types of the Hydra configuration. `configs/` has the values and says what each is for."""

from dataclasses import dataclass
from typing import Any

from cgelparser.treebank.errors import UsageError


@dataclass
class ModelConfig:
    encoder: str
    layers: int
    adapter_rank: int
    window: int
    bracket_size: int
    label_size: int
    dropout: float
    encoder_lr: float
    head_lr: float


@dataclass
class DataConfig:
    # A path or a list of paths, which OmegaConf has no type for.
    train: Any
    dev: Any
    ud: Any
    ptb: Any
    text: Any
    silver: list[str]
    written: bool
    silver_share: float
    min_count: int
    mask_unsure: bool
    tag_source: bool
    teacher: str | None
    teacher_weight: float
    speeches: bool


@dataclass
class StageConfig:
    epochs: int
    gold_repeats: int
    written_repeats: int
    silver_share: float
    rare_share: float
    text_share: float
    lr_scale: float
    evaluations: int


@dataclass
class TrainerConfig:
    silver: StageConfig
    gold: StageConfig
    folds: int
    batch_pieces: int
    warmup: float
    weight_decay: float
    max_gradient: float
    device: str
    precision: str
    threads: int
    checkpoint_seconds: float


@dataclass
class Config:
    name: str
    output_dir: str
    seed: int
    start: str | None
    baseline: bool
    model: ModelConfig
    data: DataConfig
    trainer: TrainerConfig


def check(config: Config) -> None:
    """Refuse values of the right type that would fail only after minutes of training."""
    model, data, trainer = config.model, config.data, config.trainer
    # Hydra's own mark of a missing value, ???, does not override a default.
    for key in (key for key, value in vars(data).items() if value == "PATH"):
        raise UsageError(f"this experiment needs data.{key}=PATH, a file or folder of your trees")
    stages = (trainer.silver, trainer.gold)
    ours_alone = config.start, trainer.folds, model.adapter_rank, model.layers
    requirements = {
        "model.layers and model.adapter_rank are not negative": min(
            model.layers, model.adapter_rank
        )
        >= 0,
        "model.window is from 16 to 512": 16 <= model.window <= 512,
        "model.bracket_size is even and positive": model.bracket_size > 0
        and model.bracket_size % 2 == 0,
        "model.label_size is positive": model.label_size > 0,
        "model.dropout is from 0 up to 1": 0 <= model.dropout < 1,
        "learning rates are not negative": min(model.encoder_lr, model.head_lr) >= 0,
        "data.min_count is at least 1": data.min_count >= 1,
        "each silver_share is from 0 to 1": all(0 <= c.silver_share <= 1 for c in (data, *stages)),
        "each rare_share and text_share is from 0 to 1": all(
            0 <= share <= 1 for stage in stages for share in (stage.rare_share, stage.text_share)
        ),
        "data.teacher_weight is above 0, and at most 1": 0 < data.teacher_weight <= 1,
        "data.text and data.speeches have a data.teacher to label them": data.teacher
        or not (data.text or data.speeches),
        "epochs and repeats are not negative": all(
            min(stage.epochs, stage.gold_repeats, stage.written_repeats) >= 0 for stage in stages
        ),
        "each stage has at least 1 evaluation": all(stage.evaluations > 0 for stage in stages),
        "trainer.folds is 0, or at least 2": trainer.folds == 0 or trainer.folds >= 2,
        "the baseline has no start, folds, adapter, layers, mask_unsure or teacher": (
            not config.baseline or not any((*ours_alone, data.mask_unsure, data.teacher))
        ),
        "trainer.batch_pieces is positive": trainer.batch_pieces > 0,
        "trainer.warmup is from 0 up to 1": 0 <= trainer.warmup < 1,
        "trainer.precision is auto, bf16 or fp32": trainer.precision in ("auto", "bf16", "fp32"),
    }
    if broken := [requirement for requirement, met in requirements.items() if not met]:
        raise UsageError(f"the configuration must be such that {', and '.join(broken)}")
