import { request } from "../api/client.js";
import { go } from "../navigation.js";
import { actionDialog } from "./dialog.js";
import { checkbox } from "./field.js";
import { fieldError } from "./form.js";
import { userPicker } from "./user-picker.js";

const deleteUser = `mutation ($id: ID!, $transferTo: ID, $keepBackup: Boolean!) {
  deleteUser(id: $id, transferTo: $transferTo, keepBackup: $keepBackup) { deletedId } }`;

/** @param {User} user */
export function deleteUserDialog({ id, username }) {
  actionDialog({
    title: `Delete ${username}?`,
    lead: "This erases their profile, history and activity, and ends their sessions and API keys.",
    submit: "Delete user",
    look: "danger",
    done: `${username} is deleted.`,
    next: () => go("users"),
    action(values) {
      if (values.text("transferToSearch") && !values.has("transferTo")) {
        throw fieldError("transferTo", "Choose someone from the results, or clear the search.");
      }
      return request(deleteUser, { id, transferTo: values.get("transferTo"), keepBackup: values.has("keepBackup") });
    },
  },
  userPicker("Transfer what they own to", "transferTo", { except: id, hint: "Optional. Otherwise the resources that applications registered for them are forgotten." }),
  checkbox("Keep a backup for 30 days", "keepBackup", { checked: true, hint: "An admin can bring them back from it. Without one, this cannot be undone." }));
}
