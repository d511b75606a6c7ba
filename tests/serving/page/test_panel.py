"""Doubts, alternatives and corrections. Each test holds whichever reading the model prefers."""

import re

import pytest
from page_actions import open_file, parse
from playwright.sync_api import expect

from cgelparser import loads
from cgelparser.serving.schemas import EXAMPLE_TREE

TEXT = "I saw the man with the telescope."


@pytest.fixture
def page(visit):
    page = visit()
    parse(page, TEXT)
    expect(page.locator("#verdict")).to_have_text("Valid")
    return page


def nodes(page, start, end, **labels):
    data = {"word-start": start, "word-end": end, **labels}
    return page.locator(".cgel-node" + "".join(f'[data-{k}="{v}"]' for k, v in data.items()))


def drag(page, first, last):
    words = page.locator("#sentence span")
    words.nth(first).hover()
    page.mouse.down()
    words.nth(last).hover()
    page.mouse.up()


def choose(page, name, held=None):
    page.locator("#labels").get_by_role("button", name=name, exact=True).click()
    if held:
        expect(page.locator("#held")).to_contain_text(held)
        expect(page.locator("#result")).to_have_attribute("aria-busy", "false")


def test_the_doubtful_nodes_are_tinted_and_the_worst_is_offered_first(visit, client):
    source = EXAMPLE_TREE.replace(":Subj", ":Vocative")
    [tree] = client.post("/assess?format=json", content=source).json()
    doubts = {n["id"]: n["confidence"] for n in tree["nodes"] if n["confidence"] < 0.9}
    page = visit()
    open_file(page, "a.cgel", source.encode())
    expect(page.locator("#doubts")).to_have_text(f"{len(doubts)} doubtful")
    tinted = page.locator(".doubtful").evaluate_all("all => all.map(e => +e.dataset.node)")
    assert tinted == list(doubts)
    page.click("#doubts")
    expect(page.locator("#selected")).to_have_text("Vocative: NP “birds”")
    expect(page.locator("#explanation")).to_contain_text("Confidence")


def test_alternatives_are_stepped_through_with_their_differences(page, client):
    trees = client.post("/parse?k_best=10&format=json", content=TEXT.encode()).json()

    def facts(tree):
        return [(n.get("start"), n.get("end"), n["category"], n.get("function")) for n in tree]

    source = page.locator("#source")
    best = source.input_value()
    for rank in (2, 3):
        page.get_by_label("Next alternative").click()
        expect(page.locator("#alternatives")).to_contain_text(f"{rank} of ")
        shown, first = facts(trees[rank - 1]["nodes"]), facts(trees[0]["nodes"])
        assert [node.category for node in loads(source.input_value())[0].root.walk()] == [
            fact[2] for fact in shown
        ]
        expect(page.locator(".changed")).to_have_count(sum(f not in first for f in shown))
        expect(page.locator("#explanation del")).to_have_count(sum(f not in shown for f in first))
    page.click("#undo")
    expect(source).to_have_value(best)
    assert "confidence" not in best


def test_words_are_labelled_then_undone_and_redone_after_a_reload(page):
    source = page.locator("#source")
    draft = source.input_value()
    attached = nodes(page, 2, 7).count() > 0
    last, name = (3, "“the man”") if attached else (6, "“the man with the telescope”")
    drag(page, 2, last)
    choose(page, "NP", f"NP {name}")
    choose(page, "Obj", f"Obj: NP {name}")
    expect(page.locator("#held li")).to_have_count(1)
    expect(nodes(page, 2, last + 1, category="NP", function="Obj")).to_have_class(
        re.compile("fixed")
    )
    expect(page.locator("#verdict")).to_have_text("Valid")
    corrected = source.input_value()
    assert corrected != draft
    page.reload()
    expect(source).to_have_value(corrected)
    for _ in range(2):
        page.click("#undo")
    expect(source).to_have_value(draft)
    expect(page.locator("#held li")).to_have_count(0)
    for _ in range(2):
        page.click("#redo")
    expect(source).to_have_value(corrected)


