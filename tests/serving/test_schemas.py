import pytest
import schemathesis
from hypothesis import HealthCheck, given, settings
from schemathesis.checks import not_a_server_error
from schemathesis.specs.openapi.checks import (
    content_type_conformance,
    response_schema_conformance,
    status_code_conformance,
)

from cgelparser.serving.routes import router

CHECKS = [
    not_a_server_error,
    status_code_conformance,
    content_type_conformance,
    response_schema_conformance,
]


@pytest.mark.parametrize("route", router.routes, ids=lambda route: route.path)
def test_generated_requests_get_documented_answers(client, monkeypatch, route):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    schema = schemathesis.openapi.from_url(str(client.base_url.join("/openapi.json")))
    [method] = route.methods
    cases = schema[route.path][method].as_strategy()
    if method == "POST":
        cases |= schema[route.path][method].as_strategy(schemathesis.GenerationMode.NEGATIVE)

    @given(cases)
    @settings(max_examples=100, deadline=None, suppress_health_check=list(HealthCheck))
    def check(case):
        case.call_and_validate(checks=CHECKS)

    check()


def test_every_example_is_accepted(client):
    statuses = []
    for path, operations in client.get("/openapi.json").json()["paths"].items():
        content = operations.get("post", {}).get("requestBody", {}).get("content", {})
        for example in content.get("application/json", {}).get("examples", {}).values():
            statuses.append(client.post(path, json=example["value"]).status_code)
        if "text/plain" in content:
            statuses.append(client.post(path, content=content["text/plain"]["example"]).status_code)
    assert statuses == [200] * 12
