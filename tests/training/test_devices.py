import os
import socket
import subprocess
import sys
from pathlib import Path

import numpy as np
from safetensors.numpy import load_file

from cgelparser import Parser


def test_two_processes_learn_what_one_does(cgel, tiny_run):
    # Some of these batches have one sentence, which leaves a process with none.
    arguments = [*tiny_run, "model.dropout=0", "trainer.batch_pieces=20"]
    assert cgel(*arguments, "name=one").status == 0
    with socket.create_server(("127.0.0.1", 0)) as server:
        port = server.getsockname()[1]
    launcher = ["torch.distributed.run", "--nproc-per-node=2", "--master-addr=127.0.0.1"]
    command = [*launcher, f"--master-port={port}", "-m", "cgelparser", *arguments, "name=two"]
    loopback = os.environ | {"GLOO_SOCKET_IFNAME": "lo0" if sys.platform == "darwin" else "lo"}
    done = subprocess.run(
        [sys.executable, "-m", *command], capture_output=True, text=True, timeout=600, env=loopback
    )
    assert done.returncode == 0, done.stderr
    assert done.stdout.split() == ["runs/two/model"]
    assert Path("runs/two/train.log").read_text().count("in 2 processes") == 1
    one, two = (load_file(f"runs/{n}/checkpoints/gold/last.safetensors") for n in ("one", "two"))
    # Adam's steps hide the scale of the gradients, but its moments do not.
    for name in (name for name in one if name.endswith(("exp_avg", "tagger.weight"))):
        np.testing.assert_allclose(two[name], one[name], atol=2e-4, err_msg=name)
    assert Parser.load("runs/two").parse("Kim left.").root.words()


def test_the_precision_is_chosen_by_trial(cgel, tiny_run):
    assert cgel(*tiny_run, "trainer.precision=auto").status == 0
    log = Path("runs/gold/train.log").read_text()
    assert "Training on cpu in bf16" in log or "Training on cpu in fp32" in log
