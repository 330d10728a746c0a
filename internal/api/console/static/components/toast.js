import { h } from "../dom.js";

/**
 * Reports briefly how an action ended.
 * @param {string} message
 * @param {"" | "bad"} [tone]
 */
export function toast(message, tone = "") {
  const note = h("div", { class: `toast ${tone}` }, message);
  document.getElementById("toasts")?.replaceChildren(note);
  setTimeout(() => note.remove(), tone ? 10_000 : 4000);
}
