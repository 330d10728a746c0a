import { h } from "../dom.js";

/** @typedef {"" | "good" | "bad" | "warn" | "info"} Tone */

/**
 * @param {string} text
 * @param {Tone} [tone]
 */
export function badge(text, tone = "") {
  return h("span", { class: `badge ${tone}` }, text);
}

/** @param {User} user */
export function statusBadge(user) {
  return user.active ? badge("Active", "good") : badge("Disabled");
}
