"""Where a run trains: on one device, or on one in each process that a launcher started."""

import os
import time
from collections.abc import Iterator
from contextlib import contextmanager

import torch
from accelerate import Accelerator
from accelerate.utils import broadcast_object_list
from torch import nn

from cgelparser.training.config import TrainerConfig
from cgelparser.treebank.errors import UsageError


class Devices:
    def __init__(self, config: TrainerConfig) -> None:
        if config.threads:
            torch.set_num_threads(config.threads)
        self.device = _choose_device(config.device)
        self.rank, self.count = 0, 1
        self._accelerator = None
        if int(os.environ.get("WORLD_SIZE", "1")) > 1:
            self._accelerator = accelerator = Accelerator(cpu=self.device.type == "cpu")
            self.device = torch.device("cpu") if self.device.type == "cpu" else accelerator.device
            self.rank, self.count = accelerator.process_index, accelerator.num_processes
        auto = config.precision == "auto"
        choice = [_prefers_bf16(self.device) if auto else config.precision == "bf16"]
        self.bf16: bool = (broadcast_object_list(choice) if self._accelerator else choice)[0]

    @property
    def leads(self) -> bool:
        """Only one process writes files."""
        return self.rank == 0

    def prepare(self, module: nn.Module) -> nn.Module:
        """The module on this device, with its gradients averaged over the processes."""
        module = module.to(self.device)
        return self._accelerator.prepare_model(module) if self._accelerator else module

    def wait(self) -> None:
        if self._accelerator:
            self._accelerator.wait_for_everyone()

    @contextmanager
    def leader_first(self) -> Iterator[None]:
        """For work that fills a cache."""
        if not self.leads:
            self.wait()
        yield
        if self.leads:
            self.wait()

    def close(self) -> None:
        if self._accelerator:
            self._accelerator.end_training()


def _choose_device(name: str) -> torch.device:
    if name == "auto":
        name = "mps" if torch.backends.mps.is_available() else "cpu"
        name = "cuda" if torch.cuda.is_available() else name
    try:
        return torch.zeros(1, device=name).device
    except (RuntimeError, AssertionError) as error:
        raise UsageError(f"cannot use trainer.device={name}: {error}") from error


def _prefers_bf16(device: torch.device) -> bool:
    """A processor with bf16 instructions is twice as fast, and one without is 50 times slower.

    A whole step could then take minutes, so this times only the products of one small layer.
    """
    if device.type != "cpu":
        return device.type == "cuda" and torch.cuda.is_bf16_supported(False)

    def seconds(dtype: torch.dtype) -> float:
        matrix = torch.ones(256, 256, dtype=dtype)
        start = time.perf_counter()
        matrix @ matrix.T @ matrix
        return time.perf_counter() - start

    half, full = (min(seconds(t) for _ in range(8)) for t in (torch.bfloat16, torch.float32))
    # Casting takes back some of the gain.
    return half < 0.75 * full
