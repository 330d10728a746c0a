import { signOut } from "../api/client.js";
import { me, resume } from "../api/session.js";
import { button } from "../components/button.js";
import { form } from "../components/form.js";
import { gate } from "../components/gate.js";
import { changePassword } from "../components/password-card.js";
import { passwordField } from "../components/password-field.js";

export function forcedPasswordPage() {
  return gate("Choose a new password", `The password of ${me().username} must be changed before you go on.`,
    form({ submit: "Save password", onSubmit: (values) => changePassword(values.text("newPassword"), true).then(resume) },
      passwordField("New password", "newPassword", { autofocus: true })),
    button("Sign out", signOut, "quiet"));
}
