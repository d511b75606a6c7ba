// The trees on the page, each with its history, saved in the browser at every change.
//
// Work on a tree is also filed under its sentence, so that parsing something else, or following a
// link, loses none: it comes back with the sentence.
//
// A version of a tree has its `cgel`, its `constraints`, the `confidence` of its nodes once that is
// known, `how` it came from the one before, whether it is `accepted`, and `ownWords` if its words
// are a user's and not the parser's.

import { header } from "./api.js";

const STATE = "cgel:1:state";
const WORK = "cgel:1:work:";
const MAX_VERSIONS = 50;

function read(storage, key) {
  try {
    return JSON.parse(window[storage].getItem(key));
  } catch {
    return null;
  }
}

function write(storage, key, value) {
  try {
    if (value === null) window[storage].removeItem(key);
    else window[storage].setItem(key, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}

const saved = read("sessionStorage", STATE) ?? read("localStorage", STATE);
export const state = { text: "", lines: false, hardest: false, name: "trees", trees: [], index: 0, ...saved };

// A tab restores its own trees, and a new tab those of the last. False if neither can be saved.
export function save() {
  return [write("sessionStorage", STATE, state), write("localStorage", STATE, state)].some(Boolean);
}

export const current = () => state.trees[state.index];
export const now = (tree = current()) => tree.versions[tree.at];
export const before = () => current().versions[current().at - 1];
export const isWorkedOn = (tree) => tree.at > 0 || Boolean(now(tree).accepted);

export function load(drafts, name) {
  const seen = new Map();
  const trees = drafts.map((draft) => {
    const sentence = header(draft.cgel, "text") ?? header(draft.cgel, "sent") ?? "";
    // A user's file may have several trees of one sentence, and a text the same sentence twice.
    const source = draft.ownWords ? draft.cgel : sentence;
    seen.set(source, (seen.get(source) ?? 0) + 1);
    const [key, id] = [`${WORK}${seen.get(source)}:${source}`, header(draft.cgel, "sent_id")];
    const work = read("localStorage", key) ?? { id, at: 0, versions: [{ constraints: [], ownWords: false, ...draft }] };
    for (const version of work.versions) {
      version.cgel = version.cgel.replace(`# sent_id = ${work.id}\n`, () => `# sent_id = ${id}\n`);
    }
    return { ...work, id, sentence, key };
  });
  Object.assign(state, { trees, name, index: 0 });
  save();
}

function file() {
  const { key, id, at, versions } = current();
  write("localStorage", key, isWorkedOn(current()) ? { id, at, versions } : null);
  if (!save()) throw new Error("This browser cannot save your work. Download it before you leave.");
}

// A run of typing, or of steps through the alternatives, is undone as one.
export const continues = (how) => how !== "corrected" && now().how === how && !now().accepted;

export function commit(how, version) {
  const tree = current();
  const kept = tree.versions.slice(0, continues(how) ? tree.at : tree.at + 1);
  if (kept.length >= MAX_VERSIONS) kept.splice(1, 1);
  const last = kept.at(-1);
  const isSame = last.cgel === version.cgel && JSON.stringify(last.constraints) === JSON.stringify(version.constraints);
  tree.versions = isSame ? kept : [...kept, { ...version, how, accepted: false }];
  tree.at = tree.versions.length - 1;
  file();
}

export function type(cgel) {
  // Constraints are offsets into the text, and mean nothing in another.
  const constraints = header(cgel, "text") === header(now().cgel, "text") ? now().constraints : [];
  commit("typed", { cgel, constraints, ownWords: true });
}

export function goTo(at) {
  if (!current().versions[at]) return;
  current().at = at;
  file();
}

export function setAccepted(accepted) {
  now().accepted = accepted;
  file();
}
