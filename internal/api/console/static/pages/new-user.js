import { readCatalog } from "../api/catalog.js";
import { request } from "../api/client.js";
import { server } from "../api/server.js";
import { can } from "../api/session.js";
import { linkButton } from "../components/button.js";
import { card } from "../components/card.js";
import { checkbox, fieldRow } from "../components/field.js";
import { form, Values } from "../components/form.js";
import { pageHeader } from "../components/page-header.js";
import { passwordField } from "../components/password-field.js";
import { toast } from "../components/toast.js";
import { editedFields, userFields } from "../components/user-fields.js";
import { h } from "../dom.js";
import { go, href, refresh } from "../navigation.js";

export async function newUserPage() {
  const listed = can("user.view");
  const element = form({ submit: "Create user", beside: linkButton("Cancel", href()), onSubmit },
    userFields(null, await readCatalog()),
    fieldRow(passwordField("Password (optional)", "password", { required: false })),
    checkbox("Make them choose their own password at the first sign-in", "mustChangePassword"),
    server.signInMethods.mail && checkbox("Mail them a welcome with a link for setting a password", "sendWelcome"));
  const blank = new Values(element);

  /** @param {Values} values */
  async function onSubmit(values) {
    const input = {
      ...editedFields(blank, values),
      password: values.text("password") || null, mustChangePassword: values.has("mustChangePassword"), sendWelcome: values.has("sendWelcome"),
    };
    const { user } = (await request("mutation ($input: CreateUserInput!) { createUser(input: $input) { user { id username } } }", { input })).createUser;
    toast(`${user.username} is created.`);
    if (listed) {
      go("users", user.id);
    } else {
      refresh();
    }
  }

  return [
    pageHeader("New user", { lead: "A username or an email is all that is needed.", back: listed ? ["Users", href("users")] : undefined }),
    h("div", { class: "narrow" }, card({}, element)),
  ];
}
