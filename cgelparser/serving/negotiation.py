"""Choose the format of an answer."""

from functools import lru_cache

from cgelparser.formats.registry import FORMATS, Format
from cgelparser.serving.refusal import Refusal


@lru_cache(maxsize=64)
def choose_format(name: str | None, accept: str, default: str) -> Format:
    """The format that is named, or else the one that `Accept` likes best.

    >>> choose_format(None, "application/json;q=0.5, image/*", "cgel").name
    'svg'
    """
    if name:
        return FORMATS[name]
    wishes = _wishes(accept) or {"*/*": 1.0}
    # Who asks for plain text wants the trees' own notation, not a drawing for the terminal.
    offers = [
        FORMATS[default],
        FORMATS["cgel"]._replace(media_type="text/plain"),
        *FORMATS.values(),
    ]
    best = max(offers, key=lambda offer: _rank(offer.media_type, wishes))
    if not _rank(best.media_type, wishes)[0] > 0:
        types = ", ".join(entry.media_type for entry in FORMATS.values())
        raise Refusal(406, f"'Accept' allows none of the formats: {types}")
    return best


def _wishes(accept: str) -> dict[str, float]:
    wishes = {}
    for item in accept.lower().replace(" ", "").split(","):
        media_type, *parameters = item.split(";")
        try:
            quality = next((float(p[2:]) for p in parameters if p.startswith("q=")), 1.0)
        except ValueError:
            continue
        if media_type:
            wishes[media_type] = quality
    return wishes


def _rank(media_type: str, wishes: dict[str, float]) -> tuple[float, int, int]:
    """The quality of the closest wish, then how close it is, then how early."""
    for distance, pattern in enumerate((media_type, media_type.split("/")[0] + "/*", "*/*")):
        if pattern in wishes:
            return wishes[pattern], -distance, -list(wishes).index(pattern)
    return 0, 0, 0
