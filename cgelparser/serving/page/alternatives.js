// Stepping through the likeliest trees that meet the corrections so far.

import * as api from "./api.js";
import { $ } from "./dom.js";
import { percent } from "./explain.js";
import { notify, on } from "./messages.js";
import { before, commit, continues, now } from "./store.js";
import { refresh, treeToParse } from "./view.js";

const COUNT = 10;

// By the version that the stepping starts from. They are fetched at the first step.
const lists = new WeakMap();

const start = () => (continues("alternative") ? before() : now());
const body = ({ cgel }) => cgel.replace(/^#.*\n/gm, "").replace(/\s+/g, " ").trim();
const placeIn = (list) => list.findIndex((version) => body(version) === body(now()));

async function fetchList(base) {
  const { constraints, ownWords } = base;
  const found = await api.parseAgain(base, { k_best: COUNT });
  const list = found.map((tree, index) => ({
    ...(body(tree) === body(base) ? base : { ...tree, constraints, ownWords }),
    title: `${index + 1} of ${found.length} · ${percent(tree.probability)}`,
  }));
  // A user's own tree need not be among the parser's.
  return list.some((version) => version.cgel === base.cgel) ? list : [{ ...base, title: "Your tree" }, ...list];
}

async function step(by) {
  const base = start();
  if (!lists.has(base)) {
    if (!treeToParse()) return;
    $("result").ariaBusy = "true";
    lists.set(base, await fetchList(base).finally(() => ($("result").ariaBusy = "false")));
    if (start() !== base) return;
  }
  const list = lists.get(base);
  if (list.length === 1) return notify("The parser finds no other tree.");
  commit("alternative", list.at((placeIn(list) + by) % list.length));
  await refresh();
}

on("likelier", "click", () => step(-1));
on("alternatives", "click", () => step(1));
on("less-likely", "click", () => step(1));
window.addEventListener("drawn", () => {
  const list = lists.get(start());
  $("alternatives").textContent = list?.[placeIn(list)]?.title ?? "Alternatives";
});
