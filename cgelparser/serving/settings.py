"""What a server accepts."""

from dataclasses import dataclass, field

from cgelparser.models.limits import MAX_ALTERNATIVES

MAX_TREE_NODES = 3000
MAX_EVALUATION_STEPS = 200_000_000
"""Table cells for one score of all the pairs of a request: about two seconds for the five."""
MAX_RESAMPLES = 10_000


@dataclass(frozen=True)
class Settings:
    max_body: int = 1 << 20
    """Bytes in a request's body."""
    max_sentences: int = 500
    """Sentences or trees in a request."""
    max_queue: int = 2000
    """Sentences that wait for the parser."""
    body_seconds: float = 30
    """The time that a client has to send its body."""
    cors_origins: tuple[str, ...] = ()
    api_key: str | None = field(default=None, repr=False)

    @property
    def max_alternatives(self) -> int:
        """The sentences of a request times its `k_best`."""
        return max(10 * self.max_sentences, MAX_ALTERNATIVES)
