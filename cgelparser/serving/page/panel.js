// Correcting a tree: the selection, the labels to pick from, and the corrections that are in force.

import * as api from "./api.js";
import { actions, changesWords, describe, matches, relabel, same } from "./corrections.js";
import { $, element, hasModifier, markOnly } from "./dom.js";
import { glossary } from "./explain.js";
import { attempt, notify, on } from "./messages.js";
import { isGap, label, quoteNode } from "./nodes.js";
import * as picture from "./picture.js";
import { commit, now } from "./store.js";
import { refresh, shown, treeToParse } from "./view.js";

let selection = null;
// Where the keyboard's focus goes back to.
let origin = $("picture");

const ofNode = (node) => ({ start: node.start, end: node.end, words: node.words, node });

// One word stands for itself, and several for the highest node over just them, if there is one.
function ofWords(words) {
  if (words.length === 1) return ofNode(words[0]);
  const place = { start: words[0].start, end: words.at(-1).end };
  return { ...place, words, node: shown.tree.nodes.find((node) => matches({ ...place, kind: "node" }, node)) };
}

const wordsWithin = (start, end) => shown.tree.words.filter((word) => start <= word.start && word.end <= end);

function pick({ node, words, extend }) {
  if (!node && !words) return select(null);
  if (!treeToParse()) return;
  if (words) return select(ofWords(words));
  if (node.start === undefined) return notify("This node has no word of the text. Edit it in the source.");
  if (!extend || !selection?.words.length || !node.words.length) return select(ofNode(node));
  select(ofWords(wordsWithin(Math.min(node.start, selection.start), Math.max(node.end, selection.end))));
}

function select(chosen) {
  const hadFocus = $("panel").contains(document.activeElement);
  selection = chosen;
  $("panel").hidden = !chosen;
  $("conflict").replaceChildren();
  markOnly($("held"), "clashing", []);
  picture.mark("selected", chosen?.node ? [chosen.node] : [], chosen?.words ?? []);
  if (!chosen) return hadFocus && origin.focus({ preventScroll: true });
  $("selected").replaceChildren(element("b", {}, chosen.node ? label(chosen.node) : "No node"), " ", quoteNode(chosen));
  $("labels").replaceChildren(...rows(chosen).flatMap(row));
}

function rows(chosen) {
  const { node, words } = chosen;
  const held = now().constraints;
  const labels = (kind, key, present) =>
    Object.entries(glossary[kind]).filter(([name]) => name !== "GAP").map(([name, meaning]) => {
      const button = choice(name, meaning, () => relabel(shown.tree, chosen, held, { [key]: name }));
      return Object.assign(button, { ariaPressed: name === present });
    });
  return [
    ["Quick", actions(chosen, held).map(([name, hint, correction]) => choice(name, hint, () => [correction]))],
    words.length === 1 && ["Word", labels("words", "category", words[0].category)],
    !(node && isGap(node)) && ["Phrase", labels("phrases", "category", node?.category)],
    node?.id !== 0 && ["Function", labels("functions", "function", node?.function)],
  ].filter(Boolean);
}

const choice = (name, title, corrections) =>
  element("button", { title, tabIndex: -1, onclick: () => attempt(() => correct(corrections())) }, name);

// A row is one stop for Tab, and the arrow keys move within it.
function row([name, buttons]) {
  (buttons.find((button) => button.ariaPressed === "true") ?? buttons[0]).tabIndex = 0;
  return [element("span", {}, name), element("div", { className: "row", role: "toolbar", ariaLabel: name }, ...buttons)];
}

// Applies the first of some corrections for which there is a tree.
async function correct(options) {
  if ($("result").ariaBusy === "true" || !treeToParse()) return;
  const [old, hadFocus] = [now(), $("panel").contains(document.activeElement)];
  $("result").ariaBusy = "true";
  try {
    for (const correction of options) {
      const { add, drop } = correction;
      const constraints = [...old.constraints.filter((held) => !drop.includes(held)), ...add];
      const version = { cgel: old.cgel, constraints, ownWords: old.ownWords && !add.some(changesWords) };
      const answer = await api.parseAgain(version).catch((error) => error);
      if (now() !== old) return;
      if (answer instanceof Error) {
        if (!answer.constraints?.length) throw answer;
        if (correction === options.at(-1)) showConflict(answer, correction);
        continue;
      }
      commit("corrected", { ...version, ...answer[0] });
      await refresh();
      // On a phone the labels are below the picture.
      $("picture").scrollIntoView({ block: "nearest" });
      if (old.how === "typed") notify("The tree was parsed again. Undo brings back what you typed.");
      if (add.length) reselect(add[0], hadFocus);
      return;
    }
  } finally {
    $("result").ariaBusy = "false";
  }
}

