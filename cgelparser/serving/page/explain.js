// Nodes, and the differences between trees, in words.

import { element } from "./dom.js";
import { label, quoteNode } from "./nodes.js";

export const glossary = {};
// Not awaited here, which would keep the controls from working until it arrives.
export const ready = fetch("page/glossary.json").then(async (response) => Object.assign(glossary, await response.json()));

export const isWordClass = (category) => Object.hasOwn(glossary.words, category);

export function percent(share) {
  return share > 0.99 ? "over 99%" : share < 0.01 ? "under 1%" : `${Math.round(100 * share)}%`;
}

function define(kind, name) {
  if (Object.hasOwn(glossary[kind], name)) return glossary[kind][name];
  if (/[+/]/.test(name)) return `a combination of ${name.split(/[+/]/).join(" and ")}`;
  return "something that CGELBank has no such label for";
}

export function explain(nodes, node) {
  const kind = define(isWordClass(node.category) ? "words" : "phrases", node.category);
  const role = node.function ? `Here it is ${define("functions", node.function)}.` : "It is the root of the tree.";
  const antecedent = node.antecedent !== undefined && quoteNode(nodes[node.antecedent]);
  return [
    element("b", {}, label(node)),
    ` ${quoteNode(node) || "This"} is ${kind}. ${role}`,
    antecedent ? ` It stands for ${antecedent}.` : "",
    node.confidence === undefined ? "" : element("span", { className: "quiet" }, ` Confidence: ${percent(node.confidence)}.`),
  ];
}

export function explainChanges(added, removed) {
  if (!added.length && !removed.length) return [];
  const list = (tag, sign, nodes) => nodes.flatMap((node) => [element(tag, {}, `${sign}\u00a0${label(node)} ${quoteNode(node)}`), " "]);
  return [element("b", {}, "Differences"), " ", ...list("ins", "+", added), ...list("del", "−", removed)];
}
