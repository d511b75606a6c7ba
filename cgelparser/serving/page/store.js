// The trees on the page, saved in the browser at every change.
//
// Edits are also filed under the sentence that they belong to, so that parsing something else, or
// following a link, loses none: they come back with their sentence.

const STATE = "cgel:1:state";
const EDIT = "cgel:1:edit:";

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
export const state = { text: "", lines: false, trees: [], index: 0, ...saved };

// A tab restores its own trees, and a new tab those of the last. False if neither can be saved.
export function save() {
  return [write("sessionStorage", STATE, state), write("localStorage", STATE, state)].some(Boolean);
}

export const current = () => state.trees[state.index];

const header = (cgel, name) => cgel.match(new RegExp(`^# ${name} = (.*)$`, "m"))?.[1].trim();

// `parsed` is false for the trees of a user's file, of which one sentence may have several.
export function load(cgel, parsed) {
  state.index = 0;
  state.trees = cgel.split(/(?<=\n)\n/).filter(Boolean).map((original) => {
    const sentence = header(original, "text") ?? header(original, "sent") ?? "";
    const key = EDIT + (parsed ? sentence : original);
    return { sentence, key, original, cgel: read("localStorage", key) ?? original };
  });
  save();
}

export function edit(cgel) {
  const tree = current();
  tree.cgel = cgel;
  write("localStorage", tree.key, cgel === tree.original ? null : cgel);
  return save();
}
