"""What the parts share: the text, the clock, and figures with their bars."""

import sys
import tempfile
import time
from collections import defaultdict
from collections.abc import Sequence
from importlib import import_module
from pathlib import Path
from statistics import median
from typing import NamedTuple

import cgelparser
from cgelparser.formats.sentences import sentence_of_tree
from cgelparser.formats.ud import read_conllu
from cgelparser.training.fetch import ensure


class Setup(NamedTuple):
    small: str
    base: str
    threads: int
    every: int
    plot: Path

    def parser(self, name):
        return cgelparser.Parser.load(getattr(self, name), threads=self.threads)

    def paragraphs(self):
        """UD EWT dev, as lists of sentences."""
        [path] = ensure("ud-ewt", "silver-dev")
        found = []
        for sentence in read_conllu(path):
            if not found or {"newpar id", "newdoc id"} & sentence.headers.keys():
                found.append([])
            found[-1].append(sentence)
        return found[:: self.every]


class Figure(NamedTuple):
    what: str
    values: Sequence[float]
    most: float | None = None
    least: float | None = None

    @property
    def holds(self):
        middle = median(self.values)
        return (self.most is None or middle <= self.most) and (
            self.least is None or middle >= self.least
        )

    def __str__(self):
        low, middle, high = (_number(pick(self.values)) for pick in (min, median, max))
        spread = f"{low} to {high}" if len(self.values) > 1 else ""
        bounds = {"at most": self.most, "at least": self.least}
        bar = [f"{name} {bound:g}" for name, bound in bounds.items() if bound is not None]
        verdict = "" if self.holds else ": **missed**"
        return f"| {self.what} | {middle} | {spread} | {', '.join(bar)}{verdict} |"


def _number(value):
    return f"{value:,.0f}" if abs(value) >= 100 or value == int(value) else f"{value:.2f}"


def run_part(name, setup):
    """Print a part's figures, and say whether all its bars hold."""
    held = True
    try:
        for figure in import_module(f"benchmarks.speed.{name}").measure(setup):
            print(figure, flush=True)
            held &= figure.holds
    except (cgelparser.CgelError, ModuleNotFoundError) as error:
        print(f"the part {name} cannot run: {error}", file=sys.stderr)
        return False
    return held


def race(systems, rounds):
    """Each system's seconds on each round's input. They take turns, so a slow spell hits all."""
    seconds = defaultdict(list)
    for number, given in enumerate(rounds):
        for name in list(systems)[:: -1 if number % 2 else 1]:
            start = time.perf_counter()
            systems[name](given)
            seconds[name].append(time.perf_counter() - start)
    return seconds


def ratios(above, below):
    return [a / b for a, b in zip(above, below, strict=True)]


def throughput(label, rounds, seconds, threads):
    """From each round's paragraphs and its time."""
    sentences = ratios([len(sentences_of(paragraphs)) for paragraphs in rounds], seconds)
    words = ratios(map(words_in, rounds), seconds)
    yield Figure(f"{label}, sentences a second", sentences)
    yield Figure(f"{label}, words a second", words)
    yield Figure(f"{label}, core-hours a billion words", [threads * 1e9 / 3600 / n for n in words])


def sentences_of(paragraphs):
    return [sentence for paragraph in paragraphs for sentence in paragraph]


def text_of(paragraphs):
    return "".join(" ".join(s.text for s in paragraph) + "\n\n" for paragraph in paragraphs)


def words_in(paragraphs):
    """Runs of characters between spaces, as `wc -w` counts."""
    return len(text_of(paragraphs).split())


def writing(parser):
    """The parser as a system in a race: from running text to a written file."""

    def run(paragraphs):
        with tempfile.TemporaryFile("w", encoding="utf-8") as file:
            cgelparser.dump(parser.parse_text(text_of(paragraphs)), file)

    return run


def dev_trees():
    """The CGELBank trees that no model is trained on."""
    paths = ensure("cgelbank", "dev", suffix=".cgel")
    return [tree for path in paths for tree in cgelparser.iterparse(path)]


def parse_again(parser, trees):
    return list(parser.parse_many(map(sentence_of_tree, trees)))
