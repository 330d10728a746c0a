import { pageFields, request } from "../api/client.js";
import { button } from "../components/button.js";
import { card } from "../components/card.js";
import { actionDialog } from "../components/dialog.js";
import { emptyState } from "../components/empty-state.js";
import { pageHeader } from "../components/page-header.js";
import { pagedList } from "../components/paged-list.js";
import { table } from "../components/table.js";
import { when } from "../components/time.js";
import { toast } from "../components/toast.js";
import { download } from "../download.js";
import { go, href } from "../navigation.js";

const backupsQuery = `query ($first: Int!, $after: String) { userBackups(first: $first, after: $after) { ${pageFields} nodes { id username createdAt expiresAt } } }`;

export async function deletedUsersPage() {
  const list = await pagedList({
    read: async (page) => (await request(backupsQuery, page)).userBackups,
    show: (backups) => table(backups, {
      User: (backup) => backup.username,
      Deleted: (backup) => when(backup.createdAt),
      Erased: (backup) => when(backup.expiresAt),
      Actions: (backup) => [button("Bring back", () => restore(backup), "small"), button("Download", () => save(backup), "small"), button("Erase", () => erase(backup), "small")],
    }),
    empty: () => emptyState("No backups", "A user who is deleted with a backup stays here for 30 days."),
  });
  return [pageHeader("Recently deleted", { lead: "These users can be brought back with their password and history.", back: ["Users", href("users")] }), card({}, list.element)];
}

/** @param {UserBackup} backup */
async function restore({ id, username }) {
  const { restoreUserBackup } = await request("mutation ($id: ID!) { restoreUserBackup(id: $id) { user { id } } }", { id });
  toast(`${username} is back.`);
  go("users", restoreUserBackup.user.id);
}

/** @param {UserBackup} backup */
async function save({ id, username }) {
  const { downloadUserBackup } = await request("query ($id: ID!) { downloadUserBackup(id: $id) }", { id });
  download(`${username}.json`, JSON.stringify(downloadUserBackup, null, 2));
}

/** @param {UserBackup} backup */
function erase({ id, username }) {
  actionDialog({
    title: `Erase the backup of ${username}?`, lead: "This cannot be undone.", submit: "Erase backup", look: "danger", done: "The backup is erased.",
    action: () => request("mutation ($id: ID!) { deleteUserBackup(id: $id) }", { id }),
  });
}
