"""How often a sentence gets another tree among other sentences than alone."""

from benchmarks.speed.measure import Figure, sentences_of
from cgelparser.treebank.writer import format_node

SAMPLES = {"small": 1000, "base": 200}


def measure(setup):
    texts = [sentence.text for sentence in sentences_of(setup.paragraphs())]
    for name, size in SAMPLES.items():
        parser, sample = setup.parser(name), texts[:: max(1, len(texts) // size)][:size]
        together = [format_node(tree.root) for tree in parser.parse_many(sample)]
        alone = [format_node(parser.parse(text).root) for text in sample]
        changed = sum(map(str.__ne__, together, alone))
        yield Figure(f"`{name}`, trees of {len(sample):,} that depend on their batch", [changed])
