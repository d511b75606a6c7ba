"""What a killed run resumes from. Each checkpoint is one safetensors file, written atomically."""

import json
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

import torch
from safetensors import safe_open
from safetensors.torch import load_file, save

from cgelparser.models.folder import reading
from cgelparser.training.learner import Learner
from cgelparser.treebank.errors import CgelError, UsageError
from cgelparser.treebank.files import atomic_path

FORMAT_VERSION = 1


@dataclass
class Progress:
    """How far a stage has come."""

    fingerprint: str
    step: int = 0
    seconds: float = 0.0
    bf16: bool | None = None
    best_step: int = 0
    best_score: float = -1.0
    history: list[dict[str, Any]] = field(default_factory=list)


class Checkpoints:
    def __init__(self, folder: Path) -> None:
        self.last, self.best = folder / "last.safetensors", folder / "best.safetensors"
        folder.mkdir(parents=True, exist_ok=True)
        for leftover in folder.glob(".*.tmp"):
            leftover.unlink(missing_ok=True)

    def save(self, learner: Learner, optimizer: torch.optim.Optimizer, progress: Progress) -> None:
        tensors = dict(learner.trained_weights())
        for index, state in optimizer.state_dict()["state"].items():
            tensors |= {f"optimizer.{index}.{name}": value for name, value in state.items()}
        _write(self.last, tensors, progress)

    def save_best(self, learner: Learner, progress: Progress) -> None:
        _write(self.best, learner.trained_weights(), progress)

    def load_best(self, learner: Learner) -> None:
        with reading(self.best):
            learner.set_trained_weights(load_file(self.best))

    def resume(
        self, learner: Learner, optimizer: torch.optim.Optimizer, fingerprint: str
    ) -> Progress:
        """Load the last checkpoint, if there is one."""
        if not self.last.exists():
            return Progress(fingerprint)
        with reading(self.last), safe_open(self.last, "pt") as file:
            metadata = file.metadata()
            if metadata["format_version"] != str(FORMAT_VERSION):
                raise CgelError("this checkpoint needs a newer cgelparser", file=str(self.last))
            progress = Progress(**json.loads(metadata["progress"]))
            if progress.fingerprint != fingerprint:
                raise UsageError(
                    "these checkpoints come from other settings or data. Give this run another "
                    "name=..., or delete the folder to train this stage afresh",
                    file=str(self.last.parent),
                )
            tensors = load_file(self.last)
            learner.set_trained_weights(tensors)
            state: dict[int, dict[str, torch.Tensor]] = {}
            for key in (key for key in tensors if key.startswith("optimizer.")):
                _, index, name = key.split(".")
                state.setdefault(int(index), {})[name] = tensors[key].clone()
            optimizer.load_state_dict({**optimizer.state_dict(), "state": state})
        return progress


def _write(path: Path, tensors: dict[str, torch.Tensor], progress: Progress) -> None:
    metadata = {"format_version": str(FORMAT_VERSION), "progress": json.dumps(asdict(progress))}
    with atomic_path(path) as temporary:
        temporary.write_bytes(save({k: v.detach().cpu() for k, v in tensors.items()}, metadata))
