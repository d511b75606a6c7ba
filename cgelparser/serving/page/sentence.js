// The sentence above the picture. To select words is to send a `pick` event with them.

import { $, element, hasModifier, markOnly } from "./dom.js";

const line = $("sentence");
let words = [];
let spans = [];
// The two ends of the selection, as places in `words`.
let [anchor, reach] = [-1, -1];
let dragging = false;

export function write(tree) {
  words = tree.words;
  const slice = (start, end) => tree.letters.slice(start, end).join("");
  spans = words.map((word) => element("span", {}, tree.letters ? slice(word.start, word.end) : word.text));
  const gaps = words.map((word, index) => (tree.letters ? slice(word.end, words[index + 1]?.start) : " "));
  line.replaceChildren(tree.letters ? slice(0, words[0].start) : "", ...spans.flatMap((span, index) => [span, gaps[index]]));
}

export function writePlain(text) {
  words = spans = [];
  line.textContent = text;
}

export function mark(name, marked) {
  const places = marked.map((word) => words.indexOf(word));
  markOnly(line, name, places.map((place) => spans[place]));
  if (name !== "selected" || dragging) return;
  const [first, last] = places.length ? [Math.min(...places), Math.max(...places)] : [-1, -1];
  [anchor, reach] = anchor === last && reach === first ? [last, first] : [first, last];
}

function reachTo(place, extend) {
  if (!words[place]) return;
  [anchor, reach] = [extend && words[anchor] ? anchor : place, place];
  const detail = { words: words.slice(Math.min(anchor, reach), Math.max(anchor, reach) + 1) };
  line.dispatchEvent(new CustomEvent("pick", { detail, bubbles: true }));
}

// A finger's events keep their first target, so the word is found by its place.
const placeAt = (event) => spans.indexOf(document.elementFromPoint(event.clientX, event.clientY));

line.addEventListener("pointerdown", (event) => {
  dragging = event.button === 0 && placeAt(event) >= 0;
  if (dragging) reachTo(placeAt(event), event.shiftKey);
});
line.addEventListener("pointermove", (event) => dragging && placeAt(event) !== reach && reachTo(placeAt(event), true));
for (const type of ["pointerup", "pointercancel"]) window.addEventListener(type, () => (dragging = false));

line.addEventListener("keydown", (event) => {
  const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
  if (!step || hasModifier(event)) return;
  event.preventDefault();
  reachTo(reach < 0 ? 0 : reach + step, event.shiftKey);
});
