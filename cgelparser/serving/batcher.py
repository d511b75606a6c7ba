"""Parse the sentences of many requests in shared batches, off the event loop, fairly.

The order is that of self-clocked fair queueing. A sentence is due when its request, served at an
equal rate with all others, would finish it. So a short request passes a long one, and as the
clock moves on, the long one is never put off for good.
"""

import asyncio
import heapq
import threading
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import count
from typing import NamedTuple

from cgelparser.serving.refusal import Busy, SentenceFailure
from cgelparser.serving.tasks import Task
from cgelparser.treebank.tree import Tree

BATCH_COST = 4000
"""A batch stops growing here, which bounds how long a new request waits for its turn."""
OVERLAP = 8
"""With so many waiting, a second batch starts. One is then encoded while the other is decoded."""

Result = list[Tree] | Exception


@dataclass(eq=False)
class _Job:
    future: asyncio.Future[list[Tree]]
    size: int
    trees: dict[int, list[Tree]] = field(default_factory=dict)


class _Item(NamedTuple):
    due: int
    arrival: int
    job: _Job
    place: int
    task: Task


class Batcher:
    """`submit` and `close` belong to the event loop, and `perform` runs off it."""

    def __init__(
        self,
        perform: Callable[[list[Task]], Iterable[Result]],
        capacity: int,
        overlap: bool = False,
    ) -> None:
        self._perform = perform
        self._capacity = capacity
        self._queue: list[_Item] = []
        self._clock = 0
        self._arrivals = count()
        self._closed = False
        self._changed = threading.Condition()
        self._threads = [
            threading.Thread(target=self._work, args=[least], name="parser", daemon=True)
            for least in ((1, OVERLAP) if overlap else (1,))
        ]
        for thread in self._threads:
            thread.start()

    @property
    def waiting(self) -> int:
        """The number of sentences in the queue."""
        return len(self._queue)

    def submit(self, tasks: Sequence[Task]) -> asyncio.Future[list[Tree]]:
        """The trees, in order. To cancel the future is to drop what is still in the queue."""
        job = _Job(asyncio.get_running_loop().create_future(), len(tasks))
        if not tasks:
            job.future.set_result([])
            return job.future
        with self._changed:
            # A request must leave nearly as much room as it takes, so short ones still get in.
            if self._closed or (self._queue and self.waiting + 2 * job.size - 1 > self._capacity):
                raise Busy
            due = self._clock
            for place, task in enumerate(tasks):
                due += task.cost
                heapq.heappush(self._queue, _Item(due, next(self._arrivals), job, place, task))
            self._changed.notify_all()
        job.future.add_done_callback(lambda _: self._drop(job))
        return job.future

    async def close(self) -> None:
        """Finish what is in the queue, and end the threads."""
        with self._changed:
            self._closed = True
            self._changed.notify_all()
        for thread in self._threads:
            await asyncio.to_thread(thread.join)

    def _drop(self, job: _Job) -> None:
        if len(job.trees) < job.size:
            with self._changed:
                self._queue = [item for item in self._queue if item.job is not job]
                heapq.heapify(self._queue)

    def _work(self, least: int) -> None:
        while batch := self._take(least):
            results = self._parse([item.task for item in batch])
            # The loop is closed only after a forced exit, when nobody waits for the results.
            with suppress(RuntimeError):
                batch[0].job.future.get_loop().call_soon_threadsafe(_deliver, batch, results)

    def _take(self, least: int) -> list[_Item]:
        batch: list[_Item] = []
        room = BATCH_COST
        with self._changed:
            self._changed.wait_for(lambda: self.waiting >= least or self._closed)
            while self._queue and (not batch or self._queue[0].task.cost <= room):
                batch.append(heapq.heappop(self._queue))
                room -= batch[-1].task.cost
                self._clock = batch[-1].due
        return batch

    def _parse(self, tasks: list[Task]) -> list[Result]:
        """A batch that fails is halved until the sentence at fault is alone."""
        try:
            return [result for _, result in zip(tasks, self._perform(tasks), strict=True)]
        except Exception as error:
            if len(tasks) == 1:
                return [error]
        half = len(tasks) // 2
        return self._parse(tasks[:half]) + self._parse(tasks[half:])


def _deliver(batch: list[_Item], results: list[Result]) -> None:
    for item, result in zip(batch, results, strict=True):
        job = item.job
        if job.future.done():
            continue
        if isinstance(result, Exception):
            job.future.set_exception(SentenceFailure(item.task.sentence.number, result))
            continue
        job.trees[item.place] = result
        if len(job.trees) == job.size:
            job.future.set_result([tree for n in range(job.size) for tree in job.trees[n]])
