"""Measure what each corpus and each technique adds, on a scaled-down `small`.

    python benchmarks/ablations.py [--only NAME ...] [KEY=VALUE ...]

Each row is a run in `runs/ablations/`, which is kept and not made again. Settings apply to all the
rows. `docs/experiments.md` describes the method.
"""

import argparse
import json
import shutil
import subprocess
import sys
from pathlib import Path

from cgelparser import Parser, iterparse
from cgelparser.eval.scores import evaluate
from cgelparser.training.fetch import ensure
from cgelparser.training.learner import parse_again

RUNS = Path("runs/ablations")
REFERENCE = (
    "data=all data.written=false data.silver_share=0.3 model.layers=3 model.encoder_lr=4e-4 "
    "trainer.silver.epochs=1 trainer.silver.evaluations=1 trainer.silver.written_repeats=1 "
    "trainer.gold.epochs=0 trainer.gold.evaluations=1"
)
GOLD = "trainer.folds=3 trainer.gold.epochs=4 trainer.gold.lr_scale=0.3"
# The shares and epochs give each of the first six about the same number of steps.
ROWS = {
    "reference": "",
    "seed": "seed=2",
    "ewt": "data.silver=[ud-ewt] data.silver_share=0.6",
    "ewt-gum": "data.silver=[ud-ewt,gum] data.silver_share=0.4",
    "quarter": "data.silver_share=0.075 trainer.silver.epochs=4",
    "sixteenth": "data.silver_share=0.01875 trainer.silver.epochs=16",
    "longer": "trainer.silver.epochs=2",
    "written": "data.written=true",
    "tagged": "data.tag_source=true",
    "masked": "data.mask_unsure=true",
    "rare": "trainer.silver.rare_share=1",
    "teacher": "data.teacher=base",
    "text": "data.teacher=base data.speeches=true trainer.silver.text_share=0.12",
    "gold": f"{GOLD} trainer.gold.silver_share=0",
    "gold-mixed": f"{GOLD} trainer.gold.silver_share=0.02",
}


def train(name, settings):
    folder = RUNS / name
    if not (folder / "scores.json").exists():
        if ROWS[name].startswith(GOLD):
            silver = train("reference", settings) / "checkpoints/silver"
            shutil.copytree(silver, folder / "checkpoints/silver", dirs_exist_ok=True)
        given = dict(s.split("=", 1) for s in (*REFERENCE.split(), *ROWS[name].split(), *settings))
        overrides = [f"{key}={value}" for key, value in (given | {"output_dir": folder}).items()]
        command = [sys.executable, "-m", "cgelparser", "train", *overrides]
        subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
    return folder


def report(name, folder, gold):
    scores = json.loads((folder / "scores.json").read_text())
    held_out = scores.get("cross_validation")
    if not held_out:
        held_out = evaluate(gold, parse_again(Parser.load(folder), gold)).to_dict()
    steps = sum(row["step"] for row in scores["history"] if row["stage"] in ("silver", "gold"))
    figures = [f"{s[key]['f1']:.1f}" for s in (held_out, scores["dev"]) for key in ("flex", "gap")]
    print(f"| `{name}` | {steps} | {' | '.join(figures)} |", flush=True)


def main():
    options = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    options.add_argument("settings", nargs="*", metavar="KEY=VALUE")
    options.add_argument("--only", choices=ROWS, nargs="+", default=ROWS)
    args = options.parse_args()
    gold = [t for path in ensure("cgelbank", "train", suffix=".cgel") for t in iterparse(path)]
    print("| Run | Steps | `flex` | Gaps | Dev `flex` | Dev gaps |\n|---|---|---|---|---|---|")
    for name in args.only:
        report(name, train(name, args.settings), gold)


if __name__ == "__main__":
    main()