// The new node stays selected, so that its other label can be picked next.
function reselect(constraint, withFocus) {
  const node = !constraint.forbid && shown.tree?.nodes.find((other) => matches(constraint, other));
  if (!node || shown.version !== now()) return;
  select(ofNode(node));
  if (withFocus) focusLabels({ preventScroll: true });
}

function showConflict(refusal, { add, drop }) {
  const held = now().constraints;
  const earlier = held.filter((old) => !drop.includes(old) && refusal.constraints.some((named) => same(old, named)));
  if (!add.length || !selection) throw refusal;
  const names = (constraints) => constraints.map((constraint) => describe(constraint, shown.tree.letters)).join(" and ");
  markOnly($("held"), "clashing", earlier.map((old) => $("held").children[held.indexOf(old)]));
  if (!earlier.length) {
    // A constraint that is wrong in itself comes with the cause.
    const cause = refusal.message.match(/\], but (.*)/)?.[1];
    return $("conflict").replaceChildren(`The parser knows no valid tree with ${names(add)}${cause ? `: ${cause}` : ""}.`);
  }
  const onclick = () => attempt(() => correct([{ add, drop: [...drop, ...earlier] }]));
  $("conflict").replaceChildren(
    `No valid tree has ${names(add)} together with ${names(earlier)}.`,
    element("button", { onclick }, `Drop the earlier correction${earlier.length > 1 ? "s" : ""}`),
  );
}

function showHeld() {
  const { tree, version } = shown;
  const held = tree?.letters ? version.constraints : [];
  const item = (constraint) => {
    const name = describe(constraint, tree.letters);
    const onclick = () => attempt(() => correct([{ add: [], drop: [constraint] }]));
    return element("li", {}, name, element("button", { className: "plain", ariaLabel: `Drop ${name}`, onclick }, "✕"));
  };
  $("held").replaceChildren(...held.map(item));
  const needs = held.filter((constraint) => !constraint.forbid);
  picture.mark("fixed", needs.flatMap((constraint) => tree.nodes.find((node) => matches(constraint, node)) ?? []));
}

function focusLabels(options) {
  const pressed = [...$("labels").querySelectorAll('[aria-pressed="true"]')];
  (pressed.at(-1) ?? $("labels").querySelector("button")).focus(options);
}

on("result", "pick", ({ detail, target }) => ((origin = target), pick(detail)));
on("deselect", "click", () => select(null));
on("doubts", "click", () => {
  const { doubts } = shown;
  const node = doubts[(doubts.indexOf(selection?.node) + 1) % doubts.length];
  if (!node) return;
  picture.reveal(node);
  pick({ node });
});
window.addEventListener("drawn", () => (select(null), showHeld()));

$("result").addEventListener("keydown", (event) => {
  const { key, target } = event;
  if (!selection || hasModifier(event)) return;
  const toolbar = target.closest('#labels [role="toolbar"]');
  if (key === "Escape") select(null);
  else if (key === "Enter" && target.role === "application") focusLabels();
  else if (toolbar && key.startsWith("Arrow")) neighbour(target, toolbar, key)?.focus();
  else return;
  event.preventDefault();
});

function neighbour(button, toolbar, key) {
  if (key === "ArrowLeft") return button.previousElementSibling ?? toolbar.lastElementChild;
  if (key === "ArrowRight") return button.nextElementSibling ?? toolbar.firstElementChild;
  const toolbars = [...$("labels").querySelectorAll('[role="toolbar"]')];
  return toolbars[toolbars.indexOf(toolbar) + (key === "ArrowUp" ? -1 : 1)]?.querySelector('[tabindex="0"]');
}
