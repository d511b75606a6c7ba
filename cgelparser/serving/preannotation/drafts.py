"""From a file of text or CoNLL-U to draft trees."""

import logging
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

from tqdm import tqdm

from cgelparser import __version__
from cgelparser.convert.ud import ConversionError
from cgelparser.formats import ud
from cgelparser.formats.sentences import Refuse, Sentence, format_of
from cgelparser.models.parser import Parser
from cgelparser.serving.corpus.sources import Reading
from cgelparser.serving.preannotation.disagreements import Disagreement, against_ud
from cgelparser.serving.preannotation.unlikely import least_likely, name
from cgelparser.treebank.errors import CgelError, needs_extra
from cgelparser.treebank.files import STDIN, display_name, read_lines
from cgelparser.treebank.tree import Tree

log = logging.getLogger(__name__)

_BASE_EXTRA = ("torch", "transformers", "peft")
_UNSURE_BELOW = 0.7
_UNSURE_NODES = 5
# An input tree's marks describe an earlier draft, and annotators have no use for token numbers.
_DROPPED_HEADERS = re.compile(r"(unsure|disagreement)_\d+|not_converted|tokens|word_tokens")


class Source(NamedTuple):
    """A sentence with a unique `sent_id`, and its UD parse if it has one."""

    sentence: Sentence
    parse: ud.Sentence | None

    @property
    def id(self) -> str:
        return self.sentence.headers["sent_id"]


@dataclass
class Draft:
    id: str
    tree: Tree
    entropy: float
    disagreements: list[Disagreement] | None = None
    """None if there was no converted tree to compare it with."""


def choose_parser(
    model: str | None, *, threads: int | None = None, device: str = "cpu"
) -> tuple[Parser, str]:
    """The parser and its name. By default it is `base` if that loads, and otherwise `small`."""
    if model is None:
        try:
            _require_base_extra()
            return Parser.load("base", threads=threads, device=device), "base"
        # A broken torch fails to import, or to open its libraries.
        except (CgelError, ImportError, OSError) as error:
            parser = Parser.load("small", threads=threads, device=device)
            log.warning("base is more accurate, but did not load: %s", str(error).split("\n")[0])
            return parser, "small"
    return Parser.load(model, threads=threads, device=device), model


def _require_base_extra() -> None:
    """Without importing it, which takes seconds that a model in the cache does not need."""
    with needs_extra("base"):
        for module in _BASE_EXTRA:
            if find_spec(module) is None:
                raise ModuleNotFoundError(name=module)


def read_sources(path: str, reading: Reading, refuse: Refuse) -> list[Source]:
    """The sentences of a file. One that can have no tree goes to `refuse`."""
    lines, file = list(read_lines(path)), display_name(path)
    sentences = list(reading.of_lines(lines, file, refuse))
    is_ud = (reading.input_format or format_of(path)) == "conllu"
    parses = list(ud.parse_conllu(lines, file)) if is_ud else []
    return [
        Source(sentence, _parsed(parses[sentence.number - 1]) if parses else None)
        for sentence in _with_ids(sentences, path)
    ]


def _parsed(source: ud.Sentence) -> ud.Sentence | None:
    """CoNLL-U also serves for text that is only tokenized or tagged."""
    return source if any(token.head is not None for token in source.tokens) else None


def _with_ids(sentences: list[Sentence], path: str) -> Iterator[Sentence]:
    """The file's name is in each new id, so that two batches can be told apart in a database."""
    stem = Path(Path(path).name.removesuffix(".gz")).stem
    prefix = "" if path == STDIN else re.sub(r"[^\w.-]+", "_", stem) + "-"
    ids = [
        " ".join(s.headers.get("sent_id", "").split()) or f"{prefix}{s.number}" for s in sentences
    ]
    taken, uses = set(ids), Counter[str]()
    for sentence, given in zip(sentences, ids, strict=True):
        uses[given] += 1
        unique = given
        if uses[given] > 1:
            while (unique := f"{given}-{uses[given]}") in taken:
                uses[given] += 1
            taken.add(unique)
            place = f"{display_name(path)}:{sentence.line}"
            log.warning("%s: the id %r is taken, so this sentence is %r", place, given, unique)
        yield replace(sentence, headers={**sentence.headers, "sent_id": unique})


def make_drafts(parser: Parser, model: str, sources: list[Source]) -> list[Draft]:
    """A draft for each sentence, with headers that name the model and mark doubtful places."""
    trees = parser.parse_many((source.sentence for source in sources), confidence=True)
    counted = tqdm(trees, total=len(sources), unit=" sentences", disable=None, leave=False)
    pairs = zip(counted, sources, strict=True)
    return [_draft(tree, source.parse, model) for tree, source in pairs]


def _draft(tree: Tree, parse: ud.Sentence | None, model: str) -> Draft:
    headers = tree.headers
    draft = Draft(headers["sent_id"], tree, float(headers["entropy"]))
    first = {key: headers[key] for key in ("sent_id", "text", "sent")}
    first["tree_by"] = f"cgelparser {__version__} ({model})"
    rest = (key for key in headers if key not in first and not _DROPPED_HEADERS.fullmatch(key))
    tree.headers = first | {key: headers[key] for key in rest}
    unsure = least_likely(tree, _UNSURE_BELOW, _UNSURE_NODES)
    tree.headers |= _numbered("unsure", (f"{n.confidence:.2f} {name(n, tree)}" for n in unsure))
    if parse:
        try:
            draft.disagreements = against_ud(tree, parse)
            tree.headers |= _numbered("disagreement", map(str, draft.disagreements))
        except ConversionError as error:
            tree.headers["not_converted"] = error.cause
    return draft


def _numbered(key: str, values: Iterable[str]) -> dict[str, str]:
    return {f"{key}_{number}": value for number, value in enumerate(values, 1)}
