import json
from pathlib import Path

import pytest

from cgelparser import dumps


def test_benepar_learns_gaps_and_fusion_from_our_labels(cgel, tiny_run, treebank):
    pytest.importorskip("benepar")
    # A topic, and a fused relative, each with one word from another training sentence.
    dev = dumps([treebank[2], treebank[10]])
    Path("dev.cgel").write_text(dev.replace("Kim", "Pat").replace("fits", "won"))
    status, out, err = cgel(*tiny_run, "baseline=true", "trainer.gold.epochs=120")
    assert status == 0, err
    scores = json.loads(Path(out.strip(), "scores.json").read_text())["dev"]
    assert scores["gap"]["f1"] == 100
    assert scores["flex"]["f1"] > 95
