import pytest

from cgelparser.serving.negotiation import choose_format
from cgelparser.serving.refusal import Refusal


@pytest.mark.parametrize(
    ("accept", "name"),
    [
        ("", "cgel"),
        ("*/*", "cgel"),
        ("text/*", "cgel"),
        ("text/plain", "cgel"),
        ("Application/JSON; charset=utf-8", "json"),
        ("application/json, text/plain, */*", "json"),
        ("*/*, image/svg+xml", "svg"),
        ("application/json;q=0.2, application/x-tex; q=0.9", "tex"),
        ("application/*, application/json;q=0", "tex"),
        ("text/html, *; q=.2, */*; q=.2", "cgel"),
        ("application/json;q=high", "cgel"),
    ],
)
def test_accept(accept, name):
    assert choose_format(None, accept, "cgel").name == name


def test_a_name_wins():
    assert choose_format("ptb", "application/json", "cgel").name == "ptb"


@pytest.mark.parametrize("accept", ["image/gif", "*/*;q=0"])
def test_nothing_acceptable(accept):
    with pytest.raises(Refusal) as caught:
        choose_format(None, accept, "cgel")
    assert caught.value.status == 406
