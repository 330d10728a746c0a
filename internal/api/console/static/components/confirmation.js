import { signOut } from "../api/client.js";
import { me } from "../api/session.js";
import { hasReason } from "../api/transport.js";
import { h } from "../dom.js";
import { Cancelled } from "./button.js";
import { openDialog } from "./dialog.js";
import { field } from "./field.js";
import { form } from "./form.js";

/**
 * Makes a sensitive change, asking for the current password if the server wants it.
 * @template T
 * @param {(currentPassword?: string) => Promise<T>} change
 * @returns {Promise<T>}
 */
export async function withConfirmation(change) {
  try {
    return await change();
  } catch (error) {
    if (!hasReason(error, "CONFIRMATION_REQUIRED")) {
      throw error;
    }
  }
  const dialog = openDialog("Confirm that it is you");
  return new Promise((resolve, reject) => {
    void dialog.closed.then(() => reject(new Cancelled()));

    /** @param {import("./form.js").Values} values */
    async function onSubmit(values) {
      try {
        resolve(await change(values.text("currentPassword")));
      } catch (error) {
        if (hasReason(error, "WRONG_PASSWORD", "TOO_MANY_ATTEMPTS")) {
          throw error;
        }
        reject(error);
      }
      dialog.close();
    }

    if (me().provider === "OIDC") {
      dialog.show(h("p", { class: "muted" }, "This change needs a recent sign-in. Sign out and in again, then repeat it."),
        form({ submit: "Sign out", beside: dialog.cancelButton(), onSubmit: signOut }));
    } else {
      dialog.show(h("p", { class: "muted" }, "You signed in a while ago, so this change needs your password."),
        form({ submit: "Confirm", beside: dialog.cancelButton(), onSubmit },
          field("Current password", "currentPassword", { type: "password", required: true, autocomplete: "current-password" })));
    }
  });
}
