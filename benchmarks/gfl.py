"""Measure the completion of GFL annotations, on CGELBank's dev trees.

    python benchmarks/gfl.py --model small

Each annotation is a random share of a gold tree's arcs, so some valid tree meets all of it.
"""

import argparse
import logging
import random
import time
from dataclasses import replace

from cgelparser import Parser, iterparse
from cgelparser.eval.scores import evaluate
from cgelparser.formats.gfl.graph import ROOT, Fragment
from cgelparser.formats.gfl.trees import annotation_of
from cgelparser.formats.sentences import Sentence
from cgelparser.formats.tokens import detokenize, locate
from cgelparser.models.demands import Demands
from cgelparser.training import fetch


def annotated(gold, share, chance):
    """The sentence of a tree, with a fragment for some of its arcs."""
    whole = annotation_of(gold)
    fragments = tuple(
        Fragment(tuple(node for node in arc[:2] if node != ROOT), (arc,), source=str(number))
        for number, arc in enumerate(whole.fragments[0].arcs)
        if chance.random() < share
    )
    text = gold.text or ""
    tokens = locate([form.lower() for form in whole.forms], text.lower())
    if tokens is None:
        text, tokens = detokenize(whole.forms)
    return Sentence(text, tokens=tokens, annotation=replace(whole, fragments=fragments))


def main():
    arguments = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    arguments.add_argument("trees", nargs="*", help="gold .cgel files (default: dev)")
    arguments.add_argument("--model", default="small")
    arguments.add_argument("--shares", type=float, nargs="+", default=[0, 0.25, 1])
    args = arguments.parse_args()
    logging.disable(logging.WARNING)
    paths = args.trees or fetch.ensure("cgelbank", "dev", suffix=".cgel")
    gold = [tree for path in paths for tree in iterparse(path)]
    parser = Parser.load(args.model, threads=1)
    parser.parse("Warm up.")
    print("| Arcs given | Arcs met | Sentences met in full | `flex` F1 | CPU s a sentence |")
    print("|---|---|---|---|---|")
    for share in args.shares:
        chance = random.Random(0)
        sentences = [annotated(tree, share, chance) for tree in gold]
        start = time.process_time()
        trees = list(parser.parse_many(sentences))
        seconds = (time.process_time() - start) / len(trees)
        given = sum(len(sentence.annotation.fragments) for sentence in sentences)
        unmet = [
            len(Demands(sentence, tree.root.words()).unmet(tree.root))
            for sentence, tree in zip(sentences, trees, strict=True)
        ]
        flex = evaluate(gold, trees, resamples=0).to_dict()["flex"]["f1"]
        print(
            f"| {share:.0%} | {given - sum(unmet)} of {given} | {unmet.count(0)} of {len(trees)} "
            f"| {flex:.1f} | {seconds:.2f} |"
        )


if __name__ == "__main__":
    main()
