import { h } from "../dom.js";

/**
 * @param {string} title
 * @param {string} advice
 * @param {Content} [action]
 */
export function emptyState(title, advice, action) {
  return h("div", { class: "empty" }, h("strong", {}, title), h("p", { class: "muted" }, advice), action);
}

/**
 * A whole page that has nothing to show.
 * @param {string} title
 * @param {string} advice
 * @param {Content} action
 */
export function deadEnd(title, advice, action) {
  return h("div", { class: "empty" }, h("h1", { tabindex: -1 }, title), h("p", { class: "muted" }, advice), action);
}
