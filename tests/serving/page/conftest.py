"""The page in real Chromium: `CGEL_CHROMIUM`, or else the one on the PATH."""

import os
import re
import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]


@pytest.fixture(scope="module")
def browser():
    names = [os.environ.get("CGEL_CHROMIUM", ""), "chromium", "chromium-browser", "google-chrome"]
    path = next(filter(None, map(shutil.which, names)), None)
    if not path:
        pytest.skip("install Chromium, or set CGEL_CHROMIUM to it")
    expect.set_options(timeout=30_000)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=QUIET)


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
