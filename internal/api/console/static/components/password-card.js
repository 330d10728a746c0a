import { request } from "../api/client.js";
import { server } from "../api/server.js";
import { refresh } from "../navigation.js";
import { button } from "./button.js";
import { card } from "./card.js";
import { withConfirmation } from "./confirmation.js";
import { actionDialog } from "./dialog.js";
import { checkbox } from "./field.js";
import { passwordField } from "./password-field.js";
import { when } from "./time.js";
import { toast } from "./toast.js";

/**
 * @param {string} newPassword
 * @param {boolean} endOtherSessions
 */
export function changePassword(newPassword, endOtherSessions) {
  const query = "mutation ($input: ChangePasswordInput!) { changePassword(input: $input) { sessionsEnded } }";
  return withConfirmation((currentPassword) => request(query, { input: { newPassword, endOtherSessions, currentPassword } }));
}

/**
 * @param {User} user
 * @param {{own: boolean}} options
 */
export function passwordCard(user, { own }) {
  if (user.provider !== "LOCAL") {
    return card({ title: "Password", lead: "An outside provider keeps this account's password. Change it there." });
  }
  const mailable = server.signInMethods.mail && user.email && !user.emailPending;
  return card({
    title: "Password",
    lead: user.passwordChangedAt ? ["Last set: ", when(user.passwordChangedAt), user.mustChangePassword && ". It must be changed at the next sign-in."] : "None is set yet.",
    actions: own
      ? button("Change password", askForOwn)
      : [mailable && button("Mail a link", () => mailLink(user)), button("Set a password", () => askForOthers(user))],
  });
}

function askForOwn() {
  actionDialog({
    title: "Change your password", submit: "Save password", done: "Your password is changed.",
    action: (values) => changePassword(values.text("newPassword"), values.has("endOtherSessions")),
  }, passwordField("New password", "newPassword"), checkbox("Sign out everywhere else", "endOtherSessions", { checked: true }));
}

/** @param {User} user */
function askForOthers({ id, username }) {
  const query = `mutation ($id: ID!, $password: String!, $mustChange: Boolean!) {
    resetPassword(id: $id, newPassword: $password, mustChangePassword: $mustChange) { sessionsEnded } }`;
  actionDialog({
    title: `Set a password for ${username}`, lead: "This ends all their sessions.", submit: "Save password", done: "The password is set.",
    action: (values) => request(query, { id, password: values.text("newPassword"), mustChange: values.has("mustChange") }),
  }, passwordField("New password", "newPassword"), checkbox("Make them choose their own at the next sign-in", "mustChange", { checked: true }));
}

/** @param {User} user */
async function mailLink({ id, email }) {
  await request("mutation ($id: ID!) { sendWelcomeMail(id: $id) }", { id });
  toast(`A link for setting a password is on its way to ${email}.`);
  refresh();
}
