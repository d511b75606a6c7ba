"""Go on from a trained adapter, with its labels and its grammar."""

import logging
from collections.abc import Sequence

from safetensors.torch import load_file

from cgelparser.models import folder as files
from cgelparser.models.network import Network
from cgelparser.training.config import Config
from cgelparser.training.examples import IGNORE, Example
from cgelparser.treebank.errors import UsageError

log = logging.getLogger(__name__)


def load_model(config: Config) -> files.Model:
    model = files.Model.load(files.find_folder(str(config.start)))
    if not model.settings.adapter_rank:
        raise UsageError(
            f"start={config.start} is in int8, which cannot be trained further. "
            "Start from an adapter, such as base"
        )
    # Its data still decides the licence, but its scores are not those of the new model.
    trees = model.settings.info.get("training_trees", {})
    model.settings.info = {"start": config.start, "training_trees": trees}
    return model


def load_weights(config: Config, network: Network) -> None:
    with files.reading(files.find_folder(str(config.start)) / files.ADAPTER) as path:
        network.set_trained_weights(load_file(path))


def warn_of_new_labels(examples: Sequence[Example]) -> None:
    if count := sum(bool((example.spans == IGNORE).any()) for example in examples):
        log.warning(
            "%d of %d trees have a label that the starting model lacks. All else in them is "
            "learned. To learn those labels too, train afresh with +experiment=base",
            count,
            len(examples),
        )
