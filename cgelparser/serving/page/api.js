// The server's routes. Addresses are relative, so the page works behind a proxy's prefix.

const KEY = "cgel:key";
let key = "";
try {
  key = sessionStorage.getItem(KEY) ?? "";
} catch {
  // With storage blocked, the key lasts until the page is left.
}

export class Refusal extends Error {
  constructor(status, { detail, line }) {
    super(detail);
    this.status = status;
    this.line = line;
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

export const parse = (body, inputFormat = "text") => post(`parse?input_format=${inputFormat}`, body);
export const render = (cgel, format) => post(`render?format=${format}`, cgel);
export const validate = async (cgel) => JSON.parse(await post("validate", cgel));
