import { request } from "../api/client.js";
import { server } from "../api/server.js";
import { resume } from "../api/session.js";
import { linkButton } from "../components/button.js";
import { form } from "../components/form.js";
import { gate } from "../components/gate.js";
import { passwordField } from "../components/password-field.js";
import { toast } from "../components/toast.js";
import { href } from "../navigation.js";
import { messageOf } from "../wording.js";

/** @param {Visit} visit */
export async function setPasswordPage({ query }) {
  const token = query.get("token") ?? "";
  try {
    await request("query ($token: String!) { passwordLinkExpiry(token: $token) }", { token });
  } catch (error) {
    return gate("This link does not work", messageOf(error),
      server.signInMethods.mail && linkButton("Get a new link", href("forgot-password"), "primary"), linkButton("Back to sign-in", href()));
  }
  return gate("Choose a password", "You will then sign in with it.", form({
    submit: "Save password",
    async onSubmit(values) {
      await request("mutation ($token: String!, $password: String!) { setPasswordByLink(token: $token, newPassword: $password) { sessionsEnded } }",
        { token, password: values.text("newPassword") });
      // That has ended this browser's session too, if it was the same user's.
      await resume();
      toast("Your password is set.");
      location.replace(href());
    },
  }, passwordField("New password", "newPassword", { autofocus: true })));
}
