"""Read what is scored: trees, or files of grammatical relations."""

from collections.abc import Iterable, Iterator
from itertools import chain

from cgelparser.formats import registry
from cgelparser.formats.gr import notation
from cgelparser.treebank.errors import UsageError
from cgelparser.treebank.files import display_name, read_lines
from cgelparser.treebank.tree import Tree

Analysis = Tree | notation.Annotation


def read_analyses(paths: Iterable[str], *, trees_only: bool) -> Iterator[Analysis]:
    """The sentences of each file, whose first line of text says which kind it is."""
    for path in paths:
        lines, seen, name = read_lines(path), [], display_name(path)
        for line in lines:
            seen.append(line)
            if line.strip():
                break
        if not (seen and notation.starts_relations(seen[-1])):
            yield from registry.parse_lines(chain(seen, lines), name)
        elif trees_only:
            raise UsageError("this holds relations, which only --metrics gr can score", file=name)
        else:
            yield from notation.parse_lines(chain(seen, lines), name)
