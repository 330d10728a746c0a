import { request } from "../api/client.js";
import { beginOidcLink } from "../api/oidc.js";
import { server } from "../api/server.js";
import { me } from "../api/session.js";
import { providerNames } from "../wording.js";
import { button } from "./button.js";
import { card } from "./card.js";
import { withConfirmation } from "./confirmation.js";
import { actionDialog } from "./dialog.js";
import { emptyState } from "./empty-state.js";
import { table } from "./table.js";
import { when } from "./time.js";

/** @param {string} id The user's. */
export async function identitiesCard(id) {
  const { user } = await request("query ($id: ID!) { user(id: $id) { provider identities { id provider issuer createdAt } } }", { id });
  const { oidcName } = server.signInMethods;
  const local = user.provider === "LOCAL";
  const mayLink = oidcName && local && id === me().id;
  if (user.identities.length === 0 && !mayLink) {
    return null;
  }
  return card({ title: "Linked identities", actions: mayLink && button(`Link ${oidcName}`, () => withConfirmation(beginOidcLink)) },
    user.identities.length > 0
      ? table(user.identities, {
        Provider: (identity) => identity.issuer,
        Kind: (identity) => providerNames[identity.provider],
        Linked: (identity) => when(identity.createdAt),
        Actions: local && ((identity) => button("Unlink", () => unlink(id, identity.id), "small")),
      })
      : emptyState("Nothing is linked", `Link ${oidcName} to sign in through it as well as with your password.`));
}

/**
 * @param {string} userId
 * @param {string} identityId
 */
function unlink(userId, identityId) {
  const query = `mutation ($userId: ID!, $identityId: ID!, $currentPassword: String) {
    unlinkIdentity(userId: $userId, identityId: $identityId, currentPassword: $currentPassword) }`;
  actionDialog({
    title: "Unlink this identity?", lead: "It will no longer sign in to this account.", submit: "Unlink identity", look: "danger", done: "The identity is unlinked.",
    action: () => withConfirmation((currentPassword) => request(query, { userId, identityId, currentPassword })),
  });
}
