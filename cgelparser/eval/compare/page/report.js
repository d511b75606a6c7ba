// Shows the sentences of the cell that the address names, a few at a time.

const PAGE = 10;
const MARKS = { deletion: "deleted", insertion: "inserted" };
const $ = (id) => document.getElementById(id);
const cells = JSON.parse($("cells").textContent);
const plural = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

let waiting = [];
let origin = null;

async function load(number) {
  const template = $(`pair-${number}`);
  if (!template.dataset.gzip) return template.content.firstElementChild.cloneNode(true);
  const bytes = Uint8Array.from(atob(template.dataset.gzip), (char) => char.charCodeAt(0));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  const unpacked = document.createElement("template");
  unpacked.innerHTML = await new Response(stream).text();
  return unpacked.content.firstElementChild;
}

// The label and the word of node `a` in the first tree, and of node `b` in the second.
function nodes(article, { a, b }) {
  return [...article.querySelectorAll(`.a [data-node="${a}"], .b [data-node="${b}"]`)];
}

function mark(article, cases) {
  for (const edit of article.querySelectorAll(".edits button")) {
    const { kind, a, b } = edit.dataset;
    const style = MARKS[kind] ?? "changed";
    edit.classList.add(style);
    for (const node of nodes(article, { a, b })) node.classList.add(style);
    if (cases.some((c) => `${c.a ?? undefined} ${c.b ?? undefined}` === `${a} ${b}`)) {
      edit.classList.add("chosen");
    }
  }
  for (const node of cases.flatMap((c) => nodes(article, c))) node.classList.add("chosen");
}

// Scrolls each tree sideways to a node, and leaves the page where it is.
function centre(found) {
  for (const node of found) {
    const frame = node.closest("figure > div");
    const [inner, outer] = [node, frame].map((element) => element.getBoundingClientRect());
    frame.scrollLeft += inner.x + inner.width / 2 - outer.x - outer.width / 2;
  }
}

async function showMore() {
  const queue = waiting;
  const batch = queue.splice(0, PAGE);
  $("more").hidden = true;
  const articles = await Promise.all(batch.map(([number]) => load(number)));
  if (queue !== waiting) return;
  articles.forEach((article, index) => {
    const cases = batch[index][1];
    mark(article, cases);
    for (const picture of article.querySelectorAll("svg")) {
      const width = `${picture.getAttribute("width")}px`;
      picture.closest("figure").style.setProperty("--width", width);
    }
    $("list").append(article);
    centre(nodes(article, cases[0]));
  });
  $("more").hidden = !queue.length;
}

function route() {
  const cell = cells[/^#cell-(\d+)$/.exec(location.hash)?.[1]];
  const returning = !$("cases").hidden;
  $("overview").hidden = Boolean(cell);
  $("cases").hidden = !cell;
  $("list").replaceChildren();
  waiting = [];
  if (!cell) {
    if (returning) origin?.focus();
    return;
  }
  const [title, cases] = cell;
  const sentences = new Map();
  for (const [pair, a, b] of cases) {
    if (!sentences.has(pair)) sentences.set(pair, []);
    sentences.get(pair).push({ a, b });
  }
  waiting = [...sentences];
  $("title").textContent = title;
  $("size").textContent =
    (cases.length > sentences.size ? `${cases.length} cases in ` : "") +
    plural(sentences.size, "sentence");
  scrollTo(0, 0);
  $("title").focus();
  showMore();
}

$("list").addEventListener("click", ({ target }) => {
  const edit = target.closest(".edits button");
  if (!edit) return;
  const found = nodes(edit.closest("article"), edit.dataset);
  for (const old of document.querySelectorAll(".pointed")) old.classList.remove("pointed");
  for (const element of [edit, ...found]) element.classList.add("pointed");
  centre(found);
  found[0].scrollIntoView({ block: "nearest", inline: "nearest" });
});
$("overview").addEventListener("click", ({ target }) => (origin = target.closest("a")));
$("more").addEventListener("click", showMore);
addEventListener("hashchange", route);
route();
