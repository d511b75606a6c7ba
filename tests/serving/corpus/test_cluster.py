"""Corpus runs on real Dask clusters, all on the loopback interface."""

import os
import signal
import socket
import subprocess
import sys
import time
from contextlib import contextmanager

import psutil
import pytest
from distributed import LocalCluster

from cgelparser.serving.corpus import cluster
from cgelparser.serving.corpus.job import Job

posix = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")


@pytest.fixture
def arguments(corpus, out):
    return ["parse", "-i", str(corpus), "-o", str(out), "--shard-size", "1"]


@pytest.fixture
def driver(arguments, out):
    """A run in a process of its own, stopped just after its first shard, with its workers."""

    @contextmanager
    def start(workers):
        with subprocess.Popen(
            [sys.executable, "-m", "cgelparser", *arguments, "--workers", str(workers)],
            stderr=subprocess.PIPE,
            text=True,
            start_new_session=True,
            # A job in the background inherits an ignored SIGINT.
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        ) as process:
            try:
                while not any(out.glob("*.cgel")):
                    assert process.poll() is None, process.stderr.read()
                    time.sleep(0.02)
                process.send_signal(signal.SIGSTOP)
                children = psutil.Process(process.pid).children()
                yield process, [c for c in children if "spawn_main" in " ".join(c.cmdline())]
            finally:
                process.kill()

    return start


@pytest.fixture
def scheduler(parser, monkeypatch):
    monkeypatch.setattr(Job, "load", lambda job: parser)
    places = {"host": "127.0.0.1", "protocol": "tcp://", "dashboard_address": "127.0.0.1:0"}
    with LocalCluster(n_workers=1, threads_per_worker=2, processes=False, **places) as found:
        yield found


@posix
def test_a_killed_worker_loses_and_doubles_nothing(driver, is_complete):
    with driver(2) as (process, workers):
        assert len(workers) == 2 and not is_complete()
        workers[0].kill()
        process.send_signal(signal.SIGCONT)
        _, err = process.communicate(timeout=300)
    assert (process.returncode, err) == (0, "cgel: shards: 36 written, 0 already done\n")
    assert is_complete()


@posix
def test_a_killed_driver_is_resumed(driver, cgel, arguments, scheduler, is_complete, stamps):
    with driver(1) as (process, [worker]):
        process.kill()
        # The pipe closes only once the worker, which shares it, has ended too.
        process.communicate(timeout=300)
    assert not worker.is_running() or worker.status() == psutil.STATUS_ZOMBIE
    before = stamps()
    assert not is_complete()
    status, _, err = cgel(*arguments, "--scheduler", scheduler.scheduler_address)
    assert status == 0 and f"{len(before)} already done" in err
    assert is_complete() and before.items() < stamps().items()


@posix
def test_ctrl_c_is_one_line(driver, out):
    with driver(1) as (process, _):
        os.killpg(process.pid, signal.SIGINT)
        process.send_signal(signal.SIGCONT)
        _, err = process.communicate(timeout=300)
    assert (process.returncode, err) == (130, "cgel: interrupted\n")
    assert not list(out.glob(".*.tmp"))


def test_a_cluster_writes_what_one_process_does(cgel, corpus, tmp_path, scheduler):
    written = []
    for name, more in (("here", []), ("there", ["--scheduler", scheduler.scheduler_address])):
        cgel("parse", "-i", corpus, "-o", tmp_path / name, "--shard-size", 4, "--confidence", *more)
        written.append([path.read_text() for path in sorted((tmp_path / name).rglob("*.cgel"))])
    assert len(written[0]) == 10 and written[0] == written[1]


def test_a_worker_with_another_model_is_refused(cgel, arguments, scheduler, monkeypatch, stamps):
    answers = iter(["the driver's"])
    monkeypatch.setattr(Job, "fingerprint", lambda job: next(answers, "a worker's"))
    status, _, err = cgel(*arguments, "--scheduler", scheduler.scheduler_address)
    assert status == 2 and "install the same on both" in err and not stamps()


def test_a_failure_on_a_worker_is_named(cgel, arguments, scheduler, monkeypatch):
    monkeypatch.setattr(Job, "load", lambda job: __import__("a_missing_package"))
    status, _, err = cgel(*arguments, "--scheduler", scheduler.scheduler_address)
    assert status == 1 and "a_missing_package" in err


def test_a_scheduler_that_does_not_answer(cgel, arguments, monkeypatch):
    monkeypatch.setattr(cluster, "_CONNECT_SECONDS", 0.2)
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        status, _, err = cgel(*arguments, "--scheduler", f"127.0.0.1:{deaf.getsockname()[1]}")
    assert status == 2 and "cannot reach a Dask scheduler" in err


def test_the_missing_extra_is_named(cgel, arguments, monkeypatch):
    monkeypatch.delitem(sys.modules, cluster.__name__)
    monkeypatch.setitem(sys.modules, "distributed", None)
    status, _, err = cgel(*arguments, "--workers", 1)
    assert status == 2 and '".[cluster]"' in err
