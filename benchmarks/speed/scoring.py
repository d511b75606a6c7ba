"""One `flex` score of the dev trees against their parses, by us, by `apted` and by `zss`."""

import apted
import zss

from benchmarks.speed.measure import Figure, dev_trees, parse_again, race, ratios
from cgelparser.eval.alignment import align

ROUNDS = 3
ZSS_PAIRS = 12
"""It needs minutes for all."""


def substitution(gold, predicted):
    """The cost under `flex`, but for antecedents, which are charged after the search."""
    words = [node.text if node.correct is None else node.correct for node in (gold, predicted)]
    labels = (gold.category != predicted.category) + (gold.function != predicted.function)
    return (labels + (words[0] != words[1])) / 4


class Flex(apted.Config):
    valuecls = float
    rename = staticmethod(substitution)


def by_us(gold, predicted):
    alignment = align(gold, predicted)
    return alignment.cost - sum("antecedent" in m.differences for m in alignment.matches) / 4


def by_apted(gold, predicted):
    return apted.APTED(gold.root, predicted.root, Flex()).compute_edit_distance()


def by_zss(gold, predicted):
    # Mirrored, as it is ten times slower on trees that branch to the right.
    roots = gold.root, predicted.root
    return zss.distance(*roots, lambda n: n.children[::-1], lambda _: 1, lambda _: 1, substitution)


def against(peer, pairs):
    costs = {}
    systems = {
        cost: lambda _, cost=cost: costs.update({cost: [cost(*pair) for pair in pairs]})
        for cost in (peer, by_us)
    }
    seconds = race(systems, range(ROUNDS))
    return ratios(seconds[peer], seconds[by_us]), sum(map(float.__ne__, costs[by_us], costs[peer]))


def measure(setup):
    gold = dev_trees()
    pairs = list(zip(gold, parse_again(setup.parser("small"), gold), strict=True))
    by_us(*pairs[0])
    for name, peer, some, bar in (
        ("apted", by_apted, pairs, 20),
        ("zss", by_zss, pairs[:ZSS_PAIRS], None),
    ):
        speed, disagreements = against(peer, some)
        yield Figure(
            f"`flex` of {len(some)} dev trees, times faster than `{name}`", speed, least=bar
        )
        yield Figure(f"Trees whose cost differs from that of `{name}`", [disagreements], most=0)
