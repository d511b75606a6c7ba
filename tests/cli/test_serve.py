import http.client
import json
import os
import re
import signal
import socket
import subprocess
import sys
import time

import pytest

from cgelparser import loads
from cgelparser.serving.schemas import EXAMPLE_TREE


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no SIGTERM to catch")
def test_sigterm_finishes_what_was_accepted_and_nothing_is_logged():
    command = [sys.executable, "-m", "cgelparser", "serve", "--port", "0", "--threads", "1"]
    environment = os.environ | {"CGEL_API_KEY": "k"}
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True, env=environment) as server:
        try:
            address = re.search(r"http://(127\.0\.0\.1:\d+)", server.stderr.readline())[1]
            parse, probe = (http.client.HTTPConnection(address, timeout=120) for _ in range(2))

            def get(path, **headers):
                probe.request("GET", path, headers=headers)
                response = probe.getresponse()
                return response.status, response.read().decode()

            assert get("/metrics")[0] == 401
            unpaired = {"gold": EXAMPLE_TREE, "predicted": "", "by_id": True}
            parse.request("POST", "/evaluate", json.dumps(unpaired), {"X-API-Key": "k"})
            assert json.load(parse.getresponse())["missing"] == 1
            parse.request("POST", "/parse", "We saw a private cat. " * 400, {"X-API-Key": "k"})
            while "cgel_batch_sentences_count 0" in get("/metrics", Authorization="Bearer k")[1]:
                time.sleep(0.01)
            server.send_signal(signal.SIGTERM)
            assert len(loads(parse.getresponse().read().decode())) == 400
            assert (server.wait(60), server.stderr.read()) == (0, "")
        finally:
            server.kill()


def test_a_port_that_is_taken(cgel):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        status, _, err = cgel("serve", "--port", taken.getsockname()[1])
    assert status == 1 and "choose another --host or --port" in err


@pytest.mark.parametrize("option", ["--port=70000", "--max-body=0", "--threads=0", "--model=none"])
def test_bad_usage(cgel, option):
    assert cgel("serve", "--port=0", option).status == 2


def test_a_missing_extra_says_how_to_install_it(cgel, monkeypatch):
    monkeypatch.delitem(sys.modules, "cgelparser.serving.app", raising=False)
    monkeypatch.setitem(sys.modules, "fastapi", None)
    status, _, err = cgel("serve", "--port=0")
    assert status == 2 and '".[serve]"' in err
