import { hasReason } from "../api/transport.js";
import { h } from "../dom.js";
import { refresh } from "../navigation.js";
import { counted, messageOf } from "../wording.js";
import { button } from "./button.js";
import { icon } from "./icon.js";
import { editRoleDialog, updateRole } from "./role-dialogs.js";
import { toast } from "./toast.js";

const umbrella = "user_administration";
const underUmbrella = /^((user|permissions)\.(?!set-admin$).+|role\.manage|group\.manage|audit\.view)$/;

/**
 * Permissions down, roles across.
 * @param {Role[]} all
 * @param {Permission[]} permissions
 * @param {{editable: boolean}} options
 */
export function roleMatrix(all, permissions, { editable }) {
  // The custom roles come first, so that editing needs no scrolling.
  const roles = [...all.filter((role) => !role.builtIn), ...all.filter((role) => role.builtIn)];
  const saves = new EventTarget();
  // Ticks are saved in turn, since each builds on the version that the last one made.
  let saving = Promise.resolve();

  /**
   * @param {Role} role
   * @param {string} subject
   * @param {boolean} checked
   * @param {(on: boolean) => Partial<Role>} inputFor
   */
  function tickBox(role, subject, checked, inputFor) {
    const box = h("input", { type: "checkbox", checked, "aria-label": `${role.displayName}: ${subject}` });

    /** @param {boolean} on */
    async function save(on) {
      try {
        await updateRole(role, inputFor(on));
        toast(`${role.displayName} is saved.`);
      } catch (error) {
        box.checked = !on;
        toast(messageOf(error), "bad");
        if (hasReason(error, "STALE_VERSION")) {
          refresh();
        }
      }
      saves.dispatchEvent(new Event("save"));
    }
    box.addEventListener("change", () => {
      const on = box.checked;
      saving = saving.then(() => save(on));
    });
    return box;
  }

  /**
   * @param {Role} role
   * @param {Permission} permission
   */
  function permissionCell(role, { name, enforced }) {
    const listed = role.permissions.includes(name);
    const implied = () => enforced && underUmbrella.test(name) && role.permissions.includes(umbrella);
    if (!editable || role.builtIn) {
      return mark(listed || implied());
    }
    const box = tickBox(role, name, listed, (on) => ({ permissions: role.permissions.filter((other) => other !== name).concat(on ? name : []) }));
    const showImplied = () => {
      box.indeterminate = !box.checked && implied();
      box.title = box.indeterminate ? `Given through ${umbrella}` : "";
    };
    showImplied();
    saves.addEventListener("save", showImplied);
    return box;
  }

  /** @param {Role} role */
  const factorCell = (role) => (editable ? tickBox(role, "requires a second factor", role.requireMfa, (requireMfa) => ({ requireMfa })) : mark(role.requireMfa));

  /** @param {Role} role */
  const heading = (role) => h("th", { scope: "col", title: role.description },
    editable && !role.builtIn ? button(role.displayName, () => editRoleDialog(role, all), "link") : role.displayName,
    role.holderCount !== undefined && h("small", { title: "As their own role or through a group" }, counted(role.holderCount, "user")));

  /**
   * @param {Content} subject
   * @param {(role: Role) => Content} cell
   */
  const row = (subject, cell) => h("tr", {}, h("th", { scope: "row" }, subject), roles.map((role) => h("td", {}, cell(role))));

  /** @param {Permission} permission */
  const permissionRow = (permission) => row([h("code", {}, permission.name), h("small", {}, permission.description)], (role) => permissionCell(role, permission));

  /**
   * @param {string} title
   * @param {Content} rows
   */
  const section = (title, rows) => h("tbody", {}, h("tr", { class: "section" }, h("th", { scope: "rowgroup" }, title), h("td", { colspan: roles.length })), rows);

  return h("div", { class: "matrix", tabindex: 0, role: "region", "aria-label": "Permissions of each role" }, h("table", {},
    h("thead", {}, h("tr", {}, h("th", { scope: "col" }, "Permission"), roles.map(heading))),
    section("Signing in", row("Requires a second factor", factorCell)),
    section("Roster", permissions.filter(({ enforced }) => enforced).map(permissionRow)),
    section("Applications", permissions.filter(({ enforced }) => !enforced).map(permissionRow))));
}

/** @param {boolean} on */
function mark(on) {
  return [on && icon("check"), h("span", { class: "unseen" }, on ? "Yes" : "No")];
}
