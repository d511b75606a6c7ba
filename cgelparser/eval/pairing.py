"""Find the predicted tree that each gold tree is compared with."""

import logging
from collections import defaultdict
from collections.abc import Sequence
from typing import Protocol, TypeVar

from cgelparser.treebank.errors import CgelError

log = logging.getLogger(__name__)

_NAMED = 3
_EXCERPT = 40


class Sentence(Protocol):
    """A tree, or a sentence of a file of relations."""

    @property
    def sent_id(self) -> str | None: ...

    @property
    def text(self) -> str | None: ...


Predicted = TypeVar("Predicted", bound=Sentence)


def pair_by_position(
    gold: Sequence[Sentence], predicted: Sequence[Predicted]
) -> list[Predicted | None]:
    """The predicted trees as they are, after checking that they are in step with the gold."""
    pairs = enumerate(zip(gold, predicted, strict=False))
    strangers = [place for place, (a, b) in pairs if _differ(_text(a), _text(b))]
    if len(gold) != len(predicted):
        first = min([*strangers, len(gold), len(predicted)])
        raise CgelError(
            f"there are {len(gold)} gold trees and {len(predicted)} predicted ones, and they part "
            f"at {_pair(gold, predicted, first)}; if some are missing, pair them by sent_id "
            "with --by-id"
        )
    if strangers:
        log.warning(
            "the two trees differ in '# text' in %d of %d pairs, first in %s: "
            "are they in the same order?",
            *(len(strangers), len(gold), _pair(gold, predicted, strangers[0])),
        )
    return list(predicted)


def pair_by_id(gold: Sequence[Sentence], predicted: Sequence[Predicted]) -> list[Predicted | None]:
    """For each gold tree, the predicted tree with its `sent_id`, or `None`.

    Many of CGELBank's trees have no `sent_id`, and no file of relations has any. Where one of
    the two sides lacks it, a gold tree takes a remaining tree with its `# text`.
    """
    gold_ids, by_id = _index(gold, "gold"), _index(predicted, "predicted")
    by_text = defaultdict(list)
    for candidate in predicted:
        if candidate.sent_id not in gold_ids and _text(candidate):
            by_text[_text(candidate)].append(candidate)
    partners: list[Predicted | None] = []
    for number, tree in enumerate(gold, 1):
        if not (tree.sent_id or _text(tree)):
            raise CgelError(f"gold tree {number} has neither a sent_id nor a text to pair it by")
        partner = predicted[by_id[tree.sent_id]] if tree.sent_id in by_id else None
        if partner is None:
            free = by_text[_text(tree)]
            partner = next((each for each in free if not (tree.sent_id and each.sent_id)), None)
            if partner is not None:
                free.remove(partner)
        partners.append(partner)
    taken = set(partners)
    missing = [tree for tree, partner in zip(gold, partners, strict=True) if partner is None]
    _warn("gold trees with no predicted tree", missing)
    unused = [each for each in predicted if each not in taken]
    _warn("predicted trees with no gold tree, and so not scored", unused)
    return partners


def _index(trees: Sequence[Sentence], side: str) -> dict[str | None, int]:
    places: dict[str | None, int] = {}
    for place, tree in enumerate(trees):
        if tree.sent_id and (first := places.setdefault(tree.sent_id, place)) != place:
            raise CgelError(
                f"{side} trees {first + 1} and {place + 1} have the same sent_id, {tree.sent_id!r}"
            )
    return places


def _text(tree: Sentence) -> str:
    return "".join((tree.text or "").split())


def _differ(first: str, second: str) -> bool:
    # Active DOP writes "???" for a text that it does not have.
    return first != second and {first, second}.isdisjoint({"", "???"})


def _pair(gold: Sequence[Sentence], predicted: Sequence[Sentence], place: int) -> str:
    first, second = (_name(s[place]) if place < len(s) else "nothing" for s in (gold, predicted))
    return f"pair {place + 1} ({first} against {second})"


def _name(tree: Sentence) -> str:
    text = tree.text or ""
    excerpt = repr(text[:_EXCERPT] + "…" * (len(text) > _EXCERPT)) if text else None
    return " ".join(filter(None, (tree.sent_id, excerpt))) or "a tree with no sent_id or text"


def _warn(what: str, trees: Sequence[Sentence]) -> None:
    if trees:
        names = [*map(_name, trees[:_NAMED]), *["…"] * (len(trees) > _NAMED)]
        log.warning("%s: %d (%s)", what, len(trees), ", ".join(names))
