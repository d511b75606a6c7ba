"""Compare sentence splitters on the paragraphs of a UD treebank.

    pip install blingfire pysbd sentence-splitter sentencex syntok
    python benchmarks/splitters.py "$CGEL_DATA/ud-ewt/en_ewt-ud-dev.conllu"

A boundary is the number of characters before it, white space aside. The end of a paragraph is
given, and so is not counted.
"""

import subprocess
import sys
import time
from itertools import accumulate

from cgelparser.formats.ud import read_conllu

# Each is the code that defines `split`, so that a new process can time its imports.
SPLITTERS = {
    "blingfire": "import blingfire\nsplit = lambda t: blingfire.text_to_sentences(t).split('\\n')",
    "pysbd": "import pysbd\nsplit = pysbd.Segmenter(language='en', clean=False).segment",
    "sentence-splitter": "import sentence_splitter as s\nsplit = s.SentenceSplitter('en').split",
    "sentencex": "import sentencex\nsplit = lambda t: sentencex.segment('en', t)",
    "syntok": (
        "from syntok.segmenter import analyze\n"
        "split = lambda t: [''.join(map(str, s)) for p in analyze(t) for s in p]"
    ),
    "cgelparser": (
        "from cgelparser.formats.sentences import split_text\n"
        "split = lambda t: [s.text for s in split_text(t)]"
    ),
}


def read_paragraphs(path):
    paragraphs = []
    for sentence in read_conllu(path):
        if not paragraphs or {"newpar id", "newdoc id"} & sentence.headers.keys():
            paragraphs.append([])
        paragraphs[-1].append(sentence.text)
    return paragraphs


def solid(sentences):
    return [text for sentence in sentences if (text := "".join(sentence.split()))]


def boundaries(paragraphs):
    return {
        (number, end)
        for number, sentences in enumerate(paragraphs)
        for end in accumulate(map(len, solid(sentences)[:-1]))
    }


def start_up(code):
    """The least of five times to import a splitter and use it once."""
    timed = f"import time\nt = time.process_time()\n{code}\nsplit('A b. C d.')\n"
    command = [sys.executable, "-c", timed + "print(time.process_time() - t)"]
    return min(float(subprocess.check_output(command)) for _ in range(5))


def measure(code, gold):
    scope = {}
    exec(code, scope)
    scope["split"]("A b. C d.")
    start = time.process_time()
    found = [list(scope["split"](" ".join(sentences))) for sentences in gold]
    seconds = time.process_time() - start
    expected, given = boundaries(gold), boundaries(found)
    correct = len(expected & given)
    changed = sum("".join(solid(a)) != "".join(solid(b)) for a, b in zip(gold, found, strict=True))
    return (
        f"{100 * correct / len(given):.1f}",
        f"{100 * correct / len(expected):.1f}",
        f"{200 * correct / (len(expected) + len(given)):.1f}",
        str(changed),
        f"{1000 * seconds:.0f}",
        f"{1000 * start_up(code):.0f}",
    )


def main(path):
    gold = read_paragraphs(path)
    print(f"{len(gold)} paragraphs, with {len(boundaries(gold))} boundaries inside them\n")
    print("| Splitter | Precision | Recall | F1 | Paragraphs altered | CPU ms | Start-up ms |")
    print("|---" * 7 + "|")
    for name, code in SPLITTERS.items():
        try:
            print("|", " | ".join([name, *measure(code, gold)]), "|")
        except ImportError as error:
            print(f"skipped {name}: {error}", file=sys.stderr)


if __name__ == "__main__":
    main(*sys.argv[1:])
