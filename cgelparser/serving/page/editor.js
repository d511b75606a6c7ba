// The `.cgel` source, with line numbers and the validator's messages.

import { $, element } from "./dom.js";

const [source, gutter, list, verdict] = ["source", "gutter", "problems", "verdict"].map($);

source.addEventListener("scroll", () => (gutter.scrollTop = source.scrollTop));
source.addEventListener("input", () => number());

export function setSource(cgel) {
  source.value = cgel;
  source.scrollTo(0, 0);
  number();
}

function number(problems = []) {
  const severities = new Map(problems.toReversed().map(({ line, severity }) => [line, severity]));
  const numbers = source.value.split("\n").map((_, index) =>
    element("span", { className: severities.get(index + 1) ?? "" }, `${index + 1}\n`),
  );
  gutter.replaceChildren(...numbers);
  gutter.scrollTop = source.scrollTop;
}

export function showProblems(problems) {
  const count = (severity) => problems.filter((problem) => problem.severity === severity).length;
  const counted = (severity) => `${count(severity)} ${severity}${count(severity) > 1 ? "s" : ""}`;
  verdict.className = count("error") ? "error" : count("warning") ? "warning" : "valid";
  verdict.textContent = count("error") ? counted("error") : count("warning") ? `Valid, ${counted("warning")}` : "Valid";
  list.replaceChildren(...problems.map(item));
  number(problems);
}

function item({ line, severity, message }) {
  const properties = { className: severity, onclick: () => selectLine(line ?? 1) };
  return element("li", {}, element("button", properties, element("b", {}, line ? `Line ${line} ` : ""), message));
}

function selectLine(line) {
  const lines = source.value.split("\n");
  const start = lines.slice(0, line - 1).reduce((sum, text) => sum + text.length + 1, 0);
  source.focus();
  source.setSelectionRange(start, start + (lines[line - 1]?.length ?? 0));
  source.scrollTop = (line - 3) * parseFloat(getComputedStyle(source).lineHeight);
}
