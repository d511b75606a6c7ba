"""Going through a file."""

import pytest
from page_actions import downloaded, open_file
from playwright.sync_api import expect

from cgelparser import loads

SENTENCES = [
    "We left.",
    "What the old man the boats were for sent round had had seemed more than it was worth to.",
    "I saw the man with the telescope.",
]


def ease(tree):
    return sum(float(share) - 1 for share in tree.headers["node_confidence"].split())


@pytest.mark.parametrize("kind", ["txt", "cgel"])
def test_hardest_first_accepting_each_and_downloading_in_the_file_s_order(visit, client, kind):
    text = " ".join(SENTENCES)
    data = text if kind == "txt" else client.post("/parse", content=text).text
    scored = client.post("/parse?confidence=true" if kind == "txt" else "/assess", content=data)
    hardest, second, easiest = (t.text for t in sorted(loads(scored.text), key=ease))
    page = visit()
    open_file(page, f"a.{kind}", data.encode())
    sentence = page.locator("#sentence")
    expect(sentence).to_have_text(SENTENCES[0])
    page.get_by_label("Hardest first").check()
    expect(sentence).to_have_text(hardest)
    page.click("#alternatives")
    expect(page.locator("#alternatives")).to_contain_text("2 of")
    chosen = page.locator("#source").input_value()
    page.click("#accept")
    expect(sentence).to_have_text(second)
    assert downloaded(page, "#download-accepted").decode() == chosen

    page.reload()
    expect(page.locator("#tally")).to_have_text("1 of 3 accepted")
    expect(sentence).to_have_text(second)
    page.press("#picture", "a")
    expect(sentence).to_have_text(easiest)
    page.press("#picture", "a")
    expect(page.locator("#tally")).to_have_text("3 of 3 accepted")
    lot = downloaded(page, "#download-all").decode()
    assert [tree.text for tree in loads(lot)] == SENTENCES and chosen in lot


def test_a_change_withdraws_acceptance_and_errors_are_asked_about(visit):
    page = visit()
    open_file(page, "a.txt", b"We left. Kim stayed.")
    page.click("#accept")
    expect(page.locator("#sentence")).to_have_text("Kim stayed.")
    page.click("#previous")
    expect(page.locator("#accept")).to_have_attribute("aria-pressed", "true")
    page.fill("#source", "(NP")
    expect(page.locator("#tally")).to_have_text("0 of 2 accepted")
    questions = []
    page.on("dialog", lambda dialog: (questions.append(dialog.message), dialog.accept()))
    page.click("#accept")
    expect(page.locator("#tally")).to_have_text("1 of 2 accepted")
    assert len(questions) == 1 and "errors" in questions[0]
