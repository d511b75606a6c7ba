"""Time against sentence length. Each sentence is real ones joined by *and*, and cut to length."""

from itertools import cycle
from statistics import median

from matplotlib import rc_context
from matplotlib.figure import Figure as Plot

from benchmarks.speed.measure import Figure, race, ratios, sentences_of
from cgelparser import dumps

LENGTHS = (5, 10, 15, 25, 50, 100, 150, 250, 400)
WORDS_A_ROUND = 1200
ROUNDS = 3


def sentences_of_length(texts, length):
    for _ in range(WORDS_A_ROUND // length):
        words = []
        while len(words) < length:
            words += ["and"] * bool(words) + next(texts).rstrip(".?! ").split()
        yield " ".join(words[:length]) + "."


def draw(times, path):
    plot = Plot(figsize=(6, 3.2), layout="constrained")
    axes = plot.subplots(subplot_kw={"xscale": "log"})
    axes.fill_between(
        LENGTHS, *([pick(times[n]) for n in LENGTHS] for pick in (min, max)), alpha=0.2
    )
    axes.plot(LENGTHS, [median(times[n]) for n in LENGTHS], marker="o")
    axes.set(xlabel="Words in the sentence", ylabel="Milliseconds a word", ylim=(0, None))
    axes.set_xticks(LENGTHS, map(str, LENGTHS))
    axes.minorticks_off()
    axes.spines[["top", "right"]].set_visible(False)
    with rc_context({"svg.fonttype": "none", "svg.hashsalt": "speed"}):
        plot.savefig(path, metadata={"Date": None})


def measure(setup):
    parser = setup.parser("small")
    # Headings and signatures would not make a sentence.
    texts = [s.text for s in sentences_of(setup.paragraphs()) if len(s.text.split()) >= 5]
    stream = cycle(texts)
    rounds = [{n: list(sentences_of_length(stream, n)) for n in LENGTHS} for _ in range(ROUNDS)]
    systems = {n: lambda given, n=n: dumps(parser.parse_many(given[n])) for n in LENGTHS}
    parser.parse(texts[0])
    seconds = race(systems, rounds)
    times = {n: [1000 * time / WORDS_A_ROUND for time in seconds[n]] for n in LENGTHS}
    yield Figure(
        "Time a word at 150 words, times that at 15", ratios(times[150], times[15]), most=3
    )
    draw(times, setup.plot)
