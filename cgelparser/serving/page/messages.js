// Notices and errors, and the question for the API key.

import { useKey } from "./api.js";
import { $ } from "./dom.js";

let timer;
let afterUnlock = null;

export function notify(message) {
  $("notice").textContent = message;
  clearTimeout(timer);
  timer = setTimeout(() => ($("notice").textContent = ""), 3000);
}

export async function attempt(action) {
  try {
    await action();
  } catch (error) {
    if (error.status === 401) {
      if (afterUnlock) $("error").textContent = "That key was not accepted.";
      afterUnlock = action;
      $("unlock").hidden = false;
      $("key").focus();
    } else {
      $("error").textContent = error.line ? `Line ${error.line}: ${error.message}` : error.message;
    }
  }
}

export function on(id, type, action) {
  $(id).addEventListener(type, (event) => {
    if (type === "submit") event.preventDefault();
    $("error").textContent = "";
    attempt(() => action(event));
  });
}

on("unlock", "submit", async () => {
  useKey($("key").value);
  $("unlock").hidden = true;
  await attempt(afterUnlock);
});
