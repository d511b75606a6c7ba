"""The queries and bodies of requests, and the answers."""

from enum import StrEnum
from typing import Annotated, Any, Literal

from pydantic import BaseModel, ConfigDict, Discriminator, Field, Tag

from cgelparser.formats.registry import FORMATS
from cgelparser.formats.sentences import INPUT_FORMATS
from cgelparser.models.limits import MAX_ALTERNATIVES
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

FormatName = StrEnum("FormatName", list(FORMATS))  # type: ignore[misc]
InputFormat = StrEnum("InputFormat", list(INPUT_FORMATS))  # type: ignore[misc]
_Cgel = Annotated[str, Field(description="Trees, as `.cgel` text.", examples=[EXAMPLE_TREE])]


class Output(BaseModel):
    # A misspelt option must not pass for one that was obeyed.
    model_config = ConfigDict(extra="forbid")

    format: FormatName | None = Field(None, description="Takes precedence over `Accept`.")


class ParseOptions(Output):
    input_format: InputFormat = Field(
        InputFormat["text"],
        description="How the text is laid out, as for `cgel parse`. `partial` has constraints "
        "inline: `I saw [NP the man with the telescope]`.",
    )
    confidence: bool = Field(
        False, description="Say how likely each node is to be right: in headers, JSON and SVG."
    )
    k_best: int | None = Field(
        None,
        ge=1,
        le=MAX_ALTERNATIVES,
        description="Up to so many different trees for each sentence, best first, with the "
        "headers `rank` and `probability`.",
    )
    keep_words: bool = Field(False, description="For `.cgel` input: keep the trees' own words.")


class _Body(BaseModel):
    model_config = ConfigDict(extra="forbid", strict=True)


class Constraint(_Body):
    """What a tree must have, or must not, at some characters of its text."""

    start: int = Field(ge=0, description="In code points, as JSON trees count them.")
    end: int = Field(ge=0, description="Excluded. For a gap it equals `start`.")
    category: str | None = Field(None, description="Any, if left out.", examples=["NP"])
    function: str | None = Field(None, description="Any, if left out.", examples=["Obj"])
    kind: Literal["node", "word", "gap"] = Field(
        "node",
        description="A node over just the words there; just those characters as one word; or a "
        "gap between the words on either side.",
    )
    forbid: bool = Field(False, description="The tree has no such thing.")


class Text(_Body):
    text: str = Field(description="Text to split into sentences.", examples=[EXAMPLE_TEXT])
    constraints: list[Constraint] = Field(
        [],
        description="Their offsets are in `text`. In an input format other than `text`, there "
        "must be one sentence, and they are in that.",
    )


class ConstrainedSentence(_Body):
    text: str
    constraints: list[Constraint] = []


_Sentence = Annotated[
    Annotated[str, Tag("text")] | Annotated[ConstrainedSentence, Tag("object")],
    # Told apart first, so that an error is about the one that was meant.
    Discriminator(lambda value: "object" if isinstance(value, dict) else "text"),
]


class Sentences(_Body):
    sentences: list[_Sentence] = Field(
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


class Error(BaseModel):
    """The body of every answer that is not a result."""

    detail: str = Field(description="The cause.")
    sentence: int | None = Field(None, description="The sentence or tree at fault, from 1.")
    line: int | None = Field(None, description="The line at fault, from 1.")
    column: int | None = None
    constraints: list[Constraint] | None = Field(
        None, description="A constraint that is wrong, or some that cannot hold together."
    )


class Node(BaseModel):
    """A key with no value is left out."""

    model_config = ConfigDict(extra="forbid")

    id: int = Field(description="Its place in the list.")
    category: str
    function: str | None = None
    variable: str | None = None
    parent: int | None = None
    upper_parent: int | None = Field(None, description="The second parent of a fused node.")
    antecedent: int | None = None
    children: list[int] | None = None
    text: str | None = None
    correct: str | None = None
    lemma: str | None = None
    xpos: str | None = None
    note: str | None = None
    before: list[str] | None = Field(None, description="The punctuation before the word.")
    after: list[str] | None = None
    parts: list[tuple[Literal["subt", "subp"], str]] | None = None
    start: int | None = Field(None, description="In code points of the text as given.")
    end: int | None = None
    confidence: float | None = Field(None, ge=0, le=1)


class Tree(BaseModel):
    version: int
    headers: dict[str, str]
    nodes: list[Node] = Field(description="Parents before children, from left to right.")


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


class CountScore(_Percentages):
    gold: int
    predicted: int
    correct: int


class Evaluation(BaseModel):
    """What `cgel evaluate --json` prints: per cent, but for costs and counts."""

    flex: EditScore
    unlab: EditScore
    nocat: EditScore
    nofxn: EditScore
    strict: EditScore
    gap: CountScore
    words: CountScore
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
    sentence_constraints: int
    k_best: int
    alternatives: int = Field(description="The sentences of a request times its `k_best`.")
    tree_nodes: int
    tree_depth: int


class ModelInfo(BaseModel):
    version: str = Field(description="The release of cgelparser.")
    model: dict[str, Any] = Field(description="Its name, encoder, training data and scores.")
    formats: dict[str, str] = Field(description="The media type of each format.")
    limits: Limits
