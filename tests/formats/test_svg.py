import json
import re
import shutil
import subprocess
from xml.etree import ElementTree

import pytest
from sample_trees import AWKWARD_WORDS, FUSIONS, QUESTION, flat, gold, tree

from cgelparser.formats.svg import draw, write

# Measures what the browser really drew. Ascenders and descenders leave a text's box partly empty.
MEASURE = """
const faults = [], pictures = document.querySelectorAll("svg");
for (const svg of pictures) {
  const fault = (what) => faults.push(`${svg.querySelector("desc").textContent}: ${what}`);
  const frame = svg.getBoundingClientRect();
  const boxes = [...svg.querySelectorAll("text")].map((text) => {
    const {left, right, top, bottom} = text.getBoundingClientRect();
    return {left, right, top: top + 1.5, bottom: bottom - 1.5, name: text.textContent};
  });
  const meet = (a, b) =>
    a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
  boxes.forEach((a, index) => {
    for (const b of boxes.slice(0, index)) if (meet(a, b)) fault(`${a.name} on ${b.name}`);
    if (a.left < frame.left || a.right > frame.right || a.bottom > frame.bottom)
      fault(`${a.name} cut`);
  });
  for (const path of svg.querySelectorAll(".cgel-edge, .cgel-bracket, .cgel-link path")) {
    const {e, f} = path.getScreenCTM();
    const near = boxes.filter(meet.bind(0, path.getBoundingClientRect()));
    for (let at = 0; near.length && at < path.getTotalLength(); at += 4) {
      const {x, y} = path.getPointAtLength(at);
      const hit = near.find(meet.bind(0, {left: x + e, right: x + e, top: y + f, bottom: y + f}));
      if (hit) { fault(`a line through ${hit.name}`); break; }
    }
  }
}
document.body.textContent = JSON.stringify([pictures.length, faults]);
"""


def collisions(pictures, tmp_path):
    browser = shutil.which("chromium") or shutil.which("google-chrome")
    if not browser:
        pytest.skip("install Chromium to measure the pictures")
    page = tmp_path / "page.html"
    body = f'<meta charset="utf-8"><body>{"".join(pictures)}<script>{MEASURE}</script>'
    page.write_text(body, "utf-8")
    flags = ["--headless", "--no-sandbox", "--disable-background-networking", "--dump-dom"]
    command = [browser, *flags, f"--user-data-dir={tmp_path / 'profile'}", page.as_uri()]
    dom = subprocess.run(command, capture_output=True, encoding="utf-8", check=True).stdout
    count, faults = json.loads(re.search("<body>(.*)</body>", dom, re.DOTALL)[1])
    assert count == len(pictures)
    return faults


def find(picture, role):
    return [
        node
        for node in ElementTree.fromstring(picture).iter()
        if role in node.get("class", "").split()
    ]


def test_nothing_collides_in_awkward_trees_but_the_one_spoilt_on_purpose(tmp_path):
    pictures = [draw(each) for each in (tree(QUESTION), tree(FUSIONS), flat(AWKWARD_WORDS))]
    spoilt = draw(flat(["spoilt", "picture"])).replace('font-size="15"', 'font-size="40"')
    faults = collisions([*pictures, spoilt], tmp_path)
    assert {fault.split(": ")[1] for fault in faults} == {"spoilt picture"}


def test_nothing_collides_in_any_gold_tree(gold_files, tmp_path):
    assert collisions([draw(each) for each in gold(gold_files)], tmp_path) == []


def test_a_page_can_find_nodes_words_and_links():
    picture = draw(tree(QUESTION))
    nodes = find(picture, "cgel-node")
    assert [node.get("data-node") for node in nodes] == [str(index) for index in range(17)]
    names = ("function", "category", "word-start", "word-end", "line")
    assert [nodes[5].get(f"data-{name}") for name in names] == ["Head", "Clause", "1", "4", "9"]
    words = [(word.get("data-word"), *word.itertext()) for word in find(picture, "cgel-word")]
    assert words == [("0", "which"), ("1", "can't"), ("2", "Zoë"), ("3", "buy")]
    links = [
        (link.get("data-gap"), link.get("data-antecedent")) for link in find(picture, "cgel-link")
    ]
    assert sorted(links) == [("12", "6"), ("16", "1")]


def test_every_node_has_an_edge_and_a_fused_one_has_two():
    source = tree(FUSIONS)
    assert len(find(draw(source), "cgel-edge")) == len(source.parents()) + 4


def test_users_text_stays_text():
    script = '"><script>alert(1)</script>'
    source = flat([script], text=script)
    source.root.note = source.root.category = source.root.children[0].function = script
    picture = ElementTree.fromstring(draw(source))
    assert picture.find(".//{*}script") is None
    assert script in picture.itertext()


def test_many_trees_make_one_picture_as_tall_as_all():
    one, three = (ElementTree.fromstring("".join(write([tree(QUESTION)] * n))) for n in (1, 3))
    assert int(three.get("height")) == 3 * int(one.get("height"))
    assert len({group.get("transform") for group in three.iterfind("{*}g")}) == 3


def test_a_node_is_tinted_as_far_as_it_is_doubtful():
    given = tree(QUESTION)
    assert "data-confidence" not in draw(given)
    for node, confidence in zip(given.root.walk(), (0.99, 0.7, 0.2), strict=False):
        node.confidence = confidence
    picture = ElementTree.fromstring(draw(given))
    sure, *doubtful = picture.findall(".//*[@data-confidence]")
    assert (sure.get("data-confidence"), sure.find("*[@opacity]")) == ("0.990", None)
    faint, strong = (float(node.find("*[@opacity]").get("opacity")) for node in doubtful)
    assert 0 < faint < strong < 1
