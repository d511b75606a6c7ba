import textwrap

import pytest

from cgelparser import Parser, load, loads
from cgelparser.models.limits import MAX_TOKENS

PROSE = (
    "The café that Zoë runs, well-liked, on the square closed early on Friday, and nobody "
    "knew why. “It’s odd,” said a neighbour.\n\nThe owl stayed.\n"
)


@pytest.fixture(autouse=True)
def load_once(parser, monkeypatch):
    real = Parser.load

    def cached(model, **options):
        usual = (model, options) == ("small", {"threads": None, "device": "cpu"})
        return parser if usual else real(model, **options)

    monkeypatch.setattr(Parser, "load", cached)


def test_text_becomes_trees_that_pass_the_strict_validator(cgel):
    status, out, err = cgel("parse", "We left. They stayed.")
    assert (status, err) == (0, "")
    assert [tree.sent for tree in loads(out)] == ["we left", "they stayed"]
    assert cgel("validate", "--strict", stdin=out).status == 0


@pytest.mark.parametrize("text", ["", " \n\t\n"])
def test_no_text_gives_no_tree(cgel, text):
    assert cgel("parse", text) == cgel("parse", stdin=text) == (0, "", "")


@pytest.mark.parametrize(
    "data",
    [
        PROSE.encode("utf-8-sig"),
        PROSE.encode("utf-16"),
        PROSE.encode("cp1252"),
        PROSE.replace("\n", "\r\n").encode(),
        PROSE.replace("\n", "\r").rstrip().encode(),
        "\n\n".join(textwrap.fill(part, 30) for part in PROSE.split("\n\n")).encode(),
    ],
    ids=["bom", "utf-16", "windows-1252", "crlf", "cr", "wrapped"],
)
def test_however_a_file_is_saved_its_trees_are_the_same(cgel, tmp_path, data):
    (tmp_path / "in.txt").write_bytes(data)
    clean = cgel("parse", stdin=PROSE).out
    assert len(loads(clean)) == 3
    assert cgel("parse", "-i", tmp_path / "in.txt")[:2] == (0, clean)


def test_a_long_line_is_refused_and_the_rest_are_parsed(cgel, tmp_path):
    lines = f"We left.\n\n{'so ' * (MAX_TOKENS + 1)}\n?!\n"
    status, _, err = cgel("parse", "--input-format", "lines", "-o", tmp_path / "out", stdin=lines)
    assert status == 1
    assert "<stdin>:3:" in err
    assert "one sentence a line" in err
    assert [tree.sent_id for tree in load(tmp_path / "out")] == ["1", "4"]


def test_a_binary_file_leaves_the_old_output(cgel, tmp_path):
    (tmp_path / "out").write_text("old")
    status, _, err = cgel("parse", "-o", tmp_path / "out", stdin=b"%PDF-1.7\n\xe2\xe3")
    assert (status, (tmp_path / "out").read_text()) == (1, "old")
    assert "PDF" in err


def test_tokens_become_words_that_name_their_tokens(cgel):
    out = cgel("parse", "--input-format", "tokens", "We ca n't -LRB- yet -RRB- pay $ 5 .").out
    [tree] = loads(out)
    assert tree.text == "We can't (yet) pay $5."
    assert tree.sent == "we can't yet pay 5 $"
    assert tree.headers["word_tokens"] == "1 2-3 5 7 9 8"


def test_trees_keep_their_headers_and_on_request_their_words(cgel, tmp_path):
    (tmp_path / "in.cgel").write_text(
        "# sent_id = a\n# by = me\n# repair = flattened\n# text = Go, home!\n"
        '(NP :Head (N :t "Go,") :Mod (x / N :t "HOME" :p "!"))\n'
    )
    [fresh] = loads(cgel("parse", "-i", tmp_path / "in.cgel").out)
    [kept] = loads(cgel("parse", "-i", tmp_path / "in.cgel", "--keep-words").out)
    assert fresh.headers == {"sent_id": "a", "by": "me", "text": "Go, home!", "sent": "go home"}
    assert kept.sent == "Go, HOME"


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--model", "huge", "Hi"], "there is no model 'huge'"),
        (["--threads", "0", "Hi"], "threads"),
        (["--keep-words", "Hi"], "only .cgel input"),
        ([__file__], "use -i"),
        (["Hi", "-i", __file__], "not allowed with"),
    ],
)
def test_bad_usage(cgel, arguments, message):
    status, out, err = cgel("parse", *arguments)
    assert (status, out) == (2, "")
    assert message in err
