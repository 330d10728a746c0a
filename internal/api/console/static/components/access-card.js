import { request } from "../api/client.js";
import { h } from "../dom.js";
import { refresh } from "../navigation.js";
import { badge } from "./badge.js";
import { button } from "./button.js";
import { card } from "./card.js";
import { actionDialog } from "./dialog.js";
import { emptyState } from "./empty-state.js";
import { field, labelled, select } from "./field.js";
import { notice } from "./notice.js";
import { table } from "./table.js";
import { toast } from "./toast.js";

const accessQuery = `query ($id: ID!) { permissions { name } user(id: $id) { id active version grants denials
  access { allowed restrictions permission { name description } reasons { kind role { displayName } group { name } } } } }`;

/**
 * What a user may do and why, with their own grants and denials.
 * @param {string} id The user's.
 * @param {{editable: boolean}} options
 */
export async function accessCard(id, { editable }) {
  const { user, permissions } = await request(accessQuery, { id });

  /** @param {string} name */
  async function reset(name) {
    await override(user, name, "", "");
    toast(`${name} follows their roles again.`);
    refresh();
  }

  const overridden = [...user.grants, ...user.denials];
  return [
    !user.active && notice("warn", "While this user is disabled, none of these permissions applies."),
    card({
      title: "Effective permissions",
      lead: "From the role, groups and grants, less any denials.",
      actions: editable && button("Grant or deny", () => askForOverride(user, permissions)),
    }, user.access.length > 0
      ? table(user.access, {
        Permission: ({ permission }) => [h("code", {}, permission.name), h("small", {}, permission.description)],
        Access: ({ allowed }) => (allowed ? badge("Allowed", "good") : badge("Denied", "bad")),
        Why: ({ reasons, restrictions }) => [
          reasons.map((reason) => h("div", {}, explain(reason))),
          Object.entries(restrictions).map(([name, value]) => h("small", {}, `${name}: ${JSON.stringify(value)}`)),
        ],
        Actions: editable && (({ permission: { name } }) => overridden.includes(name) && button("Reset", () => reset(name), "small")),
      })
      : emptyState("No permissions", "This account can sign in and manage itself. A role, a group or a grant gives it more.")),
  ];
}

/** @param {Access["reasons"][number]} reason */
function explain({ kind, role, group }) {
  return {
    ROLE: `Role ${role?.displayName}`,
    GROUP: `Role ${role?.displayName}, through the group ${group?.name}`,
    GRANT: "Granted to this user",
    DENIAL: "Denied to this user",
    DISABLED: "The user is disabled",
  }[kind];
}

/**
 * @param {User} user
 * @param {Permission[]} permissions
 */
function askForOverride(user, permissions) {
  actionDialog({
    title: "Grant or deny a permission", lead: "This holds for this user alone. A denial overrides every role and group.", submit: "Apply", done: "The permissions are changed.",
    action: (values) => override(user, values.text("permission"), values.text("effect"), values.text("comment")),
  },
  labelled("Permission", select("permission", permissions.map(({ name }) => [name, name]))),
  labelled("Effect", select("effect", [["grant", "Grant"], ["deny", "Deny"]])),
  field("Reason", "comment", { autocapitalize: "sentences", hint: "Optional. It is kept in the history." }));
}

/**
 * @param {User} user
 * @param {string} permission
 * @param {string} effect "grant", "deny", or empty for neither.
 * @param {string} comment
 */
function override({ id, version, grants, denials }, permission, effect, comment) {
  const input = {
    grants: grants.filter((name) => name !== permission).concat(effect === "grant" ? permission : []),
    denials: denials.filter((name) => name !== permission).concat(effect === "deny" ? permission : []),
  };
  return request(`mutation ($id: ID!, $input: AccessInput!, $version: Int, $comment: String) {
    setUserAccess(id: $id, input: $input, expectedVersion: $version, comment: $comment) { user { id } } }`, { id, input, version, comment: comment || null });
}
