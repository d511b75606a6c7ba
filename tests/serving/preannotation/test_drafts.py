import sys

import pytest
from sample_trees import QUESTION
from ud_notation import conllu

from cgelparser import __version__
from cgelparser.serving.corpus.sources import Reading
from cgelparser.serving.preannotation import drafts as module
from cgelparser.serving.preannotation.drafts import choose_parser, make_drafts, read_sources
from cgelparser.treebank.errors import CgelError, UsageError

LEFT = conllu("We/PRP/nsubj>2 left/VBD/root>0")


@pytest.fixture
def read(tmp_path):
    def sources(name, text, refuse=pytest.fail):
        (tmp_path / name).write_text(text, "utf-8")
        return read_sources(str(tmp_path / name), Reading(), refuse)

    return sources


@pytest.fixture
def models(monkeypatch):
    """What loading each name gives or raises, with an extra that is installed."""
    outcomes = {"small": "small parser", "base": "base parser"}

    def load(name, **options):
        if isinstance(outcomes[name], Exception):
            raise outcomes[name]
        return outcomes[name]

    monkeypatch.setattr(module.Parser, "load", load)
    monkeypatch.setattr(module, "_BASE_EXTRA", ("csv",))
    return outcomes


def test_the_default_is_base(models):
    assert choose_parser(None) == ("base parser", "base")


def test_without_the_extra_it_is_small_and_says_how_to_get_base(models, monkeypatch, caplog):
    monkeypatch.setitem(sys.modules, "csv", None)
    assert choose_parser(None) == ("small parser", "small")
    assert 'pip install ".[base]"' in caplog.text


@pytest.mark.parametrize("error", [UsageError("no model"), CgelError("no encoder"), OSError("so")])
def test_only_the_default_falls_back(models, caplog, error):
    models["base"] = error
    assert choose_parser(None) == ("small parser", "small")
    assert f"did not load: {error}" in caplog.text
    with pytest.raises(type(error)):
        choose_parser("base")


def test_a_new_id_has_the_files_name(read):
    assert [source.id for source in read("my tale.txt", "We left. Kim stayed.")] == [
        "my_tale-1",
        "my_tale-2",
    ]


def test_given_ids_are_kept_and_made_unique(read, caplog):
    text = "".join(f"# sent_id = {name}\n{LEFT}" for name in ("a", "a", "a-2", "b\tc"))
    assert [source.id for source in read("x.conllu", text)] == ["a", "a-3", "a-2", "b c"]
    assert "x.conllu:5: the id 'a' is taken" in caplog.text


def test_a_parse_stays_with_its_sentence_past_one_that_is_refused(read):
    refused = []
    [source] = read("x.conllu", conllu("go/VB/root>0 " * 500) + LEFT, refused.append)
    assert (source.id, source.parse.text, len(refused)) == ("x-2", "We left", 1)


def test_only_a_sentence_with_a_sound_parse_is_compared(read, parser):
    unparsed = "1\tGo" + "\t_" * 8 + "\n\n"
    cycle = conllu("We/PRP/nsubj>2 left/VBD/conj>1")
    drafts = make_drafts(parser, "small", read("x.conllu", LEFT + unparsed + cycle))
    assert [draft.disagreements is not None for draft in drafts] == [True, False, False]
    assert ["not_converted" in draft.tree.headers for draft in drafts] == [False, False, True]


def test_a_parse_is_compared_even_if_its_text_header_is_wrong(read, parser):
    [draft] = make_drafts(parser, "small", read("x.conllu", "# text = We stayed\n" + LEFT))
    assert (draft.tree.text, draft.disagreements) == ("We left", [])


def test_a_tree_keeps_its_headers_but_for_those_of_an_earlier_draft(read, parser):
    earlier = "# tree_by = Kim\n# disagreement_1 = old\n# unsure_9 = old\n# source = a letter\n"
    [draft] = make_drafts(parser, "small", read("x.cgel", earlier + QUESTION))
    headers = draft.tree.headers
    assert list(headers)[:5] == ["sent_id", "text", "sent", "tree_by", "source"]
    assert headers["tree_by"] == f"cgelparser {__version__} (small)"
    assert "old" not in headers.values()


def test_doubtful_nodes_are_named_lowest_first(read, parser, monkeypatch):
    monkeypatch.setattr(module, "_UNSURE_BELOW", 2)
    [draft] = make_drafts(parser, "small", read("x.txt", "We saw her duck by the lake."))
    marks = [value for key, value in draft.tree.headers.items() if key.startswith("unsure_")]
    lowest = min(node.confidence for node in draft.tree.root.walk())
    assert marks[0].startswith(f"{lowest:.2f} ")
    assert [mark[:4] for mark in marks] == sorted(mark[:4] for mark in marks)
