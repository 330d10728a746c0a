import { h } from "../dom.js";

/** @param {Record<string, number | string>} figures By label. */
export function stats(figures) {
  return h("dl", { class: "stats" },
    Object.entries(figures).map(([label, value]) => h("div", {}, h("dt", {}, label), h("dd", {}, value.toLocaleString()))));
}
