"""What the training loop needs of a parser, be it ours or the baseline."""

from abc import ABC, abstractmethod
from collections.abc import Sequence

import torch
from torch import Tensor, nn

from cgelparser.formats.sentences import sentence_of_tree
from cgelparser.models.folder import Model
from cgelparser.models.network import Network, TorchBackend
from cgelparser.models.parser import Parser
from cgelparser.models.pieces import PieceEncoder
from cgelparser.training.examples import Example
from cgelparser.training.loss import Outputs, batch_loss
from cgelparser.training.teacher import Teacher
from cgelparser.treebank.tree import Tree


class Learner(nn.Module, ABC):
    network: nn.Module
    pretrained: tuple[str, ...]
    """The prefixes of the weights that take the encoder's learning rate."""

    @abstractmethod
    def forward(self, examples: Sequence[Example]) -> Tensor:
        """The loss, summed over the batch."""

    @abstractmethod
    def parse(self, gold: Sequence[Tree]) -> list[Tree]:
        """Its own trees for the sentences of these."""

    def trained_weights(self) -> dict[str, Tensor]:
        return {name: w for name, w in self.network.named_parameters() if w.requires_grad}

    @torch.no_grad()
    def set_trained_weights(self, weights: dict[str, Tensor]) -> None:
        for name, weight in self.trained_weights().items():
            weight.copy_(weights[name])


class SpanLearner(Learner):
    network: Network
    pretrained = ("encoder.", "features.")

    def __init__(self, model: Model, network: Network, teacher: Teacher | None = None) -> None:
        super().__init__()
        self.network, self._teacher = network, teacher
        self._pieces = PieceEncoder(model.tokenizer, model.settings.special_ids)
        self._parser = Parser(model, TorchBackend(network))

    def forward(self, examples: Sequence[Example]) -> Tensor:
        teacher = self._teacher
        examples = teacher.teach(examples) if teacher else examples
        outputs = Outputs(self.network, examples, self._pieces)
        return batch_loss(outputs, examples, teacher.weight if teacher else 0.0)

    def parse(self, gold: Sequence[Tree], confidence: bool = False) -> list[Tree]:
        return parse_again(self._parser, gold, confidence)


def parse_again(parser: Parser, gold: Sequence[Tree], confidence: bool = False) -> list[Tree]:
    """From raw text."""
    sentences = (sentence_of_tree(tree, number) for number, tree in enumerate(gold, 1))
    return list(parser.parse_many(sentences, confidence=confidence))
