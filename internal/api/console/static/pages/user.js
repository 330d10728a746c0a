import { readCatalog } from "../api/catalog.js";
import { request } from "../api/client.js";
import { can, me } from "../api/session.js";
import { accessCard } from "../components/access-card.js";
import { activityCard } from "../components/activity-card.js";
import { apiKeysCard } from "../components/api-keys-card.js";
import { statusBadge } from "../components/badge.js";
import { button, linkButton } from "../components/button.js";
import { deleteUserDialog } from "../components/delete-user-dialog.js";
import { actionDialog } from "../components/dialog.js";
import { deadEnd } from "../components/empty-state.js";
import { factorsCard } from "../components/factors-card.js";
import { historyCard } from "../components/history-card.js";
import { identitiesCard } from "../components/identities-card.js";
import { pageHeader } from "../components/page-header.js";
import { passwordCard } from "../components/password-card.js";
import { profileCard } from "../components/profile-card.js";
import { sessionsCard } from "../components/sessions-card.js";
import { tabs } from "../components/tabs.js";
import { profileFields } from "../components/user-fields.js";
import { href } from "../navigation.js";

/** @param {Visit} visit */
export async function userPage({ path: [id = "", tab] }) {
  const { user } = await request(`query ($id: ID!) { user(id: $id) { ${profileFields} } }`, { id });
  if (!user) {
    return deadEnd("No such user", "They may have been deleted.", linkButton("Back to users", href("users")));
  }
  const own = id === me().id;
  return [
    pageHeader(user.name ?? user.username, {
      back: ["Users", href("users")],
      lead: [statusBadge(user), " ", [user.username, user.email].filter(Boolean).join(" · ")],
      actions: !own && [
        can("user.set-active-state") && button(user.active ? "Disable" : "Enable", () => toggleActive(user)),
        can("user.delete") && button("Delete", () => deleteUserDialog(user)),
      ],
    }),
    await tabs(["users", id], tab, {
      Profile: async () => profileCard(user, await readCatalog()),
      Permissions: (own || can("permissions.view")) && (() => accessCard(id, { editable: can("permissions.update") })),
      Security: (own || can("user.update-pass"))
        && (() => Promise.all([passwordCard(user, { own }), factorsCard(id), identitiesCard(id), apiKeysCard(id), sessionsCard(id)])),
      History: () => historyCard(user),
      Activity: (own || can("audit.view")) && (() => activityCard(id)),
    }),
  ];
}

/** @param {User} user */
function toggleActive({ id, username, active }) {
  const action = () => request("mutation ($id: ID!, $active: Boolean!) { setUserActive(id: $id, active: $active) { user { id } } }", { id, active: !active });
  actionDialog(active
    ? { title: `Disable ${username}?`, lead: "Their sessions and API keys end at once. You can enable them again later.", submit: "Disable user", look: "danger", done: `${username} is disabled.`, action }
    : { title: `Enable ${username}?`, lead: "They can sign in again, with the permissions that they had.", submit: "Enable user", done: `${username} is enabled.`, action });
}
