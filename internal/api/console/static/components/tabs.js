import { h } from "../dom.js";
import { href } from "../navigation.js";

/**
 * Shows one of a page's parts, under links to the others.
 * @param {string[]} base The page's path.
 * @param {string | undefined} chosen
 * @param {Record<string, false | (() => Content | Promise<Content>)>} parts By label. False hides one.
 */
export async function tabs(base, chosen, parts) {
  const offered = Object.entries(parts).flatMap(([label, show]) => (show ? { label, show, name: label.toLowerCase().replaceAll(" ", "-") } : []));
  const current = offered.find(({ name }) => name === chosen) ?? offered[0];
  const links = offered.map((tab) => h("a", { href: href(...base, tab.name), "aria-current": tab === current && "page" }, tab.label));
  return [h("nav", { class: "tabs", "aria-label": "Sections" }, links), await current?.show()];
}
