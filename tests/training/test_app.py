from pathlib import Path

import pytest

import cgelparser.configs

EXPERIMENTS = sorted(p.stem for p in Path(cgelparser.configs.__file__).parent.glob("experiment/*"))


@pytest.mark.parametrize("name", EXPERIMENTS)
def test_each_experiment_composes(cgel, name):
    status, out, _ = cgel("train", f"+experiment={name}", "--cfg", "job", "--resolve")
    assert status == 0
    assert f"output_dir: runs/{name}\n" in out


@pytest.mark.parametrize(
    ("argument", "message"),
    [
        ("model=huge", "small"),
        ("trainer.epochs=3", "trainer.epochs"),
        ("seed=many", "many"),
        ("a b", "a b"),
        ("trainer.precision=fp8", "auto, bf16 or fp32"),
        ("trainer.device=abacus", "trainer.device=abacus"),
        ("data.silver=[wsj]", "choose from ud-ewt"),
        ("trainer.gold.epochs=0", "nothing to train on"),
    ],
)
def test_bad_settings_are_bad_usage(cgel, tiny_run, argument, message):
    status, _, err = cgel(*tiny_run, argument)
    assert status == 2
    assert message in err


@pytest.mark.parametrize(("name", "key"), [("ptb", "data.ptb"), ("finetune", "data.train")])
def test_an_experiment_says_which_path_it_needs(cgel, name, key, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    status, _, err = cgel("train", f"+experiment={name}")
    assert status == 2
    assert err.startswith(f"cgel: this experiment needs {key}=PATH")
