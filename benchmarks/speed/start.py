"""What a new process costs."""

import subprocess
import sys

from benchmarks.speed.measure import Figure, race, ratios
from cgelparser.models.folder import find_folder
from cgelparser.training.fetch import ensure

ROUNDS = 7
HEAVY = {"torch", "onnxruntime", "numba"}
CGEL = ("-m", "cgelparser")
BARE = """
import sys, numba, onnxruntime, tokenizers
tokenizers.Tokenizer.from_file(sys.argv[1] + "/tokenizer.json")
for name in ("/encoder.onnx", "/labeler.onnx"):
    onnxruntime.InferenceSession(sys.argv[1] + name, providers=["CPUExecutionProvider"])
"""


def python(*arguments):
    command = [sys.executable, *map(str, arguments)]
    return subprocess.run(command, check=True, capture_output=True, encoding="utf-8")


def heavy_imports(*arguments):
    lines = python("-X", "importtime", *CGEL, *arguments).stderr.splitlines()
    return HEAVY & {line.rpartition("|")[2].strip() for line in lines}


def measure(setup):
    folder = find_folder(setup.small)
    systems = {
        "parse": lambda _: python(*CGEL, "parse", "--model", folder, "One sentence."),
        "bare": lambda _: python("-c", BARE, folder),
    }
    race(systems, range(1))
    seconds = race(systems, range(ROUNDS))
    what = "`cgel parse` of one sentence"
    yield Figure(f"{what}, times the imports and loading", ratios(*seconds.values()), most=2)
    yield Figure(f"{what}, seconds", seconds["parse"])

    trees = ensure("cgelbank", "dev", suffix=".cgel")[0]
    for command in (["--help"], ["validate", trees], ["format", trees]):
        what = f"`cgel {command[0]}`, imports among torch, ONNX Runtime and Numba"
        yield Figure(what, [len(heavy_imports(*command))], most=0)
