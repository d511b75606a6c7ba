import asyncio
import threading

import pytest

from cgelparser.formats.sentences import Sentence
from cgelparser.serving.batcher import BATCH_COST, OVERLAP, Batcher
from cgelparser.serving.refusal import Busy, SentenceFailure
from cgelparser.serving.tasks import Task


class Held:
    """A batcher whose parser is busy until `release`, and gives each text back in capitals."""

    def __init__(self):
        self.batches, self.started, self.go = [], threading.Event(), threading.Event()
        self.batcher = Batcher(self.perform, capacity=1000)
        self.submit("first")
        assert self.started.wait(30)

    def perform(self, tasks):
        self.started.set()
        self.go.wait()
        self.batches.append([task.sentence.text for task in tasks])
        for text in self.batches[-1]:
            if text == "bad":
                raise ValueError
            yield [text.upper()]

    def submit(self, *texts):
        sentences = (Sentence(text, number=n) for n, text in enumerate(texts, 1))
        return self.batcher.submit(list(map(Task, sentences)))

    async def release(self):
        self.go.set()
        await self.batcher.close()


def held(test):
    def run():
        async def main():
            await test(Held())

        asyncio.run(main())

    return run


@held
async def test_waiting_requests_share_a_batch_and_closing_finishes_them(parser):
    futures = [parser.submit("a", "b"), parser.submit("c"), parser.submit()]
    await parser.release()
    assert [future.result() for future in futures] == [["A", "B"], ["C"], []]
    assert parser.batches[1:] == [["a", "c", "b"]]


@held
async def test_a_bad_sentence_fails_only_its_request(parser):
    before, bad, after = parser.submit("a"), parser.submit("b", "bad"), parser.submit("c", "d")
    await parser.release()
    assert (before.result(), after.result()) == (["A"], ["C", "D"])
    assert isinstance(bad.exception(), SentenceFailure) and bad.exception().number == 2


@held
async def test_a_short_request_passes_long_ones(parser):
    texts = [f"sentence {n} of a long request" for n in range(400)]
    many = parser.submit(*texts)
    parser.submit("x" * BATCH_COST)
    parser.submit("short")
    await parser.release()
    assert parser.batches[1][0] == "short"
    assert ["x" * BATCH_COST] in parser.batches[:-1]
    assert many.result() == [text.upper() for text in texts]


@held
async def test_a_stream_of_short_requests_does_not_starve_a_long_one(parser):
    long = parser.submit("x" * 2000)
    stream = [parser.submit("short") for _ in range(600)]
    parser.go.set()
    while not long.done():
        assert len(stream) < 500_000
        await stream[-600]
        stream.append(parser.submit("short"))
    await parser.release()


@held
async def test_a_full_queue_refuses_long_requests_first(parser):
    for _ in range(2):
        parser.submit(*["a"] * 300)
    with pytest.raises(Busy):
        parser.submit(*["a"] * 300)
    for _ in range(400):
        parser.submit("a")
    with pytest.raises(Busy):
        parser.submit("a")
    await parser.release()


@held
async def test_a_cancelled_request_leaves_the_queue(parser):
    parser.submit("a", "b").cancel()
    await asyncio.sleep(0)
    assert parser.batcher.waiting == 0
    await parser.release()
    assert parser.batches == [["first"]]


def test_a_crowd_is_parsed_beside_a_batch_that_is_held_up():
    started, go = threading.Event(), threading.Event()

    def perform(tasks):
        if tasks[0].sentence.text == "slow":
            started.set()
            go.wait()
        return [[task.sentence.text] for task in tasks]

    async def main():
        batcher = Batcher(perform, capacity=1000, overlap=True)
        slow = batcher.submit([Task(Sentence("slow"))])
        assert started.wait(30)
        crowd = batcher.submit([Task(Sentence("a"))] * OVERLAP)
        assert await asyncio.wait_for(crowd, 30) == ["a"] * OVERLAP
        assert not slow.done()
        go.set()
        await batcher.close()
        assert await slow == ["slow"]

    asyncio.run(main())
