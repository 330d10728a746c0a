import { pageFields, request } from "../api/client.js";
import { can } from "../api/session.js";
import { badge } from "../components/badge.js";
import { button } from "../components/button.js";
import { card } from "../components/card.js";
import { emptyState } from "../components/empty-state.js";
import { groupDialog } from "../components/group-dialog.js";
import { pageHeader } from "../components/page-header.js";
import { pagedList } from "../components/paged-list.js";
import { table } from "../components/table.js";
import { h } from "../dom.js";
import { href } from "../navigation.js";

const groupsQuery = `query ($first: Int!, $after: String, $counted: Boolean!) { groups(first: $first, after: $after) {
  ${pageFields} nodes { id name description roles { displayName } memberCount @include(if: $counted) } } }`;

export async function groupsPage() {
  const counted = can("user.view");
  const list = await pagedList({
    read: async (page) => (await request(groupsQuery, { counted, ...page })).groups,
    show: (groups) => table(groups, {
      Group: (group) => [h("a", { href: href("groups", group.id) }, group.name), h("small", {}, group.description)],
      Roles: (group) => group.roles.length > 0 && h("span", { class: "badges" }, group.roles.map((role) => badge(role.displayName))),
      Members: counted && ((group) => group.memberCount?.toLocaleString()),
    }),
    empty: () => emptyState("No groups yet", "Make one for each team, give it roles, and its members get their permissions."),
  });
  return [
    pageHeader("Groups", { lead: "Members get the permissions of a group's roles.", actions: can("group.manage") && button("New group", () => groupDialog(null), "primary") }),
    card({}, list.element),
  ];
}
