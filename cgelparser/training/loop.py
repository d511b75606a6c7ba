"""The training loop."""

import logging
import time
from collections.abc import Callable
from typing import Any

import torch
from tqdm import tqdm

from cgelparser.models.network import Network
from cgelparser.models.pieces import PieceEncoder
from cgelparser.training.checkpoints import Checkpoints, Progress
from cgelparser.training.config import Config
from cgelparser.training.loss import batch_loss
from cgelparser.training.schedule import Stage, Step
from cgelparser.treebank.errors import CgelError, UsageError

log = logging.getLogger(__name__)

_QUIET_SECONDS = 60
"""How often to log progress where there is no terminal to draw a bar on."""


def choose_device(name: str) -> torch.device:
    if name == "auto":
        name = "mps" if torch.backends.mps.is_available() else "cpu"
        name = "cuda" if torch.cuda.is_available() else name
    try:
        return torch.zeros(1, device=name).device
    except (RuntimeError, AssertionError) as error:
        raise UsageError(f"cannot use trainer.device={name}: {error}") from error


class Trainer:
    """Runs one stage, with an optimizer of its own."""

    def __init__(
        self, network: Network, encoder: PieceEncoder, config: Config, checkpoints: Checkpoints
    ) -> None:
        self.device = choose_device(config.trainer.device)
        self.network, self.encoder = network.to(self.device), encoder
        self.config, self.checkpoints = config, checkpoints
        groups: dict[tuple[float, float], list[torch.Tensor]] = {}
        for name, weight in network.trained_weights().items():
            pretrained = name.startswith(("encoder.", "features."))
            rate = config.model.encoder_lr if pretrained else config.model.head_lr
            decay = config.trainer.weight_decay if weight.dim() > 1 else 0.0
            groups.setdefault((rate, decay), []).append(weight)
        self.rates = [rate for rate, _ in groups]
        self.optimizer = torch.optim.AdamW(
            [{"params": weights, "weight_decay": decay} for (_, decay), weights in groups.items()],
            betas=(0.9, 0.98),
            fused=True,
        )

    def fit(self, stage: Stage, evaluate: Callable[[], dict[str, Any]]) -> Progress:
        """Take the steps that are not yet done."""
        name, steps, fingerprint = stage
        progress = self.checkpoints.resume(self.network, self.optimizer, fingerprint)
        if progress.step:
            log.info("Resuming the %s stage after step %d of %d", name, progress.step, len(steps))
        if progress.bf16 is None:
            progress.bf16 = self._wants_bf16(steps[0])
        log.info("Training on %s in %s", self.device, "bf16" if progress.bf16 else "fp32")
        saved = logged = clock = time.monotonic()
        losses = []
        bar = tqdm(steps[progress.step :], initial=progress.step, total=len(steps), disable=None)
        for step in bar:
            # Dropout then depends on the step alone, and not on where the run was resumed.
            torch.manual_seed(self.config.seed * 1_000_003 + progress.step)
            losses.append(self._update(step, progress.bf16))
            progress.step += 1
            loss = sum(losses[-50:]) / len(losses[-50:])
            bar.set_description(f"{name}, loss {loss:.3f}", refresh=False)
            if step.evaluate:
                self._record(name, loss, evaluate(), progress)
            now = time.monotonic()
            progress.seconds, clock = progress.seconds + now - clock, now
            if bar.disable and now - logged > _QUIET_SECONDS:
                log.info("Step %d of %d, loss %.3f", progress.step, len(steps), loss)
                logged = now
            if step is steps[-1] or now - saved > self.config.trainer.checkpoint_seconds:
                self.checkpoints.save(self.network, self.optimizer, progress)
                saved = now
        return progress

    def _backward(self, step: Step, bf16: bool) -> float:
        self.network.train()
        self.optimizer.zero_grad()
        with torch.autocast(self.device.type, torch.bfloat16, enabled=bf16):
            loss = batch_loss(self.network, step.examples, self.encoder)
        # By the budget and not by the batch, so that every word weighs the same.
        (loss / self.config.trainer.batch_pieces).backward()
        return loss.item() / sum(len(example.words) for example in step.examples)

    def _update(self, step: Step, bf16: bool) -> float:
        loss = self._backward(step, bf16)
        weights = self.network.trained_weights().values()
        if not torch.nn.utils.clip_grad_norm_(weights, self.config.trainer.max_gradient).isfinite():
            raise CgelError("training diverged; lower model.encoder_lr and model.head_lr")
        for group, rate in zip(self.optimizer.param_groups, self.rates, strict=True):
            group["lr"] = rate * step.lr_scale
        self.optimizer.step()
        return loss

    def _wants_bf16(self, step: Step) -> bool:
        """Some processors are much faster in bf16 and others much slower, so try both."""
        if self.config.trainer.precision != "auto":
            return self.config.trainer.precision == "bf16"
        if self.device.type != "cpu":
            return self.device.type == "cuda" and torch.cuda.is_bf16_supported(False)

        def seconds(bf16: bool) -> float:
            start = time.perf_counter()
            self._backward(step, bf16)
            return time.perf_counter() - start

        return min(seconds(True) for _ in range(3)) < 0.9 * min(seconds(False) for _ in range(3))

    def _record(self, stage: str, loss: float, scores: dict[str, Any], progress: Progress) -> None:
        figures = {name: round(scores[name]["f1"], 2) for name in ("flex", "gap", "words")}
        row = {"stage": stage, "step": progress.step, "loss": round(loss, 4), **figures}
        progress.history.append(row)
        log.info("Held out: %s", ", ".join(f"{name} {value}" for name, value in row.items()))
        # Of equal scores the later is taken, as it has learned more that dev does not show.
        if scores["flex"]["f1"] >= progress.best_score:
            progress.best_score, progress.best_step = scores["flex"]["f1"], progress.step
            self.checkpoints.save_best(self.network, progress)
