"""How well `cgel validate --model` and the flags of `cgel preannotate` point at wrong nodes.

    python benchmarks/second_opinions.py "$CGEL_DATA" [MODEL]

Both are measured on the dev trees; the flags on those of them that have a gold UD parse.
"""

import random
import sys
from collections import Counter
from pathlib import Path

from cgelparser import Parser, Tree, load, validate
from cgelparser.convert.ud import ConversionError
from cgelparser.eval.characters import CharacterAlignment
from cgelparser.formats.ud import read_conllu
from cgelparser.models.facts import tree_facts
from cgelparser.serving.preannotation.disagreements import against_ud
from cgelparser.serving.preannotation.unlikely import least_likely

FUNCTIONS = ("Mod", "Comp", "Obj", "PredComp", "Supplement")
THRESHOLDS = (0.01, 0.05, 0.2, 0.5)


def with_slip(tree, chance):
    """A copy in which one node has another function and no rule is broken, and that node's span."""
    copy = Tree(tree.root.copy(), dict(tree.headers))
    nodes = [node for node in copy.root.walk() if node.function in FUNCTIONS]
    slips = [(node, other) for node in nodes for other in FUNCTIONS if other != node.function]
    for node, wrong in chance.sample(slips, len(slips)):
        right, node.function = node.function, wrong
        if not validate(copy):
            return copy, tree_facts(copy.root)[node][:2]
        node.function = right
    return None


def measure_unlikely(parser, gold):
    chance = random.Random(0)
    sound = [parser.assess(tree) for tree in gold]
    slips = filter(None, (with_slip(tree, chance) for tree in gold))
    slipped = [(parser.assess(tree), span) for tree, span in slips]
    print("| `--below` | Slips listed | Nodes listed in a correct tree |\n|---|---|---|")
    for below in THRESHOLDS:
        found = sum(
            any(tree_facts(tree.root)[node][:2] == span for node in least_likely(tree, below))
            for tree, span in slipped
        )
        alarms = sum(len(least_likely(tree, below)) for tree in sound) / len(sound)
        print(f"| {below} | {found} of {len(slipped)} | {alarms:.1f} |")


def measure_flags(parser, gold, parses):
    counts, sentences = Counter(), 0
    by_text = {parse.text: parse for parse in parses}
    for tree in (tree for tree in gold if tree.text in by_text):
        draft = parser.parse(tree.text)
        try:
            flagged = {node for one in against_ud(draft, by_text[tree.text]) for node in one.parser}
        except ConversionError:
            continue
        sentences += 1
        right = CharacterAlignment(tree, draft).agreement()
        counts.update((node in flagged, right[node]) for node in draft.root.walk())
    print(f"\n| Nodes of {sentences} drafts | All | Wrong |\n|---|---|---|")
    for name, flag in (("Flagged", True), ("Not flagged", False)):
        print(f"| {name} | {counts[flag, True] + counts[flag, False]} | {counts[flag, False]} |")


def main(data, model="small"):
    datasets = Path(data) / "cgelbank" / "datasets"
    files = [datasets / "ewt-test_pilot5.cgel", *sorted(datasets.glob("oneoff/*.cgel"))]
    gold = [tree for path in files for tree in load(path)]
    ud = datasets / "ewt-test_pilot5.conllu", Path(data) / "ud-ewt" / "en_ewt-ud-train.conllu"
    parser = Parser.load(model, threads=1)
    measure_unlikely(parser, gold)
    measure_flags(parser, gold, (parse for path in ud for parse in read_conllu(path)))


if __name__ == "__main__":
    main(*sys.argv[1:])
