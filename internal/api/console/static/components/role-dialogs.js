import { roleOptions } from "../api/catalog.js";
import { request } from "../api/client.js";
import { h } from "../dom.js";
import { button } from "./button.js";
import { actionDialog } from "./dialog.js";
import { field, labelled, select } from "./field.js";

/**
 * Changes a role, and keeps the object up to date for the next change.
 * @param {Role} role
 * @param {Partial<Role>} input
 */
export async function updateRole(role, input) {
  const data = await request(`mutation ($id: ID!, $input: RoleInput!, $version: Int) {
    updateRole(id: $id, input: $input, expectedVersion: $version) { role { permissions requireMfa version } } }`, { id: role.id, version: role.version, input });
  Object.assign(role, data.updateRole.role);
}

/** @param {Role | null} role */
function roleFields(role) {
  return [
    field("Name", "name", { required: true, value: role?.name ?? "", hint: "What the API and imports call it." }),
    field("Display name", "displayName", { value: role?.displayName ?? "", autocapitalize: "sentences" }),
    field("Description", "description", { value: role?.description ?? "", autocapitalize: "sentences" }),
  ];
}

/** @param {import("./form.js").Values} values */
function roleInput(values) {
  return { name: values.text("name"), displayName: values.text("displayName"), description: values.text("description") };
}

/** @param {Role[]} roles */
export function newRoleDialog(roles) {
  actionDialog({
    title: "New role", submit: "Create role", done: "The role is created. Tick its permissions in the matrix.",
    action: (values) => request("mutation ($input: RoleInput!) { createRole(input: $input) { role { id } } }", {
      input: { ...roleInput(values), permissions: roles.find((role) => role.name === values.text("permissions"))?.permissions ?? [] },
    }),
  }, roleFields(null), labelled("Permissions to start with", select("permissions", [["", "None"], ...roleOptions(roles)])));
}

/**
 * @param {Role} role
 * @param {Role[]} roles
 */
export function editRoleDialog(role, roles) {
  actionDialog({ title: `Edit ${role.displayName}`, submit: "Save role", done: "Saved.", action: (values) => updateRole(role, roleInput(values)) },
    roleFields(role), h("div", {}, button("Delete this role…", () => deleteRoleDialog(role, roles), "small")));
}

/**
 * @param {Role} role
 * @param {Role[]} roles
 */
function deleteRoleDialog(role, roles) {
  document.querySelector("dialog")?.close();
  actionDialog({
    title: `Delete ${role.displayName}?`, submit: "Delete role", look: "danger", done: "The role is deleted.",
    action: (values) => request("mutation ($id: ID!, $replacement: String) { deleteRole(id: $id, replacement: $replacement) { deletedId } }",
      { id: role.id, replacement: values.text("replacement") }),
  }, labelled("Role that its users and groups get instead", select("replacement", roleOptions(roles.filter((other) => other !== role)), "user")));
}
