// The drawing, the sentence above it, and the explanation of the node that is pointed at.

import { Camera } from "./camera.js";

const $ = (id) => document.getElementById(id);
const frame = $("picture");
const camera = new Camera(frame);
let glossary;
// Not awaited here, which would keep the controls from working until it arrives.
export const ready = fetch("page/glossary.json").then(async (response) => (glossary = await response.json()));

// The trees as JSON, whose node ids are those in the drawing, and the node that is pointed at.
let trees = [];
let active = null;

export function show(svg, json, isNew) {
  const drawing = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
  frame.replaceChildren(drawing);
  frame.classList.remove("stale");
  camera.show(drawing, isNew);
  trees = JSON.parse(json);
  point(null);
}

export function clear(sentence) {
  frame.replaceChildren();
  trees = [];
  point(null);
  $("sentence").textContent = sentence;
}

export const markStale = () => frame.classList.add("stale");

const element = (tag, textContent) => Object.assign(document.createElement(tag), { textContent });
const drawn = (tree, kind, id) => frame.querySelector(`[data-tree="${tree}"] ${kind}[data-node="${id}"]`);
const below = (nodes, id) => [nodes[id], ...(nodes[id].children ?? []).flatMap((child) => below(nodes, child))];
const wordsOf = (nodes, id) => below(nodes, id).filter((node) => node.text !== undefined);

function point(target) {
  active = target;
  for (const marked of frame.querySelectorAll(".marked")) marked.classList.remove("marked");
  $("explanation").replaceChildren();
  const tree = trees[target?.tree ?? 0];
  if (!tree) return;
  writeSentence(tree, new Set(target ? wordsOf(tree.nodes, target.id) : []));
  if (!target) return;
  const { nodes } = tree;
  for (const id of [target.id, nodes[target.id].antecedent]) {
    drawn(target.tree, ".cgel-node", id)?.classList.add("marked");
  }
  for (const { id } of below(nodes, target.id)) {
    drawn(target.tree, ":is(.cgel-word, .cgel-gap)", id)?.classList.add("marked");
  }
  $("explanation").append(...explain(nodes, nodes[target.id]));
}

function writeSentence({ headers, nodes }, marked) {
  const words = wordsOf(nodes, 0);
  const shown = (word, text) => (marked.has(word) ? element("mark", text) : text);
  // Words have no offsets where the tree does not spell its text.
  if (!words.length || words[0].start === undefined) {
    return $("sentence").replaceChildren(...words.flatMap((word) => [shown(word, word.text), " "]));
  }
  // Offsets count code points, as spreading a string does.
  const text = [...headers.text.trim()];
  const pieces = [];
  let end = 0;
  for (const word of words.toSorted((a, b) => a.start - b.start)) {
    pieces.push(text.slice(end, word.start).join(""), shown(word, text.slice(word.start, word.end).join("")));
    end = word.end;
  }
  $("sentence").replaceChildren(...pieces, text.slice(end).join(""));
}

function quote(nodes, id) {
  const words = wordsOf(nodes, id).map((word) => word.text);
  const short = words.length > 7 ? [...words.slice(0, 3), "…", ...words.slice(-2)] : words;
  return words.length ? `“${short.join(" ")}”` : null;
}

function define(kind, label) {
  if (Object.hasOwn(glossary[kind], label)) return glossary[kind][label];
  if (/[+/]/.test(label)) return `a combination of ${label.split(/[+/]/).join(" and ")}`;
  return "something that CGELBank has no such label for";
}

function explain(nodes, node) {
  const role = node.function ? `Here it is ${define("functions", node.function)}.` : "It is the root of the tree.";
  const antecedent = node.antecedent !== undefined && quote(nodes, node.antecedent);
  return [
    element("b", node.function ? `${node.function}: ${node.category}` : node.category),
    ` ${quote(nodes, node.id) ?? "This"} is ${define("categories", node.category)}. ${role}`,
    antecedent ? ` It stands for ${antecedent}.` : "",
  ];
}

// Up is the parent and down the head. Left and right go through the nodes as the source lists them.
function walk(key) {
  if (!trees.length) return;
  const { tree, id } = active ?? { tree: 0, id: 0 };
  const { nodes } = trees[tree];
  const { parent, children = [] } = nodes[id];
  const head = children.find((child) => nodes[child].function.includes("Head")) ?? children[0];
  const next = active ? { ArrowUp: parent, ArrowDown: head, ArrowLeft: id - 1, ArrowRight: id + 1 }[key] : 0;
  if (!nodes[next]) return;
  point({ tree, id: next });
  camera.reveal(drawn(tree, ".cgel-node", next));
}

frame.addEventListener("pointerover", ({ target }) => {
  const node = target.closest("[data-node]");
  point(node && { tree: Number(node.closest("[data-tree]").dataset.tree), id: Number(node.dataset.node) });
});
// A finger leaves as soon as it is lifted, and the explanation must outlast that.
frame.addEventListener("pointerleave", (event) => event.pointerType === "mouse" && point(null));

const STEPS = { ArrowUp: [0, 60], ArrowDown: [0, -60], ArrowLeft: [60, 0], ArrowRight: [-60, 0] };
const zoomIn = () => camera.zoom(1.25);
const zoomOut = () => camera.zoom(0.8);
const fit = () => camera.fit();
const KEYS = { "+": zoomIn, "=": zoomIn, "-": zoomOut, 0: fit, Escape: () => point(null) };

frame.addEventListener("keydown", (event) => {
  const { key } = event;
  if (event.ctrlKey || event.metaKey || event.altKey || !(STEPS[key] ?? KEYS[key])) return;
  event.preventDefault();
  if (KEYS[key]) KEYS[key]();
  else if (event.shiftKey) camera.pan(...STEPS[key]);
  else walk(key);
});
$("zoom-in").addEventListener("click", zoomIn);
$("zoom-out").addEventListener("click", zoomOut);
$("zoom-fit").addEventListener("click", fit);
