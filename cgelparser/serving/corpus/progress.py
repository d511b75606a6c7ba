"""What a run tells its user on standard error."""

import logging
import sys
from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from typing import Any, TypeVar

from cgelparser.treebank.errors import CgelError

_Item = TypeVar("_Item")
_LOG_SECONDS = 30
"""Between two bars, where they go to a log and not to a terminal."""


class Progress(ExitStack):
    """A bar over the input's bytes, with a count of sentences, and the errors met on the way."""

    def __init__(self, shown: bool = False) -> None:
        super().__init__()
        self.errors = 0
        self._shown, self._sentences = shown, 0
        self._bar: Any = None

    def start(self, size: int) -> None:
        """Input of unknown size, which is given as 0, has the count alone."""
        if not self._shown:
            return
        # Importing tqdm takes as long as parsing several sentences.
        from tqdm import tqdm
        from tqdm.contrib.logging import logging_redirect_tqdm

        bar = tqdm(
            desc="0 sentences",
            total=size or None,
            unit="B",
            unit_scale=True,
            bar_format=None if size else "{desc} [{elapsed}]",
            dynamic_ncols=True,
            miniters=0,
            mininterval=0.1 if sys.stderr.isatty() else _LOG_SECONDS,
        )
        self._bar = self.enter_context(bar)
        self.enter_context(logging_redirect_tqdm([logging.root]))

    def advance(self, size: int, sentences: int = 0) -> None:
        self._sentences += sentences
        if self._bar is not None:
            self._bar.set_description_str(f"{self._sentences:,} sentences", refresh=False)
            self._bar.update(size)

    def counted(self, sentences: Iterable[_Item]) -> Iterator[_Item]:
        for sentence in sentences:
            self.advance(0, 1)
            yield sentence

    def refuse(self, error: CgelError) -> None:
        self.errors += 1
        self.say(str(error))

    def say(self, message: str) -> None:
        write = print if self._bar is None else self._bar.write
        write(f"cgel: {message}", file=sys.stderr)
