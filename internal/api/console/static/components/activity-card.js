import { pageFields, request } from "../api/client.js";
import { activityFields, activityTable } from "./activity-table.js";
import { card } from "./card.js";
import { emptyState } from "./empty-state.js";
import { pagedList } from "./paged-list.js";

const activityQuery = `query ($id: ID!, $first: Int!, $after: String) { user(id: $id) {
  activity(first: $first, after: $after) { ${pageFields} nodes { ${activityFields} } } } }`;

/** @param {string} id The user's. */
export async function activityCard(id) {
  const list = await pagedList({
    read: async (page) => (await request(activityQuery, { id, ...page })).user.activity,
    show: (entries) => activityTable(entries, { withUser: false }),
    empty: () => emptyState("No activity yet", "Sign-ins, failed attempts and the changes that they make will show here."),
  });
  return card({}, list.element);
}
