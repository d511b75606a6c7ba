"""Compare paired trees word by word (Kulick and Bies 2009) and edit by edit (Reynolds et al. 2023).

Every count keeps its cases, so that a report can lead from a cell to its sentences.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from cgelparser.eval.characters import CharacterAlignment
from cgelparser.eval.compare.edits import UNIT_COSTS, Edit, list_edits
from cgelparser.eval.compare.sets import QuerySet
from cgelparser.eval.compare.words import MATRICES, NO_QUERY, NO_WORD, Site, Words
from cgelparser.treebank.errors import CgelError, UsageError
from cgelparser.treebank.tree import Node, Tree

JSON_VERSION = 1

TEMPLATE_AGREEMENT = ("same template", "other template")
SITE_AGREEMENT = ("same place", "other phrase", "other word")
"""Where a word's tree attaches: alike, to another phrase of the same word, or to another word."""

Cell = tuple[str, str]


class Case(NamedTuple):
    """A node of A and its partner in B, either of which may be missing."""

    pair: int
    a: Node | None
    b: Node | None


class Pair(NamedTuple):
    a: Tree
    b: Tree | None
    edits: list[Edit]

    @property
    def cost(self) -> float:
        return sum(edit.cost for edit in self.edits)


def _cells() -> dict[Cell, list[Case]]:
    return defaultdict(list)


@dataclass
class Matrix:
    """A confusion matrix. The row is what A says of a word, and the column what B says."""

    name: str
    description: str
    cells: dict[Cell, list[Case]] = field(default_factory=_cells)

    @property
    def total(self) -> int:
        return sum(map(len, self.cells.values()))

    @property
    def agreed(self) -> int:
        return sum(len(cases) for (a, b), cases in self.cells.items() if a == b)

    def totals(self, side: int) -> Counter[str]:
        """Of each row (0) or each column (1)."""
        return Counter(cell[side] for cell, cases in self.cells.items() for _ in cases)

    def labels(self) -> list[str]:
        """Those of the rows, and of the columns too, the commonest first."""
        totals = self.totals(0) + self.totals(1)
        return sorted(totals, key=lambda name: (name in (NO_QUERY, NO_WORD), -totals[name], name))

    def confusions(self) -> list[Cell]:
        """The cells off the diagonal, the fullest first."""
        return [(a, b) for a, b in by_size(self.cells) if a != b]


def by_size(cells: dict[Cell, list[Case]]) -> list[Cell]:
    return sorted(cells, key=lambda cell: (-len(cells[cell]), cell))


class Comparison:
    """Trees that are paired by position. `None` is a tree that B lacks."""

    def __init__(
        self, a: Sequence[Tree], b: Sequence[Tree | None], sets: Sequence[QuerySet] = ()
    ) -> None:
        if not a:
            raise CgelError("there are no trees to compare")
        self.matrices = [Matrix(*entry) for entry in MATRICES.items()]
        for name, _ in sets:
            if any(matrix.name == name for matrix in self.matrices):
                raise UsageError(f"two matrices would be called {name!r}; rename a query file")
            self.matrices.append(Matrix(name, "The queries whose hit each word heads."))
        self.pairs = [Pair(*trees, list_edits(*trees)) for trees in zip(a, b, strict=True)]
        self.edits = _cells()
        """By kind and detail."""
        self.attachment = _cells()
        """By `TEMPLATE_AGREEMENT` and `SITE_AGREEMENT`, for the words that both trees have."""
        for number, pair in enumerate(self.pairs):
            for edit in pair.edits:
                self.edits[edit.kind, edit.detail].append(Case(number, edit.a, edit.b))
            self._add_words(number, pair, list(sets))

    def _add_words(self, number: int, pair: Pair, sets: list[QuerySet]) -> None:
        first, second = Words(pair.a, sets), Words(pair.b, sets) if pair.b else None
        partners = CharacterAlignment(pair.a, pair.b).partners if pair.b else {}
        values: dict[Node | None, Sequence[str]] = {None: [NO_WORD] * len(self.matrices)}
        for words in filter(None, (first, second)):
            values.update(words.values.items())
        for a, b in _word_pairs(first, second, partners):
            case = Case(number, a, b)
            for matrix, *cell in zip(self.matrices, values[a], values[b], strict=True):
                # As in the paper, a word that satisfies no query on either side is in no cell.
                if not {*cell} <= {NO_QUERY, NO_WORD}:
                    matrix.cells[cell[0], cell[1]].append(case)
            if a and b and second:
                site = _site_agreement(first.site(a), second.site(b), partners)
                template = TEMPLATE_AGREEMENT[first.template(a) != second.template(b)]
                self.attachment[template, site].append(case)

    @property
    def cost(self) -> float:
        return sum(pair.cost for pair in self.pairs)

    def cases(self, kind: str) -> list[Case]:
        """All the edits of one kind."""
        return [case for (name, _), cases in self.edits.items() if name == kind for case in cases]

    def summary(self) -> str:
        differing = sum(pair.cost > 0 for pair in self.pairs)
        text = f"Sentences: {len(self.pairs)}, of which {differing} with a cost"
        if free := sum(bool(pair.edits) for pair in self.pairs) - differing:
            text += f" and {free} with only differences that are not scored"
        if missing := sum(pair.b is None for pair in self.pairs):
            text += f"; B lacks {missing}"
        return f"{text}. Cost under flex: {self.cost:.2f}."

    def to_dict(self) -> dict[str, Any]:
        """What `cgel compare --json` prints."""
        counts = {kind: len(self.cases(kind)) for kind in UNIT_COSTS}
        return {
            "version": JSON_VERSION,
            "sentences": len(self.pairs),
            "missing": sum(pair.b is None for pair in self.pairs),
            "cost": self.cost,
            "edits": {k: {"count": n, "cost": n * UNIT_COSTS[k]} for k, n in counts.items()},
            "matrices": {m.name: _records(m.cells, "a", "b") for m in self.matrices},
            "attachment": _records(self.attachment, "template", "site"),
            "differences": [
                {
                    "sentence": number,
                    "sent_id": pair.a.sent_id,
                    "cost": pair.cost,
                    "edits": list(map(_edit_record, pair.edits)),
                }
                for number, pair in enumerate(self.pairs, 1)
                if pair.edits
            ],
        }


def _word_pairs(
    first: Words, second: Words | None, partners: dict[Node, Node]
) -> Iterator[tuple[Node | None, Node | None]]:
    unpaired = dict(second.values) if second else {}
    for word in first.values:
        partner = partners.get(word)
        yield word, partner if partner and unpaired.pop(partner, None) else None
    yield from ((None, word) for word in unpaired)


def _site_agreement(a: Site, b: Site, partners: dict[Node, Node]) -> str:
    same_place, other_phrase, other_word = SITE_AGREEMENT
    if (a.host and partners.get(a.host, a.host)) is not b.host:
        return other_word
    # A phrase that is only labelled differently, as `Clause` for `Clause_rel`, is the same place.
    return same_place if a.category == b.category or a.height == b.height else other_phrase


def _records(cells: dict[Cell, list[Case]], row: str, column: str) -> list[dict[str, Any]]:
    return [{row: a, column: b, "count": len(cells[a, b])} for a, b in by_size(cells)]


def _edit_record(edit: Edit) -> dict[str, Any]:
    lines = {"a_line": edit.a and edit.a.line, "b_line": edit.b and edit.b.line}
    return {"kind": edit.kind, "detail": edit.detail, "words": edit.words, **lines}
