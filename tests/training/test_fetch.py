"""`ensure` and `cgel data fetch`, against a server on this machine."""

import hashlib
import subprocess
import sys
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest

from cgelparser import CgelError
from cgelparser.training import fetch, manifest

FILES = {"sets/b c.cgel": b"one\r\n", "sets/a.conllu": b"two\n", "a.cgel": b"three\n" * 30_000}


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.requests.append(self.path)
        body = FILES[self.path.removeprefix("/them/repo/c0ffee/").replace("%20", " ")]
        fault = self.server.faults.pop(0) if self.server.faults else None
        if isinstance(fault, int):
            self.send_error(fault)
            return
        body = {"altered": body.upper(), "longer": body + b"!"}.get(fault, body)
        self.send_response(200)
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(body[:2] if fault == "cut" else body)

    def log_message(self, *args):
        pass


@pytest.fixture(autouse=True)
def server(monkeypatch):
    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        server.requests, server.faults = [], []
        server.url = f"http://127.0.0.1:{server.server_port}/"
        threading.Thread(target=server.serve_forever, args=(0.01,)).start()
        monkeypatch.setenv("CGEL_DATA_MIRROR", server.url)
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        monkeypatch.setattr(fetch, "HOST", server.url + "unused")
        monkeypatch.setattr(fetch, "_PAUSES", (0, 0))
        yield server
        server.shutdown()


@pytest.fixture
def folder(monkeypatch, tmp_path):
    """An empty data folder, and a manifest of `FILES`."""
    entries = [
        manifest.Entry(
            "gum", "train", "them/repo", "c0ffee", path, len(data), hashlib.sha256(data).hexdigest()
        )
        for path, data in FILES.items()
    ]
    monkeypatch.setattr(manifest, "entries", lambda: entries)
    monkeypatch.setenv("CGEL_DATA", str(tmp_path))
    return tmp_path


def stored(folder):
    paths = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder / "gum").as_posix(): path.read_bytes() for path in paths}


def test_only_what_is_lacking_is_downloaded_and_then_the_licence_is_shown(folder, server, capsys):
    paths = fetch.ensure("gum", "train", suffix=".cgel")
    assert paths == [folder / "gum/sets/b c.cgel", folder / "gum/a.cgel"]
    assert "CC BY 4.0" in capsys.readouterr().err
    fetch.ensure("gum", "train")
    assert (stored(folder), len(server.requests)) == (FILES, 3)


def test_a_full_folder_is_only_read(folder, server, capsys):
    paths = fetch.ensure("gum", "train")
    capsys.readouterr()
    times = {path: path.stat().st_mtime_ns for path in folder.rglob("*")}
    assert fetch.ensure("gum", "train") == paths
    assert times == {path: path.stat().st_mtime_ns for path in folder.rglob("*")}
    assert (len(server.requests), capsys.readouterr().err) == (3, "")


def test_passing_faults_are_tried_again(folder, server):
    server.faults = [503, "cut", None, 429]
    fetch.ensure("gum", "train")
    assert stored(folder) == FILES


@pytest.mark.parametrize(
    ("faults", "message"),
    [
        ([404], "answered 404"),
        ([500] * 3, "answered 500"),
        (["cut"] * 3, "closed early"),
        (["altered"], "SHA-256 differs"),
        (["longer"], "SHA-256 differs"),
    ],
)
def test_a_failure_keeps_earlier_files_and_nothing_else(folder, server, faults, message):
    server.faults = [None, *faults]
    with pytest.raises(CgelError, match=rf"a\.conllu.*{message}"):
        fetch.ensure("gum", "train")
    assert list(stored(folder)) == ["sets/b c.cgel"]


def test_an_edited_file_is_refused_and_kept(folder):
    path = fetch.ensure("gum", "train")[0]
    path.write_text("my edits")
    with pytest.raises(CgelError, match=r"b c\.cgel: this is not the published file"):
        fetch.ensure("gum", "train")
    assert path.read_text() == "my edits"


def test_the_default_folder_is_in_the_cache(monkeypatch):
    monkeypatch.setenv("CGEL_DATA", "")
    assert fetch.data_folder().is_absolute() and "cgelparser" in fetch.data_folder().parts


def test_the_real_manifest_matches_the_real_files(data_dir):
    assert len(fetch.ensure("cgelbank", "train", folder=data_dir)) == 8


def test_the_command(cgel, folder, server, monkeypatch):
    monkeypatch.delenv("CGEL_DATA_MIRROR")
    for downloads in (3, 0):
        status, out, err = cgel("data", "fetch", "--folder", folder / "x", "--mirror", server.url)
        assert (status, out, stored(folder / "x")) == (0, f"{folder / 'x'}\n", FILES)
        assert "Zeldes" in err and f"downloaded: {downloads}" in err


@pytest.mark.parametrize("arguments", [["gun"], ["--role", "x"], ["--mirror", "mirror"]])
def test_bad_usage(cgel, folder, arguments):
    assert cgel("data", "fetch", *arguments).status == 2


def test_fetching_imports_no_extra():
    code = "import sys, cgelparser.cli.data; sys.exit(bool({'torch', 'hydra'} & set(sys.modules)))"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0
