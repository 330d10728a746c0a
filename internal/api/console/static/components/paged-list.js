import { fill, h } from "../dom.js";
import { messageOf } from "../wording.js";
import { button } from "./button.js";
import { emptyState } from "./empty-state.js";

export const pageSize = 25;

/**
 * A list that is read page by page, by cursor. It resolves once the first page is shown.
 * @template Item
 * @param {object} source
 * @param {(page: {first: number, after: string | null}) => Promise<Page<Item>>} source.read
 * @param {(items: Item[]) => Content} source.show
 * @param {() => Content} source.empty
 */
export async function pagedList({ read, show, empty }) {
  /** @type {(string | null)[]} The cursor of each page up to the one in view. */
  let trail = [null];
  /** @type {string | null} */
  let nextCursor = null;
  let latestLoad = 0;

  const body = h("div");
  const range = h("span", { class: "muted", "aria-live": "polite" });
  const previous = button("Previous", () => load(trail.slice(0, -1)), "small");
  const next = button("Next", () => load([...trail, nextCursor]), "small");
  const turners = h("div", { class: "actions" }, previous, next);
  const footer = h("footer", { class: "pager" }, range, turners);

  /**
   * @param {(string | null)[]} wanted
   * @returns {Promise<void>}
   */
  async function load(wanted) {
    const thisLoad = ++latestLoad;
    trail = wanted;
    const page = await read({ first: pageSize, after: wanted.at(-1) ?? null }).catch(messageOf);
    if (thisLoad !== latestLoad) {
      return;
    }
    footer.hidden = typeof page === "string" || page.nodes.length === 0;
    if (typeof page === "string") {
      fill(body, emptyState("The list could not be loaded", page, button("Try again", () => load(wanted))));
    } else if (page.nodes.length === 0 && wanted.length > 1) {
      await load(wanted.slice(0, -1));
    } else {
      showPage(page);
    }
  }

  /** @param {Page<Item>} page */
  function showPage({ nodes, totalCount, pageInfo }) {
    const focusedLink = body.querySelector("a:focus")?.getAttribute("href");
    fill(body, nodes.length > 0 ? show(nodes) : empty());
    [...body.querySelectorAll("a")].find((link) => link.getAttribute("href") === focusedLink)?.focus();

    const skipped = (trail.length - 1) * pageSize;
    range.textContent = `${(skipped + 1).toLocaleString()}–${(skipped + nodes.length).toLocaleString()} of ${totalCount.toLocaleString()}`;
    nextCursor = pageInfo.endCursor;
    previous.disabled = trail.length === 1;
    next.disabled = !pageInfo.hasNextPage;
    turners.hidden = previous.disabled && next.disabled;
  }

  await load(trail);
  return { element: h("div", { class: "paged" }, body, footer), reload: () => load(trail), restart: () => load([null]) };
}
