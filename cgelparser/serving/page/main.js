// Ties the controls to the server, the store and the view.

import "./alternatives.js";
import * as api from "./api.js";
import { $, hasModifier } from "./dom.js";
import { asBlob, copy, download, fileName } from "./exports.js";
import { attempt, notify, on } from "./messages.js";
import "./panel.js";
import { showAll } from "./review.js";
import { commit, current, goTo, isWorkedOn, load, now, save, state, type } from "./store.js";
import { draw, refresh } from "./view.js";

const TYPING_PAUSE = 200;
const SHORTCUTS = { "[": "likelier", "]": "less-likely", d: "doubts", a: "accept", n: "next", p: "previous" };

// Answers may arrive out of order.
let turns = 0;
let typing;

async function receive(pending, name = "trees") {
  const turn = ++turns;
  $("ask").ariaBusy = "true";
  try {
    const drafts = await pending;
    if (turn !== turns) return;
    if (!drafts.length) return notify("There is no sentence in that.");
    load(drafts, name);
  } finally {
    if (turn === turns) $("ask").ariaBusy = "false";
  }
  await showAll(true);
  if (state.trees.some(isWorkedOn)) notify("Your earlier work is back.");
}

const inputFormat = () => ($("lines").checked ? "lines" : "text");
const parseText = () => receive(api.parse({ text: $("text").value }, { input_format: inputFormat() }));

function openFile(file) {
  const [, name, extension] = file.name.match(/^(.+?)(\.\w+)?$/s);
  const kind = extension?.toLowerCase();
  if (kind === ".cgel" || kind === ".json") return receive(api.read(file), name);
  return receive(api.parse(file, { input_format: kind === ".conllu" ? "conllu" : inputFormat() }), name);
}

function setText(text) {
  $("text").value = state.text = text;
  save();
}

// A link to the sentence that is already here is a reload, which keeps all the trees.
function followLink() {
  const sentence = new URLSearchParams(location.hash.slice(1)).get("sentence");
  if (!sentence || sentence === current()?.sentence) return current() && showAll(false);
  setText(sentence);
  return receive(api.parse({ sentences: [sentence] }));
}

on("ask", "submit", parseText);
on("text", "input", () => setText($("text").value));
on("lines", "change", () => ((state.lines = $("lines").checked), save()));
$("text").addEventListener("keydown", (event) => {
  const wantsLine = event.shiftKey || ($("lines").checked && !event.ctrlKey && !event.metaKey);
  if (event.key !== "Enter" || wantsLine || event.isComposing) return;
  event.preventDefault();
  $("ask").requestSubmit();
});
on("examples", "click", ({ target }) => target.value && (setText(target.value), parseText()));
on("open", "click", () => $("file").click());
$("file").addEventListener("change", () => {
  const [file] = $("file").files;
  // Emptied, so that choosing the same file again is a change.
  $("file").value = $("error").textContent = "";
  if (file) attempt(() => openFile(file));
});

on("source", "input", () => {
  clearTimeout(typing);
  typing = setTimeout(() => attempt(() => draw(false)), TYPING_PAUSE);
  type($("source").value);
});
on("undo", "click", () => (goTo(current().at - 1), refresh()));
on("redo", "click", () => (goTo(current().at + 1), refresh()));
on("revert", "click", () => {
  commit("reverted", current().versions[0]);
  $("undo").focus({ preventScroll: true });
  return refresh();
});

on("copy", "click", async () => {
  await copy(asBlob(now().cgel, $("format").value), $("format").value === "png");
  notify("Copied.");
});
on("download", "click", async () => {
  const [{ sentence }, format] = [current(), $("format").value];
  download(await asBlob(now().cgel, format), fileName(sentence, format));
});
on("link", "click", async () => {
  await copy(new Blob([location.href]));
  notify("Copied a link to this sentence.");
});

window.addEventListener("keydown", (event) => {
  if (event.target.matches("textarea, select, [type=password]")) return;
  const key = event.key.toLowerCase();
  const isUndo = key === "z" && (event.ctrlKey || event.metaKey);
  const id = isUndo ? (event.shiftKey ? "redo" : "undo") : !hasModifier(event) && !event.repeat && SHORTCUTS[key];
  if (!id || $(id).closest("[hidden]")) return;
  event.preventDefault();
  $(id).click();
});

window.addEventListener("hashchange", () => attempt(followLink));
$("text").value ||= state.text;
$("lines").checked = state.lines;
attempt(followLink);
