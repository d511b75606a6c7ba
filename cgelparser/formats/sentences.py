"""The parser's input: sentences from running text, lines, tokens, trees or partial trees."""

import logging
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import PurePath
from typing import TypeVar

from cgelparser.formats import partial, ud
from cgelparser.formats.gfl.graph import Annotation
from cgelparser.formats.gfl.reader import parse_annotations
from cgelparser.formats.prose import passages
from cgelparser.formats.tokens import Token, detokenize, join, locate
from cgelparser.treebank.constraints import Constraint
from cgelparser.treebank.errors import CgelError, UsageError
from cgelparser.treebank.files import PathLike, display_name, read_lines
from cgelparser.treebank.reader import parse_lines
from cgelparser.treebank.spelling import spells
from cgelparser.treebank.tree import Node, Tree

log = logging.getLogger(__name__)

INPUT_FORMATS = ("text", "lines", "tokens", "conllu", "cgel", "partial", "gfl")
_BY_SUFFIX = {".cgel": "cgel", ".conllu": "conllu", ".anno": "gfl", ".gfl": "gfl"}

Refuse = Callable[[CgelError], object]
"""Takes the error of a sentence that is left out."""
_Source = TypeVar("_Source")


@dataclass(frozen=True)
class Sentence:
    """One sentence to parse."""

    text: str
    """As the input has it, line breaks and all. For tokens, the text that they spell."""
    start: int = 0
    """The offset of `text` in running text, and 0 in the other formats."""
    number: int = 1
    """The line's number where there is a sentence a line, and otherwise the sentence's."""
    line: int | None = None
    """The line on which it starts."""
    headers: Mapping[str, str] = field(default_factory=dict)
    """What its tree keeps, such as `sent_id`."""
    tokens: tuple[Token, ...] | None = None
    """The input's own tokens, if it has any."""
    words: tuple[Node, ...] | None = None
    """The words of the source tree, if they are to be kept."""
    constraints: tuple[Constraint, ...] = ()
    """What its tree must or must not have. Their offsets are in `text`."""
    annotation: Annotation | None = None
    """Dependencies between `tokens` that its tree is to have, as far as a valid tree can."""


def split_text(text: str) -> Iterator[Sentence]:
    r"""The sentences of running text. A blank line ends a paragraph, and a line break is a space.

    >>> [(s.text, s.start) for s in split_text("News\n\nDr. Lee\nleft. We stayed.")]
    [('News', 0), ('Dr. Lee\nleft.', 6), ('We stayed.', 20)]
    """
    return _from_prose([text])


def format_of(path: PathLike) -> str:
    """The input format that a file's name implies.

    >>> format_of("news.CoNLLU.gz"), format_of("news.txt")
    ('conllu', 'text')
    """
    return _BY_SUFFIX.get(PurePath(str(path).lower().removesuffix(".gz")).suffix, "text")


def read_sentences(
    path: PathLike, input_format: str, *, keep_words: bool = False, refuse: Refuse | None = None
) -> Iterator[Sentence]:
    """Stream the sentences of a file, or of standard input for `-`."""
    lines, file = read_lines(path), display_name(path)
    return sentences_from_lines(
        lines, input_format, keep_words=keep_words, file=file, refuse=refuse
    )


def sentences_from_lines(
    lines: Iterable[str],
    input_format: str,
    *,
    keep_words: bool = False,
    file: str | None = None,
    refuse: Refuse | None = None,
) -> Iterator[Sentence]:
    """Stream the sentences of some lines, which have no line ends. `file` is for messages.

    An error that spoils one sentence alone goes to `refuse`, if given, and the others follow.
    """
    if input_format not in INPUT_FORMATS:
        raise UsageError(
            f"there is no input format {input_format!r}: choose from {', '.join(INPUT_FORMATS)}"
        )
    if keep_words and input_format != "cgel":
        raise UsageError("only .cgel input has words to keep")
    if input_format == "text":
        return _from_prose(line + "\n" for line in lines)
    if input_format == "conllu":
        return (_from_ud(found, n) for n, found in enumerate(ud.parse_conllu(lines, file), 1))
    if input_format == "cgel":
        trees = enumerate(parse_lines(lines, file), 1)
        return _each(lambda tree, n: sentence_of_tree(tree, n, keep_words, file), trees, refuse)
    if input_format == "gfl":
        return _from_annotations(parse_annotations(lines, file), refuse)
    filled = ((n, line) for n, line in enumerate(lines, 1) if line.strip())
    if input_format == "partial":
        return _each(lambda line, n: _from_partial(line, n, file), filled, refuse)
    return _each(_from_tokens if input_format == "tokens" else _from_line, filled, refuse)


