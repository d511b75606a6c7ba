"""What a run does to each sentence, wherever it runs."""

import hashlib
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import groupby
from typing import TYPE_CHECKING

from cgelparser import __version__
from cgelparser.formats.sentences import Refuse, Sentence
from cgelparser.models.folder import CARD, find_folder
from cgelparser.treebank.errors import CgelError
from cgelparser.treebank.tree import Tree

if TYPE_CHECKING:
    from cgelparser.models.parser import Parser


@dataclass(frozen=True)
class Job:
    model: str = "small"
    format: str = "cgel"
    confidence: bool = False
    k_best: int | None = None
    device: str = "cpu"
    threads: int | None = None

    def load(self) -> "Parser":
        # A cluster's driver and scheduler parse nothing, and so are spared this import.
        from cgelparser.models.parser import Parser

        return Parser.load(self.model, threads=self.threads, device=self.device)

    def fingerprint(self) -> str:
        """Of all that decides a sentence's output. Where the model is, and runs, does not."""
        digest = hashlib.sha256(
            repr((__version__, self.format, self.confidence, self.k_best)).encode()
        )
        for path in sorted(find_folder(self.model).iterdir()):
            if path.is_file() and path.name != CARD and not path.name.startswith("."):
                with path.open("rb") as file:
                    digest.update(hashlib.file_digest(file, "sha256").digest())
        return digest.hexdigest()

    def trees(
        self, parser: "Parser", sentences: Iterable[Sentence], refuse: Refuse
    ) -> Iterator[Tree]:
        """The trees in order. A sentence whose constraints cannot be met goes to `refuse`."""
        # An error would end a batch, so a sentence that can fail is parsed alone.
        for alone, run in groupby(sentences, lambda s: bool(s.constraints or self.k_best)):
            if not alone:
                yield from parser.parse_many(run, confidence=self.confidence)
                continue
            for sentence in run:
                try:
                    yield from self._trees_of(parser, sentence)
                except CgelError as error:
                    refuse(error)

    def _trees_of(self, parser: "Parser", sentence: Sentence) -> list[Tree]:
        if self.k_best:
            return parser.alternatives(sentence, self.k_best, confidence=self.confidence)
        return [parser.parse(sentence, confidence=self.confidence)]
