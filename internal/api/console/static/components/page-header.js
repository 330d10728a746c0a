import { h } from "../dom.js";

/**
 * @param {string} title
 * @param {{lead?: Content, actions?: Content, back?: [label: string, href: string]}} [parts]
 */
export function pageHeader(title, { lead, actions, back } = {}) {
  return h("header", { class: "page-header" },
    h("div", {},
      back && h("a", { class: "back", href: back[1] }, `‹ ${back[0]}`),
      h("h1", { tabindex: -1 }, title),
      lead && h("p", { class: "muted" }, lead)),
    h("div", { class: "actions" }, actions));
}
