import logging
import socket

import pytest


def connect(client):
    return socket.create_connection((client.base_url.host, client.base_url.port), timeout=60)


def test_the_body_limit_holds_when_chunked(start):
    client = start(max_body=100)
    for size, status in ((100, 200), (101, 413)):
        assert client.post("/parse", content=b" " * size).status_code == status
        chunked = client.post("/parse", content=iter([b" " * 60, b" " * (size - 60)]))
        assert chunked.request.headers["Transfer-Encoding"] == "chunked"
        assert chunked.status_code == status
    assert "100 bytes" in chunked.json()["detail"]


@pytest.mark.parametrize(("length", "status"), [(10**9, b"413"), (10, b"408")])
def test_a_body_that_is_announced_and_never_sent(start, length, status):
    with connect(start(body_seconds=0.1)) as connection:
        connection.sendall(
            b"POST /parse HTTP/1.1\r\nHost: a\r\nContent-Length: %d\r\n\r\n" % length
        )
        assert connection.recv(100).split()[1] == status


def test_bodies_in_flight_are_bounded_and_released(start):
    client = start(max_body=10)
    slow = [connect(client) for _ in range(64)]
    for connection in slow:
        connection.sendall(
            b"POST /parse HTTP/1.1\r\nHost: a\r\nTransfer-Encoding: chunked\r\n\r\nA\r\n%10b\r\n"
            % b""
        )
    statuses = (client.post("/parse", content=" ").status_code for _ in range(2000))
    assert 503 in statuses
    for connection in slow:
        connection.close()
    assert 200 in statuses


def test_the_key(start):
    client = start(api_key="sésame")
    key = "sésame".encode()
    for headers, status in [
        ({}, 401),
        ({"Authorization": "Bearer sesame"}, 401),
        ({"Authorization": b"Bearer " + key}, 200),
        ({"X-API-Key": key}, 200),
    ]:
        assert client.post("/parse", content="Hi", headers=headers).status_code == status
    schema = client.get("/openapi.json").json()
    for path, operations in schema["paths"].items():
        [(method, operation)] = operations.items()
        status = client.request(method, path).status_code
        assert (status == 401) == bool(operation["security"]) == (path != "/health")
    assert client.get("/").status_code == client.get("/docs").status_code == 200


def test_cors_only_when_asked(client, start):
    def allowed(client, origin):
        response = client.post("/parse?format=no", headers={"Origin": origin})
        return response.headers.get("Access-Control-Allow-Origin")

    asked = start(cors_origins=("http://a.test",), api_key="k")
    assert allowed(client, "http://a.test") is allowed(asked, "http://b.test") is None
    assert allowed(asked, "http://a.test") == "http://a.test"
    preflight = {
        "Origin": "http://a.test",
        "Access-Control-Request-Method": "POST",
        "Access-Control-Request-Headers": "authorization,content-type",
    }
    assert asked.options("/parse", headers=preflight).status_code == 200


def test_a_crash_fails_one_request_and_logs_no_text(start, shipped_parser, caplog):
    class Fragile:
        alternatives = staticmethod(shipped_parser.alternatives)

        def parse_many(self, sentences, **options):
            for sentence in sentences:
                if sentence.text.startswith("Boom"):
                    raise KeyError(sentence.text)
            return shipped_parser.parse_many(sentences, **options)

    client = start(Fragile())
    caplog.set_level(logging.INFO)
    caplog.set_level(logging.WARNING, "httpx")
    caplog.handler.setLevel(logging.INFO)
    assert client.post("/parse?text=private", content="Fine.").status_code == 422
    crashed = client.post("/parse", content="Fine. Boom private.")
    assert (crashed.status_code, crashed.json()["sentence"]) == (500, 2)
    assert client.post("/validate", content="private").status_code == 422
    assert client.post("/parse", content="It is private.").status_code == 200
    assert "KeyError" in caplog.text and "private" not in caplog.text
