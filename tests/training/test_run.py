import json
import subprocess
import sys
import time
from pathlib import Path

import pytest
from safetensors.numpy import load_file
from span_scores import canonical

from cgelparser import Parser, loads


def test_a_tiny_random_transformer_learns_our_trees(cgel, tiny_run, treebank, treebank_file):
    status, out, err = cgel(*tiny_run, "trainer.gold.epochs=200")
    assert status == 0, err
    folder = Path(out.strip())
    parsed = loads(cgel("parse", "--model", folder, "-i", treebank_file).out)
    assert [canonical(tree.root) for tree in parsed] == [canonical(t.root) for t in treebank]
    assert "encoder_lr: 0.003" in (folder.parent / "train.log").read_text()
    assert "trainer.gold.epochs=200" in (folder / "README.md").read_text()


def test_the_best_checkpoint_on_dev_is_exported(cgel, tiny_run):
    # At this rate the scores jump about, so the last is not the best.
    wild = ["model.head_lr=0.3", "trainer.warmup=0.9", "trainer.gold.epochs=12"]
    assert cgel(*tiny_run, *wild, "trainer.gold.evaluations=12").status == 0
    scores = json.loads(Path("runs/gold/scores.json").read_text())
    history = [row["flex"] for row in scores["history"]]
    assert len(set(history)) > 1
    assert scores["dev_fp32"]["flex"]["f1"] == pytest.approx(max(history), abs=0.01)


def test_a_killed_run_resumes_and_ends_as_if_it_had_not_been(cgel, tiny_run):
    arguments = [*tiny_run, "trainer.gold.epochs=60"]
    last = "runs/{}/checkpoints/gold/last.safetensors"
    killed = [sys.executable, "-m", "cgelparser", *arguments, "trainer.checkpoint_seconds=0"]
    with subprocess.Popen(killed, stderr=subprocess.DEVNULL) as process:
        while process.poll() is None and not Path(last.format("gold")).exists():
            time.sleep(0.01)
        process.kill()
    assert not Path("runs/gold/model").exists()

    assert cgel(*arguments).status == 0
    assert "Resuming the gold stage" in Path("runs/gold/train.log").read_text()
    assert cgel(*arguments, "name=whole").status == 0
    resumed, whole = (load_file(last.format(name)) for name in ("gold", "whole"))
    assert all((resumed[name] == whole[name]).all() for name in whole)

    status, _, err = cgel(*arguments, "seed=2")
    assert status == 2
    assert "other settings or data" in err
    assert Parser.load("runs/gold").info["name"] == "gold"


def test_an_adapter_learns_from_silver_and_then_gold(cgel, tiny_run):
    Path("own.conllu").write_text(
        "1\tOwls\towl\tNOUN\tNNS\t_\t2\tnsubj\t_\t_\n2\tsang\tsing\tVERB\tVBD\t_\t0\troot\t_\t_\n\n"
        "1\tKim\tKim\tPROPN\tNNP\t_\t2\tnsubj\t_\t_\n2\tleft\tleave\tVERB\tVBD\t_\t0\troot\t_\t_\n"
    )
    options = ["data.ud=own.conllu", "data.mask_unsure=true", "data.tag_source=true"]
    status, _, err = cgel(*tiny_run, *options, "model.adapter_rank=2", "trainer.silver.epochs=1")
    assert status == 0, err
    scores = json.loads(Path("runs/gold/scores.json").read_text())
    assert [row["stage"] for row in scores["history"]] == ["silver", "gold"]
    # The second sentence is a gold one, so it is dropped.
    assert scores["training_trees"]["your own ud files"] == 1
    encoder = [n for n in load_file("runs/gold/model/adapter.safetensors") if "encoder." in n]
    assert encoder
    assert all("lora" in name for name in encoder)
    assert Parser.load("runs/gold").parse("Owls sang.").root.words()


def test_folds_calibrate_confidence_and_leave_the_weights_alone(cgel, tiny_run):
    assert cgel(*tiny_run, "trainer.folds=2", "name=folded").status == 0
    assert cgel(*tiny_run).status == 0
    folded, plain = (Path("runs", name, "model") for name in ("folded", "gold"))
    settings = json.loads((folded / "model.json").read_text())
    assert settings["calibration"][:2] != [1, 0]
    assert settings["info"]["cross_validation"]["sentences"] == 14
    assert (folded / "encoder.onnx").read_bytes() == (plain / "encoder.onnx").read_bytes()


def test_finetuning_goes_on_from_an_adapter(cgel, tiny_run, treebank_file):
    assert cgel(*tiny_run, "model.adapter_rank=2", "name=first").status == 0
    data = [f"data.train={treebank_file}", "data.dev=dev.cgel", "trainer.threads=1"]
    finetune = ["train", "+experiment=finetune", "start=runs/first", *data, "trainer.gold.epochs=1"]
    for name, scale in (("still", 0), ("moved", 1)):
        status, _, err = cgel(*finetune, f"name={name}", f"trainer.gold.lr_scale={scale}")
        assert status == 0, err
    first, still, moved = (
        Path("runs", name, "model", "adapter.safetensors").read_bytes()
        for name in ("first", "still", "moved")
    )
    assert first == still != moved
    assert Parser.load("runs/moved").info["start"] == "runs/first"

    status, _, err = cgel(*finetune, "start=small")
    assert status == 2
    assert "cannot be trained further" in err
