import { request } from "../api/client.js";
import { me } from "../api/session.js";
import { accessCard } from "../components/access-card.js";
import { activityCard } from "../components/activity-card.js";
import { apiKeysCard } from "../components/api-keys-card.js";
import { factorsCard } from "../components/factors-card.js";
import { identitiesCard } from "../components/identities-card.js";
import { pageHeader } from "../components/page-header.js";
import { passwordCard } from "../components/password-card.js";
import { profileCard } from "../components/profile-card.js";
import { sessionsCard } from "../components/sessions-card.js";
import { tabs } from "../components/tabs.js";
import { profileFields } from "../components/user-fields.js";

/** @param {Visit} visit */
export async function accountPage({ path: [tab] }) {
  const { id } = me();
  const { user } = await request(`{ user: me { ${profileFields} } }`);
  return [
    pageHeader("My account", { lead: `Signed in as ${user.username}.` }),
    await tabs(["account"], tab, {
      Profile: () => profileCard(user, null),
      Security: () => Promise.all([passwordCard(user, { own: true }), factorsCard(id), identitiesCard(id), sessionsCard(id)]),
      "API keys": () => apiKeysCard(id),
      Permissions: () => accessCard(id, { editable: false }),
      Activity: () => activityCard(id),
    }),
  ];
}
