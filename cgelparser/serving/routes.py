"""The REST API. A route's docstring is its description in OpenAPI."""

import asyncio
from collections.abc import Coroutine
from typing import Annotated, Any

from fastapi import APIRouter, Query, Request, Response
from prometheus_client import CONTENT_TYPE_LATEST, generate_latest
from starlette.requests import ClientDisconnect
from starlette.responses import PlainTextResponse

from cgelparser import __version__
from cgelparser.formats.registry import FORMATS, Format
from cgelparser.models.limits import MAX_ALTERNATIVES, MAX_CHARACTERS, MAX_CONSTRAINTS, MAX_TOKENS
from cgelparser.serving import schemas
from cgelparser.serving.bodies import Body
from cgelparser.serving.negotiation import choose_format
from cgelparser.serving.openapi import CONSTRAINT_EXAMPLES, refusals, request_body, tree_responses
from cgelparser.serving.service import Service
from cgelparser.serving.settings import MAX_TREE_NODES
from cgelparser.treebank.reader import MAX_DEPTH

OPEN_PATHS = ("/", "/health")
"""The routes that never need the API key."""

_Output = Annotated[schemas.Output, Query()]
_TREES = request_body(schemas.Trees, plain=schemas.EXAMPLE_TREE)
_WATCHED_BYTES = 2000

router = APIRouter()


@router.post(
    "/parse",
    response_class=Response,
    responses=tree_responses("cgel"),
    openapi_extra=request_body(
        schemas.Text, schemas.Sentences, plain=schemas.EXAMPLE_TEXT, more=CONSTRAINT_EXAMPLES
    ),
)
async def parse(request: Request, options: Annotated[schemas.ParseOptions, Query()]) -> Response:
    """Parse English into a tree for each sentence, as `.cgel` or in the format asked for.

    Every constraint is met, or else the request is refused with some that cannot hold together.
    """
    output, body = _output(request, options.format, "cgel"), await _body(request)
    work = _service(request).parse(body, options, output)
    watched = options.k_best or len(body.data) > _WATCHED_BYTES
    return _answer(await (_unless_abandoned(request, work) if watched else work), output)


@router.post(
    "/assess", response_class=Response, responses=tree_responses("cgel"), openapi_extra=_TREES
)
async def assess(request: Request, options: _Output) -> Response:
    """Give finished trees back, with the model's confidence in each of their nodes."""
    output = _output(request, options.format, "cgel")
    work = _service(request).assess(await _body(request), output)
    return _answer(await _unless_abandoned(request, work), output)


@router.post(
    "/validate", response_model=list[schemas.Verdict], responses=refusals(), openapi_extra=_TREES
)
async def validate(request: Request) -> Any:
    """Check trees against CGELBank's rules. An invalid tree is a result, not a refusal."""
    return await _service(request).validate(await _body(request))


@router.post(
    "/render", response_class=Response, responses=tree_responses("svg"), openapi_extra=_TREES
)
async def render(request: Request, options: _Output) -> Response:
    """Write trees, valid or not, as SVG or in another format."""
    output = _output(request, options.format, "svg")
    return _answer(await _service(request).render(await _body(request), output), output)


@router.post(
    "/evaluate",
    response_model=schemas.Evaluation,
    responses=refusals(),
    openapi_extra=request_body(schemas.Comparison),
)
async def evaluate(request: Request) -> Any:
    """Score predicted trees against gold ones, by tree edit distance."""
    return await _service(request).evaluate(await _body(request))


@router.get("/health")
async def health() -> schemas.Health:
    """Answers once the model is loaded, however busy the parser is."""
    return schemas.Health(status="ok")


@router.get("/model", responses=refusals(401))
async def model(request: Request) -> schemas.ModelInfo:
    """The model, the formats and the limits of this server."""
    service = _service(request)
    return schemas.ModelInfo(
        version=__version__,
        model=service.parser.info,
        formats={name: entry.media_type for name, entry in FORMATS.items()},
        limits=schemas.Limits(
            body_bytes=service.settings.max_body,
            sentences=service.settings.max_sentences,
            sentence_tokens=MAX_TOKENS,
            sentence_characters=MAX_CHARACTERS,
            sentence_constraints=MAX_CONSTRAINTS,
            k_best=MAX_ALTERNATIVES,
            alternatives=service.settings.max_alternatives,
            tree_nodes=MAX_TREE_NODES,
            tree_depth=MAX_DEPTH,
        ),
    )


@router.get("/metrics", response_class=PlainTextResponse, responses=refusals(401))
async def metrics(request: Request) -> Response:
    """Requests, their times, batch sizes and the queue, for Prometheus."""
    registry = _service(request).metrics.registry
    return Response(generate_latest(registry), media_type=CONTENT_TYPE_LATEST)


def _service(request: Request) -> Service:
    return request.state.service


async def _body(request: Request) -> Body:
    return Body(await request.body(), request.headers.get("content-type", ""))


def _output(request: Request, name: str | None, default: str) -> Format:
    return choose_format(name, request.headers.get("accept", ""), default)


def _answer(text: str, output: Format) -> Response:
    return Response(text, media_type=output.media_type, headers={"Vary": "Accept"})


async def _unless_abandoned(request: Request, work: Coroutine[Any, Any, str]) -> str:
    """A client that gives up and tries again must not fill the queue with work for nobody."""
    result, left = asyncio.create_task(work), asyncio.ensure_future(request.receive())
    try:
        await asyncio.wait([result, left], return_when=asyncio.FIRST_COMPLETED)
        if not result.done():
            raise ClientDisconnect
        return result.result()
    finally:
        result.cancel()
        left.cancel()
