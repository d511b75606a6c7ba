"""Convert whole files, and keep count of the sentences that are left out."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from cgelparser.convert.penn import convert_penn
from cgelparser.convert.ud import ConversionError, convert_ud
from cgelparser.formats.penn import read_penn
from cgelparser.formats.ud import read_conllu
from cgelparser.treebank.errors import CgelError
from cgelparser.treebank.files import display_name
from cgelparser.treebank.tree import Tree


class Source(NamedTuple):
    """A kind of treebank: how to read a file of it, and how to convert a sentence."""

    read: Callable[[str], Iterable[Any]]
    convert: Callable[[Any], Tree]


SOURCES = {
    "ud": Source(read_conllu, convert_ud),
    "ptb": Source(read_penn, convert_penn),
}


@dataclass
class Tally:
    converted: int = 0
    left_out: Counter[str] = field(default_factory=Counter)
    """How many sentences each cause kept out."""

    @property
    def sentences(self) -> int:
        return self.converted + self.left_out.total()


def convert_files(
    paths: Iterable[str],
    source: Source,
    tally: Tally,
    on_failure: Callable[[ConversionError], None] | None = None,
) -> Iterator[Tree]:
    """Stream the trees. If there are sentences and not one converts, that is an error."""
    name = None
    for path in paths:
        name = display_name(path)
        for sentence in source.read(path):
            try:
                tree = source.convert(sentence)
            except ConversionError as error:
                tally.left_out[error.cause] += 1
                if on_failure is not None:
                    on_failure(error)
                continue
            tally.converted += 1
            yield tree
    if tally.left_out and not tally.converted:
        cause = tally.left_out.most_common(1)[0][0]
        raise CgelError(f"no sentence could be converted ({cause})", file=name)
