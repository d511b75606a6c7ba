// Going through many trees: their order, accepting each, and downloading the lot.

import * as api from "./api.js";
import { $ } from "./dom.js";
import { asBlob, download } from "./exports.js";
import { notify, on } from "./messages.js";
import { current, now, save, setAccepted, state } from "./store.js";
import { refresh } from "./view.js";

const ASSESSED_AT_ONCE = 4;

// The trees in the order in which they are gone through.
let order = [];

const isAccepted = (tree) => Boolean(now(tree).accepted);
// How many of the draft's nodes are expected to be wrong. Corrections do not move a tree.
const difficulty = ({ versions: [draft] }) => (draft.confidence ?? []).reduce((sum, share) => sum + 1 - share, 0);

// Shows the trees of the store, from the first that is still to do if they are new.
export async function showAll(areNew) {
  const { trees } = state;
  [$("welcome").hidden, $("result").hidden, $("review").hidden] = [true, false, trees.length < 2];
  $("hardest").checked = state.hardest;
  order = trees;
  if (state.hardest && trees.length > 1) {
    if (trees.some((tree) => !tree.versions[0].confidence)) await Promise.all([open(current()), assessAll(trees)]);
    if (state.trees !== trees || !state.hardest) return;
    order = trees.toSorted((a, b) => difficulty(b) - difficulty(a));
  }
  await open(areNew ? (order.find((tree) => !isAccepted(tree)) ?? order[0]) : current());
}

// The trees of a .cgel file come with no confidence.
async function assessAll(trees) {
  const waiting = trees.map((tree) => tree.versions[0]).filter((draft) => !draft.confidence);
  const work = async () => {
    while (waiting.length && state.trees === trees && state.hardest) {
      notify(`Ranking the trees: ${waiting.length} to go.`);
      const draft = waiting.pop();
      draft.confidence = await api.assess(draft.cgel);
    }
  };
  await Promise.all(Array.from({ length: ASSESSED_AT_ONCE }, work)).finally(() => notify(""));
}

function open(tree) {
  state.index = state.trees.indexOf(tree);
  save();
  // A fragment is never sent to a server, so no log on the way can hold the sentence.
  history.replaceState(null, "", `#${new URLSearchParams({ sentence: tree.sentence })}`);
  showProgress();
  return refresh(true);
}

function showProgress() {
  const { trees } = state;
  const numbers = new Map(trees.map((tree, index) => [tree, index + 1]));
  const name = (tree) => `${isAccepted(tree) ? "✓ " : ""}${numbers.get(tree)}. ${tree.sentence.slice(0, 80)}`;
  $("choice").replaceChildren(...order.map((tree) => new Option(name(tree), "", false, tree === current())));
  const done = trees.filter(isAccepted).length;
  Object.assign($("progress"), { max: trees.length, value: done });
  $("tally").textContent = `${done} of ${trees.length} accepted`;
  $("download-accepted").hidden = done === 0 || done === trees.length;
  Object.assign($("accept"), { ariaPressed: isAccepted(current()), textContent: isAccepted(current()) ? "✓ Accepted" : "Accept" });
}

const move = (by) => open(order.at((order.indexOf(current()) + by) % order.length));

async function isSound(cgel) {
  try {
    const verdicts = await api.validate(cgel);
    return verdicts.length > 0 && verdicts.every((verdict) => verdict.valid);
  } catch (error) {
    if (error.status === 422) return false;
    throw error;
  }
}

async function accept() {
  const version = now();
  if (version.accepted) return setAccepted(false), open(current());
  const isMeant = (await isSound(version.cgel)) || confirm("This tree has errors. Accept it all the same?");
  if (!isMeant || now() !== version) return;
  setAccepted(true);
  const place = order.indexOf(current());
  const next = [...order.slice(place), ...order.slice(0, place)].find((tree) => !isAccepted(tree));
  if (!next) notify("Every tree is accepted.");
  await open(next ?? current());
}

// In the order of the file, whatever the order of work.
async function downloadTrees(trees) {
  download(await asBlob(trees.map((tree) => now(tree).cgel.trim()).join("\n\n"), "cgel"), `${state.name}.cgel`);
}

on("previous", "click", () => move(-1));
on("next", "click", () => move(1));
on("choice", "change", () => open(order[$("choice").selectedIndex]));
on("hardest", "change", () => ((state.hardest = $("hardest").checked), showAll(state.hardest)));
on("accept", "click", accept);
on("download-all", "click", () => downloadTrees(state.trees));
on("download-accepted", "click", () => downloadTrees(state.trees.filter(isAccepted)));
window.addEventListener("drawn", showProgress);
