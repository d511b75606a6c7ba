"""Confidence, alternatives and constraints, as a request asks for them."""

import pytest

from cgelparser import Constraint, dumps, loads, validate
from cgelparser.formats.json import to_dict
from cgelparser.serving.schemas import EXAMPLE_TREE

TEXT = "I saw the man with the telescope."
OBJECT = {"start": 6, "end": 32, "category": "NP", "function": "Obj"}
CROSSING = [{"start": 0, "end": 5}, {"start": 2, "end": 13}]


def post(client, body, status=200, **options):
    response = client.post("/parse", json=body, params={"format": "json", **options})
    assert response.status_code == status, response.text
    return response.json()


def has(tree, wanted):
    return any(wanted.items() <= node.items() for node in tree["nodes"])


def shifted(constraint, by):
    return constraint | {"start": constraint["start"] + by, "end": constraint["end"] + by}


def test_confidence_is_on_every_node_and_in_cgel_only_in_headers(client, shipped_parser):
    [tree] = post(client, {"text": TEXT}, confidence=True)
    assert tree == to_dict(shipped_parser.parse(TEXT, confidence=True))
    assert all(0 <= node["confidence"] <= 1 for node in tree["nodes"])
    plain, scored = (client.post(f"/parse?confidence={flag}", content=TEXT).text for flag in "01")
    added = [line for line in scored.splitlines() if line not in plain.splitlines()]
    assert [line.split()[1] for line in added] == ["confidence", "entropy", "node_confidence"]


def test_alternatives_come_sentence_by_sentence_best_first(client):
    trees = loads(client.post("/parse?k_best=3", json={"sentences": [TEXT, TEXT]}).text)
    assert [(t.sent_id, t.headers["rank"]) for t in trees] == [(s, r) for s in "12" for r in "123"]
    shares = [float(tree.headers["probability"]) for tree in trees[:3]]
    assert shares == sorted(shares, reverse=True) and sum(shares) <= 1.001
    assert len({str(to_dict(tree)["nodes"]) for tree in trees[:3]}) == 3
    assert {tree.text for tree in trees} == {TEXT} and not any(map(validate, trees))


@pytest.mark.parametrize("forbid", [False, True])
def test_every_alternative_meets_the_constraints(client, shipped_parser, forbid):
    constraint = OBJECT | {"forbid": forbid}
    trees = post(client, {"text": TEXT, "constraints": [constraint]}, k_best=3)
    assert {has(tree, OBJECT) for tree in trees} == {not forbid}
    expected = shipped_parser.alternatives(TEXT, 3, constraints=[Constraint(**constraint)])
    assert trees == list(map(to_dict, expected))


def test_offsets_are_in_the_whole_text_or_in_each_of_sentences(client):
    for forbid in (False, True):
        constraint = OBJECT | {"forbid": forbid}
        body = {"text": f"📷 We left. {TEXT}", "constraints": [shifted(constraint, 11)]}
        assert has(post(client, body)[1], shifted(OBJECT, 11)) != forbid
        body = {"sentences": ["We left.", "", {"text": TEXT, "constraints": [constraint]}]}
        assert has(post(client, body)[1], OBJECT) != forbid


def test_constraints_inline(client):
    kept, forbidden = (f"I saw [{sign}Obj:NP the man with the telescope]." for sign in ("", "!"))
    for body in ({"sentences": [kept, forbidden]}, {"text": f"{kept}\n{forbidden}"}):
        trees = post(client, body, input_format="partial")
        assert [has(tree, OBJECT) for tree in trees] == [True, False]
        assert {tree["headers"]["text"] for tree in trees} == {TEXT}
    error = post(client, {"text": "Fine.\nI saw [NP it"}, 422, input_format="partial")
    assert (error["line"], error["column"]) == (2, 7)


def test_a_tree_is_parsed_again_with_its_headers_and_words(client):
    source = "# by = me\n" + EXAMPLE_TREE.replace(':l "bird"', ':correct "bards"')
    body = {"text": source, "constraints": [{"start": 6, "end": 10, "category": "V"}]}
    [tree] = post(client, body, input_format="cgel", keep_words=True)
    assert tree["headers"]["by"] == "me" and has(tree, {"correct": "bards"})


def test_a_conflict_names_just_its_constraints_as_they_were_sent(client):
    constraints = [shifted(c, 9) for c in (*CROSSING, {"start": 19, "end": 32})]
    error = post(client, {"text": f"We left. {TEXT}", "constraints": constraints}, 422)
    assert error["sentence"] == 2 and "'I saw'" in error["detail"]
    assert error["constraints"] == [c | {"kind": "node", "forbid": False} for c in constraints[:2]]


@pytest.mark.parametrize(
    ("body", "options", "cause"),
    [
        ({"constraints": [OBJECT | {"category": "Np"}]}, {}, "no such label"),
        ({"constraints": [OBJECT | {"end": 99}]}, {}, "not within a sentence"),
        ({"constraints": [OBJECT | {"label": "NP"}]}, {}, "constraints.0.label"),
        ({"text": "a\nb", "constraints": [OBJECT]}, {"input_format": "lines"}, "one sentence"),
        ({"k_best": 2}, {}, "/parse?k_best="),
        ({}, {"kbest": 2}, "no such option"),
        ({}, {"k_best": 0}, "k_best"),
        ({}, {"keep_words": True}, "input_format=cgel"),
    ],
)
def test_nothing_is_dropped_in_silence(client, body, options, cause):
    assert cause in post(client, {"text": TEXT} | body, 422, **options)["detail"]


def test_constraints_on_a_blank_sentence(client):
    body = {"sentences": [{"text": " ", "constraints": [OBJECT]}]}
    assert "no text" in post(client, body, 422)["detail"]


def test_too_many_alternatives(client):
    assert post(client, {"sentences": ["Go."] * 60}, 413, k_best=100)["sentence"] == 51


def test_assess_doubts_a_wrong_node_and_changes_nothing(client):
    wrong = EXAMPLE_TREE.replace(":Subj", ":Mod")
    trees = client.post("/assess?format=json", content=EXAMPLE_TREE + wrong).json()
    assert trees[0]["nodes"][1]["confidence"] > trees[1]["nodes"][1]["confidence"]
    [tree] = loads(client.post("/assess", content=wrong).text)
    for key in ("confidence", "entropy", "node_confidence"):
        del tree.headers[key]
    assert dumps([tree]) == wrong


@pytest.mark.parametrize("route", ["/assess", "/parse?input_format=cgel&keep_words=true"])
@pytest.mark.parametrize("word", ["-", "$", "\xa0"])
def test_a_kept_word_that_the_text_lacks(client, route, word):
    source = f'# text = a\n(NP :Head (N :t "a") :Mod (N :t "{word}"))'
    response = client.post(route, json={"text" if "parse" in route else "cgel": source})
    assert (response.status_code, response.json()["line"]) == (422, 2)
