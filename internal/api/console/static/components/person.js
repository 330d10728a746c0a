import { h } from "../dom.js";
import { href } from "../navigation.js";

const tints = 6;

/** @param {User} user */
export function avatar(user) {
  const initials = (user.name ?? user.username).split(/\s+/).flatMap((word) => word.match(/[\p{L}\p{N}]/u) ?? []);
  const tint = [...user.username].reduce((sum, letter) => sum + (letter.codePointAt(0) ?? 0), 0) % tints;
  return h("span", { class: `avatar tint-${tint}`, "aria-hidden": "true" }, initials[0], initials.length > 1 && initials.at(-1));
}

/** @param {User} user */
export function person(user) {
  return h("div", { class: "person" }, avatar(user),
    h("div", {},
      h("a", { href: href("users", user.id), dir: "auto" }, user.name ?? user.username),
      h("small", {}, [user.name && user.username, user.email].filter(Boolean).join(" · "))));
}

/**
 * Names a user whom a record refers to.
 * @param {string | null} id Null for the system.
 * @param {User | null | undefined} user Null once deleted, and undefined if the viewer may not see users.
 */
export function mention(id, user) {
  if (user) {
    return h("a", { href: href("users", user.id) }, user.username);
  }
  if (id && user === undefined) {
    return h("code", { title: id }, `…${id.slice(-8)}`);
  }
  return h("span", { class: "muted", title: id }, id ? "Deleted user" : "System");
}
