"""Find the predicted tree that each gold tree is compared with."""

import logging
from collections import defaultdict
from collections.abc import Sequence

from cgelparser.treebank.errors import CgelError
from cgelparser.treebank.tree import Tree

log = logging.getLogger(__name__)


def pair_by_position(gold: Sequence[Tree], predicted: Sequence[Tree]) -> list[Tree | None]:
    """The predicted trees as they are, after checking that they are in step with the gold."""
    if len(gold) != len(predicted):
        raise CgelError(
            f"there are {len(gold)} gold trees and {len(predicted)} predicted ones; "
            "if some are missing, pair them by sent_id with --by-id"
        )
    pairs = enumerate(zip(gold, predicted, strict=True), 1)
    strangers = [n for n, (a, b) in pairs if _text(a) and _text(b) and _text(a) != _text(b)]
    if strangers:
        log.warning(
            "the two trees differ in '# text' in %d of %d pairs, first in pair %d: "
            "are they in the same order?",
            *(len(strangers), len(gold), strangers[0]),
        )
    return list(predicted)


def pair_by_id(gold: Sequence[Tree], predicted: Sequence[Tree]) -> list[Tree | None]:
    """For each gold tree, the predicted tree with its `sent_id`, or `None`.

    Many of CGELBank's trees have no `sent_id`. Each takes a remaining tree with its `# text`.
    """
    gold_ids, by_id = _index(gold, "gold"), _index(predicted, "predicted")
    by_text = defaultdict(list)
    for tree in reversed(predicted):
        if tree.sent_id not in gold_ids:
            by_text[_text(tree)].append(tree)
    partners: list[Tree | None] = []
    for number, tree in enumerate(gold, 1):
        if tree.sent_id:
            partners.append(by_id.get(tree.sent_id))
        elif text := _text(tree):
            partners.append(by_text[text].pop() if by_text[text] else None)
        else:
            raise CgelError(f"gold tree {number} has neither a sent_id nor a text to pair it by")
    if unused := len(predicted) - sum(partner is not None for partner in partners):
        log.warning("predicted trees with no gold tree, and so not scored: %d", unused)
    return partners


def _index(trees: Sequence[Tree], side: str) -> dict[str, Tree]:
    numbers: dict[str, int] = {}
    for number, tree in enumerate(trees, 1):
        if tree.sent_id and (first := numbers.setdefault(tree.sent_id, number)) != number:
            raise CgelError(
                f"{side} trees {first} and {number} have the same sent_id, {tree.sent_id!r}"
            )
    return {name: trees[number - 1] for name, number in numbers.items()}


def _text(tree: Tree) -> str:
    return "".join((tree.text or "").split())
