// Shows the current version of the current tree, and sends `drawn` when it has.

import * as api from "./api.js";
import { $ } from "./dom.js";
import { setSource, showProblems } from "./editor.js";
import { explainChanges, ready } from "./explain.js";
import { lacking, readTrees } from "./nodes.js";
import * as picture from "./picture.js";
import { before, current, now } from "./store.js";

// The same as in formats/svg.py.
const DOUBTFUL = 0.9;

// `tree` is null unless the source is one tree. `doubts` are its doubtful nodes, the worst first.
export const shown = { version: null, tree: null, doubts: [] };

// Answers may arrive out of order.
let turns = 0;

export function refresh(isNew = false) {
  setSource(now().cgel);
  return draw(isNew);
}

export async function draw(isNew) {
  const [turn, version, { at, versions, sentence }] = [++turns, now(), current()];
  // Not `disabled`, which would drop the keyboard's focus at the last step.
  $("undo").ariaDisabled = at === 0;
  $("redo").ariaDisabled = at === versions.length - 1;
  $("revert").hidden = version.cgel === versions[0].cgel && !version.constraints.length;
  let tree = null;
  try {
    const { svg, trees, verdicts, base } = await fetchAll(version);
    if (turn !== turns) return;
    tree = trees.length === 1 ? trees[0] : null;
    const [added, removed] = tree && base ? [lacking(tree, base), lacking(base, tree)] : [[], []];
    picture.show(svg, trees, isNew, explainChanges(added, removed));
    picture.mark("changed", added);
    showProblems(verdicts.flatMap((verdict) => verdict.problems));
  } catch (error) {
    if (turn !== turns) return;
    if (isNew) picture.clear(sentence);
    picture.markStale();
    if (error.status !== 422) throw error;
    showProblems([{ severity: "error", line: error.line, message: error.message }]);
  }
  Object.assign(shown, { version, tree, doubts: [] });
  window.dispatchEvent(new Event("drawn"));
  if (tree) version.confidence ??= await api.assess(version.cgel);
  if (turn === turns) showDoubts();
}

async function fetchAll({ cgel, how }) {
  if (!cgel.trim()) throw new api.Refusal(422, { detail: "There is no tree here." });
  const isCompared = how === "corrected" || how === "alternative";
  const [svg, json, verdicts, baseJson] = await Promise.all([
    api.render(cgel, "svg"),
    api.render(cgel, "json"),
    api.validate(cgel),
    // The version before may be typing that was never a tree.
    isCompared ? api.render(before().cgel, "json").catch(() => "[]") : "[]",
    ready,
  ]);
  return { svg, verdicts, trees: readTrees(json), base: readTrees(baseJson)[0] };
}

function showDoubts() {
  const { version, tree } = shown;
  const nodes = tree?.nodes ?? [];
  for (const node of nodes) node.confidence = version.confidence[node.id];
  const doubts = version.accepted ? [] : nodes.filter((node) => node.confidence < DOUBTFUL);
  shown.doubts = doubts.sort((a, b) => a.confidence - b.confidence);
  picture.tint(doubts);
  $("doubts").hidden = !doubts.length;
  $("doubts").textContent = `${doubts.length} doubtful`;
}

// The tree on show, if it can be parsed again. Otherwise this says why not.
export function treeToParse() {
  if (shown.version !== now()) return null;
  if (shown.tree?.letters) return shown.tree;
  throw new Error("To be parsed again, the source must be one tree whose words spell its “# text” line.");
}
