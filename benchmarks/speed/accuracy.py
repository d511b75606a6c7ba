"""What speed costs, in points of `flex` F1 on the dev trees. A gain is a negative cost."""

from unittest.mock import patch

from benchmarks.speed.measure import Figure, dev_trees, parse_again
from cgelparser import Parser
from cgelparser.eval.scores import evaluate
from cgelparser.models import decoder
from cgelparser.models.folder import Model, find_folder
from cgelparser.models.network import TorchBackend


def flex(gold, predicted):
    return evaluate(gold, predicted, resamples=0).to_dict()["flex"]["f1"]


def measure(setup):
    gold, small = dev_trees(), setup.parser("small")
    # Only the training run had this model in fp32, and it scored both.
    lost = small.info["dev_fp32"]["flex"]["f1"] - small.info["dev"]["flex"]["f1"]
    yield Figure("`small`, `flex` lost to int8", [lost])
    with patch.object(decoder, "BEAMS", decoder.BEAMS[-1:] * 2):
        widest = flex(gold, parse_again(small, gold))
    lost = widest - flex(gold, parse_again(small, gold))
    yield Figure("`small`, `flex` lost to pruning", [lost], most=0.1)

    folder = find_folder(setup.base)
    model = Model.load(folder)
    full = parse_again(
        Parser(model, TorchBackend.load(folder, model.settings, setup.threads)), gold
    )
    int8 = parse_again(setup.parser("base"), gold)
    yield Figure("`base`, `flex` lost to int8", [flex(gold, full) - flex(gold, int8)], most=0.2)
    yield Figure("`base`, `flex` of its int8 trees against its fp32 ones", [flex(full, int8)])
