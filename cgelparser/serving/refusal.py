"""Why a request gets no result, and how that is told to the client and to the log."""

import logging
import traceback
from collections.abc import Mapping, Sequence
from dataclasses import asdict

from starlette.responses import Response

from cgelparser.serving.schemas import Error
from cgelparser.treebank.constraints import Constraint, ConstraintError
from cgelparser.treebank.errors import CgelError

log = logging.getLogger(__name__)


class Refusal(Exception):
    """Ends a request with a status and an `Error`."""

    def __init__(
        self,
        status: int,
        detail: str,
        *,
        headers: Mapping[str, str] | None = None,
        constraints: Sequence[Constraint] = (),
        **place: int | None,
    ) -> None:
        super().__init__(status)
        self.status = status
        named = [asdict(constraint) for constraint in constraints] or None
        self.error = Error.model_validate(
            {"detail": _printable(detail), "constraints": named, **place}
        )
        self.headers = headers

    def response(self) -> Response:
        body = self.error.model_dump_json(exclude_none=True)
        return Response(body, self.status, self.headers, "application/json")


class Busy(Refusal):
    def __init__(self) -> None:
        super().__init__(503, "the server is busy; try again soon", headers={"Retry-After": "1"})


class SentenceFailure(Exception):
    """What went wrong with one sentence or tree of a request."""

    def __init__(self, number: int, cause: Exception) -> None:
        super().__init__(number)
        self.number = number
        self.cause = cause


def refusal_for(error: Exception) -> Refusal:
    """Bad input is the client's to fix. Anything else is logged, without the client's text."""
    number = None
    if isinstance(error, SentenceFailure):
        number, error = error.number, error.cause
    if isinstance(error, Refusal):
        return error
    if isinstance(error, CgelError):
        unnamed = number and not error.message.startswith(f"sentence {number} ")
        places = (error.file, f"sentence {number}" if unnamed else None, error.message)
        return Refusal(
            422,
            ": ".join(filter(None, places)).replace("--input-format ", "?input_format="),
            constraints=error.constraints if isinstance(error, ConstraintError) else (),
            sentence=number,
            line=error.line,
            column=error.column,
        )
    # An exception's message may quote the text, and its frames cannot.
    frames = "".join(traceback.format_tb(error.__traceback__))
    log.error("a request failed with %s, at:\n%s", type(error).__name__, frames.rstrip())
    return Refusal(500, f"internal error ({type(error).__name__})", sentence=number)


def _printable(text: str) -> str:
    return text.encode(errors="backslashreplace").decode()
