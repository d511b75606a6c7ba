"""Measure how much a model's drafts help an annotator, on CGELBank's dev trees.

    python benchmarks/drafts.py --model small --plot docs/reliability.svg

The parser is given each tree's text, and not its words. A node is right if the gold tree has one of
its category and function over the same characters. `docs/drafts.md` describes each measure.
"""

import argparse
import random
from collections import Counter
from dataclasses import replace

import numpy as np

from cgelparser import Constraint, ConstraintError, Parser, Tree, iterparse
from cgelparser.eval.alignment import align
from cgelparser.eval.characters import CharacterAlignment
from cgelparser.formats.sentences import sentence_of_tree
from cgelparser.models import chart, gaps
from cgelparser.models.folder import Model, find_folder
from cgelparser.models.limits import check_sentence
from cgelparser.models.spans import to_spans
from cgelparser.training import calibration, fetch
from cgelparser.treebank import spelling
from cgelparser.treebank.errors import CgelError
from cgelparser.treebank.validator import validate

DOUBTFUL = 0.15
ALTERNATIVES = 10
SHARES = (0.05, 0.3, 1.0)
"""Of a gold tree's nodes, how many are given as constraints at once."""


class HastyParser(Parser):
    """Does not work out which constraints conflict, which takes most of a refusal's time."""

    def _conflict(self, scored):
        return ConstraintError("refused")


class Case:
    """A gold tree, its sentence, and the constraint that asks for each of its nodes."""

    def __init__(self, gold, model, keep_words):
        kept = sentence_of_tree(gold, keep_words=True)
        self.gold, self.sentence = gold, kept if keep_words else replace(kept, words=None)
        self.wanted = constraints_of(gold, spelling.align(Tree(gold.root, {"text": kept.text})))
        self.is_expressible = is_expressible(gold, model)


def constraints_of(tree, offsets):
    """None asks for an inserted word, or for a phrase of nothing but gaps."""
    found, position = {}, 0
    for node in tree.root.walk():
        labels = {"category": node.category, "function": node.function or None}
        if node.is_gap:
            found[node] = Constraint(position, position, function=node.function, kind="gap")
        elif spans := [offsets[word] for word in node.words()]:
            start, end = min(start for start, _ in spans), max(end for _, end in spans)
            found[node] = Constraint(start, end, **labels, kind="node" if node.children else "word")
            position = position if node.children else max(position, end)
    return found


def measure_confidence(cases, drafts):
    outcomes = calibration.outcomes([case.gold for case in cases], drafts)
    # Ties stay in the order of the text, so that being wrong does not break them.
    wrong = [not right for _, right in sorted(outcomes, key=lambda outcome: outcome[0])]
    doubtful = wrong[: round(DOUBTFUL * len(wrong))]
    error = calibration.calibration_error(outcomes)
    report("Calibration error", f"{error:.3f}", f"{len(outcomes):,} nodes")
    report(
        f"Wrong nodes among the {DOUBTFUL:.0%} least confident",
        percent(sum(doubtful), sum(wrong)),
        f"{sum(doubtful)} of {sum(wrong)}, among {len(doubtful)} nodes",
    )
    return outcomes


def measure_alternatives(parser, cases):
    first = best = 0
    for case in cases:
        trees = parser.alternatives(case.sentence, ALTERNATIVES)
        costs = [align(case.gold, tree).cost for tree in trees]
        first, best = first + costs[0], best + min(costs)
    name = f"`flex` cost removed by the best of {ALTERNATIVES}"
    report(name, percent(first - best, first), f"from {first:g} to {best:g}")


def measure_annotator(parser, cases, drafts):
    every, expressible = Counter(), Counter()
    for case, draft in zip(cases, drafts, strict=True):
        counts = annotate(parser, case, draft)
        every.update(counts)
        expressible.update(counts if case.is_expressible else {})
    for name, totals in (
        ("An annotator's edits, against the draft's `strict` cost", every),
        ("… on the trees that the chart can express", expressible),
    ):
        report(
            name,
            percent(totals["steps"] + totals["left"], totals["first"]),
            f"{totals['steps']} steps and {totals['left']:g} edits left, against "
            f"{totals['first']:g}; {totals['refused']} ended in a refusal",
        )


def annotate(parser, case, tree):
    """Ask for the highest node that is wrong and parse again, until none is or one is refused."""
    asked, refused, costs = [], False, [align(case.gold, tree, "strict").cost]
    while not refused and (fix := next((c for c in fixes(case, tree) if c not in asked), None)):
        asked.append(fix)
        try:
            tree = parser.parse(case.sentence, constraints=asked)
            costs.append(align(case.gold, tree, "strict").cost)
        except ConstraintError:
            refused = True
    # Going back to a better tree is one more step.
    steps = len(asked) + (min(costs) < costs[-1])
    return {"first": costs[0], "steps": steps, "left": min(costs), "refused": int(refused)}


def fixes(case, tree):
    """The gold nodes that are missing, from the root down. A spare node is left to the end."""
    agrees, level = CharacterAlignment(case.gold, tree).agreement(), [case.gold.root]
    while level:
        yield from (case.wanted[n] for n in level if not agrees[n] and n in case.wanted)
        level = [child for node in level for child in node.children]


