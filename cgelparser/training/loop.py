"""The training loop."""

import logging
import time
from collections.abc import Sequence
from pathlib import Path

import torch
from tqdm import tqdm

from cgelparser.eval.scores import evaluate
from cgelparser.training.checkpoints import Checkpoints, Progress
from cgelparser.training.config import Config
from cgelparser.training.devices import Devices
from cgelparser.training.learner import Learner
from cgelparser.training.schedule import Stage, Step
from cgelparser.treebank.errors import CgelError
from cgelparser.treebank.tree import Tree

log = logging.getLogger(__name__)

_QUIET_SECONDS = 60
"""How often to log progress where there is no terminal to draw a bar on."""


class Trainer:
    """Runs stages, each with an optimizer and checkpoints of its own."""

    def __init__(self, learner: Learner, config: Config, devices: Devices) -> None:
        self.learner, self.config, self.devices = learner, config, devices
        self.done: list[Progress] = []
        self._loss = devices.prepare(learner)
        where = f"{devices.device}, in {devices.count} processes," if devices.count > 1 else ""
        log.info(
            "Training on %s in %s", where or devices.device, "bf16" if devices.bf16 else "fp32"
        )

    def fit(self, stage: Stage, held_out: Sequence[Tree]) -> Checkpoints:
        """Take the steps that are not yet done."""
        name, steps, fingerprint = stage
        optimizer, leads = self._optimizer(), self.devices.leads
        checkpoints = Checkpoints(Path(self.config.output_dir, "checkpoints", name))
        progress = checkpoints.resume(self.learner, optimizer, fingerprint)
        self.devices.wait()
        if progress.step:
            log.info("Resuming the %s stage after step %d of %d", name, progress.step, len(steps))
        progress.bf16 = self.devices.bf16
        saved = logged = clock = time.monotonic()
        losses = []
        hidden = None if leads else True
        bar = tqdm(steps[progress.step :], initial=progress.step, total=len(steps), disable=hidden)
        for step in bar:
            # Dropout then depends on the step alone, and not on where the run was resumed.
            torch.manual_seed((self.config.seed + self.devices.rank) * 1_000_003 + progress.step)
            losses.append(self._update(step, optimizer))
            progress.step += 1
            loss = sum(losses[-50:]) / len(losses[-50:])
            bar.set_description(f"{name}, loss {loss:.3f}", refresh=False)
            if step.evaluate and leads:
                self._record(name, loss, held_out, progress, checkpoints)
            now = time.monotonic()
            progress.seconds, clock = progress.seconds + now - clock, now
            if bar.disable and now - logged > _QUIET_SECONDS:
                log.info("Step %d of %d, loss %.3f", progress.step, len(steps), loss)
                logged = now
            due = step is steps[-1] or now - saved > self.config.trainer.checkpoint_seconds
            if due and leads:
                checkpoints.save(self.learner, optimizer, progress)
                saved = now
        self.done.append(progress)
        return checkpoints

    def _optimizer(self) -> torch.optim.Optimizer:
        model, groups = self.config.model, dict[tuple[float, float], list[torch.Tensor]]()
        for name, weight in self.learner.trained_weights().items():
            rate = model.encoder_lr if name.startswith(self.learner.pretrained) else model.head_lr
            decay = self.config.trainer.weight_decay if weight.dim() > 1 else 0.0
            groups.setdefault((rate, decay), []).append(weight)
        settings = [
            {"params": weights, "peak_lr": rate, "weight_decay": decay}
            for (rate, decay), weights in groups.items()
        ]
        return torch.optim.AdamW(settings, betas=(0.9, 0.98), fused=True)

    def _update(self, step: Step, optimizer: torch.optim.Optimizer) -> float:
        devices, config = self.devices, self.config.trainer
        # The processes share each batch, so their number changes nothing but the time. One that
        # is left with no sentence must still join in the average.
        share = step.examples[devices.rank :: devices.count]
        examples = share or step.examples[:1]
        self.learner.train()
        optimizer.zero_grad()
        with torch.autocast(devices.device.type, torch.bfloat16, enabled=devices.bf16):
            loss = self._loss(examples)
        # By the budget and not by the batch, so that every word weighs the same.
        (loss * (devices.count if share else 0) / config.batch_pieces).backward()
        weights = self.learner.trained_weights().values()
        if not torch.nn.utils.clip_grad_norm_(weights, config.max_gradient).isfinite():
            raise CgelError("training diverged; lower model.encoder_lr and model.head_lr")
        for group in optimizer.param_groups:
            group["lr"] = group["peak_lr"] * step.lr_scale
        optimizer.step()
        return loss.item() / sum(len(example.pieces.ids) for example in examples)

    def _record(
        self,
        stage: str,
        loss: float,
        held_out: Sequence[Tree],
        progress: Progress,
        checkpoints: Checkpoints,
    ) -> None:
        scores = evaluate(held_out, self.learner.parse(held_out), resamples=0).to_dict()
        figures = {name: round(scores[name]["f1"], 2) for name in ("flex", "gap", "words")}
        row = {"stage": stage, "step": progress.step, "loss": round(loss, 4), **figures}
        progress.history.append(row)
        log.info("Held out: %s", ", ".join(f"{name} {value}" for name, value in row.items()))
        # Of equal scores the later is taken, as it has learned more that dev does not show.
        if scores["flex"]["f1"] >= progress.best_score:
            progress.best_score, progress.best_step = scores["flex"]["f1"], progress.step
            checkpoints.save_best(self.learner, progress)
