import { request } from "../api/client.js";
import { debounce } from "../debounce.js";
import { fill, h } from "../dom.js";
import { messageOf } from "../wording.js";
import { labelled } from "./field.js";

/**
 * A search for one user. The form gets the id of the one chosen, or nothing.
 * @param {string} label
 * @param {string} name
 * @param {{hint?: string, except?: string}} [options]
 */
export function userPicker(label, name, { hint, except } = {}) {
  const input = h("input", { type: "search", name: `${name}Search`, placeholder: "Search by name or email", autocomplete: "off" });
  const results = h("div", { class: "picker", role: "radiogroup", "aria-label": label });

  /** @param {string} query */
  async function choicesFor(query) {
    const { users } = await request("query ($query: String!) { users: searchUsers(query: $query, first: 6) { nodes { id username name email } } }", { query });
    const choices = users.nodes.filter((user) => user.id !== except).map((user) =>
      h("label", { class: "check" }, h("input", { type: "radio", name, value: user.id }),
        h("span", {}, user.name ?? user.username, h("small", {}, user.email ?? user.username))));
    return choices.length > 0 ? choices : h("p", { class: "muted" }, "Nobody matches.");
  }

  input.addEventListener("input", debounce(async () => {
    const query = input.value;
    const choices = query.trim() && (await choicesFor(query).catch(messageOf));
    if (query === input.value) {
      fill(results, choices);
    }
  }));
  const element = labelled(label, input, hint);
  element.dataset.field = name;
  input.after(results);
  return element;
}
