import gzip
import json
from itertools import product

import pytest

from cgelparser import loads
from cgelparser.treebank.writer import format_node

pytestmark = pytest.mark.usefixtures("load_once")


def test_text_becomes_trees_that_pass_the_strict_validator(cgel):
    status, out, err = cgel("parse", "We left. They stayed.")
    assert (status, err) == (0, "")
    assert [tree.sent for tree in loads(out)] == ["we left", "they stayed"]
    assert cgel("validate", "--strict", stdin=out).status == 0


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
        (["--k-best", "101", "Hi"], "from 1 to 100"),
        (["--device", "tpu", "Hi"], "invalid choice"),
        (["--workers", "2", "Hi"], "-o FOLDER"),
        (["--keep-words", "Hi"], "only .cgel input"),
        ([__file__], "use -i"),
        (["Hi", "-i", __file__], "not allowed with"),
    ],
)
def test_bad_usage(cgel, arguments, message):
    status, out, err = cgel("parse", *arguments)
    assert (status, out) == (2, "")
    assert message in err


def test_confidence_is_in_headers_alone_and_on_every_json_node(cgel):
    plain, marked = (cgel("parse", "We saw it.", *more).out for more in ([], ["--confidence"]))
    added = [line.split()[1] for line in marked.splitlines() if line not in plain.splitlines()]
    assert added == ["confidence", "entropy", "node_confidence"]
    [tree] = json.loads(cgel("parse", "We saw it.", "--confidence", "--format", "json").out)
    assert all(0 < node["confidence"] <= 1 for node in tree["nodes"])


def test_k_best_writes_each_sentence_s_trees_in_turn(cgel):
    texts = ["We saw old men and women with it.", "They fed the owl in the barn at night."]
    out = cgel("parse", " ".join(texts), "--k-best", 3).out
    trees = loads(out)
    assert [(t.text, t.headers["rank"]) for t in trees] == list(product(texts, "123"))
    assert len({format_node(tree.root) for tree in trees}) == 6
    assert cgel("validate", "--strict", stdin=out).status == 0


@pytest.mark.parametrize("more", [[], ["--k-best", 3, "--confidence"]])
@pytest.mark.parametrize("phrase", ["the man with the telescope", "the man"])
def test_inline_constraints_are_kept(cgel, phrase, more):
    text = "I saw the man with the telescope."
    source = text.replace(phrase, f"[Obj:NP {phrase}]")
    trees = loads(cgel("parse", "--input-format", "partial", source, *more).out)
    assert {tree.text for tree in trees} == {text}
    for tree in trees:
        assert f"<Node Obj:NP {phrase!r}>" in map(repr, tree.root.walk())


def test_a_conflict_or_a_slip_spoils_its_own_line_alone(cgel):
    lines = "We left.\n[NP We] saw [NP [!NP it]].\nThey [Claus left].\n[NP They] stayed.\nGo.\n"
    status, out, err = cgel("parse", "--input-format", "partial", stdin=lines)
    assert (status, [tree.sent_id for tree in loads(out)]) == (1, ["1", "4", "5"])
    assert "<stdin>:2:" in err and "with [NP over 'it'] and [no NP over 'it']\n" in err
    assert "<stdin>:3:7:" in err and "did you mean Clause?" in err


def test_the_bar_goes_to_standard_error_and_ends_full(cgel, tmp_path):
    (tmp_path / "in.txt.gz").write_bytes(gzip.compress(b"We left. They stayed."))
    _, out, err = cgel("parse", "-i", tmp_path / "in.txt.gz", "--progress")
    assert out == cgel("parse", "We left. They stayed.").out
    assert "2 sentences: 100%" in err
