"""Score a model from raw text, and check its trees for the sentences of UD EWT dev.

    python benchmarks/models.py small

A gap is found if the parse has one of its function between the same characters.
"""

import argparse
from collections import Counter

from cgelparser import Parser, iterparse, validate
from cgelparser.eval.characters import CharacterAlignment
from cgelparser.eval.scores import evaluate
from cgelparser.formats.ud import read_conllu
from cgelparser.training.fetch import ensure
from cgelparser.training.learner import parse_again
from cgelparser.treebank.spelling import spells


def kind_of(gap, antecedent):
    if antecedent.function == "Postnucleus":
        return "postnucleus"
    if antecedent.category == "V_aux":
        return "inversion"
    return {"Subj": "subject", "Mod": "adjunct"}.get(gap.function, "complement")


def report_dev(parser):
    gold = [tree for path in ensure("cgelbank", "dev", suffix=".cgel") for tree in iterparse(path)]
    parsed = parse_again(parser, gold)
    scores = evaluate(gold, parsed, resamples=1000).to_dict()
    for name in ("flex", "strict", "gap", "words", "exact", "valid"):
        figure = scores[name] if name in ("exact", "valid") else scores[name]["f1"]
        low, high = scores["intervals"][name]
        print(f"{name}: {figure:.1f} ({low:.1f} to {high:.1f})")
    found, total = Counter(), Counter()
    for tree, parse in zip(gold, parsed, strict=True):
        agrees = CharacterAlignment(tree, parse).agreement()
        for gap, antecedent in tree.antecedents().items():
            total[kind_of(gap, antecedent)] += 1
            found[kind_of(gap, antecedent)] += agrees[gap]
    for kind, count in total.most_common():
        print(f"{kind} gaps found: {found[kind]} of {count}")


def report_ewt(parser):
    [path] = ensure("ud-ewt", "silver-dev")
    texts, counts = [sentence.text for sentence in read_conllu(path)], Counter()
    for text, tree in zip(texts, parser.parse_many(texts), strict=True):
        counts["valid, with no warning"] += not validate(tree, strict=True)
        counts["spell out their text"] += tree.text.split() == text.split() and spells(tree)
        counts[f"repair: {tree.headers.get('repair', 'none')}"] += 1
    for name, count in counts.items():
        print(f"UD EWT dev, {name}: {count} of {len(texts)} ({count / len(texts):.2%})")


if __name__ == "__main__":
    options = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    options.add_argument("model", nargs="?", default="small")
    loaded = Parser.load(options.parse_args().model)
    report_dev(loaded)
    report_ewt(loaded)
