"""Crossing dependencies, which a phrase-structure tree cannot hold."""

from cgelparser.convert.units import Kind, Unit


def intruders(head: Unit, dependent: Unit) -> list[Unit]:
    """The words between two units that belong to neither."""
    low, high = sorted((head.position, dependent.position))
    top = [head, *head.ancestors()][-1]
    outside = top.walk(lambda unit: unit is not head and unit is not dependent)
    return [unit for unit in outside if unit.kind is Kind.WORD and low < unit.position < high]


def crosses(head: Unit, dependent: Unit) -> bool:
    return bool(intruders(head, dependent))


def crossing(top: Unit) -> list[Unit]:
    """The dependents that are cut off from their heads, nearest first."""
    ranks = {unit: rank for rank, unit in enumerate(top.words())}
    extents: dict[Unit, tuple[int, int, int]] = {}
    cut_off = []
    for unit in reversed(list(top.walk())):
        parts = [extents[d] for d in unit.dependents if d in extents]
        if unit in ranks:
            parts.append((ranks[unit], ranks[unit], 1))
        if not parts:
            continue
        lows, highs, sizes = zip(*parts, strict=True)
        extents[unit] = (min(lows), max(highs), sum(sizes))
        if max(highs) - min(lows) + 1 != sum(sizes) and unit is not top:
            cut_off += [d for d in unit.dependents if d in extents and crosses(unit, d)]
    return sorted(cut_off, key=lambda unit: abs(unit.position - (unit.head or unit).position))
