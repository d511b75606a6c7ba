"""`cgel parse` on each kind of awkward input, and each awkward way for it to end."""

import gzip
import json
import signal
import subprocess
import sys
import textwrap
import time

import pytest

from cgelparser import dumps, load, loads
from cgelparser.formats.registry import FORMATS
from cgelparser.models.limits import MAX_CHARACTERS, MAX_TOKENS
from cgelparser.treebank.reader import MAX_DEPTH

pytestmark = pytest.mark.usefixtures("load_once")
posix = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals and pipes")

PROSE = (
    "The café that Zoë runs, well-liked, on the square closed early on Friday, and nobody "
    "knew why. “It’s odd,” said a neighbour.\n\nThe owl stayed.\n"
)
SAMPLES = {
    "text": PROSE,
    "lines": "Zoë left\n\nThe café closed\n",
    "tokens": "Zoë ca n't go .\n\nThe café closed\n",
    "partial": "[NP Zoë] left\n\nThe [N café] closed\n",
    "conllu": "# sent_id = a\n1\tZoë\t_\t_\t_\t_\t0\troot\t_\t_\n",
    "cgel": '# text = Zoë\n(NP\n    :Head (Nom\n        :Head (N :t "Zoë")))\n',
}
SAVINGS = {
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "windows-1252": lambda text: text.encode("cp1252"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr, and no last one": lambda text: text.replace("\n", "\r").rstrip().encode(),
    "gzip": lambda text: gzip.compress(text.encode()),
}
PARSE = [sys.executable, "-m", "cgelparser", "parse", "--threads", "1"]
PIPES = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)


def test_each_awkward_sentence_gives_one_tree_in_every_format(cgel, inputs_dir):
    lines = (inputs_dir / "sentences.jsonl").read_text("utf-8").splitlines()
    texts = [json.loads(line)["text"] for line in lines]
    source = "\n\n".join(texts)
    status, out, err = cgel("parse", "--format", "json", stdin=source)
    assert (status, err) == (0, "")
    trees = json.loads(out)
    assert [tree["headers"]["text"].split() for tree in trees] == [text.split() for text in texts]
    for node in (node for tree in trees for node in tree["nodes"] if "text" in node):
        assert source[node["start"] : node["end"]].lower().split() == node["text"].lower().split()
    assert cgel("validate", "--strict", stdin=cgel("format", stdin=out).out).status == 0
    assert {cgel("format", "--format", name, stdin=out).status for name in FORMATS} == {0}


@pytest.mark.parametrize("input_format", SAMPLES)
@pytest.mark.parametrize("text", ["", " \n\t\n"])
def test_no_text_gives_no_tree(cgel, text, input_format):
    command = "parse", "--input-format", input_format
    assert cgel(*command, text) == cgel(*command, stdin=text) == (0, "", "")


@pytest.mark.parametrize("input_format", ["text", "lines", "tokens", "partial"])
def test_punctuation_alone_is_a_word(cgel, input_format):
    out = cgel("parse", "--input-format", input_format, "Go.\n\n?!?!\n\nStay.").out
    assert [tree.sent for tree in loads(out)][1:2] == ["?!?!"] and len(loads(out)) == 3


@pytest.mark.parametrize("input_format", SAMPLES)
@pytest.mark.parametrize("saving", SAVINGS)
def test_however_a_file_is_saved_its_trees_are_the_same(cgel, tmp_path, input_format, saving):
    (tmp_path / "in").write_bytes(SAVINGS[saving](SAMPLES[input_format]))
    command = "parse", "--format", "json", "--input-format", input_format
    clean = cgel(*command, stdin=SAMPLES[input_format]).out
    assert "Zoë" in clean
    assert cgel(*command, "-i", tmp_path / "in")[:2] == (0, clean)


@pytest.mark.parametrize("width", [30, 72])
def test_wrapping_changes_no_tree(cgel, width):
    wrapped = "\n\n".join(textwrap.fill(part, width) for part in PROSE.split("\n\n"))
    clean = cgel("parse", stdin=PROSE).out
    assert len(loads(clean)) == 3 and cgel("parse", stdin=wrapped).out == clean


