import { h } from "../dom.js";

/**
 * @param {import("./badge.js").Tone} tone
 * @param {Content[]} content
 */
export function notice(tone, ...content) {
  return h("div", { class: `notice ${tone}`, role: tone === "bad" ? "alert" : "status" }, content);
}
