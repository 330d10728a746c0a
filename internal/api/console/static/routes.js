import { can, isAdmin } from "./api/session.js";
import { accountPage } from "./pages/account.js";
import { auditPage } from "./pages/audit.js";
import { deletedUsersPage } from "./pages/deleted-users.js";
import { groupPage } from "./pages/group.js";
import { groupsPage } from "./pages/groups.js";
import { importPage } from "./pages/import.js";
import { newUserPage } from "./pages/new-user.js";
import { rolesPage } from "./pages/roles.js";
import { signInsPage } from "./pages/sign-ins.js";
import { userPage } from "./pages/user.js";
import { usersPage } from "./pages/users.js";

/**
 * @typedef {object} Route
 * @property {string} name The first segment of its path.
 * @property {string} [label] Its text in the menu, if it is there.
 * @property {string} [under] The menu entry that stands for it.
 * @property {() => boolean} allowed Only a courtesy: the server decides.
 * @property {(visit: Visit) => Content | Promise<Content>} page
 */

/** @type {Route[]} The first that a user may open is their home. */
export const routes = [
  { name: "users", label: "Users", allowed: () => can("user.view"), page: (visit) => (visit.path[0] ? userPage(visit) : usersPage(visit)) },
  { name: "new-user", label: "New user", allowed: () => can("user.create") && !can("user.view"), page: newUserPage },
  { name: "groups", label: "Groups", allowed: () => can("user.view") || can("group.manage"), page: (visit) => (visit.path[0] ? groupPage(visit) : groupsPage()) },
  { name: "roles", label: "Roles", allowed: () => can("permissions.view") || can("role.manage"), page: rolesPage },
  { name: "sign-ins", label: "Sign-ins", allowed: () => can("audit.view"), page: signInsPage },
  { name: "audit", label: "Audit log", allowed: () => can("audit.view"), page: auditPage },
  { name: "import", label: "Import", allowed: isAdmin, page: importPage },
  { name: "account", label: "My account", allowed: () => true, page: accountPage },
  { name: "new-user", under: "users", allowed: () => can("user.create"), page: newUserPage },
  { name: "deleted-users", under: "users", allowed: isAdmin, page: deletedUsersPage },
];
