"""Fixtures for the whole suite. Tests that need outside data skip unless a variable names it."""

import io
import os
import shutil
import sys
from pathlib import Path
from typing import NamedTuple

import pytest

import cgelparser
from cgelparser.cli.main import main


def _folder(variable, what):
    if not os.environ.get(variable):
        pytest.skip(f"set {variable} to {what}")
    return Path(os.environ[variable])


@pytest.fixture(scope="session")
def data_dir():
    return _folder("CGEL_DATA", "the folder that `cgel data fetch` filled")


@pytest.fixture(scope="session")
def conformance_dir():
    return _folder("CGEL_CONFORMANCE", "a folder with the verdicts of CGELBank's own tools")


@pytest.fixture(scope="session")
def inputs_dir():
    return _folder("CGEL_INPUTS", "a folder with sentences.jsonl, the awkward sentences")


@pytest.fixture(scope="session")
def gold_files(data_dir):
    """The files of the 249 training and dev trees."""
    datasets = data_dir / "cgelbank" / "datasets"
    names = ["ewt.cgel", "twitter.cgel", "trial/*.cgel", "ewt-test_pilot5.cgel", "oneoff/*.cgel"]
    return [path for name in names for path in sorted(datasets.glob(name))]


class Result(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture
def cgel(capsys, monkeypatch):
    """Run the command line in this process: `cgel("validate", path, stdin=b"...")`."""
    monkeypatch.setenv("CGEL_DEBUG", "1")

    def run(*args, stdin=b""):
        data = stdin.encode() if isinstance(stdin, str) else stdin
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(data)))
        try:
            status = main([str(arg) for arg in args])
        except SystemExit as stop:
            status = stop.code
        return Result(status, *capsys.readouterr())

    return run


@pytest.fixture(scope="session")
def treebank_file():
    """A few short trees of our own, with every common kind of gap and fusion."""
    return Path(__file__).parent / "treebank.cgel"


@pytest.fixture
def treebank(treebank_file):
    return cgelparser.load(treebank_file)


@pytest.fixture(scope="session")
def parser():
    """The model that ships."""
    return cgelparser.Parser.load()


@pytest.fixture(scope="module")
def browser():
    """Real Chromium: `CGEL_CHROMIUM`, or else the one on the PATH."""
    from playwright.sync_api import expect, sync_playwright

    names = [os.environ.get("CGEL_CHROMIUM", ""), "chromium", "chromium-browser", "google-chrome"]
    path = next(filter(None, map(shutil.which, names)), None)
    if not path:
        pytest.skip("install Chromium, or set CGEL_CHROMIUM to it")
    expect.set_options(timeout=30_000)
    quiet = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=quiet)
