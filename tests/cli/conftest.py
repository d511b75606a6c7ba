import pytest

from cgelparser import Parser


@pytest.fixture
def load_once(parser, monkeypatch):
    real = Parser.load

    def cached(model, **options):
        usual = (model, options) == ("small", {"threads": None, "device": "cpu"})
        return parser if usual else real(model, **options)

    monkeypatch.setattr(Parser, "load", cached)
