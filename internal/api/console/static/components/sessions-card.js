import { pageFields, request } from "../api/client.js";
import { me } from "../api/session.js";
import { h } from "../dom.js";
import { deviceName } from "../wording.js";
import { badge } from "./badge.js";
import { button } from "./button.js";
import { card } from "./card.js";
import { actionDialog } from "./dialog.js";
import { emptyState } from "./empty-state.js";
import { pagedList } from "./paged-list.js";
import { table } from "./table.js";
import { when } from "./time.js";
import { toast } from "./toast.js";

const sessionsQuery = `query ($id: ID!, $first: Int!, $after: String) { user(id: $id) {
  sessions(first: $first, after: $after) { ${pageFields} nodes { id current address userAgent createdAt refreshedAt } } } }`;

/** @param {string} id The user's. */
export async function sessionsCard(id) {
  const list = await pagedList({
    read: async (page) => (await request(sessionsQuery, { id, ...page })).user.sessions,
    show: (sessions) => table(sessions, {
      Device: (each) => [h("span", { title: each.userAgent }, deviceName(each.userAgent)), " ", each.current && badge("This one", "info")],
      Address: (each) => each.address,
      "Signed in": (each) => when(each.createdAt),
      "Last renewed": (each) => when(each.refreshedAt),
      Actions: (each) => !each.current && button("End", () => endOne(each.id), "small"),
    }),
    empty: () => emptyState("No sessions", "They are not signed in anywhere."),
  });

  /** @param {string} sessionId */
  async function endOne(sessionId) {
    await request("mutation ($id: ID!, $sessionId: ID!) { endSession(userId: $id, sessionId: $sessionId) }", { id, sessionId });
    toast("The session has ended.");
    await list.reload();
  }

  const label = id === me().id ? "End all others" : "End all";
  const endAll = () => actionDialog({
    title: `${label}?`, lead: "Those devices will have to sign in again. API keys keep working.", submit: "End sessions", look: "danger", done: "The sessions have ended.",
    action: () => request("mutation ($id: ID!) { endSessions(userId: $id, keepCurrent: true) }", { id }),
  });
  return card({ title: "Sessions", lead: "Where this account is signed in.", actions: button(label, endAll) }, list.element);
}
