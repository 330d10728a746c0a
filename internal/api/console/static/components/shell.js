import { signOut } from "../api/client.js";
import { me } from "../api/session.js";
import { h } from "../dom.js";
import { href } from "../navigation.js";
import { button } from "./button.js";
import { brand } from "./gate.js";
import { icon } from "./icon.js";
import { avatar } from "./person.js";

/**
 * Returns a function that puts a page beside the menu.
 * @param {import("../routes.js").Route[]} routes
 * @param {string | undefined} current
 */
export function shell(routes, current) {
  const user = me();
  const links = routes.map(({ name, label }) => label && h("a", { href: href(name), "aria-current": name === current && "page" }, icon(name), label));
  const sidebar = h("header", { class: "sidebar" },
    brand(),
    h("nav", { "aria-label": "Main" }, links),
    h("div", { class: "signed-in" },
      h("div", { class: "person" }, avatar(user), h("div", {}, h("strong", {}, user.name ?? user.username), h("small", {}, user.role.displayName))),
      button("Sign out", signOut, "quiet small")));
  return (/** @type {Content} */ page) => h("div", { class: "shell" }, sidebar, h("main", {}, page));
}
