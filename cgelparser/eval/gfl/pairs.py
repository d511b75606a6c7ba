"""Agreement between two files: pair their sentences, and sum up."""

from collections.abc import Iterator, Sequence
from statistics import fmean
from typing import Any, NamedTuple

from cgelparser.eval.gfl.agreement import Agreement, agree
from cgelparser.eval.gfl.checking import check, problem
from cgelparser.formats.gfl.files import Source
from cgelparser.formats.gfl.graph import Annotation
from cgelparser.treebank.errors import CgelError


class Compared(NamedTuple):
    name: str
    """The sentence's id, or else its number."""
    agreement: Agreement | None
    errors: Sequence[CgelError] = ()

    def to_dict(self) -> dict[str, Any]:
        found = self.agreement
        scores = _scores([found] if found else [])
        shared = {"shared_analyses": found.shared if found else None}
        problems = [problem(error) for error in self.errors]
        return {"sent_id": self.name, **scores, **shared, "problems": problems}


def compare(a: Sequence[Source], b: Sequence[Source], by_id: bool = False) -> Iterator[Compared]:
    """Each pair's agreement, or what stands in its way."""
    if by_id:
        first, second = _by_id(a, "A"), _by_id(b, "B")
        for name in first | second:
            if name in first and name in second:
                yield _compared(name, first[name], second[name])
            else:
                message = f"{'B' if name in first else 'A'} has no sentence with the id {name!r}"
                yield Compared(name, None, [CgelError(message)])
        return
    if len(a) != len(b):
        raise CgelError(
            f"the numbers of sentences differ, {len(a)} in A and {len(b)} in B; "
            "if some are missing, pair them with --by-id"
        )
    for number, (one, other) in enumerate(zip(a, b, strict=True), 1):
        yield _compared(_id(one) or _id(other) or str(number), one, other)


def _id(source: Source) -> str | None:
    return source.id if isinstance(source, Annotation) else source.sent_id


def _by_id(sources: Sequence[Source], side: str) -> dict[str, Source]:
    found: dict[str, Source] = {}
    for number, source in enumerate(sources, 1):
        if not (name := _id(source)):
            raise CgelError(f"sentence {number} of {side} has no id to pair it by")
        if found.setdefault(name, source) is not source:
            raise CgelError(f"{side} has two sentences with the id {name!r}")
    return found


def _compared(name: str, a: Source, b: Source) -> Compared:
    errors = [e for side in (a, b) if isinstance(side, Annotation) for e in check(side).errors]
    try:
        return Compared(name, None if errors else agree(a, b), errors)
    except CgelError as error:
        return Compared(name, None, [error])


def summary(pairs: Sequence[Compared]) -> dict[str, Any]:
    """Means over the sentences that were compared, and then each sentence."""
    found = [pair.agreement for pair in pairs if pair.agreement]
    return {
        "sentences": len(pairs),
        "compared": len(found),
        "exact": sum(map(_is_exact, found)),
        "compatible": sum(bool(agreement.shared) for agreement in found),
        **_scores(found),
        "by_sentence": [pair.to_dict() for pair in pairs],
    }


def _is_exact(agreement: Agreement) -> bool:
    return agreement.a.com_prec is not None and agreement.b.com_prec is not None


def _scores(found: Sequence[Agreement]) -> dict[str, dict[str, float | None]]:
    exact = [agreement for agreement in found if _is_exact(agreement)]
    measures: dict[str, list[tuple[float | None, float | None]]] = {
        "commitment": [(x.a.counts.commitment, x.b.counts.commitment) for x in found],
        "comPrec": [(x.a.com_prec, x.b.com_prec) for x in exact],
        "softComPrec": [(x.a.soft_com_prec, x.b.soft_com_prec) for x in found],
    }
    scores: dict[str, dict[str, float | None]] = {}
    for name, values in measures.items():
        a, b = (fmean(pair[side] or 0.0 for pair in values) if values else None for side in (0, 1))
        scores[name] = {"a": a, "b": b}
        if name != "commitment":
            scores[name]["f1"] = a and b and 2 * a * b / (a + b)
    return scores
