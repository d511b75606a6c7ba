"""Real servers with the shipped model, on threads of this process."""

import threading
from contextlib import ExitStack, contextmanager

import httpx
import pytest

from cgelparser.models.parser import Parser
from cgelparser.serving.app import create_app
from cgelparser.serving.server import Server, bind, url_of
from cgelparser.serving.settings import Settings


@contextmanager
def running(parser, **settings):
    ready = threading.Event()
    server = Server(create_app(parser, Settings(**settings)), ready.set)
    with bind("127.0.0.1", 0) as listener:
        url = url_of(listener)
        thread = threading.Thread(target=server.run, args=([listener],), daemon=True)
        thread.start()
        try:
            assert ready.wait(60)
            with httpx.Client(base_url=url, trust_env=False, timeout=120) as client:
                yield client
        finally:
            server.should_exit = True
            thread.join(60)


@pytest.fixture(scope="session")
def shipped_parser():
    return Parser.load(threads=1)


@pytest.fixture(scope="session")
def client(shipped_parser):
    """A client of a server with the default settings."""
    with running(shipped_parser) as client:
        yield client


@pytest.fixture
def start(shipped_parser):
    """`start(max_body=10)` gives a client of a new server."""
    with ExitStack() as stack:
        yield lambda parser=shipped_parser, **options: stack.enter_context(
            running(parser, **options)
        )
