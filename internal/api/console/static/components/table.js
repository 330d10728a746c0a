import { h } from "../dom.js";

/**
 * At phone width each row becomes a block, with the headings beside its cells.
 * @template Row
 * @param {Row[]} rows
 * @param {Record<string, false | ((row: Row) => Content)>} columns By heading. False hides one, and "Actions" is set apart.
 */
export function table(rows, columns) {
  const shown = Object.entries(columns).flatMap(([heading, cell]) => (cell ? { heading, cell, look: heading === "Actions" && "row-actions" } : []));
  return h("div", { class: "table-scroll" }, h("table", { class: "list" },
    h("thead", {}, h("tr", {}, shown.map(({ heading, look }) => h("th", { scope: "col" }, h("span", { class: look && "unseen" }, heading))))),
    h("tbody", {}, rows.map((row) => h("tr", {}, shown.map(({ heading, cell, look }) => h("td", { class: look, "data-heading": heading }, h("div", {}, cell(row)))))))));
}
