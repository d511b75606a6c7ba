"""benepar with `roberta-base`. It is given the tokens, and its own weights are untrained."""

import tempfile
import warnings

import torch
from benepar import InputSentence

import cgelparser
from benchmarks.speed.measure import Figure, race, ratios, sentences_of, throughput, writing
from cgelparser.models import gaps
from cgelparser.models.morphology import XPOS
from cgelparser.models.spans import to_spans
from cgelparser.training.baseline import build_chart_parser
from cgelparser.training.corpora import WRITTEN
from cgelparser.training.fetch import ensure

ENCODER = "FacebookAI/roberta-base"
BATCH_SUBWORDS = 512
ROUNDS = 5
"""Each has its own share of the paragraphs."""
BARS = {"small": 8, "base": 2.5}


def labels():
    """Those that it needs to write CGEL. Silver trees would add more, and slow it down."""
    paths = [*ensure("cgelbank", "train", suffix=".cgel"), *WRITTEN.glob("*.cgel")]
    roots = (gaps.with_kinds(tree) for path in paths for tree in cgelparser.iterparse(path))
    return sorted({span.chain + span.place for root in roots for span in to_spans(root).values()})


def benepar(threads):
    torch.set_num_threads(threads)
    parser = build_chart_parser(ENCODER, labels(), [*map(str, XPOS)])

    def run(paragraphs):
        given = []
        for sentence in sentences_of(paragraphs):
            words = [token.form for token in sentence.tokens]
            given.append(InputSentence(words, list(sentence.spaces()), escaped_words=words))
        with tempfile.TemporaryFile("w", encoding="utf-8") as file:
            for tree in parser.parse(given, subbatch_max_tokens=BATCH_SUBWORDS):
                print(tree.pformat(margin=1e9), file=file)

    return run


def measure(setup):
    warnings.filterwarnings("ignore", module="torch")
    paragraphs = setup.paragraphs()
    systems = {name: writing(setup.parser(name)) for name in BARS}
    systems["benepar"] = benepar(setup.threads)
    race(systems, [paragraphs[:2]])
    shares = [paragraphs[first::ROUNDS] for first in range(ROUNDS)]
    seconds = race(systems, shares)
    for name, bar in BARS.items():
        speed = ratios(seconds["benepar"], seconds[name])
        yield Figure(f"`{name}`, times faster than benepar", speed, least=bar)
    for name, label in (("base", "`base`"), ("benepar", "benepar")):
        yield from throughput(label, shares, seconds[name], setup.threads)
