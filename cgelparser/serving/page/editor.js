// The `.cgel` source, with line numbers and the validator's messages.

const [source, gutter, list, verdict] = ["source", "gutter", "problems", "verdict"].map((id) =>
  document.getElementById(id),
);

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
    Object.assign(document.createElement("span"), {
      textContent: `${index + 1}\n`,
      className: severities.get(index + 1) ?? "",
    }),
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
  const button = Object.assign(document.createElement("button"), { className: severity });
  button.append(Object.assign(document.createElement("b"), { textContent: line ? `Line ${line} ` : "" }), message);
  button.addEventListener("click", () => selectLine(line ?? 1));
  const entry = document.createElement("li");
  entry.append(button);
  return entry;
}

function selectLine(line) {
  const lines = source.value.split("\n");
  const start = lines.slice(0, line - 1).reduce((sum, text) => sum + text.length + 1, 0);
  source.focus();
  source.setSelectionRange(start, start + (lines[line - 1]?.length ?? 0));
  source.scrollTop = (line - 3) * parseFloat(getComputedStyle(source).lineHeight);
}
