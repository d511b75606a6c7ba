"""The page in real Chromium."""

import re

import pytest


@pytest.fixture
def visit(browser, client):
    """Opens a page in a new profile. A script error, or a request to elsewhere, fails the test."""
    contexts, faults = [], []

    def visit(path="/", server=client, **options):
        origin = str(server.base_url).rstrip("/")
        permissions = ["clipboard-read", "clipboard-write"]
        contexts.append(browser.new_context(base_url=origin, permissions=permissions, **options))
        page = contexts[-1].new_page()
        page.on("pageerror", faults.append)
        page.on("console", lambda m: "Content Security Policy" in m.text and faults.append(m.text))
        outside = re.compile(f"^(?!{re.escape(origin)}/)http")
        page.route(outside, lambda route: (faults.append(route.request.url), route.abort()))
        page.goto(path)
        return page

    yield visit
    for context in contexts:
        context.close()
    assert faults == []
