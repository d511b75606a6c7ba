"""What every request passes through: the key, the limits on its body, errors and counting."""

import asyncio
import hmac
import time

from starlette.datastructures import Headers
from starlette.requests import ClientDisconnect
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from cgelparser.serving.metrics import Metrics
from cgelparser.serving.refusal import Busy, Refusal, refusal_for
from cgelparser.serving.settings import Settings

_BODIES_HELD = 64
"""All requests together may hold this many bodies of the largest size."""

_POLICY = (
    "default-src 'self'; img-src 'self' blob: data:; style-src 'self' 'unsafe-inline'; "
    "script-src 'self'{}; base-uri 'none'; frame-ancestors 'none'"
)
_PAGE_POLICY = _POLICY.format("").encode()
# Swagger UI is started by an inline script.
_DOCS_POLICY = _POLICY.format(" 'unsafe-inline'").encode()


class Gate:
    """ASGI middleware. It counts a body as it arrives, so a chunked one meets the same limit."""

    def __init__(
        self, app: ASGIApp, settings: Settings, metrics: Metrics, routes: dict[str, bool]
    ) -> None:
        """`routes` has the paths to count by name, and whether each needs the key."""
        self._app = app
        self._settings = settings
        self._metrics = metrics
        self._routes = routes
        self._held = 0

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self._app(scope, receive, send)
        start, status = time.perf_counter(), 0
        path = scope["path"].removeprefix(scope.get("root_path", ""))
        policy = _DOCS_POLICY if path == "/docs" else _PAGE_POLICY

        async def send_guarded(message: Message) -> None:
            nonlocal status
            if message["type"] == "http.response.start":
                status = message["status"]
                message["headers"] = [
                    *message["headers"],
                    (b"content-security-policy", policy),
                    # After an upgrade, a browser must not mix old and new parts of the page.
                    (b"cache-control", b"no-cache"),
                    (b"x-content-type-options", b"nosniff"),
                ]
            await send(message)

        try:
            await self._serve(path, scope, receive, send_guarded)
        except ClientDisconnect:
            status = 499  # As nginx counts a client that left.
        except Exception as error:
            response = refusal_for(error).response()
            if not status:
                await response(scope, receive, send_guarded)
        route = path if path in self._routes else "other"
        self._metrics.requests.labels(route, status).inc()
        self._metrics.seconds.labels(route).observe(time.perf_counter() - start)

    async def _serve(self, path: str, scope: Scope, receive: Receive, send: Send) -> None:
        headers = Headers(scope=scope)
        if self._routes.get(path):
            self._check_key(headers)
        declared = headers.get("content-length", "")
        if declared.isdecimal():
            self._check_size(int(declared))
        deadline = asyncio.get_running_loop().time() + self._settings.body_seconds
        size, whole = 0, False

        async def receive_counted() -> Message:
            nonlocal size, whole
            if whole:
                return await receive()
            message = await self._receive_by(deadline, receive)
            whole, more = not message.get("more_body"), len(message.get("body", b""))
            size, self._held = size + more, self._held + more
            self._check_size(size)
            if self._held > _BODIES_HELD * self._settings.max_body:
                raise Busy
            return message

        try:
            await self._app(scope, receive_counted, send)
        finally:
            self._held -= size

    async def _receive_by(self, deadline: float, receive: Receive) -> Message:
        try:
            async with asyncio.timeout_at(deadline):
                return await receive()
        except TimeoutError:
            detail = f"the body did not arrive in {self._settings.body_seconds:g} seconds"
            raise Refusal(408, detail, headers={"Connection": "close"}) from None

    def _check_size(self, size: int) -> None:
        if size > self._settings.max_body:
            raise Refusal(413, f"the body is over the limit of {self._settings.max_body:,} bytes")

    def _check_key(self, headers: Headers) -> None:
        if not (key := self._settings.api_key):
            return
        scheme, _, token = headers.get("authorization", "").partition(" ")
        given = token.strip() if scheme.lower() == "bearer" else headers.get("x-api-key", "")
        if not hmac.compare_digest(given.encode("latin-1"), key.encode(errors="surrogateescape")):
            detail = "this server needs its API key, as 'Authorization: Bearer KEY'"
            raise Refusal(401, detail, headers={"WWW-Authenticate": "Bearer"})
