"""What OpenAPI says of the things that FastAPI does not see, as the routes read bodies raw."""

from typing import Any

from pydantic import BaseModel
from pydantic.json_schema import models_json_schema

from cgelparser.formats.registry import FORMATS
from cgelparser.serving import schemas
from cgelparser.serving.schemas import EXAMPLE_TREE, Error

_REFERENCE = "#/components/schemas/{model}"
_SHAPES = (schemas.Text, schemas.Sentences, schemas.Trees, schemas.Comparison, schemas.Tree)
_REFUSALS = {
    401: "The server has an API key, and the request lacks it.",
    408: "The body came too slowly.",
    413: "The body has too many bytes, sentences or trees, or asks for too many alternatives.",
    415: "The body is of a kind that this route does not read.",
    422: "The input is wrong, its constraints conflict, or a sentence or tree is past a limit.",
    503: "The queue is full. Try again after `Retry-After` seconds.",
}
_TELESCOPE = "I saw the man with the telescope."
CONSTRAINT_EXAMPLES = {
    "Keep a phrase": {
        "text": _TELESCOPE,
        "constraints": [{"start": 6, "end": 32, "category": "NP", "function": "Obj"}],
    },
    "Forbid a phrase, fix a word, and require a gap": {
        "sentences": [
            {"text": _TELESCOPE, "constraints": [{"start": 6, "end": 32, "forbid": True}]},
            {
                "text": "We saw her duck.",
                "constraints": [{"start": 11, "end": 15, "kind": "word", "category": "V"}],
            },
            {
                "text": "What did Kim see?",
                "constraints": [{"start": 16, "end": 16, "kind": "gap", "function": "Obj"}],
            },
        ]
    },
}


def components() -> dict[str, Any]:
    """The schemas that `request_body` and `tree_responses` refer to."""
    _, found = models_json_schema([(s, "validation") for s in _SHAPES], ref_template=_REFERENCE)
    return found["$defs"]


def request_body(
    *shapes: type[BaseModel], plain: str | None = None, more: dict[str, Any] | None = None
) -> dict[str, Any]:
    """A body that is one of some JSON objects or, given an example, plain text."""
    values = {shape.__name__: _example(shape) for shape in shapes} | (more or {})
    examples = {name: {"value": value} for name, value in values.items()}
    references = [_reference(shape) for shape in shapes]
    schema = {"oneOf": references} if len(references) > 1 else references[0]
    content: dict[str, Any] = {"application/json": {"schema": schema, "examples": examples}}
    if plain:
        content["text/plain"] = {"schema": {"type": "string"}, "example": plain}
    return {"requestBody": {"required": True, "content": content}}


def _example(shape: type[BaseModel]) -> dict[str, Any]:
    return {key: field.examples[0] for key, field in shape.model_fields.items() if field.examples}


def _reference(shape: type[BaseModel]) -> dict[str, str]:
    return {"$ref": _REFERENCE.format(model=shape.__name__)}


def refusals(*statuses: int) -> dict[int | str, dict[str, Any]]:
    """Some of the refusals, or for all."""
    return {n: {"model": Error, "description": _REFUSALS[n]} for n in statuses or _REFUSALS}


def tree_responses(default: str) -> dict[int | str, dict[str, Any]]:
    """An answer in any format. The default is first, as Swagger UI asks for that."""
    content: dict[str, Any] = {
        FORMATS[name].media_type: {"schema": {"type": "string"}} for name in (default, *FORMATS)
    }
    content[FORMATS["cgel"].media_type]["example"] = EXAMPLE_TREE
    content[FORMATS["json"].media_type]["schema"] = {
        "type": "array",
        "items": _reference(schemas.Tree),
    }
    return {
        200: {"description": "The trees, in order.", "content": content},
        406: {"model": Error, "description": "`Accept` allows none of the formats."},
        **refusals(),
    }
