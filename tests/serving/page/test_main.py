"""Parsing, viewing, editing and exporting."""

import json
import re
from urllib.parse import quote

import pytest
from page_actions import downloaded, open_file, parse
from playwright.sync_api import expect

from cgelparser import loads
from cgelparser.serving.app import PAGE
from cgelparser.treebank.labels import FUNCTIONS, LEXICAL, NON_LEXICAL

# Opened as a file, so that these tests do not depend on the model's analysis.
TREE = """\
# text = 📷 Whom we met.
(Clause
    :Prenucleus (x / NP
        :Head (Nom
            :Head (N_pro :p "📷" :t "whom" :l "who")))
    :Head (Clause
        :Subj (NP
            :Head (Nom
                :Head (N_pro :t "we")))
        :Head (VP
            :Head (V :t "met" :l "meet" :xpos "VBD" :p ".")
            :Obj (x / GAP))))
"""


@pytest.fixture
def page(visit):
    page = visit()
    open_file(page, "a.cgel", TREE.encode("utf-16"))
    expect(page.locator("#verdict")).to_have_text("Valid")
    return page


def test_every_label_is_explained():
    glossary = json.loads((PAGE / "glossary.json").read_text("utf-8"))
    assert list(map(set, glossary.values())) == [NON_LEXICAL, LEXICAL, FUNCTIONS]


def test_typing_examples_files_and_stepping_through(visit):
    page = visit()
    parse(page, "We left. Kim stayed.")
    expect(page.locator("#picture .cgel-word")).to_have_text(["we", "left"], ignore_case=True)
    page.get_by_label("Next sentence").click()
    expect(page.locator("#sentence")).to_have_text("Kim stayed.")
    assert len(loads(downloaded(page, "#download-all").decode())) == 2
    page.get_by_text("a question").click()
    expect(page.locator("#sentence")).to_have_text("What did Kim's dog eat?")
    open_file(page, "a.txt", "Zoë left.".encode("cp1252"))
    expect(page.locator("#sentence")).to_have_text("Zoë left.")
    open_file(page, "a.pdf", b"%PDF-1.7")
    expect(page.get_by_role("alert")).to_contain_text("a PDF")


def test_hovering_marks_the_words_and_explains(page):
    page.hover('.cgel-node[data-category="Clause"][data-function="Head"]')
    expect(page.locator("#sentence .marked")).to_have_text(["we", "met"])
    expect(page.locator(".cgel-word.marked")).to_have_text(["we", "met"])
    page.hover('.cgel-node[data-category="GAP"]')
    expect(page.locator("#explanation")).to_contain_text(re.compile("a gap.*object.*for “whom”"))


def test_the_keyboard_alone(visit):
    page = visit()
    page.keyboard.type("We left.\n")
    expect(page.locator("#verdict")).to_contain_text("Valid")
    stops = []
    for _ in range(32):
        page.keyboard.press("Tab")
        stops.append(page.evaluate("document.activeElement.id"))
    assert {"open", "picture", "zoom-in", "source", "format", "copy", "download", "link"} < {*stops}
    page.press("#picture", "ArrowDown")
    expect(page.locator("#explanation")).to_contain_text("the root")
    page.press("#picture", "ArrowRight")
    expect(page.locator('.cgel-node[data-node="1"]')).to_have_class(re.compile("marked"))


def test_zoom_and_pan(page):
    box = page.locator("#picture svg").bounding_box
    fitted = box()
    x, y = fitted["x"] + 50, fitted["y"] + 50
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + 40, y + 30)
    page.mouse.up()
    assert box() == pytest.approx(fitted | {"x": x - 10, "y": y - 20}, abs=1)
    page.press("#picture", "+")
    assert box()["width"] == pytest.approx(fitted["width"] * 1.25, abs=1)
    page.dispatch_event("#picture", "wheel", {"deltaY": 400})
    assert box()["width"] < fitted["width"]
    page.get_by_text("Fit", exact=True).click()
    assert box() == pytest.approx(fitted, abs=1)


def test_the_picture_and_the_messages_follow_edits(page):
    page.fill("#source", TREE.replace(":Subj", ":Haed"))
    expect(page.locator('.cgel-node[data-function="Haed"]')).to_be_visible()
    page.locator("#problems button", has_text="Line 7").first.click()
    selected = page.locator("#source").evaluate(
        "a => a.value.slice(a.selectionStart, a.selectionEnd)"
    )
    assert selected.strip() == ":Haed (NP"
    page.fill("#source", TREE[:-2])
    expect(page.locator("#problems")).to_contain_text("never closed")
    expect(page.locator("#picture.stale svg")).to_be_visible()


