"""Put the routes, the page and the middleware together."""

import mimetypes
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from pathlib import Path

from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from fastapi.routing import APIRoute
from fastapi_offline import FastAPIOffline
from starlette.middleware.cors import CORSMiddleware
from starlette.responses import FileResponse
from starlette.staticfiles import StaticFiles

from cgelparser import __version__
from cgelparser.models.parser import Parser
from cgelparser.serving.bodies import invalid
from cgelparser.serving.gate import Gate
from cgelparser.serving.metrics import Metrics
from cgelparser.serving.openapi import components
from cgelparser.serving.routes import OPEN_PATHS, router
from cgelparser.serving.schemas import Output, ParseOptions
from cgelparser.serving.service import Service, warm_up
from cgelparser.serving.settings import Settings

PAGE = Path(__file__).with_name("page")


def create_app(parser: Parser, settings: Settings) -> FastAPI:
    warm_up(parser)
    metrics = Metrics()

    @asynccontextmanager
    async def lifespan(app: FastAPI) -> AsyncIterator[dict[str, Service]]:
        service = Service(parser, settings, metrics)
        yield {"service": service}
        await service.close()

    app = FastAPIOffline(
        title="cgelparser",
        version=__version__,
        description="Parse English into CGELBank trees, and check, draw and score such trees.",
        redoc_url=None,
        # Swagger UI would otherwise send the schema's address to swagger.io.
        swagger_ui_parameters={"validatorUrl": None},
        lifespan=lifespan,
        exception_handlers={RequestValidationError: _refuse_query},
    )
    app.include_router(router)
    _add_page(app)
    paths = [*OPEN_PATHS, *(route.path for route in router.routes if isinstance(route, APIRoute))]
    needs_key = {path: path not in OPEN_PATHS for path in paths}
    app.add_middleware(Gate, settings=settings, metrics=metrics, routes=needs_key)
    # The schema is cached, so what is added to it is kept.
    app.openapi()["components"]["schemas"] |= components()
    if settings.api_key:
        _describe_key(app)
    if settings.cors_origins:
        app.add_middleware(
            CORSMiddleware,
            allow_origins=settings.cors_origins,
            allow_methods=["GET", "POST"],
            allow_headers=["Authorization", "X-API-Key"],
            expose_headers=["Retry-After"],
        )
    return app


def _add_page(app: FastAPI) -> None:
    # The Windows registry may call `.js` plain text, which a browser will not run as a module.
    mimetypes.add_type("text/javascript", ".js")
    app.mount("/page", StaticFiles(directory=PAGE))

    @app.get("/", include_in_schema=False)
    async def page() -> Response:
        return FileResponse(PAGE / "index.html")


def _describe_key(app: FastAPI) -> None:
    """The gate checks the key, so FastAPI does not know of it."""
    schema = app.openapi()
    schema["components"]["securitySchemes"] = {"key": {"type": "http", "scheme": "bearer"}}
    for path, operations in schema["paths"].items():
        for operation in operations.values():
            operation["security"] = [] if path in OPEN_PATHS else [{"key": []}]


async def _refuse_query(request: Request, error: RequestValidationError) -> Response:
    first = error.errors()[0]
    message = first["msg"]
    if first["type"] == "extra_forbidden":
        known = ParseOptions if request.url.path.endswith("/parse") else Output
        message = f"there is no such option; this route has {', '.join(known.model_fields)}"
    return invalid(first["loc"][1:], message).response()
