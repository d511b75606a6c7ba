"""How a run ends. Signals, pipes and disks need a real process."""

import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest
from sample_trees import QUESTION

import cgelparser

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals and pipes")

CGEL = [sys.executable, "-m", "cgelparser"]
PIPES = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)


@pytest.fixture
def many(tmp_path):
    path = tmp_path / "many.cgel"
    path.write_text(QUESTION.replace(":Subj", ":Sbuj") * 1500, "utf-8")
    return path


@pytest.fixture
def old(tmp_path):
    (tmp_path / "out").mkdir()
    path = tmp_path / "out" / "old.cgel"
    path.write_text("old")
    return path


def is_untouched(old):
    return [path.read_text() for path in old.parent.iterdir()] == ["old"]


def test_version_and_usage(cgel):
    assert cgel("--version")[:2] == (0, f"cgelparser {cgelparser.__version__}\n")
    assert cgel().status == cgel("no-such-command").status == 2


@pytest.mark.parametrize("command", ["--help", "validate", "format"])
def test_light_commands_import_nothing_heavy(command):
    arguments = [sys.executable, "-X", "importtime", *CGEL[1:], command]
    done = subprocess.run(arguments, input=QUESTION.encode(), capture_output=True, check=True)
    imported = {line.split("|")[-1].strip() for line in done.stderr.decode().splitlines()}
    assert "cgelparser.cli.main" in imported
    assert not imported & {"torch", "onnxruntime", "numba", "numpy"}


@pytest.mark.parametrize("command", ["format", "validate"])
def test_a_closed_pipe_ends_the_run_quietly(command, many):
    with subprocess.Popen([*CGEL, command, many], **PIPES) as process:
        process.stdout.readline()
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 141)


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_leaves_the_old_file(number, old):
    def heed_interrupts():
        # A job in the background inherits an ignored SIGINT.
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    with subprocess.Popen([*CGEL, "format", "-o", old], preexec_fn=heed_interrupts, **PIPES) as run:
        run.stdin.write(QUESTION.encode() * 40)
        run.stdin.flush()
        while run.poll() is None and sum(p.stat().st_size for p in old.parent.iterdir()) < 1000:
            time.sleep(0.02)
        run.send_signal(number)
        _, err = run.communicate()
    assert run.returncode == 128 + number
    assert b"Traceback" not in err and is_untouched(old)


@pytest.mark.parametrize(("stop", "status"), [(KeyboardInterrupt(), 130), (SystemExit(143), 143)])
def test_a_signal_that_a_library_wraps_is_no_internal_error(cgel, monkeypatch, stop, status):
    def run(_):
        raise SystemError("returned a result with an exception set") from stop

    monkeypatch.setattr("cgelparser.cli.format.run", run)
    assert cgel("format").status == status


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="this system has no /dev/full")
def test_a_full_disk_behind_standard_output_is_one_message():
    with Path("/dev/full").open("w") as full:
        options = {"input": QUESTION.encode(), "stdout": full, "stderr": subprocess.PIPE}
        done = subprocess.run([*CGEL, "format"], **options)
    assert (done.returncode, done.stderr) == (1, b"cgel: No space left on device\n")


def test_a_write_that_fails_midway_leaves_the_old_file(many, old):
    import resource

    def fill_the_disk():
        resource.setrlimit(resource.RLIMIT_FSIZE, (50_000, 50_000))

    arguments = [sys.executable, "-B", *CGEL[1:], "format", many, "-o", old]
    done = subprocess.run(arguments, preexec_fn=fill_the_disk, capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (1, f"cgel: {old}: cannot write it: File too large\n")
    assert is_untouched(old)


def test_output_is_utf8_in_any_locale(monkeypatch):
    monkeypatch.setenv("PYTHONIOENCODING", "ascii")
    done = subprocess.run([*CGEL, "format"], input=QUESTION.encode(), capture_output=True)
    assert done.stdout == QUESTION.encode()


def test_a_bug_is_one_line_and_not_a_traceback(cgel, monkeypatch):
    monkeypatch.delenv("CGEL_DEBUG")
    monkeypatch.setattr("cgelparser.cli.format.run", lambda args: 1 / 0)
    status, _, err = cgel("format")
    assert (status, err.count("\n")) == (70, 1)
    assert "ZeroDivisionError" in err