def test_no_edit_is_lost(visit):
    page = visit()
    parse(page, "We left. Kim stayed.")
    page.get_by_label("Next sentence").click()
    expect(page.locator("#sentence")).to_have_text("Kim stayed.")
    source = page.locator("#source")
    original = source.input_value()
    source.fill(original + "(unfinished")
    page.reload()
    expect(source).to_have_value(original + "(unfinished")
    expect(page.locator("#choice option")).to_have_count(2)
    parse(page, "Other words.")
    expect(page.locator("#sentence")).to_have_text("Other words.")
    parse(page, "We left. Kim stayed.")
    page.get_by_label("Next sentence").click()
    expect(source).to_have_value(original + "(unfinished")
    page.get_by_text("Back to the draft").click()
    expect(source).to_have_value(original)
    page.click("#undo")
    expect(source).to_have_value(original + "(unfinished")


def test_an_edit_that_comes_back_takes_the_number_of_its_new_place(visit):
    page = visit()
    parse(page, "We left.")
    source = page.locator("#source")
    expect(source).to_have_value(re.compile("left"))
    source.fill("# note = mine\n" + source.input_value())
    parse(page, "Kim stayed. We left. We left.")
    expect(page.locator("#choice option")).to_have_count(3)
    trees = loads(downloaded(page, "#download-all").decode())
    assert [tree.sent_id for tree in trees] == ["1", "2", "3"]
    assert [tree.headers.get("note") for tree in trees] == [None, "mine", None]


def test_a_link_reopens_the_sentence_and_markup_stays_text(visit):
    sentence = "<img src=x onerror=alert(1)> & 5% + #1 </text><script>x</script>"
    page = visit(f"/#sentence={quote(sentence)}")
    expect(page.locator("#sentence")).to_have_text(sentence)
    page.click("#link")
    expect(page.locator("#notice")).to_contain_text("Copied")
    other = visit(page.evaluate("navigator.clipboard.readText()"))
    expect(other.locator("#sentence")).to_have_text(sentence)
    other.press("#picture", "ArrowDown")
    expect(other.locator("main img, main script")).to_have_count(0)


@pytest.mark.parametrize(
    ("name", "sign"),
    [("cgel", TREE.encode()), ("tex", b"\\begin{forest}"), ("svg", b"<svg"), ("png", b"\x89PNG")],
    ids=["cgel", "tex", "svg", "png"],
)
def test_download_and_copy(page, name, sign):
    page.select_option("#format", name)
    data = downloaded(page, "#download")
    assert sign in data
    page.click("#copy")
    expect(page.locator("#notice")).to_have_text("Copied.")
    if name == "png":
        assert int.from_bytes(data[16:20]) == 2 * int(page.get_attribute("#picture svg", "width"))
        assert page.evaluate("navigator.clipboard.read().then(a => a[0].types)") == ["image/png"]
    else:
        assert page.evaluate("navigator.clipboard.readText()") == data.decode()


def test_a_phone_in_dark_mode(visit):
    page = visit(viewport={"width": 340, "height": 700}, color_scheme="dark", has_touch=True)
    open_file(page, "a.cgel", TREE.encode() * 2)
    page.tap('.cgel-node[data-function="Subj"]')
    expect(page.locator("#explanation")).to_contain_text("the subject")
    assert page.evaluate("document.documentElement.scrollWidth") == 340

    def brightness(selector):
        fill = page.locator(selector).first.evaluate("e => getComputedStyle(e).fill")
        return sum(map(int, re.findall(r"\d+", fill))) / 3

    assert brightness(".cgel-paper") < 60 and brightness(".cgel-category") > 200


def test_the_page_asks_for_the_key(visit, start):
    page = visit(server=start(api_key="right"))
    parse(page, "We left.")
    for key, selector, text in (
        ("wrong", "#error", "not accepted"),
        ("right", "#sentence", "left"),
    ):
        page.fill("#key", key)
        page.press("#key", "Enter")
        expect(page.locator(selector)).to_contain_text(text)


def test_the_api_page_works_offline(visit):
    page = visit("/docs")
    page.get_by_text("/parse", exact=True).click()
    page.get_by_text("Try it out").click()
    page.get_by_text("Execute").click()
    expect(page.locator(".live-responses-table")).to_contain_text("# text = Many agreed.")
