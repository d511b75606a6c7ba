"""Run the application on uvicorn."""

import logging
import signal
import socket
from collections.abc import Callable

import uvicorn
from starlette.types import ASGIApp

from cgelparser.treebank.errors import CgelError


def bind(host: str, port: int) -> socket.socket:
    """Take the port before the model is loaded, so that a wrong one fails at once."""
    listener = None
    try:
        # The protocol must be named: asyncio turns Nagle's delay off only where it is.
        family, kind, protocol, _, address = min(
            socket.getaddrinfo(host, port, type=socket.SOCK_STREAM, proto=socket.IPPROTO_TCP)
        )
        listener = socket.socket(family, kind, protocol)
        # On Windows this option would let two servers share the port.
        if not hasattr(socket, "SO_EXCLUSIVEADDRUSE"):
            listener.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        listener.bind(address)
        return listener
    except (OSError, UnicodeError) as error:
        if listener:
            listener.close()
        cause = getattr(error, "strerror", None) or error
        raise CgelError(
            f"cannot listen on {host}:{port} ({cause}); choose another --host or --port"
        ) from error


def url_of(listener: socket.socket) -> str:
    host, port = listener.getsockname()[:2]
    return f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"


class Server(uvicorn.Server):
    """Calls `on_ready` once it answers requests."""

    def __init__(self, app: ASGIApp, on_ready: Callable[[], object]) -> None:
        # An access log would show query strings, where a client may put its text by mistake.
        config = uvicorn.Config(app, log_config=None, access_log=False, ws="none", lifespan="on")
        super().__init__(config)
        self._on_ready = on_ready

    async def startup(self, sockets: list[socket.socket] | None = None) -> None:
        await super().startup(sockets)
        if self.started:
            self._on_ready()


def serve(app: ASGIApp, listener: socket.socket, on_ready: Callable[[], object]) -> None:
    """Serve until SIGTERM or Ctrl-C, and return once the accepted requests are answered."""
    # The library's warnings are about its input, and may quote it.
    logging.getLogger("cgelparser").setLevel(logging.ERROR)
    server = Server(app, on_ready)
    # Uvicorn raises the signal again when it is done, which would make a clean stop a failure.
    signals = (signal.SIGTERM, signal.SIGINT)
    previous = [signal.signal(number, server.handle_exit) for number in signals]
    try:
        server.run([listener])
    finally:
        for number, handler in zip(signals, previous, strict=True):
            signal.signal(number, handler)