def measure_constraints(parser, cases):
    """A set that a gold tree meets must be kept, unless that tree is beyond the chart."""
    choose, tallies = random.Random(0), {True: Counter(), False: Counter()}
    for case in cases:
        tally = tallies[case.is_expressible]
        tally["trees"] += 1
        for share in SHARES:
            nodes = choose.sample(list(case.wanted), max(1, round(share * len(case.wanted))))
            tally.update(sets=1, given=len(nodes))
            try:
                tree = parser.parse(case.sentence, constraints=map(case.wanted.get, nodes))
            except ConstraintError:
                tally["refused"] += 1
                continue
            agrees = CharacterAlignment(case.gold, tree).agreement()
            tally.update("kept" if agrees[node] else "dropped" for node in nodes)
    for inside, tally in tallies.items():
        report(
            f"Constraints kept, from trees that the chart {'can' if inside else 'cannot'} express",
            percent(tally["kept"], tally["given"]),
            f"{tally['kept']:,} of {tally['given']:,}, from {tally['trees']} trees; "
            f"{tally['refused']} of {tally['sets']} sets refused, "
            f"{tally['dropped']} dropped in silence",
        )


def is_expressible(tree, model):
    """Whether the chart builds the tree from its own labels. No network or pruning plays a part."""
    try:
        check_sentence(sentence_of_tree(tree, keep_words=True))
    except CgelError:
        return False
    root, settings = gaps.with_kinds(tree), model.settings
    if validate(tree) or any(leaf.text is None and not leaf.is_gap for leaf in root.leaves()):
        return False
    spans = list(to_spans(root).values())
    if any(s.chain not in settings.chains or s.place not in ("", *settings.places) for s in spans):
        return False
    labels = [
        [[settings.chains.index(s.chain)], [settings.places.index(s.place) if s.place else 0]]
        for s in spans
    ]
    cells = np.zeros((len(root.words()) + 1,) * 2, np.int8)
    for span in spans:
        cells[span.start, span.end] = chart.REQUIRED
    candidates = chart.Candidates(
        np.array([span[:2] for span in spans], np.int32),
        np.array(labels, np.int32),
        np.zeros((len(spans), 2, 1), np.float32),
        cells,
    )
    return len(chart.fill(candidates, model.tables, np.inf, 0).items) > 0


def plot(outcomes, name, path):
    from matplotlib import rc_context
    from matplotlib.figure import Figure

    counts, confidence, right = calibration.reliability(outcomes).T
    figure = Figure(figsize=(4.6, 4.6), layout="constrained")
    axes = figure.subplots()
    axes.plot([0, 1], [0, 1], "--", color="0.6", linewidth=1, label="perfect calibration")
    axes.plot(confidence, right, "o-", label=f"{name}, with the nodes in each tenth")
    for count, point in zip(counts, zip(confidence, right, strict=True), strict=True):
        where = {"xytext": (-5, 5), "textcoords": "offset points", "ha": "right"}
        axes.annotate(f"{count:,.0f}", point, fontsize=8, **where)
    error = calibration.calibration_error(outcomes)
    axes.set(xlabel="Confidence", ylabel="Share of nodes that are right", aspect="equal")
    axes.set_title(f"Calibration error {error:.3f}")
    axes.legend(loc="lower right", fontsize=8)
    # The same figures give the same file.
    with rc_context({"svg.fonttype": "none", "svg.hashsalt": "reliability"}):
        figure.savefig(path, metadata={"Date": None})


def percent(part, whole):
    return f"{part / whole:.1%}" if whole else "none"


def report(*cells):
    print(f"| {' | '.join(cells)} |", flush=True)


def main():
    measures = ["confidence", "alternatives", "annotator", "constraints"]
    options = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    options.add_argument("trees", nargs="*", metavar="FILE", help="other gold trees than dev")
    options.add_argument("--model", default="small")
    options.add_argument("--threads", type=int)
    options.add_argument("--keep-words", action="store_true", help="give the parser the gold words")
    options.add_argument("--only", choices=measures, nargs="+", default=measures)
    options.add_argument("--plot", metavar="SVG", help="write the reliability plot here")
    args = options.parse_args()

    paths = args.trees or fetch.ensure("cgelbank", "dev", suffix=".cgel")
    model = Model.load(find_folder(args.model))
    cases = [Case(tree, model, args.keep_words) for path in paths for tree in iterparse(path)]
    parser = HastyParser.load(args.model, threads=args.threads)
    drafts = [parser.parse(case.sentence, confidence=True) for case in cases]
    print(f"| On {len(cases)} trees | `{args.model}` | Counts |\n|---|---|---|")
    if "confidence" in args.only or args.plot:
        outcomes = measure_confidence(cases, drafts)
        if args.plot:
            plot(outcomes, parser.info.get("name", args.model), args.plot)
    if "alternatives" in args.only:
        measure_alternatives(parser, cases)
    if "annotator" in args.only:
        measure_annotator(parser, cases, drafts)
    if "constraints" in args.only:
        measure_constraints(parser, cases)


if __name__ == "__main__":
    main()
