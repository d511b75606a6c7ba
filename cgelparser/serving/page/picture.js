// The drawing, and the explanation of the node that is pointed at. To select a node is to send a
// `pick` event with it.

import { Camera } from "./camera.js";
import { $, hasModifier, markOnly } from "./dom.js";
import { explain } from "./explain.js";
import { below } from "./nodes.js";
import * as sentence from "./sentence.js";

const CLICK_REACH = 6;
const frame = $("picture");
const camera = new Camera(frame);

let trees = [];
// The tree whose sentence is written, the node that is pointed at, and what is said when none is.
let written = null;
let active = null;
let remark = [];
let pressed = null;

export function show(svg, shown, isNew, said) {
  const drawing = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
  frame.replaceChildren(drawing);
  frame.classList.remove("stale");
  camera.show(drawing, isNew);
  [trees, remark] = [shown, said];
  point(null);
}

export function clear(text) {
  frame.replaceChildren();
  [trees, remark] = [[], []];
  point(null);
  sentence.writePlain(text);
}

export const markStale = () => frame.classList.add("stale");

const treeOf = (node) => trees.find((tree) => tree.nodes[node.id] === node);
const drawn = (node, kind = ".cgel-node") =>
  frame.querySelector(`[data-tree="${trees.indexOf(treeOf(node))}"] ${kind}[data-node="${node.id}"]`);
const drawnLeaf = (node) => drawn(node, ":is(.cgel-word, .cgel-gap)");

export function mark(name, nodes, leaves = []) {
  markOnly(frame, name, [...nodes.map((node) => drawn(node)), ...leaves.map(drawnLeaf)]);
  sentence.mark(name, leaves);
}

export function tint(nodes) {
  mark("doubtful", nodes);
  for (const node of nodes) drawn(node).style.setProperty("--unsure", 1 - node.confidence);
}

export function reveal(node) {
  point(node);
  camera.reveal(drawn(node));
}

function point(node) {
  active = node;
  const tree = node ? treeOf(node) : trees[0];
  if (tree && tree !== written) sentence.write((written = tree));
  $("explanation").replaceChildren(...(node ? explain(tree.nodes, node) : remark));
  if (node) mark("marked", [node, tree.nodes[node.antecedent]].filter(Boolean), below(tree.nodes, node));
  else mark("marked", []);
}

// Up is the parent and down the head. Left and right go through the nodes as the source lists them.
function walk(key) {
  if (!trees.length) return;
  if (!active) return reveal(trees[0].nodes[0]);
  const { nodes } = treeOf(active);
  const { id, parent, children = [] } = active;
  const head = children.find((child) => nodes[child].function.includes("Head")) ?? children[0];
  const next = nodes[{ ArrowUp: parent, ArrowDown: head, ArrowLeft: id - 1, ArrowRight: id + 1 }[key]];
  if (next) reveal(next);
}

function nodeAt(target) {
  const found = target.closest("[data-node]");
  return found && trees[found.closest("[data-tree]").dataset.tree].nodes[found.dataset.node];
}

const pick = (node, extend) => frame.dispatchEvent(new CustomEvent("pick", { detail: { node, extend }, bubbles: true }));

frame.addEventListener("pointerover", ({ target }) => point(nodeAt(target)));
// A finger leaves as soon as it is lifted, and the explanation must outlast that.
frame.addEventListener("pointerleave", (event) => event.pointerType === "mouse" && point(null));
frame.addEventListener("pointerdown", (event) => (pressed = event));
frame.addEventListener("click", (event) => {
  const dragged = pressed && Math.hypot(event.clientX - pressed.clientX, event.clientY - pressed.clientY) > CLICK_REACH;
  if (!dragged) pick(nodeAt(event.target), event.shiftKey);
});

const STEPS = { ArrowUp: [0, 60], ArrowDown: [0, -60], ArrowLeft: [60, 0], ArrowRight: [-60, 0] };
const zoomIn = () => camera.zoom(1.25);
const zoomOut = () => camera.zoom(0.8);
const fit = () => camera.fit();
const KEYS = { "+": zoomIn, "=": zoomIn, "-": zoomOut, 0: fit, Escape: () => point(null), Enter: () => active && pick(active) };

frame.addEventListener("keydown", (event) => {
  const { key } = event;
  if (hasModifier(event) || !(STEPS[key] ?? KEYS[key])) return;
  event.preventDefault();
  if (KEYS[key]) KEYS[key]();
  else if (event.shiftKey) camera.pan(...STEPS[key]);
  else walk(key);
});
$("zoom-in").addEventListener("click", zoomIn);
$("zoom-out").addEventListener("click", zoomOut);
$("zoom-fit").addEventListener("click", fit);
