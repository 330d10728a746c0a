import { roleOptions } from "../api/catalog.js";
import { can } from "../api/session.js";
import { checklist, field, fieldRow, labelled, select } from "./field.js";

export const profileFields = `id username email emailPending name firstName lastName alias tags active provider version
  createdAt lastLoginAt loginCount passwordChangedAt mfaEnabled mustChangePassword role { name displayName } groups { name }`;

const textFields = ["username", "email", "firstName", "lastName", "name", "alias", "role"];

/**
 * The fields of a user, as far as the viewer may set them.
 * @param {User | null} user Null for a new one.
 * @param {{roles: Role[], groups: Group[]} | null} catalog Null to leave out role, groups and tags.
 */
export function userFields(user, catalog) {
  const joinedName = [user?.firstName, user?.lastName].filter(Boolean).join(" ");
  const memberOf = user?.groups.map((group) => group.name) ?? [];
  const groupNames = [...new Set([...(catalog?.groups.map((group) => group.name) ?? []), ...memberOf])];
  const assigns = catalog && can("permissions.update");
  return [
    fieldRow(
      field("Username", "username", { value: user?.username ?? "", autofocus: !user, readonly: Boolean(user) && !can("user.update"), hint: user ? "" : "Left empty, it is taken from the email." }),
      field("Email", "email", { value: user?.email ?? "", inputmode: "email" })),
    fieldRow(
      field("First name", "firstName", { value: user?.firstName ?? "", autocapitalize: "words" }),
      field("Last name", "lastName", { value: user?.lastName ?? "", autocapitalize: "words" })),
    fieldRow(
      field("Full name", "name", { value: user?.name === joinedName ? "" : (user?.name ?? ""), autocapitalize: "words", hint: "Only if it is not the first and last names joined." }),
      field("Alias", "alias", { value: user?.alias ?? "" })),
    catalog && fieldRow(
      assigns && labelled("Role", select("role", roleOptions(catalog.roles), user?.role.name ?? "user")),
      field("Tags", "tags", { value: user?.tags.join(", ") ?? "", hint: "Separated by commas." })),
    assigns && groupNames.length > 0 && checklist("Groups", "groups", groupNames.map((name) => [name, name]), memberOf),
  ];
}

/**
 * The input for only what was edited, since an untouched field may need a permission that the viewer lacks.
 * @param {import("./form.js").Values} before
 * @param {import("./form.js").Values} after
 */
export function editedFields(before, after) {
  const edited = (/** @type {string} */ name) => JSON.stringify(before.list(name)) !== JSON.stringify(after.list(name));
  return {
    ...Object.fromEntries(textFields.filter(edited).map((name) => [name, after.text(name) || null])),
    ...(edited("tags") && { tags: after.text("tags").split(",").map((tag) => tag.trim()).filter(Boolean) }),
    ...(edited("groups") && { groups: after.list("groups") }),
  };
}
