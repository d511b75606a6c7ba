"""Run the Dockerfile's own commands with no Docker, in a temporary folder and a new environment.

This also shows that a wheel runs outside the checkout, without torch.
"""

import json
import os
import re
import shutil
import subprocess
import sys
from collections import defaultdict
from pathlib import Path

import httpx
import pytest

from cgelparser import loads

ROOT = Path(__file__).parent.parent


def instructions(target):
    """The arguments of each kind of instruction in a stage, after those of the stages under it."""
    stages = {}
    for line in (ROOT / "Dockerfile").read_text().replace("\\\n", " ").splitlines():
        word, _, rest = line.partition(" ")
        if word == "FROM":
            base, _, name = rest.split()
            stage = stages[name] = list(stages.get(base, []))
        elif word.isupper():
            stage.append((word, rest))
    found = defaultdict(list)
    for word, rest in stages[target]:
        found[word].append(rest)
    return found


def copy_context(target):
    for name in re.findall(r"^!(.+)", (ROOT / ".dockerignore").read_text(), re.M):
        if (ROOT / name).is_dir():
            shutil.copytree(
                ROOT / name, target / name, ignore=shutil.ignore_patterns("__pycache__")
            )
        else:
            shutil.copy(ROOT / name, target)


@pytest.mark.parametrize("target", ["serve", "train"])
def test_no_image_runs_as_root(target):
    assert instructions(target)["USER"] == ["1000"]


@pytest.mark.skipif(sys.platform == "win32", reason="the commands are for a POSIX shell")
@pytest.mark.skipif(bool(os.environ.get("PIP_NO_INDEX")), reason="it installs from a package index")
def test_the_image_installs_and_serves(tmp_path):
    source, home = tmp_path / "src", tmp_path / "home/cgel"
    source.mkdir()
    home.mkdir(parents=True)
    copy_context(source)

    def local(command, port=0):
        command = re.sub(r"/(opt|home)/cgel", lambda match: f"{tmp_path}{match[0]}", command)
        return command.replace("0.0.0.0", "127.0.0.1").replace("8000", str(port))

    for command in instructions("install")["RUN"]:
        command = local(command).replace("python ", f"{sys.executable} ", 1)
        subprocess.run(command, shell=True, cwd=source, check=True)
    shutil.rmtree(source)

    serve = instructions("serve")
    variables = local(" ".join(serve["ENV"])).replace("$PATH", os.defpath).split()
    inside = {"cwd": home, "env": dict(v.split("=") for v in variables) | {"HOME": str(home)}}
    no_torch = "import importlib.util as u; exit(bool(u.find_spec('torch')))"
    subprocess.run(["python", "-c", no_torch], check=True, **inside)
    # The first is `useradd`, which is not for a test to run.
    for command in serve["RUN"][1:]:
        subprocess.run(command, shell=True, check=True, **inside)

    [start], [health] = serve["CMD"], serve["HEALTHCHECK"]
    with subprocess.Popen(json.loads(local(start)), stderr=subprocess.PIPE, **inside) as server:
        try:
            port = int(re.search(rb"127\.0\.0\.1:(\d+)", server.stderr.readline())[1])
            check = json.loads(local(health.partition("CMD")[2], port))
            assert subprocess.run(check, **inside).returncode == 0
            with httpx.Client(base_url=f"http://127.0.0.1:{port}", trust_env=False) as client:
                assert loads(client.post("/parse", content="We won.").text)[0].text == "We won."
                page = [
                    f"/page/{file.name}" for file in (ROOT / "cgelparser/serving/page").iterdir()
                ]
                assert {client.get(path).status_code for path in ["/", "/docs", *page]} == {200}
        finally:
            server.terminate()
    assert server.returncode == 0
