"""The report in real Chromium, opened as a file."""

import pytest
from disagreements import both
from playwright.sync_api import expect
from sample_trees import AWKWARD_WORDS, KIM, flat, tree

from cgelparser import load
from cgelparser.eval.compare.comparison import Comparison
from cgelparser.eval.compare.html import report
from cgelparser.eval.compare.sets import parse_set

# What `diff` shows of the two annotators' files, the costliest sentence first.
PILOT = {
    "in case you are interested I attach this paper on gas storage value modeling": [
        "function Mod → Supplement",
        "deletion Head:Clause",
        "deletion Mod:Nom",
        "insertion Head:Nom",
        "insertion Mod:Nom",
    ],
    "money can't buy you happiness": [
        "insertion Obj:NP",
        "function Obj_ind → Det",
        "deletion Obj_dir:NP",
        "function Obj_ind → Obj",
        "function Obj_dir → Obj",
    ],
    "NZers": ["function Vocative → Supplement", "function Comp → Supplement"],
    "is next to": ["function Comp → PredComp", "function Comp → Mod"],
    "two upcoming events": ["function Comp → Coordinate", "function PredComp → Comp"],
}


@pytest.fixture
def show(browser, tmp_path):
    """Opens a report. A script error, or a request for anything else, fails the test."""
    path, faults = tmp_path / "report.html", []
    page = browser.new_page(offline=True)
    page.on("pageerror", faults.append)
    page.on("console", lambda message: faults.append(message.text))
    page.on("request", lambda request: path.name in request.url or faults.append(request.url))

    def show(*arguments, names=("a.cgel", "b.cgel")):
        path.write_text("".join(report(Comparison(*arguments), names)), "utf-8")
        page.goto(path.as_uri())
        return page

    yield show
    page.close()
    assert faults == []


def labels(scope, selector):
    """The labels of the drawn nodes that have a mark."""
    return scope.locator(f"{selector}.cgel-node").evaluate_all(
        "nodes => nodes.map(({dataset}) => `${dataset.function}:${dataset.category}`)"
    )


def test_a_cell_leads_to_its_sentences_with_both_trees_marked(show):
    page = show(*both())
    page.get_by_title("functions: Comp in A, Mod in B").first.click()
    expect(page.locator("article h3")).to_have_text(["look up"])
    assert labels(page, ".a .changed") == ["Comp:PP", "Head:P"]
    assert labels(page, ".b .changed") == ["Mod:AdvP", "Head:Adv"]
    assert labels(page, ".chosen") == ["Head:P", "Head:Adv"]
    fills = page.locator(".a .cgel-node .cgel-box").evaluate_all(
        "boxes => boxes.map(box => getComputedStyle(box).fill)"
    )
    assert [fill != "none" for fill in fills] == [False, False, True, True]


def test_an_edit_points_to_its_nodes_and_the_address_survives_a_reload(show):
    page = show(*both())
    page.get_by_title("function: Comp → Mod").click()
    page.reload()
    page.get_by_role("button", name="function Comp → Mod").click()
    assert labels(page, ".pointed") == ["Comp:PP", "Mod:AdvP"]
    page.get_by_role("link", name="Tables").click()
    expect(page.locator("#overview")).to_be_visible()
    page.go_back()
    expect(page.locator("article")).to_have_count(1)


def test_a_long_list_comes_in_pages_and_late_pairs_are_unpacked(show):
    a = [flat([f"word{n}"]) for n in range(55)]
    page = show(a, [*a[:43], *[None] * 12])
    page.locator("#every").click()
    expect(page.locator("article")).to_have_count(10)
    page.get_by_role("button", name="Show more").click()
    expect(page.locator("article h3")).to_have_text([f"word{n}" for n in range(43, 55)])
    expect(page.locator("#more")).to_be_hidden()
    assert len(labels(page.locator("article").last, ".a .deleted")) == 2
    expect(page.locator("article .b").last).to_contain_text("There is no such tree.")


def test_users_text_stays_text(show):
    markup = "</script></template><i id=mine>"
    a, b = flat([*AWKWARD_WORDS, markup], sent_id=markup), flat(AWKWARD_WORDS)
    page = show([a], [b], [parse_set(markup, ["<u>n</u> = (N)"])], names=(markup, "b"))
    expect(page.locator("dd").first).to_have_text(markup)
    page.get_by_title("<u>n</u> in both").click()
    expect(page.locator("article h3")).to_contain_text(markup)
    expect(page.locator("#mine, u")).to_have_count(0)


def test_the_heading_is_a_text_that_the_tree_spells():
    for texts, heading in [(("???", "KIM"), "KIM"), (("???", "???"), "Kim")]:
        a, b = ([tree(f"# text = {text}\n{KIM}")] for text in texts)
        assert f"<h3>{heading}</h3>" in "".join(report(Comparison(a, b), ("a", "b")))


def test_each_disagreement_of_the_pilots_annotators_is_shown(show, data_dir):
    folder = data_dir / "cgelbank/datasets/iaa"
    page = show(*(load(folder / f"ewt-test_pilot5.{n}.cgel") for n in ("nschneid", "brettrey")))
    page.locator("#every").click()
    expect(page.locator("article h3")).to_contain_text(list(PILOT))
    for article, edits in zip(page.locator("article").all(), PILOT.values(), strict=True):
        expect(article.locator(".edits button")).to_contain_text(edits)
        kinds = [edit.split()[0] for edit in edits]
        marks = [".edits button", ".a .deleted", ".b .inserted", ".a .changed", ".b .changed"]
        assert [article.locator(mark).count() for mark in marks] == [
            len(edits),
            *map(kinds.count, ("deletion", "insertion", "function", "function")),
        ]
    for cell in page.locator("[data-name=edits] .list a").all():
        page.evaluate("address => location.hash = address", cell.get_attribute("href"))
        edit = cell.get_attribute("title").replace(": ", " ", 1)
        expect(page.locator("button.chosen").filter(has_text=edit)).to_be_visible()
        expect(page.locator(".cgel-node.chosen").first).to_be_visible()
