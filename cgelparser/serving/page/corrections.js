// What each choice in the panel means, as constraints for the parser.
//
// A selection has `start`, `end` and `words`, and a `node` unless its words are no constituent. A
// correction is `{ add, drop }`: new constraints, and those of the `held` ones that they replace.

import { isWordClass } from "./explain.js";
import { isGap, label, quote } from "./nodes.js";

const samePlace = (a, b) => a.start === b.start && a.end === b.end;
const covers = (general, special) => ["category", "function"].every((key) => !general[key] || general[key] === special[key]);
const kindOf = (node) => (isGap(node) ? "gap" : isWordClass(node.category) ? "word" : "node");

export const same = (a, b) => samePlace(a, b) && a.kind === b.kind && !a.forbid === !b.forbid && covers(a, b) && covers(b, a);
export const matches = (constraint, node) =>
  samePlace(constraint, node) && covers(constraint, node) && [kindOf(node), "node"].includes(constraint.kind);
export const changesWords = (constraint) => constraint.kind === "word" && !constraint.category && !constraint.function;

function exactly(node) {
  const { start, end, category } = node;
  return { start, end, kind: kindOf(node), category: isGap(node) ? undefined : category, function: node.function };
}

// To change one's mind is no conflict: a constraint replaces its own opposite.
function correction(add, held, replaced = []) {
  const opposes = (ban, need) => ban.forbid && !need.forbid && samePlace(ban, need) && covers(ban, need) && (ban.kind !== "word" || need.kind === "word");
  const isOutdated = (old) => add.some((made) => same(old, made) || opposes(old, made) || opposes(made, old));
  return { add, drop: held.filter((old) => replaced.includes(old) || isOutdated(old)) };
}

const heldOn = (node, held) => held.filter((constraint) => node && !constraint.forbid && matches(constraint, node));

// The corrections to try, in order, for a new `category` or `function`.
export function relabel(tree, selection, held, choice) {
  const { start, end, words } = selection;
  let { node } = selection;
  if (choice.category && isWordClass(choice.category)) node = words[0];
  else if (choice.category && node && kindOf(node) === "word") node = null;
  const own = heldOn(node, held).filter((constraint) => !changesWords(constraint));
  const chosen = (key) => choice[key] ?? own.findLast((constraint) => constraint[key])?.[key];
  const wanted = { start, end, kind: node ? kindOf(node) : "node", category: chosen("category"), function: chosen("function") };
  // A new function goes with the old category if it can.
  const options = node && !isGap(node) && !wanted.category ? [{ ...wanted, category: node.category }, wanted] : [wanted];
  return options.map((option) => {
    // Another node over the same words may have the label already, and then nothing would change.
    const isIdle = node && !matches(option, node) && tree.nodes.some((other) => matches(option, other));
    return correction(isIdle ? [option, { ...exactly(node), forbid: true }] : [option], held, own);
  });
}

// The choices other than labels, as `[name, hint, correction]`.
export function actions({ start, end, words, node }, held) {
  const fix = (constraint, replaced) => correction([{ start, end, kind: "node", ...constraint }], held, replaced);
  const own = heldOn(node, held);
  const gap = (at) => fix({ start: at, end: at, kind: "gap" });
  const [several, one] = [words.length > 1, words.length === 1];
  return [
    node && ["Right", "Keep this node through later corrections", fix(exactly(node), own.filter((old) => !changesWords(old)))],
    node && !isGap(node) && ["Wrong", "Find a tree without this node", fix({ ...exactly(node), forbid: true })],
    node && isGap(node) && ["No gap", "Find a tree with no gap here", fix({ kind: "gap", forbid: true })],
    !node && ["One phrase", "Make these words a constituent of any kind", fix({})],
    several && node?.function && ["No phrase", "These words are not a constituent", fix({ forbid: true })],
    several && ["One word", "Join these words", fix({ kind: "word" })],
    one && end - start > 1 && ["Split", "This is not a single word", fix({ kind: "word", forbid: true })],
    words.length > 0 && ["Gap before", "Put a gap before these words", gap(start)],
    words.length > 0 && ["Gap after", "Put a gap after these words", gap(end)],
  ].filter(Boolean);
}

export function describe(constraint, letters) {
  const { start, end, kind, forbid } = constraint;
  const wordsIn = (from, to) => letters.slice(from, to).join("").split(/\s+/).filter(Boolean);
  const [last] = wordsIn(0, start).slice(-1);
  const what =
    kind === "gap"
      ? `${constraint.function ?? ""} gap ${last ? `after ${quote([last])}` : "at the start"}`
      : `${label(constraint) || (kind === "word" ? "word" : "phrase")} ${quote(wordsIn(start, end))}`;
  return (forbid ? "no " : "") + what.trim();
}
