"""`train`: Hydra's command line, in front of one run."""

import logging
import os
import shlex
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import cast
from unittest.mock import patch

import hydra
from hydra.core.config_store import ConfigStore
from hydra.core.hydra_config import HydraConfig
from hydra.errors import HydraException
from omegaconf import DictConfig, OmegaConf
from omegaconf.errors import OmegaConfBaseException
from tqdm.contrib.logging import logging_redirect_tqdm

from cgelparser.training.config import Config, check
from cgelparser.treebank.errors import CgelError, UsageError, needs_extra
from cgelparser.treebank.files import atomic_write

log = logging.getLogger("cgelparser")

ConfigStore.instance().store("schema", Config)

# These say where and how fast a run goes, so the model card's command leaves them out.
_LOCAL = ("output_dir=", "trainer.threads=", "trainer.checkpoint_seconds=")


class _Stopped(BaseException):
    """Carries our own error past Hydra, which would print a line about its jobs."""


def main(arguments: Sequence[str]) -> None:
    # Hydra reads `sys.argv`, and prints tracebacks of its own unless told to raise.
    with (
        patch.object(sys, "argv", ["train", *arguments]),
        patch.dict(os.environ, HYDRA_FULL_ERROR="1"),
    ):
        try:
            _train()
        except _Stopped as stopped:
            raise stopped.args[0] from None
        except (HydraException, OmegaConfBaseException) as error:
            causes = [str(cause) for cause in (error, error.__cause__) if cause]
            message = "\n".join(causes).split("\nConfig search path")[0].strip()
            raise UsageError(message) from error


@hydra.main("pkg://cgelparser.configs", "config", version_base="1.3")
def _train(values: DictConfig) -> None:
    try:
        _run(values)
    except CgelError as error:
        raise _Stopped(error) from error


def _run(values: DictConfig) -> None:
    config = cast(Config, OmegaConf.to_object(values))
    check(config)
    overrides = [o for o in HydraConfig.get().overrides.task if not o.startswith(_LOCAL)]
    output, settings = Path(config.output_dir), OmegaConf.to_yaml(values, resolve=True)
    output.mkdir(parents=True, exist_ok=True)
    with _logging_to(output / "train.log"):
        log.info("Configuration:\n%s", settings)
        with needs_extra("train"):
            from cgelparser.training.run import run

            folder = run(config, shlex.join(["train", *overrides]))
    if folder:
        with atomic_write(output / "config.yaml") as file:
            file.write(settings)
        print(folder)


@contextmanager
def _logging_to(path: Path) -> Iterator[None]:
    handler = logging.FileHandler(path, encoding="utf-8")
    handler.setFormatter(logging.Formatter("%(asctime)s %(message)s"))
    level = log.level
    log.addHandler(handler)
    # Of several processes, the first tells of progress.
    log.setLevel(logging.INFO if os.environ.get("RANK", "0") == "0" else logging.ERROR)
    try:
        with logging_redirect_tqdm():
            yield
    finally:
        log.setLevel(level)
        log.removeHandler(handler)
        handler.close()
