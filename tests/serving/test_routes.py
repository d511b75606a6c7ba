import gzip
import json
from xml.etree import ElementTree

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from cgelparser import Node, Tree, dumps, loads
from cgelparser.eval.scores import evaluate
from cgelparser.formats.registry import FORMATS, write
from cgelparser.models.limits import MAX_TOKENS
from cgelparser.serving.schemas import EXAMPLE_TREE
from cgelparser.serving.settings import MAX_TREE_NODES
from cgelparser.treebank.labels import CATEGORIES, FUNCTIONS
from cgelparser.treebank.reader import MAX_DEPTH

PLAIN = {"Content-Type": "text/plain"}
JSON = {"Content-Type": "application/json"}
TEXT = "Zoë left. We stayed."


def texts(response):
    assert response.status_code == 200, response.text
    return [tree.text for tree in loads(response.text)]


def refused(response, status):
    assert response.status_code == status, response.text
    return response.json()


@pytest.mark.parametrize(
    "body",
    [
        {"json": {"text": TEXT}},
        {"json": {"sentences": ["Zoë left.", " ", "We stayed."]}},
        {"content": TEXT.encode(), "headers": PLAIN},
        {"content": TEXT.encode("utf-16"), "headers": PLAIN},
        {
            "content": TEXT.encode("cp1252"),
            "headers": {"Content-Type": "text/plain; charset=latin1"},
        },
        {"content": TEXT.encode()},
        {"content": json.dumps({"text": TEXT})},
        {
            "json": {"sentences": ["Zoë left .", "We stayed ."]},
            "params": {"input_format": "tokens"},
        },
        {"json": {"text": "Zoë left.\r\nWe stayed."}, "params": {"input_format": "lines"}},
    ],
)
def test_each_kind_of_body_gives_cgel(client, body):
    assert texts(client.post("/parse", **body)) == ["Zoë left.", "We stayed."]


@pytest.mark.parametrize("name", FORMATS)
def test_every_format_is_what_python_writes(client, shipped_parser, name):
    response = client.post("/parse", json={"text": TEXT}, params={"format": name})
    assert response.text == "".join(write(shipped_parser.parse_text(TEXT), name))
    assert response.headers["Content-Type"].startswith(FORMATS[name].media_type)


def test_offsets_point_into_the_text_as_given(client):
    text = " 📷 We\r\nleft.\n\nKim  stayed."
    trees = client.post(
        "/parse", json={"text": text}, headers={"Accept": "application/json"}
    ).json()
    words = [node for tree in trees for node in tree["nodes"] if "text" in node]
    assert len(trees) == 2
    assert [text[w["start"] : w["end"]].lower() for w in words] == [
        w["text"].lower() for w in words
    ]


@pytest.mark.parametrize("body", [{"text": ""}, {"text": " \n"}, {"sentences": []}])
def test_no_sentence_gives_an_empty_list(client, body):
    assert client.post("/parse?format=json", json=body).json() == []
    assert texts(client.post("/parse", json=body)) == []


@pytest.mark.parametrize(
    ("content", "headers", "status", "cause"),
    [
        ("{", JSON, 422, "not sound JSON"),
        ("[" * 100_000, JSON, 422, "recursion limit"),
        (r'{"text": "\ud800"}', JSON, 422, "not sound JSON"),
        (r'{"text": "a\u0000"}', JSON, 422, "U+0000"),
        ('{"txt": "a"}', JSON, 422, "'text' or 'sentences'"),
        ('{"text": "a", "sentences": []}', JSON, 422, "sentences: Extra"),
        ('{"sentences": ["a", 1]}', JSON, 422, "sentences.1: "),
        (b"%PDF-1.7", PLAIN, 422, "a PDF"),
        (gzip.compress(b"a", mtime=0), PLAIN, 415, "gzipped"),
        ("a", {"Content-Type": "text/plain; charset=koi8-r"}, 415, "send UTF-8"),
        ("text=Hi+there", {"Content-Type": "application/x-www-form-urlencoded"}, 415, "text/plain"),
    ],
    ids=range(11),
)
def test_a_bad_body_is_refused_with_its_cause(client, content, headers, status, cause):
    assert (
        cause in refused(client.post("/parse", content=content, headers=headers), status)["detail"]
    )


def test_an_unknown_format_lists_the_known(client):
    assert "'svg'" in refused(client.post("/parse?format=png", json={"text": "a"}), 422)["detail"]


def test_a_long_sentence_refuses_the_whole_request(client):
    body = {"sentences": ["Fine.", "", "so " * (MAX_TOKENS + 1)]}
    error = refused(client.post("/parse", json=body), 422)
    assert error["sentence"] == 3
    assert f"limit is {MAX_TOKENS}" in error["detail"] and "?input_format=lines" in error["detail"]


