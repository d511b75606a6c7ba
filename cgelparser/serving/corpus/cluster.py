"""Parse shards on Dask. Workers get sentences and return text, so they need no shared disk."""

import logging
import signal
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import CancelledError
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from multiprocessing import resource_tracker
from pathlib import Path

from distributed import Client, Future, KilledWorker, LocalCluster, as_completed
from distributed.client import ClosedClientError
from distributed.comm import CommClosedError

from cgelparser.models.folder import find_folder
from cgelparser.serving.corpus.job import Job
from cgelparser.serving.corpus.shards import Parsed, Shard, parse_shard
from cgelparser.treebank.errors import CgelError, UsageError

_Running = dict["Future[Parsed]", Shard]

_CONNECT_SECONDS = 10
_SHARDS_PER_THREAD = 2
"""One being parsed and one waiting. No more are read, so that memory stays constant."""
_LOOPBACK = "127.0.0.1"
_LOST = (CancelledError, ClosedClientError, CommClosedError, ConnectionError, TimeoutError)


def parse_on_cluster(
    shards: Iterable[Shard],
    job: Job,
    fingerprint: str,
    cluster: int | str,
    say: Callable[[str], object],
) -> Iterator[tuple[Shard, Parsed | None]]:
    """Each shard as it is done, with None if workers kept dying on it.

    `cluster` is a number of processes to start here, or a scheduler's address.
    """
    job = replace(job, model=_anywhere(job.model), threads=job.threads or 1)
    running: _Running = {}
    try:
        with _connect(cluster) as client:
            if not client.nthreads():
                say("the cluster has no worker yet; waiting for one")
            finished = as_completed(loop=client.loop)
            for shard in shards:
                future = client.submit(_parse, job, fingerprint, _Opaque(shard), pure=False)
                running[future] = shard
                finished.add(future)
                while finished.has_ready() or len(running) >= _room(client):
                    yield _collect(next(finished), running)
            for future in finished:
                yield _collect(future, running)
    except _LOST as error:
        raise CgelError("the scheduler was lost; run again to parse what is missing") from error


class _Opaque:
    """Dask would search a list or a tuple, item by item, for other tasks."""

    def __init__(self, shard: Shard) -> None:
        self.sentences = shard.sentences


def _parse(job: Job, fingerprint: str, given: _Opaque) -> Parsed:
    return parse_shard(job, fingerprint, given.sentences)


def _anywhere(model: str) -> str:
    """A worker has the package's models by name, but another working folder."""
    folder = find_folder(model)
    return str(folder.resolve()) if Path(model) in (folder, folder.parent) else model


def _room(client: Client) -> int:
    """A cluster grows and shrinks as its jobs start and end."""
    return _SHARDS_PER_THREAD * max(1, sum(client.nthreads().values()))


def _collect(future: "Future[Parsed]", running: _Running) -> tuple[Shard, Parsed | None]:
    try:
        return running[future], future.result()
    except KilledWorker:
        return running[future], None
    except (CgelError, *_LOST):
        raise
    # Whatever went wrong on another machine is raised here, as an error of any type.
    except Exception as error:
        raise CgelError(
            f"the cluster failed on {running[future].id.name} ({type(error).__name__}: {error}); "
            "check that the scheduler and each worker have this release of cgelparser"
        ) from error
    finally:
        del running[future]
        future.release()


@contextmanager
def _connect(cluster: int | str) -> Iterator[Client]:
    with ExitStack() as stack:
        stack.enter_context(_unlogged())
        with _interrupts_held():
            address = stack.enter_context(_local(cluster)) if isinstance(cluster, int) else cluster
        try:
            client = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
        except (OSError, ValueError, TypeError) as error:
            raise UsageError(f"cannot reach a Dask scheduler at {cluster}: {error}") from error
        yield stack.enter_context(client)


@contextmanager
def _unlogged() -> Iterator[None]:
    """Dask logs each step, and a traceback for each failure that it then recovers from."""
    log = logging.getLogger("distributed")
    before = log.handlers, log.propagate
    log.handlers, log.propagate = [logging.NullHandler()], False
    try:
        yield
    finally:
        log.handlers, log.propagate = before


@contextmanager
def _interrupts_held() -> Iterator[None]:
    """Threads and processes started in here never see Ctrl-C, which the driver alone answers."""
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    # Starting this helper process clears the mask, so it goes first.
    resource_tracker.ensure_running()
    before = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _local(workers: int) -> LocalCluster:
    return LocalCluster(
        n_workers=workers,
        threads_per_worker=1,
        host=_LOOPBACK,
        # Whoever can reach a scheduler can run code, so other users of this machine are kept out.
        security=True,
        scheduler_kwargs={"dashboard": False, "dashboard_address": f"{_LOOPBACK}:0"},
        # Dask would pause for ever a worker whose model fills its even share of the memory.
        memory_limit=0,
        silence_logs=logging.CRITICAL,
    )
