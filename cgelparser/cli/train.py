"""Train a model. The arguments are Hydra's, as in `cgel train +experiment=gold`."""

from collections.abc import Sequence

from cgelparser.treebank.errors import needs_extra


def run(arguments: Sequence[str]) -> int:
    with needs_extra("train"):
        from cgelparser.training.app import main

    main(arguments)
    return 0
