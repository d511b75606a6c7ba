// Ties the controls to the server, the store, the picture and the editor.

import * as api from "./api.js";
import { setSource, showProblems } from "./editor.js";
import { asBlob, copy, download, fileName } from "./exports.js";
import * as picture from "./picture.js";
import { current, edit, load, save, state } from "./store.js";

const TYPING_PAUSE = 200;
const $ = (id) => document.getElementById(id);

// Answers may arrive out of order, so each kind of request counts its turns.
const turns = { load: 0, draw: 0 };
const timers = {};
let afterUnlock = null;

function notify(message) {
  $("notice").textContent = message;
  clearTimeout(timers.notice);
  timers.notice = setTimeout(() => ($("notice").textContent = ""), 2500);
}

async function attempt(action) {
  try {
    await action();
  } catch (error) {
    if (error.status === 401) {
      if (afterUnlock) $("error").textContent = "That key was not accepted.";
      afterUnlock = action;
      $("unlock").hidden = false;
      $("key").focus();
    } else {
      $("error").textContent = error.line ? `Line ${error.line}: ${error.message}` : error.message;
    }
  }
}

function on(id, type, action) {
  $(id).addEventListener(type, (event) => {
    if (type === "submit") event.preventDefault();
    $("error").textContent = "";
    attempt(() => action(event));
  });
}

async function receive(pending, parsed) {
  const turn = ++turns.load;
  $("ask").ariaBusy = "true";
  try {
    const cgel = await pending;
    if (turn !== turns.load) return;
    if (!cgel) return notify("There is no sentence in that.");
    load(cgel, parsed);
  } finally {
    if (turn === turns.load) $("ask").ariaBusy = "false";
  }
  await showAll();
  if (state.trees.some((tree) => tree.cgel !== tree.original)) notify("Your earlier edits are back.");
}

const inputFormat = () => ($("lines").checked ? "lines" : "text");
const parseText = () => receive(api.parse({ text: $("text").value }, inputFormat()), true);

function openFile(file) {
  if (/\.cgel$/i.test(file.name)) return receive(api.render(file, "cgel"), false);
  return receive(api.parse(file, /\.conllu$/i.test(file.name) ? "conllu" : inputFormat()), true);
}

function setText(text) {
  $("text").value = state.text = text;
  save();
}

function showAll() {
  const many = state.trees.length > 1;
  [$("welcome").hidden, $("result").hidden] = [true, false];
  $("pager").hidden = $("download-all").hidden = !many;
  const label = (tree, index) => `${index + 1}/${state.trees.length}  ${tree.sentence.slice(0, 60)}`;
  $("choice").replaceChildren(...state.trees.map((tree, index) => new Option(label(tree, index))));
  return select(state.index);
}

function select(index) {
  state.index = $("choice").selectedIndex = (index + state.trees.length) % state.trees.length;
  save();
  // A fragment is never sent to a server, so no log on the way can hold the sentence.
  history.replaceState(null, "", `#${new URLSearchParams({ sentence: current().sentence })}`);
  setSource(current().cgel);
  return draw(true);
}

async function draw(isNew) {
  const [turn, { cgel, original, sentence }] = [++turns.draw, current()];
  $("revert").hidden = cgel === original;
  try {
    if (!cgel.trim()) throw new api.Refusal(422, { detail: "There is no tree here." });
    const [svg, json, verdicts] = await Promise.all([
      api.render(cgel, "svg"),
      api.render(cgel, "json"),
      api.validate(cgel),
      picture.ready,
    ]);
    if (turn !== turns.draw) return;
    picture.show(svg, json, isNew);
    showProblems(verdicts.flatMap((verdict) => verdict.problems));
  } catch (error) {
    if (turn !== turns.draw) return;
    if (isNew) picture.clear(sentence);
    picture.markStale();
    if (error.status !== 422) throw error;
    showProblems([{ severity: "error", line: error.line, message: error.message }]);
  }
}

// A link to the sentence that is already here is a reload, which keeps all the trees.
function followLink() {
  const sentence = new URLSearchParams(location.hash.slice(1)).get("sentence");
  if (!sentence || sentence === current()?.sentence) return current() && showAll();
  setText(sentence);
  return receive(api.parse({ sentences: [sentence] }), true);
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
on("unlock", "submit", async () => {
  api.useKey($("key").value);
  $("unlock").hidden = true;
  await attempt(afterUnlock);
});

on("previous", "click", () => select(state.index - 1));
on("next", "click", () => select(state.index + 1));
on("choice", "change", () => select($("choice").selectedIndex));
on("source", "input", () => {
  clearTimeout(timers.typing);
  timers.typing = setTimeout(() => attempt(() => draw(false)), TYPING_PAUSE);
  if (!edit($("source").value)) throw new Error("This browser cannot save your edits. Download them before you leave.");
});
on("revert", "click", () => {
  if (!confirm("Discard your edits to this tree?")) return;
  edit(current().original);
  $("source").focus();
  return select(state.index);
});

on("copy", "click", async () => {
  await copy(asBlob(current().cgel, $("format").value), $("format").value === "png");
  notify("Copied.");
});
on("download", "click", async () => {
  const [{ cgel, sentence }, format] = [current(), $("format").value];
  download(await asBlob(cgel, format), fileName(sentence, format));
});
on("download-all", "click", async () => {
  download(await asBlob(state.trees.map((tree) => tree.cgel.trim()).join("\n\n"), "cgel"), "trees.cgel");
});
on("link", "click", async () => {
  await copy(new Blob([location.href]));
  notify("Copied a link to this sentence.");
});

window.addEventListener("hashchange", () => attempt(followLink));
$("text").value ||= state.text;
$("lines").checked = state.lines;
attempt(followLink);
