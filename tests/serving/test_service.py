"""What happens while the parser is busy. The tests wait for states, never for a length of time."""

import re
import socket
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

from cgelparser import loads
from cgelparser.serving.schemas import EXAMPLE_TREE


class Busy:
    """A server with the real parser, which is held in its first batch until `go` is set."""

    def __init__(self, parser):
        self.parser, self.alternatives = parser, parser.alternatives
        self.started, self.go, self.batches = threading.Event(), threading.Event(), []

    def parse_many(self, sentences, **options):
        self.started.set()
        self.go.wait()
        self.batches.append(len(sentences))
        return self.parser.parse_many(sentences, **options)

    def post(self, text):
        return self.pool.submit(self.client.post, "/parse", content=text)

    def wait_for_queue(self, size):
        for _ in range(3000):
            if re.search(
                rf"^cgel_queue_sentences {size}\.0", self.client.get("/metrics").text, re.M
            ):
                return
            time.sleep(0.01)
        pytest.fail(f"the queue never held {size}")


@pytest.fixture
def busy(start, shipped_parser):
    busy = Busy(shipped_parser)
    busy.client = start(busy, max_queue=5)
    with ThreadPoolExecutor(8) as busy.pool:
        busy.post("First.")
        assert busy.started.wait(60)
        yield busy
        busy.go.set()


def test_requests_share_a_batch_and_one_too_many_gets_503(busy):
    texts = [f"We saw {n} cats." for n in range(5)]
    answers = [busy.post(text) for text in texts]
    busy.wait_for_queue(5)
    full = busy.post("One more.").result()
    assert (full.status_code, full.headers["Retry-After"]) == (503, "1")
    busy.go.set()
    assert [loads(answer.result().text)[0].text for answer in answers] == texts
    assert busy.batches == [1, 5]


def test_other_routes_do_not_wait_for_the_parser(busy):
    assert busy.client.get("/health").status_code == 200
    assert busy.client.post("/render", content=EXAMPLE_TREE).status_code == 200


def test_a_client_that_leaves_frees_the_queue(busy):
    # Too few sentences to start a second batch.
    body = (b"We left " + b"very " * 177 + b"early. ") * 5
    with socket.create_connection((busy.client.base_url.host, busy.client.base_url.port)) as peer:
        peer.sendall(b"POST /parse HTTP/1.1\r\nHost: a\r\nContent-Length: 4500\r\n\r\n" + body)
        busy.wait_for_queue(5)
    busy.wait_for_queue(0)
