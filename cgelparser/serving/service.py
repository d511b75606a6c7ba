"""The work behind the routes. Whatever may take long runs off the event loop."""

import asyncio
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import Any, TypeVar

from cgelparser.eval.alignment import TreePair
from cgelparser.eval.pairing import pair_by_id
from cgelparser.eval.scores import evaluate
from cgelparser.formats.registry import Format
from cgelparser.models.parser import Parser
from cgelparser.serving import bodies
from cgelparser.serving.batcher import Batcher
from cgelparser.serving.bodies import Body
from cgelparser.serving.metrics import Metrics
from cgelparser.serving.reading import assess_tasks, parse_tasks
from cgelparser.serving.refusal import Busy, Refusal
from cgelparser.serving.schemas import EXAMPLE_TREE, Comparison, ParseOptions
from cgelparser.serving.settings import MAX_EVALUATION_STEPS, Settings
from cgelparser.serving.tasks import Task, perform
from cgelparser.treebank.errors import CgelError
from cgelparser.treebank.reader import loads
from cgelparser.treebank.reports import Report
from cgelparser.treebank.tree import Tree
from cgelparser.treebank.validator import validate

Result = TypeVar("Result")

_TRIVIAL_BYTES = 500
"""Up to here, to read or write in place is quicker than to hand over to a thread."""
_SMALL_BYTES = 20_000
_LANE_CAPACITY = 256


def warm_up(parser: Parser) -> None:
    """Compile or load the Numba code now, so that no request waits for it."""
    parser.alternatives("What did Kim see?", 2, confidence=True)
    evaluate(loads(EXAMPLE_TREE), loads(EXAMPLE_TREE), resamples=0)


class _Lane:
    """A thread with a bounded queue. More threads would only take turns at Python's lock."""

    def __init__(self) -> None:
        self._thread = ThreadPoolExecutor(1)
        self._waiting = 0

    async def run(self, work: Callable[[], Result], accepted: bool) -> Result:
        if self._waiting >= _LANE_CAPACITY and not accepted:
            raise Busy
        self._waiting += 1
        try:
            return await asyncio.wrap_future(self._thread.submit(work))
        finally:
            self._waiting -= 1

    def close(self) -> None:
        self._thread.shutdown()


class Service:
    def __init__(self, parser: Parser, settings: Settings, metrics: Metrics) -> None:
        self.parser = parser
        self.settings = settings
        self.metrics = metrics
        self._batcher = Batcher(self._perform, settings.max_queue, overlap=True)
        # Small bodies have a lane of their own, so that they never wait behind large ones.
        self._small, self._large = _Lane(), _Lane()
        metrics.queue.set_function(lambda: self._batcher.waiting)

    async def close(self) -> None:
        await self._batcher.close()
        self._small.close()
        self._large.close()

    async def parse(self, body: Body, options: ParseOptions, output: Format) -> str:
        def read() -> list[Task]:
            return parse_tasks(body, options, self.settings)

        trivial = len(body.data) <= _TRIVIAL_BYTES
        trees = await self._batcher.submit(read() if trivial else await self._run(body, read))
        if trivial and output.name == "cgel" and not options.k_best:
            return _written(trees, output)
        lane = self._lane(len(body.data) * (options.k_best or 1))
        return await lane.run(lambda: _written(trees, output), accepted=True)

    async def assess(self, body: Body, output: Format) -> str:
        tasks = await self._run(body, lambda: assess_tasks(self._trees(body)))
        trees = await self._batcher.submit(tasks)
        return await self._lane(len(body.data)).run(lambda: _written(trees, output), accepted=True)

    async def render(self, body: Body, output: Format) -> str:
        return await self._run(body, lambda: _written(self._trees(body), output))

    async def validate(self, body: Body) -> list[dict[str, Any]]:
        return await self._run(body, lambda: [_verdict(tree) for tree in self._trees(body)])

    async def evaluate(self, body: Body) -> dict[str, Any]:
        return await self._large.run(lambda: self._scores(body), accepted=False)

    async def _run(self, body: Body, work: Callable[[], Result]) -> Result:
        return await self._lane(len(body.data)).run(work, accepted=False)

    def _lane(self, size: int) -> _Lane:
        return self._small if size <= _SMALL_BYTES else self._large

    def _perform(self, tasks: list[Task]) -> list[list[Tree] | CgelError]:
        self.metrics.batches.observe(len(tasks))
        return perform(self.parser, tasks)

    def _trees(self, body: Body) -> list[Tree]:
        return bodies.read_trees(bodies.tree_lines(body), self.settings.max_sentences)

    def _scores(self, body: Body) -> dict[str, Any]:
        given = body.as_json(Comparison)
        gold, predicted = (
            bodies.read_trees(bodies.split_lines(text), self.settings.max_sentences, name)
            for name, text in (("gold", given.gold), ("predicted", given.predicted))
        )
        partners = pair_by_id(gold, predicted) if given.by_id else predicted
        steps = 0
        for number, (tree, partner) in enumerate(zip(gold, partners, strict=False), 1):
            steps += TreePair(tree, partner).steps if partner else 0
            if steps > MAX_EVALUATION_STEPS:
                detail = (
                    f"the trees up to pair {number} are too large and deep to score in one "
                    "request; use cgel evaluate"
                )
                raise Refusal(422, detail, sentence=number)
        return evaluate(gold, partners, resamples=given.resamples).to_dict()


def _written(trees: list[Tree], output: Format) -> str:
    return "".join(output.write(trees))


def _verdict(tree: Tree) -> dict[str, Any]:
    return Report(tree.sent_id, validate(tree)).to_dict()