def test_a_wrong_node_stays_out_of_the_alternatives_until_it_is_let_back(page):
    phrase = nodes(page, 4, 7, category="PP")
    function = phrase.get_attribute("data-function")
    phrase.click()
    choose(page, "Wrong", f"no {function}: PP")
    page.click("#alternatives")
    expect(page.locator("#alternatives")).to_contain_text("2 of")
    expect(nodes(page, 4, 7, category="PP", function=function)).to_have_count(0)
    page.click("#held button")
    expect(nodes(page, 4, 7, category="PP", function=function)).to_have_count(1)


def test_a_conflict_is_named_and_the_user_decides(page):
    drag(page, 2, 3)
    choose(page, "NP", "NP “the man”")
    drag(page, 3, 6)
    choose(page, "Nom")
    expect(page.locator("#conflict")).to_contain_text("together with NP “the man”")
    expect(page.locator("#held .clashing")).to_have_count(1)
    page.get_by_text("Drop the earlier correction").click()
    expect(page.locator("#held li")).to_have_text(["Nom “man with the telescope”✕"])
    expect(nodes(page, 3, 7, category="Nom")).to_have_count(1)


def test_a_word_is_found_after_characters_that_take_two_code_units(visit):
    page = visit()
    parse(page, "In 𝔸𝔹ℂ𝔻 we saw her duck.")
    page.locator("#sentence").get_by_text("duck").click()
    choose(page, "N", "N “duck”")
    expect(page.locator(".cgel-word.selected")).to_have_text("duck")


def test_words_that_cannot_be_joined_get_the_cause(page):
    drag(page, 2, 3)
    choose(page, "One word")
    expect(page.locator("#conflict")).to_contain_text("only a fixed lexeme")


def test_a_gap_is_removed_and_put_back(visit):
    page = visit()
    parse(page, "That is the day that we sang.")
    page.locator("#sentence span").last.click()
    choose(page, "Gap after", "gap after “sang”")
    gap = nodes(page, 7, 7, category="GAP")
    gap.click()
    choose(page, "No gap", "no gap after “sang”")
    expect(gap).to_have_count(0)
    expect(page.locator("#held li")).to_have_count(1)


def test_a_correction_by_keyboard_alone(visit):
    page = visit()
    parse(page, "We saw her duck.")
    expect(page.locator("#verdict")).to_have_text("Valid")
    draft = page.locator("#source").input_value()
    page.focus("#sentence")
    for key in [*["ArrowRight"] * 4, "Enter"]:
        page.keyboard.press(key)
    expect(page.locator("#selected")).to_contain_text("“duck”")
    wanted = "N" if nodes(page, 3, 4, category="V").count() else "V"
    page.keyboard.press("ArrowUp")
    page.keyboard.press("ArrowUp")
    for _ in range(11):
        if page.locator(":focus").text_content() != wanted:
            page.keyboard.press("ArrowRight")
    page.keyboard.press("Enter")
    expect(nodes(page, 3, 4, category=wanted)).to_have_class(re.compile("selected"))
    page.keyboard.press("Escape")
    expect(page.locator("#sentence")).to_be_focused()
    page.keyboard.press("Control+z")
    expect(page.locator("#source")).to_have_value(draft)


def test_a_correction_keeps_a_file_s_headers_and_spelling_corrections(visit):
    page = visit()
    source = "# by = me\n" + EXAMPLE_TREE.replace(':l "bird"', ':correct "bards"')
    open_file(page, "a.cgel", source.replace(":Subj", ":Mod").encode())
    nodes(page, 0, 1, category="NP").click()
    choose(page, "Subj", "Subj: NP")
    expect(page.locator("#source")).to_have_value(re.compile('by = me.*:Subj.*"bards"', re.S))


def test_a_tree_that_does_not_spell_its_text_says_so(page):
    page.fill("#source", EXAMPLE_TREE.replace("Birds", "Bees"))
    expect(page.locator("#sentence")).to_have_text("birds sing")
    nodes(page, 0, 1, category="NP").click()
    expect(page.locator("#error")).to_contain_text("spell")
