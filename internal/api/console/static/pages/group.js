import { pageFields, request } from "../api/client.js";
import { can } from "../api/session.js";
import { badge, statusBadge } from "../components/badge.js";
import { button, linkButton } from "../components/button.js";
import { card } from "../components/card.js";
import { actionDialog } from "../components/dialog.js";
import { deadEnd, emptyState } from "../components/empty-state.js";
import { fieldError } from "../components/form.js";
import { groupDialog } from "../components/group-dialog.js";
import { pageHeader } from "../components/page-header.js";
import { pagedList } from "../components/paged-list.js";
import { person } from "../components/person.js";
import { table } from "../components/table.js";
import { toast } from "../components/toast.js";
import { userPicker } from "../components/user-picker.js";
import { h } from "../dom.js";
import { go, href } from "../navigation.js";

const membersQuery = `query ($name: String, $first: Int!, $after: String) {
  users(filter: {group: $name}, orderBy: {field: USERNAME}, first: $first, after: $after) { ${pageFields} nodes { id username name email active role { displayName } } } }`;

/** @param {Visit} visit */
export async function groupPage({ path: [id] }) {
  const { group } = await request("query ($id: ID!) { group(id: $id) { id name description version roles { name displayName } } }", { id });
  if (!group) {
    return deadEnd("No such group", "It may have been deleted.", linkButton("Back to groups", href("groups")));
  }
  return [
    pageHeader(group.name, {
      back: ["Groups", href("groups")],
      lead: h("span", { class: "badges" }, group.description, group.roles.map((role) => badge(role.displayName))),
      actions: can("group.manage") && [button("Edit", () => groupDialog(group)), button("Delete", () => deleteGroup(group))],
    }),
    can("user.view") && (await membersCard(group)),
  ];
}

/** @param {Group} group */
async function membersCard(group) {
  const assigns = can("permissions.update");
  const list = await pagedList({
    read: async (page) => (await request(membersQuery, { name: group.name, ...page })).users,
    show: (members) => table(members, {
      User: person,
      "Own role": (user) => user.role.displayName,
      Status: statusBadge,
      Actions: assigns && ((user) => button("Remove", () => remove(user), "small")),
    }),
    empty: () => emptyState("No members yet", "Those who are added get the permissions of this group's roles."),
  });

  /** @param {User} user */
  async function remove(user) {
    await request("mutation ($id: ID!, $user: ID!) { removeGroupMembers(groupId: $id, userIds: [$user]) { group { id } } }", { id: group.id, user: user.id });
    toast(`${user.username} has left the group.`);
    await list.reload();
  }

  return card({ title: "Members", actions: assigns && button("Add a member", () => addMember(group)) }, list.element);
}

/** @param {Group} group */
function addMember({ id, name }) {
  actionDialog({
    title: `Add to ${name}`, submit: "Add member", done: "The member is added.",
    action(values) {
      if (!values.has("userIds")) {
        throw fieldError("userIds", "Search for a user, and choose them from the results.");
      }
      return request("mutation ($id: ID!, $users: [ID!]!) { addGroupMembers(groupId: $id, userIds: $users) { group { id } } }", { id, users: values.list("userIds") });
    },
  }, userPicker("User", "userIds"));
}

/** @param {Group} group */
function deleteGroup({ id, name }) {
  actionDialog({
    title: `Delete ${name}?`, lead: "Its members keep their accounts, and lose what the group gave them.", submit: "Delete group", look: "danger", done: "The group is deleted.",
    action: () => request("mutation ($id: ID!) { deleteGroup(id: $id) { deletedId } }", { id }),
    next: () => go("groups"),
  });
}
