// The server's routes. Addresses are relative, so the page works behind a proxy's prefix.

const KEY = "cgel:key";
let key = "";
try {
  key = sessionStorage.getItem(KEY) ?? "";
} catch {
  // With storage blocked, the key lasts until the page is left.
}

export class Refusal extends Error {
  constructor(status, { detail, line, constraints = [] }) {
    super(detail);
    this.status = status;
    this.line = line;
    this.constraints = constraints;
  }
}

export function useKey(value) {
  key = value.trim();
  try {
    sessionStorage.setItem(KEY, key);
  } catch {
    // As above.
  }
}

// `body` is a string or a file, which the server decodes, or else an object to send as JSON.
async function post(route, body) {
  const plain = typeof body === "string" || body instanceof Blob;
  const headers = { "Content-Type": plain ? "text/plain" : "application/json" };
  if (key) headers.Authorization = `Bearer ${String.fromCharCode(...new TextEncoder().encode(key))}`;
  let response;
  try {
    response = await fetch(route, { method: "POST", headers, body: plain ? body : JSON.stringify(body) });
  } catch {
    throw new Refusal(0, { detail: "The server cannot be reached." });
  }
  if (response.ok) return response.text();
  const fallback = { detail: `The server answered ${response.status}.` };
  throw new Refusal(response.status, await response.json().catch(() => fallback));
}

// The headers that describe a parse would go stale at the first edit, so they are kept apart.
const SCORES = /^# (confidence|entropy|node_confidence|rank|probability) = .*\n/gm;
export const header = (cgel, name) => cgel.match(new RegExp(`(?:^|\n)# ${name} = ([^\n]*)`))?.[1].trim();
const split = (cgel) => cgel.split(/(?<=\n)\n/).filter(Boolean);
const scored = (cgel) => ({
  cgel: cgel.replace(SCORES, ""),
  confidence: header(cgel, "node_confidence").split(" ").map(Number),
  probability: Number(header(cgel, "probability")),
});

export async function parse(body, options = {}) {
  return split(await post(`parse?${new URLSearchParams({ confidence: true, ...options })}`, body)).map(scored);
}

export const parseAgain = ({ cgel, constraints, ownWords }, options = {}) =>
  parse({ text: cgel, constraints }, { input_format: "cgel", keep_words: ownWords, ...options });

// The confidence of each node. It is empty for a tree that the parser cannot read.
export async function assess(cgel) {
  try {
    return split(await post("assess", cgel)).map(scored)[0]?.confidence ?? [];
  } catch (error) {
    if (error.status === 422) return [];
    throw error;
  }
}

export const read = async (file) => split(await render(file, "cgel")).map((cgel) => ({ cgel, ownWords: true }));
export const render = (cgel, format) => post(`render?format=${format}`, cgel);
export const validate = async (cgel) => JSON.parse(await post("validate", cgel));
