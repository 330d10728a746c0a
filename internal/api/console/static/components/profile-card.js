import { request } from "../api/client.js";
import { can, me, resume } from "../api/session.js";
import { h } from "../dom.js";
import { refresh } from "../navigation.js";
import { providerNames } from "../wording.js";
import { button } from "./button.js";
import { card } from "./card.js";
import { withConfirmation } from "./confirmation.js";
import { field } from "./field.js";
import { form, Values } from "./form.js";
import { notice } from "./notice.js";
import { when } from "./time.js";
import { toast } from "./toast.js";
import { editedFields, userFields } from "./user-fields.js";

const updateUser = `mutation ($id: ID!, $input: UpdateUserInput!, $version: Int, $comment: String, $currentPassword: String) {
  updateUser(id: $id, input: $input, expectedVersion: $version, comment: $comment, currentPassword: $currentPassword) { user { id } } }`;

/**
 * A user's fields, editable if the viewer may, beside the facts about their account.
 * @param {User} user
 * @param {Parameters<typeof userFields>[1]} catalog
 */
export function profileCard(user, catalog) {
  const own = user.id === me().id;
  const fields = userFields(user, catalog);
  const editor = own || can("user.update")
    ? editForm(user, [fields, catalog && field("Reason for the change", "comment", { autocapitalize: "sentences", hint: "Optional. It is kept in the history." })])
    : h("fieldset", { class: "stack", disabled: true }, fields);
  return [
    user.emailPending && notice("warn", `${user.email} is not confirmed yet. `, own && button("Send the link again", resendLink, "small")),
    user.provider !== "LOCAL" && notice("info", "This account comes from an outside provider, which sets its names and email again at each sign-in."),
    h("div", { class: "with-aside" }, card({ title: "Profile" }, editor), card({ title: "Account" }, facts(user))),
  ];
}

/**
 * @param {User} user
 * @param {Content} fields
 */
function editForm({ id, version }, fields) {
  const element = form({ submit: "Save changes", onSubmit }, fields);
  const before = new Values(element);

  /** @param {Values} values */
  async function onSubmit(values) {
    const variables = { id, version, input: editedFields(before, values), comment: values.text("comment") || null };
    await withConfirmation((currentPassword) => request(updateUser, { ...variables, currentPassword }));
    if (id === me().id) {
      await resume();
    }
    toast("Saved.");
    refresh();
  }
  return element;
}

async function resendLink() {
  await request("mutation { resendEmailVerification }");
  toast("The link is on its way.");
}

/** @param {User} user */
function facts(user) {
  return h("dl", { class: "facts" }, Object.entries({
    Role: user.role.displayName,
    Groups: user.groups.map((group) => group.name).join(", ") || "None",
    Source: providerNames[user.provider],
    "Second factor": user.mfaEnabled ? "On" : "Off",
    "Last sign-in": when(user.lastLoginAt),
    "Sign-ins": user.loginCount.toLocaleString(),
    Created: when(user.createdAt),
    ID: h("code", {}, user.id),
  }).map(([label, value]) => [h("dt", {}, label), h("dd", {}, value)]));
}
