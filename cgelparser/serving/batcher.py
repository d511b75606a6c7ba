"""Parse the sentences of many requests in shared batches, on one thread, fairly.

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

from cgelparser.formats.sentences import Sentence
from cgelparser.serving.refusal import Busy, SentenceFailure
from cgelparser.treebank.tree import Tree

BATCH_CHARACTERS = 4000
"""A batch stops growing here, which bounds how long a new request waits for its turn."""

_OVERHEAD = 10  # What a sentence costs, in characters, on top of its own.


@dataclass(eq=False)
class _Job:
    future: asyncio.Future[list[Tree]]
    size: int
    trees: dict[int, Tree] = field(default_factory=dict)


class _Item(NamedTuple):
    due: int
    arrival: int
    job: _Job
    place: int
    sentence: Sentence


class Batcher:
    """`submit` and `close` belong to the event loop, and `parse_many` runs off it."""

    def __init__(
        self, parse_many: Callable[[list[Sentence]], Iterable[Tree]], capacity: int
    ) -> None:
        self._parse_many = parse_many
        self._capacity = capacity
        self._queue: list[_Item] = []
        self._clock = 0
        self._arrivals = count()
        self._closed = False
        self._changed = threading.Condition()
        self._thread = threading.Thread(target=self._work, name="parser", daemon=True)
        self._thread.start()

    @property
    def waiting(self) -> int:
        """The number of sentences in the queue."""
        return len(self._queue)

    def submit(self, sentences: Sequence[Sentence]) -> asyncio.Future[list[Tree]]:
        """The trees, in order. To cancel the future is to drop what is still in the queue."""
        job = _Job(asyncio.get_running_loop().create_future(), len(sentences))
        if not sentences:
            job.future.set_result([])
            return job.future
        with self._changed:
            # A request must leave nearly as much room as it takes, so short ones still get in.
            if self._closed or (self._queue and self.waiting + 2 * job.size - 1 > self._capacity):
                raise Busy
            due = self._clock
            for place, sentence in enumerate(sentences):
                due += _cost(sentence)
                heapq.heappush(self._queue, _Item(due, next(self._arrivals), job, place, sentence))
            self._changed.notify()
        job.future.add_done_callback(lambda _: self._drop(job))
        return job.future

    async def close(self) -> None:
        """Finish what is in the queue, and end the thread."""
        with self._changed:
            self._closed = True
            self._changed.notify()
        await asyncio.to_thread(self._thread.join)

    def _drop(self, job: _Job) -> None:
        if len(job.trees) < job.size:
            with self._changed:
                self._queue = [item for item in self._queue if item.job is not job]
                heapq.heapify(self._queue)

    def _work(self) -> None:
        while batch := self._take():
            results = self._parse([item.sentence for item in batch])
            # The loop is closed only after a forced exit, when nobody waits for the results.
            with suppress(RuntimeError):
                batch[0].job.future.get_loop().call_soon_threadsafe(_deliver, batch, results)

    def _take(self) -> list[_Item]:
        batch: list[_Item] = []
        room = BATCH_CHARACTERS
        with self._changed:
            self._changed.wait_for(lambda: self._queue or self._closed)
            while self._queue and (not batch or _cost(self._queue[0].sentence) <= room):
                batch.append(heapq.heappop(self._queue))
                room -= _cost(batch[-1].sentence)
                self._clock = batch[-1].due
        return batch

    def _parse(self, sentences: list[Sentence]) -> list[Tree | Exception]:
        """A batch that fails is halved until the sentence at fault is alone."""
        try:
            return [tree for _, tree in zip(sentences, self._parse_many(sentences), strict=True)]
        except Exception as error:
            if len(sentences) == 1:
                return [error]
        half = len(sentences) // 2
        return self._parse(sentences[:half]) + self._parse(sentences[half:])


def _cost(sentence: Sentence) -> int:
    return len(sentence.text) + _OVERHEAD


def _deliver(batch: list[_Item], results: list[Tree | Exception]) -> None:
    for item, result in zip(batch, results, strict=True):
        job = item.job
        if job.future.done():
            continue
        if isinstance(result, Exception):
            job.future.set_exception(SentenceFailure(item.sentence.number, result))
            continue
        job.trees[item.place] = result
        if len(job.trees) == job.size:
            job.future.set_result([job.trees[place] for place in range(job.size)])