@pytest.mark.parametrize("long", ["so " * (MAX_TOKENS + 1), "a" * (MAX_CHARACTERS + 1)], ids=len)
@pytest.mark.parametrize(("input_format", "last"), [("lines", "5"), ("text", "3")])
def test_a_long_sentence_is_refused_and_the_rest_parsed(cgel, tmp_path, long, input_format, last):
    command = "parse", "--input-format", input_format, "-o", tmp_path / "out"
    status, _, err = cgel(*command, stdin=f"We left.\n\n{long}\n\nThey stayed.\n")
    assert status == 1 and "<stdin>:3:" in err and "one sentence a line" in err
    assert [tree.sent_id for tree in load(tmp_path / "out")] == ["1", last]


@pytest.mark.parametrize(
    ("data", "kind"),
    [
        (b"%PDF-1.7\n\xe2\xe3", "a PDF"),
        (b"PK\x03\x04\x14", "a Word"),
        (bytes(range(99)), "a binary"),
    ],
)
def test_a_binary_file_is_named_and_leaves_the_old_output(cgel, tmp_path, data, kind):
    (tmp_path / "out").write_text("old")
    status, _, err = cgel("parse", "-o", tmp_path / "out", stdin=data)
    assert (status, (tmp_path / "out").read_text()) == (1, "old")
    assert f"this is {kind}" in err


@pytest.mark.parametrize("space", [" ", "\n\t"])
def test_a_tree_in_any_layout_and_with_no_header(cgel, space):
    source = f'(NP{space}:Head (Nom{space}:Head (N :t "owls" :p "!")))'
    out = cgel("parse", "--input-format", "cgel", source).out
    assert loads(out)[0].text == "owls!" and dumps(loads(out)) == out


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        ('(NP :Head (N :t "a")', "closed"),
        ('(N :t "a"))', ")"),
        ('(N :t "a" :colour "red")', "colour"),
        ("(NP :Head " * (MAX_DEPTH + 1), "limit"),
    ],
    ids=["open", "closed", "feature", "deep"],
)
def test_a_broken_tree_is_named_by_file_line_and_column(cgel, tmp_path, source, cause):
    (tmp_path / "in.cgel").write_text("# sent_id = 1\n" + source)
    status, _, err = cgel("parse", "-i", tmp_path / "in.cgel")
    _, line, column, message = err.splitlines()[0].split(str(tmp_path))[1].split(":", 3)
    assert (status, line) == (1, "2") and column.isdigit() and cause in message


@posix
def test_trees_come_before_the_input_ends_and_a_closed_pipe_is_quiet():
    with subprocess.Popen(PARSE, **PIPES) as process:
        process.stdin.write(PROSE.encode() * 150)
        process.stdin.flush()
        assert process.stdout.readline() == b"# sent_id = 1\n"
        process.stdout.close()
        assert (process.communicate()[1], process.returncode) == (b"", 141)


@posix
@pytest.mark.parametrize("ending", ["ctrl-c", "full disk"])
def test_a_run_that_is_cut_short_leaves_the_old_file(tmp_path, ending):
    import resource

    old = tmp_path / "old.cgel"
    old.write_text("old")
    # A job in the background inherits an ignored SIGINT.
    heed = {"preexec_fn": lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)}
    with subprocess.Popen([*PARSE, "-o", old], **heed, **PIPES) as process:
        process.stdin.write(PROSE.encode() * 150)
        process.stdin.flush()
        while process.poll() is None and sum(p.stat().st_size for p in tmp_path.iterdir()) < 1000:
            time.sleep(0.02)
        if ending == "ctrl-c":
            process.send_signal(signal.SIGINT)
        elif hasattr(resource, "prlimit"):
            resource.prlimit(process.pid, resource.RLIMIT_FSIZE, (1000, 1000))
        else:
            pytest.skip("this system cannot limit the files of another process")
        _, err = process.communicate(PROSE.encode())
    assert process.returncode == {"ctrl-c": 130, "full disk": 1}[ending]
    assert err.count(b"\n") == 1
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]
