"""Load `cgel serve` on loopback, and compare it with the Python call and with `cgel parse`.

    python benchmarks/load.py "$CGEL_DATA/ud-ewt/en_ewt-ud-dev.conllu"

It starts its own server. The clients write HTTP on bare sockets, because they share the processor
with the server, and a client library would take more of it than the server's own HTTP does.
"""

import argparse
import asyncio
import json
import os
import re
import statistics
import subprocess
import sys
import tempfile
import time
from collections import Counter
from contextlib import contextmanager
from itertools import cycle, takewhile
from pathlib import Path

import psutil

from cgelparser.formats.ud import read_conllu
from cgelparser.models.parser import Parser

CGEL = [sys.executable, "-m", "cgelparser"]
CLIENTS = 32
ROUNDS = 3
TIMED_SENTENCES = 40


@contextmanager
def server(model, *options):
    command = [*CGEL, "serve", "--port", "0", "--model", model, *options]
    environment = os.environ | {"CGEL_API_KEY": ""}
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True, env=environment) as process:
        try:
            ports = (re.search(r"http://127.0.0.1:(\d+)", line) for line in process.stderr)
            yield int(next(filter(None, ports))[1]), psutil.Process(process.pid)
        finally:
            process.terminate()


async def post(connection, sentence):
    """The status of one request."""
    reader, writer = connection
    body = json.dumps({"sentences": [sentence]}).encode()
    writer.write(
        b"POST /parse HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/json\r\n"
        b"Content-Length: %d\r\n\r\n%b" % (len(body), body)
    )
    head = await reader.readuntil(b"\r\n\r\n")
    await reader.readexactly(int(re.search(rb"(?i)content-length: (\d+)", head)[1]))
    return int(head.split()[1])


async def latencies(port, parser, sentences):
    """Median seconds for the Python call and for a request, taken in turns."""
    connection = await asyncio.open_connection("127.0.0.1", port)
    calls, requests = [], []
    for sentence in sentences:
        start = time.perf_counter()
        parser.parse(sentence)
        calls.append(time.perf_counter() - start)
        # ONNX Runtime's threads spin for a while after a call, and would slow the other process.
        await asyncio.sleep(0.1)
        start = time.perf_counter()
        if await post(connection, sentence) != 200:
            raise SystemExit("the idle server refused a sentence")
        requests.append(time.perf_counter() - start)
        await asyncio.sleep(0.1)
    connection[1].close()
    return statistics.median(calls), statistics.median(requests)


async def load(port, process, sentences, clients):
    """The statuses of a request for each sentence, their seconds, and the server's MB over time."""
    work, statuses, memory = enumerate(sentences), Counter(), []

    async def client():
        connection = await asyncio.open_connection("127.0.0.1", port)
        for number, sentence in work:
            if number % 100 == 0:
                memory.append(process.memory_info().rss / 1e6)
            try:
                status = await asyncio.wait_for(post(connection, sentence), 120)
            except (OSError, EOFError):
                statuses["unanswered"] += 1
                break
            statuses[status] += 1
            if status == 503:
                await asyncio.sleep(1)
        connection[1].close()

    start = time.perf_counter()
    await asyncio.gather(*(client() for _ in range(clients)))
    return dict(statuses), time.perf_counter() - start, memory


def command_rate(model, sentences):
    """Sentences a second of `cgel parse`, with the time that it takes to start left out."""

    def seconds(lines):
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "sentences.txt")
            path.write_text("\n".join(lines), "utf-8")
            command = [*CGEL, "parse", "-i", path, "--input-format", "lines", "--model", model]
            start = time.perf_counter()
            subprocess.run(command, stdout=subprocess.DEVNULL, check=True)
            return time.perf_counter() - start

    start_up = min(seconds(sentences[:1]) for _ in range(2))
    return (len(sentences) - 1) / (seconds(sentences) - start_up)


def overload(port, process, sentences, seconds, label):
    end = time.perf_counter() + seconds
    stream = takewhile(lambda _: time.perf_counter() < end, cycle(sentences))
    statuses, _, memory = asyncio.run(load(port, process, stream, 10 * CLIENTS))
    third = max(1, len(memory) // 3)
    print(
        f"{10 * CLIENTS} clients, {label}: statuses {statuses}; peak memory "
        f"{max(memory[:third]):.0f} MB in the first third, {max(memory[-third:]):.0f} in the last"
    )


def main():
    arguments = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    arguments.add_argument("conllu", help="the sentences to send")
    arguments.add_argument("--model", default="small")
    arguments.add_argument("--limit", type=int, default=1000, help="how many sentences to use")
    arguments.add_argument("--seconds", type=float, default=20, help="for each overload")
    args = arguments.parse_args()
    everything = [sentence.text for sentence in read_conllu(args.conllu)]
    sentences = everything[: args.limit]
    twenty = [sentence for sentence in everything if len(sentence.split()) == 20][:TIMED_SENTENCES]

    with server(args.model) as (port, process):
        call, request = asyncio.run(latencies(port, Parser.load(args.model), twenty))
        print(
            f"One 20-word sentence, median of {len(twenty)}: {1000 * request:.1f} ms over HTTP, "
            f"{1000 * call:.1f} ms in Python, ratio {request / call:.2f} (bar: under 2)"
        )
        for _ in range(ROUNDS):
            rate = command_rate(args.model, sentences)
            statuses, seconds, _ = asyncio.run(load(port, process, sentences, CLIENTS))
            served = statuses.get(200, 0) / seconds
            print(
                f"{CLIENTS} clients: {served:.0f} sentences/s, {rate:.0f} for cgel parse, "
                f"{served / rate:.0%} (bar: 70%); statuses {statuses}"
            )
        overload(port, process, sentences, args.seconds, "default queue")
    with server(args.model, "--max-queue", "100") as (port, process):
        overload(port, process, sentences, args.seconds, "--max-queue 100")


if __name__ == "__main__":
    main()