def _each(
    read: Callable[[_Source, int], Sentence],
    numbered: Iterable[tuple[int, _Source]],
    refuse: Refuse | None,
) -> Iterator[Sentence]:
    for number, source in numbered:
        try:
            yield read(source, number)
        except CgelError as error:
            if refuse is None:
                raise
            refuse(error)


def _from_prose(pieces: Iterable[str]) -> Iterator[Sentence]:
    for number, passage in enumerate(passages(pieces), 1):
        yield Sentence(passage.text, passage.start, number, passage.line)


def _from_line(line: str, number: int) -> Sentence:
    return Sentence(line, number=number, line=number)


def _from_tokens(line: str, number: int) -> Sentence:
    text, tokens = detokenize(line.split())
    return Sentence(text, number=number, line=number, tokens=tokens)


def _from_partial(line: str, number: int, file: str | None) -> Sentence:
    text, constraints = partial.parse(line, file, number)
    return Sentence(text, number=number, line=number, constraints=constraints)


def _from_annotations(found: Iterable[Annotation], refuse: Refuse | None) -> Iterator[Sentence]:
    for number, annotation in enumerate(found, 1):
        for error in annotation.errors:
            if refuse is None:
                raise error
            refuse(error)
        if not annotation.errors:
            yield _from_gfl(annotation, number)


def _from_gfl(annotation: Annotation, number: int) -> Sentence:
    text, tokens = detokenize(annotation.forms)
    kept = {f"gfl_{'_'.join(name.lower().split())}": v for name, v in annotation.sections.items()}
    headers = {key: value for key, value in {"sent_id": annotation.id, **kept}.items() if value}
    return Sentence(text, 0, number, annotation.line, headers, tokens, annotation=annotation)


def _from_ud(source: ud.Sentence, number: int) -> Sentence:
    text = source.headers.get("text", "")
    tokens = _locate_ud(source, text)
    if tokens is None:
        if text:
            log.warning(
                "%s:%s: the tokens do not spell '# text', so the text is rebuilt from them",
                *(source.file or "input", source.line),
            )
        forms, spaces = [token.form for token in source.tokens], source.spaces()
        # A file that never says SpaceAfter=No most likely does not record spaces at all.
        text, tokens = detokenize(forms) if all(spaces) else join(forms, spaces)
    headers = {"sent_id": source.sent_id} if source.sent_id else {}
    return Sentence(text, number=number, line=source.line, headers=headers, tokens=tokens)


def _locate_ud(source: ud.Sentence, text: str) -> tuple[Token, ...] | None:
    """Words that do not spell their multiword token (*can not* for *can't*) share its span."""
    forms = [token.form for token in source.tokens]
    written = dict(enumerate(forms))
    shared: set[int] = set()
    for multiword in source.multiwords:
        first, last = multiword.first - 1, multiword.last
        if "".join(forms[first:last]) != multiword.form:
            written[first] = multiword.form
            shared.update(range(first + 1, last))
    found = locate((form for index, form in written.items() if index not in shared), text)
    if found is None:
        return None
    places = iter(found)
    tokens: list[Token] = []
    for index, form in enumerate(forms):
        tokens.append((tokens[-1] if index in shared else next(places))._replace(form=form))
    return tuple(tokens)


def sentence_of_tree(
    tree: Tree, number: int = 1, keep_words: bool = False, file: str | None = None
) -> Sentence:
    """A tree's `# text`, or failing that the text that its words spell."""
    words = tree.root.words()
    if not words and (keep_words or not tree.text):
        raise CgelError("this tree has no word to parse", file=file, line=tree.line)
    # Kept words must have their places in the text.
    text = tree.text if spells(tree) or not keep_words else None
    return Sentence(
        text or _spell(words),
        number=number,
        line=tree.line,
        headers=dict(tree.headers),
        words=tuple(words) if keep_words else None,
    )


def _spell(words: list[Node]) -> str:
    """A text for words and their punctuation, with `300` and `$` back in their written order."""
    forms: list[str] = []
    for word in words:
        forms += word.before
        amount = word.text == "$" and bool(forms) and forms[-1][0].isdigit()
        forms.insert(len(forms) - amount, word.text or "")
        forms += word.after
    return detokenize(forms)[0]
