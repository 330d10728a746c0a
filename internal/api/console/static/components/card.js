import { h } from "../dom.js";

/**
 * @param {{title?: string, lead?: Content, actions?: Content}} head
 * @param {Content[]} content
 */
export function card({ title, lead, actions }, ...content) {
  return h("section", { class: "card" },
    title && h("header", {}, h("div", {}, h("h2", {}, title), lead && h("p", { class: "muted" }, lead)), h("div", { class: "actions" }, actions)),
    content);
}
