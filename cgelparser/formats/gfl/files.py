"""Open a file that has either annotations or trees."""

from collections.abc import Iterator
from itertools import chain

from cgelparser.formats.gfl.graph import Annotation
from cgelparser.formats.gfl.reader import parse_annotations
from cgelparser.formats.gfl.trees import annotation_of
from cgelparser.formats.registry import parse_lines
from cgelparser.treebank.files import display_name, find_files, read_lines
from cgelparser.treebank.tree import Tree

Source = Annotation | Tree


def read_sources(path: str) -> Iterator[Source]:
    """The two are told apart by how they start. A folder is one of `.cgel` files."""
    for file in find_files([path]):
        lines, seen = read_lines(file), []
        for line in lines:
            seen.append(line)
            if line.strip():
                break
        is_named = file.lower().removesuffix(".gz").endswith((".anno", ".gfl"))
        has_trees = not is_named and "".join(seen).lstrip().startswith(("#", "(", "[", "{"))
        yield from (parse_lines if has_trees else parse_annotations)(
            chain(seen, lines), display_name(file)
        )


def read_annotations(path: str) -> Iterator[Annotation]:
    """As `read_sources`, with each tree as a full annotation."""
    return (annotation_of(s) if isinstance(s, Tree) else s for s in read_sources(path))
