"""The bodies of requests and answers, as OpenAPI describes them."""

from typing import Annotated, Any, Literal

from pydantic import BaseModel, ConfigDict, Field

from cgelparser.formats.registry import FORMATS
from cgelparser.serving.refusal import Error
from cgelparser.serving.settings import MAX_RESAMPLES

EXAMPLE_TEXT = "What did Kim see? Many agreed."
EXAMPLE_TREE = """\
# sent_id = 1
# text = Birds sing.
# sent = birds sing
(Clause
    :Subj (NP
        :Head (Nom
            :Head (N :t "birds" :l "bird")))
    :Head (VP
        :Head (V :t "sing" :xpos "VBP" :p ".")))
"""

_Cgel = Annotated[str, Field(description="Trees, as `.cgel` text.", examples=[EXAMPLE_TREE])]
_REFUSALS = {
    401: "The server has an API key, and the request lacks it.",
    408: "The body came too slowly.",
    413: "The body has too many bytes, sentences or trees.",
    415: "The body is of a kind that this route does not read.",
    422: "The input is wrong, or a sentence or tree is past a limit.",
    503: "The queue is full. Try again after `Retry-After` seconds.",
}


class _Body(BaseModel):
    model_config = ConfigDict(extra="forbid", strict=True)


class Text(_Body):
    text: str = Field(description="Text to split into sentences.", examples=[EXAMPLE_TEXT])


class Sentences(_Body):
    sentences: list[str] = Field(
        description="Each is parsed whole. A blank one gives no tree.",
        examples=[["What did Kim see?", "Many agreed."]],
    )


class Trees(_Body):
    cgel: _Cgel


class Comparison(_Body):
    gold: _Cgel
    predicted: _Cgel
    by_id: bool = Field(False, description="Pair trees by `sent_id`, not by position.")
    resamples: int = Field(1000, ge=0, le=MAX_RESAMPLES, description="For the intervals.")


class Problem(BaseModel):
    rule: str
    severity: Literal["error", "warning"]
    line: int | None
    message: str


class Verdict(BaseModel):
    sent_id: str | None
    valid: bool
    problems: list[Problem]


class _Percentages(BaseModel):
    precision: float
    recall: float
    f1: float


class EditScore(_Percentages):
    cost: float


class GapScore(_Percentages):
    gold: int
    predicted: int
    correct: int


class WordScore(GapScore):
    sentences: int


class Evaluation(BaseModel):
    """What `cgel evaluate --json` prints: per cent, but for costs and counts."""

    flex: EditScore
    unlab: EditScore
    nocat: EditScore
    nofxn: EditScore
    strict: EditScore
    gap: GapScore
    words: WordScore
    exact: float
    valid: float
    sentences: int
    missing: int
    nodes: dict[str, int]
    edits: dict[str, float]
    intervals: dict[str, list[float]]


class Health(BaseModel):
    status: Literal["ok"]


class Limits(BaseModel):
    body_bytes: int
    sentences: int = Field(description="Sentences or trees in a request.")
    sentence_tokens: int
    sentence_characters: int
    tree_nodes: int
    tree_depth: int


class ModelInfo(BaseModel):
    version: str = Field(description="The release of cgelparser.")
    model: dict[str, Any] = Field(description="Its name, encoder, training data and scores.")
    formats: dict[str, str] = Field(description="The media type of each format.")
    limits: Limits


def request_body(*shapes: type[BaseModel], plain: str | None = None) -> dict[str, Any]:
    """OpenAPI for a body that is one of some JSON objects or, given an example, plain text."""
    schemas = [shape.model_json_schema() for shape in shapes]
    examples = {
        schema["title"]: {
            "value": {key: schema["properties"][key]["examples"][0] for key in schema["required"]}
        }
        for schema in schemas
    }
    schema = {"oneOf": schemas} if len(schemas) > 1 else schemas[0]
    content: dict[str, Any] = {"application/json": {"schema": schema, "examples": examples}}
    if plain:
        content["text/plain"] = {"schema": {"type": "string"}, "example": plain}
    return {"requestBody": {"required": True, "content": content}}


def refusals(*statuses: int) -> dict[int | str, dict[str, Any]]:
    """OpenAPI for some of the refusals, or for all."""
    return {n: {"model": Error, "description": _REFUSALS[n]} for n in statuses or _REFUSALS}


def tree_responses(default: str) -> dict[int | str, dict[str, Any]]:
    """OpenAPI for an answer in any format. The default is first, as Swagger UI asks for that."""
    content: dict[str, Any] = {
        FORMATS[name].media_type: {"schema": {"type": "string"}} for name in (default, *FORMATS)
    }
    content[FORMATS["cgel"].media_type]["example"] = EXAMPLE_TREE
    content[FORMATS["json"].media_type]["schema"] = {"type": "array", "items": {"type": "object"}}
    return {
        200: {"description": "The trees, in order.", "content": content},
        406: {"model": Error, "description": "`Accept` allows none of the formats."},
        **refusals(),
    }