def test_too_many_sentences_or_trees(start):
    client = start(max_sentences=2)
    assert len(texts(client.post("/parse", json={"text": TEXT}))) == 2
    assert refused(client.post("/parse", json={"text": TEXT + " Go."}), 413)["sentence"] == 3
    assert "2 trees" in refused(client.post("/render", content=EXAMPLE_TREE * 3), 413)["detail"]


@pytest.mark.parametrize("route", ["/validate", "/render", "/assess"])
@pytest.mark.parametrize(
    ("tree", "cause"),
    [
        ("(NP :Head " * (MAX_DEPTH + 1), f"limit of {MAX_DEPTH} levels"),
        ("(NP " + ':Head (N :t "a")' * MAX_TREE_NODES + ")", "3,001 nodes"),
        ("(NP :Head (N :t a))", "expected a string"),
    ],
    ids=["deep", "wide", "unreadable"],
)
def test_a_tree_past_a_limit_or_unreadable(client, route, tree, cause):
    error = refused(client.post(route, json={"cgel": EXAMPLE_TREE + tree}), 422)
    assert (error["sentence"], error["line"]) == (2, 10) and cause in error["detail"]


def test_validate_says_what_the_command_says(client, cgel):
    source = EXAMPLE_TREE + "\n" + EXAMPLE_TREE.replace(":Subj", ":Haed")
    verdicts = client.post("/validate", content=source, headers=PLAIN).json()
    assert [verdict["valid"] for verdict in verdicts] == [True, False]
    lines = cgel("validate", "--json", stdin=source).out.splitlines()
    assert verdicts == [json.loads(line) for line in lines]


def test_render_draws_svg_in_which_text_stays_text(client):
    source = EXAMPLE_TREE.replace('"birds"', '"<b>&"')
    assert "<b>&" in ElementTree.fromstring(client.post("/render", content=source).text).itertext()
    assert client.post("/render?format=cgel", content=source).text == source


labels = (
    st.sampled_from([*sorted(CATEGORIES), "GAP", "NP+PP", "+", "_", "<&>"]),
    st.sampled_from([*sorted(FUNCTIONS), "Head", "Obj+Mod", "-", "<&>"]),
)
features = {
    "variable": st.sampled_from([None, None, "x", "y"]),
    "text": st.sampled_from([None, None, "a", "$", "no one", "\x1b\u202e", "\xa0"]),
    "correct": st.sampled_from([None, None, None, "", "b"]),
}
nodes = st.recursive(
    st.builds(Node, *labels, **features),
    lambda inner: st.builds(Node, *labels, st.lists(inner, min_size=1, max_size=3), **features),
    max_leaves=8,
)


@given(nodes)
@settings(max_examples=30, deadline=None)
def test_no_tree_is_too_wrong_for_an_answer(client, root):
    """The page sends whatever is typed, and a schema's random strings are never trees."""
    source = dumps([Tree(root, {"text": "a $"})])
    for route in ("/validate", "/assess", *(f"/render?format={name}" for name in FORMATS)):
        assert client.post(route, json={"cgel": source}).status_code in (200, 422), route
    body = {"gold": source, "predicted": source, "resamples": 0}
    assert client.post("/evaluate", json=body).json()["exact"] == 100


def test_evaluate(client):
    gold = loads(EXAMPLE_TREE + EXAMPLE_TREE.replace("= 1", "= 2"))
    body = {"gold": dumps(gold), "predicted": dumps(gold[1:])}
    scores = client.post("/evaluate", json=body | {"by_id": True}).json()
    assert scores == evaluate(gold, [None, gold[1]]).to_dict()
    assert "2 gold and 1 predicted" in refused(client.post("/evaluate", json=body), 422)["detail"]
    error = refused(client.post("/evaluate", json=body | {"predicted": "(NP"}), 422)
    assert error["detail"].startswith("predicted tree 1: ")


def test_an_evaluation_that_would_take_long_is_refused(client):
    tree = '(NP :Mod (N :t "a") :Head ' * 120 + '(N :t "a")' + ' :Mod (N :t "a"))' * 120
    response = client.post("/evaluate", json={"gold": tree, "predicted": tree})
    assert "in one request" in refused(response, 422)["detail"]


def test_health_model_and_metrics(start, shipped_parser):
    client = start(max_body=999)
    assert client.get("/health").json() == {"status": "ok"}
    info = client.get("/model").json()
    assert (info["model"], info["limits"]["body_bytes"]) == (shipped_parser.info, 999)
    client.post("/parse", json={"text": TEXT})
    client.get("/some words")
    metrics = client.get("/metrics").text
    assert 'cgel_requests_total{route="/parse",status="200"} 1.0' in metrics
    assert "cgel_batch_sentences_sum 2.0" in metrics
    assert 'route="other",status="404"' in metrics and "words" not in metrics
