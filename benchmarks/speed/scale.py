"""The time and the peak memory of `cgel parse`, on the text and on ten copies of it."""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from benchmarks.speed.measure import Figure, text_of, words_in

MEGABYTE = 1e6
RSS_UNIT = 1 if sys.platform == "darwin" else 1024


def parse(setup, text):
    """The whole process's seconds, its peak memory in bytes, and the bytes that it wrote."""
    with tempfile.TemporaryDirectory() as folder:
        source, target = Path(folder, "text.txt"), Path(folder, "trees.cgel")
        source.write_text(text, encoding="utf-8")
        options = ["--model", setup.small, "--threads", str(setup.threads), "--no-progress"]
        command = [sys.executable, "-m", "cgelparser", "parse", "-i", source, "-o", target]
        start = time.perf_counter()
        _, status, usage = os.wait4(subprocess.Popen([*command, *options]).pid, 0)
        seconds = time.perf_counter() - start
        if status:
            raise subprocess.CalledProcessError(os.waitstatus_to_exitcode(status), command)
        return seconds, usage.ru_maxrss * RSS_UNIT, target.stat().st_size


def measure(setup):
    paragraphs = setup.paragraphs()
    # A first run may compile the chart.
    parse(setup, text_of(paragraphs[:1]))
    seconds, memory, written = parse(setup, text_of(paragraphs))
    more_seconds, more_memory, _ = parse(setup, text_of(paragraphs * 10))
    yield Figure("Ten times the input, times the time", [more_seconds / seconds], most=11)
    yield Figure("Ten times the input, times the memory", [more_memory / memory], most=1.2)
    yield Figure("Ten times the input, MB", [more_memory / MEGABYTE], most=600)
    yield Figure("Bytes of `.cgel` a word", [written / words_in(paragraphs)])
