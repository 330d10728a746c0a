package tests

import (
	"testing"

	"github.com/roster/roster/internal/testkit/rostertest"
	"github.com/roster/roster/models"
)

const (
	updateRole  = `mutation($id: ID!, $input: RoleInput!, $version: Int) { updateRole(id: $id, input: $input, expectedVersion: $version) { role { name displayName version userCount } } }`
	deleteRole  = `mutation($id: ID!, $heir: String) { deleteRole(id: $id, replacement: $heir) { usersMoved } }`
	updateGroup = `mutation($id: ID!, $input: GroupInput!) { updateGroup(id: $id, input: $input) { group { name roles { name } } } }`
	deleteGroup = `mutation($id: ID!) { deleteGroup(id: $id) { membersRemoved } }`
	addMembers  = `mutation($id: ID!, $users: [ID!]!) { addGroupMembers(groupId: $id, userIds: $users) { group { memberCount members { nodes { username } } } } }`
	dropMembers = `mutation($id: ID!, $users: [ID!]!) { removeGroupMembers(groupId: $id, userIds: $users) { group { memberCount } } }`
	setAccess   = `mutation($id: ID!, $input: AccessInput!) { setUserAccess(id: $id, input: $input) {
	  user { permissions } accessChanges { added removed modifiedRestrictions } } }`
	checkAccess = `query($id: ID!, $permission: String!, $action: String) { checkAccess(userId: $id, permission: $permission, action: $action) {
	  allowed restrictions reasons { kind role { name } group { name } } } }`
)

func TestRoleEditReachesItsUsersOnEveryNode(t *testing.T) {
	rostertest.Each(t, func(t *testing.T, srv *server, admin *client) {
		role := admin.TryCreateRole(vars{"name": " Analyst ", "permissions": names{"user.view", "dag.read", "dag.read"}, "restrictions": vars{"limit": 9007199254740993}})
		role.Data().At("createRole.role").Want("name", "Analyst").Want("displayName", "Analyst").Want("permissions", names{"dag.read", "user.view"})
		contains(t, admin.Try(`{ roles { restrictions } }`).Text, `{"limit":9007199254740993}`)
		id := role.Str("data.createRole.role.id")
		admin.TryCreateRole(vars{"name": "ANALYST"}).FailsWith(models.ErrNameTaken)
		admin.TryCreateRole(vars{"permissions": names{"fly"}}).Invalid("name", "permissions")
		admin.TryCreateRole(vars{"name": "x", "restrictions": names{}}).Invalid("restrictions")

		ada := admin.NewUser("ada", "analyst").On(rostertest.Start(t, srv.DB))
		ada.Must(listUsers)
		admin.Must(updateRole, vars{"id": id, "input": vars{"name": "reader", "permissions": names{"dag.read"}}, "version": 1}).
			Want("updateRole.role", vars{"name": "reader", "displayName": "reader", "version": 2, "userCount": 1})
		ada.Try(listUsers).Lacks(models.PermUserView)
		admin.Try(updateRole, vars{"id": id, "input": vars{}, "version": 1}).FailsWith(models.ErrStaleVersion)
		admin.Try(updateRole, vars{"id": models.DefaultRoleID, "input": vars{"permissions": names{"user.view"}}}).FailsWith(models.ErrBuiltIn)
		admin.Try(deleteRole, vars{"id": models.AdminRoleID}).FailsWith(models.ErrBuiltIn)
	})
}

func TestRoleInUseIsDeletedOnlyWithAReplacement(t *testing.T) {
	rostertest.Each(t, func(_ *testing.T, _ *server, admin *client) {
		id := admin.NewRole("old", "dag.run")
		ada := admin.NewUser("ada", "old")
		admin.Try(deleteRole, vars{"id": id}).FailsWith(models.ErrRoleInUse)
		admin.NewGroup("staff", "old")
		for _, heir := range []string{"old", "wizard"} {
			admin.Try(deleteRole, vars{"id": id, "heir": heir}).Invalid("replacement")
		}
		admin.Try(deleteRole, vars{"id": id, "heir": "admin"}).Invalid("roles")

		admin.Must(deleteRole, vars{"id": id, "heir": "guest"}).Want("deleteRole.usersMoved", 1)
		ada.User(ada.ID).Want("role.name", "guest").Want("version", 2)
		admin.Must(`{ groups { nodes { roles { name } } } }`).Want("groups.nodes.0.roles.name", names{"guest"})
		admin.Try(deleteRole, vars{"id": id}).FailsWith(models.ErrRoleNotFound)
		admin.Must(deleteRole, vars{"id": admin.NewRole("old")})
	})
}

func TestAccessSaysWhyAndOnWhatTerms(t *testing.T) {
	rostertest.Each(t, func(_ *testing.T, _ *server, admin *client) {
		admin.NewGroup("watchers", "viewer")
		ada := admin.NewUser("ada", "operator")
		admin.Update(ada.ID, vars{"groups": names{"Watchers"}})
		ask := func(permission string) rostertest.JSON {
			return ada.Must(checkAccess, vars{"id": ada.ID, "permission": permission}).At("checkAccess")
		}
		ask("host_management").Want("allowed", true).Want("restrictions", vars{"max_hosts": 100}).Want("reasons.role.name", names{"operator"})
		ask("monitoring_access").Want("restrictions", vars{"metric_retention": "7d", "read_only": true}).
			Want("reasons.kind", names{"GROUP", "ROLE"}).Want("reasons.0.group.name", "watchers").Want("reasons.0.role.name", "viewer")
		ask("report_generation").Want("allowed", false).Want("reasons", names{})

		admin.Must(setAccess, vars{"id": ada.ID, "input": vars{
			"grants": names{"report_generation"}, "denials": names{"dag.read"},
			"restrictions": vars{"host_management": vars{"max_hosts": 50, "host_groups": names{"staging"}}, "monitoring_access": vars{"read_only": nil}},
		}}).Want("setUserAccess.accessChanges", vars{
			"added": names{"report_generation"}, "removed": names{"dag.read"},
			"modifiedRestrictions": names{"host_management.host_groups", "host_management.max_hosts", "monitoring_access.read_only"},
		})
		ask("report_generation").Want("allowed", true).Want("reasons.kind", names{"GRANT"})
		ask("dag.read").Want("allowed", false).Want("reasons.kind", names{"GROUP", "ROLE", "DENIAL"})
		ask("host_management").Want("restrictions", vars{"max_hosts": 50, "host_groups": names{"staging"}})
		ask("monitoring_access").Want("restrictions", vars{"metric_retention": "7d"})

		ada.Must(checkAccess, vars{"id": ada.ID, "permission": "host_management", "action": "edit_hosts"}).Want("checkAccess.allowed", true)
		ada.Try(checkAccess, vars{"id": ada.ID, "permission": "host_management", "action": "fly"}).Invalid("action")
		ada.Try(checkAccess, vars{"id": ada.ID, "permission": "fly"}).Invalid("permission")
		admin.Try(setAccess, vars{"id": ada.ID, "input": vars{"grants": names{"fly"}, "restrictions": vars{"dag.run": 1}}}).Invalid("access.grants", "access.restrictions")
		admin.Update(ada.ID, vars{"active": false})
		admin.Must(checkAccess, vars{"id": ada.ID, "permission": "dag.run"}).Want("checkAccess.allowed", false).Want("checkAccess.reasons.kind", names{"ROLE", "DISABLED"})
	})
}

func TestDenialsCutIntoUserAdministrationButNotIntoAnAdmin(t *testing.T) {
	_, admin := rostertest.One(t)
	clerk := admin.UserWith("clerk", models.PermUserAdministration)
	admin.Must(setAccess, vars{"id": clerk.ID, "input": vars{"denials": names{"user.delete"}}}).
		Want("setUserAccess.accessChanges.removed", names{"user.delete", "user_administration"})
	clerk.TryDelete("anyone").Lacks(models.PermUserDelete)
	clerk.Try(setAccess, vars{"id": clerk.ID, "input": vars{"denials": nil}}).FailsWith(errEscalation)

	admin.Try(setAccess, vars{"id": admin.ID, "input": vars{"denials": names{"user.set-admin"}}}).Invalid("access.denials")
	admin.Update(clerk.ID, vars{"role": "admin"})
	clerk.TryDelete("anyone").FailsWith(models.ErrUserNotFound)
}

func TestApplicationPermissionsAreData(t *testing.T) {
	rostertest.Each(t, func(t *testing.T, _ *server, admin *client) {
		const create, remove = `mutation($name: String!) { createPermission(name: $name, input: {actions: ["print"], restrictions: {pages: 10}}) { permission { enforced } } }`,
			`mutation($name: String!) { deletePermission(name: $name) }`
		admin.Must(create, vars{"name": "invoice.send"}).Want("createPermission.permission.enforced", false)
		admin.Must(checkAccess, vars{"id": admin.ID, "permission": "invoice.send", "action": "print"}).Want("checkAccess.restrictions", vars{"pages": 10})
		admin.Try(create, vars{"name": "user.view"}).FailsWith(models.ErrNameTaken)
		admin.Try(create, vars{"name": "two words"}).Invalid("name")
		admin.Must(`mutation { updatePermission(name: "invoice.send", input: {description: "Send.", restrictions: null}) { permission { description actions restrictions } } }`).
			Want("updatePermission.permission", vars{"description": "Send.", "actions": names{"print"}, "restrictions": vars{}})

		id := admin.Create(vars{"username": "ada", "access": vars{"grants": names{"invoice.send", "invoice.void"}}, "createMissing": true}).Str("id")
		admin.Try(remove, vars{"name": "invoice.void"}).FailsWith(models.ErrPermissionInUse)
		admin.Try(remove, vars{"name": "dag.run"}).FailsWith(models.ErrPermissionInUse)
		admin.Try(remove, vars{"name": "user.view"}).FailsWith(models.ErrBuiltIn)
		admin.Must(setAccess, vars{"id": id, "input": vars{"grants": names{}}})
		admin.Must(remove, vars{"name": "invoice.void"})
		omits(t, admin.Try(`{ permissions { name } me { permissions } }`).Text, "invoice.void")
	})
}

func TestGroupsGiveTheirRolesToTheirMembers(t *testing.T) {
	rostertest.Each(t, func(_ *testing.T, _ *server, admin *client) {
		id, ada, bob := admin.NewGroup("Staff", "guest"), admin.NewUser("ada", "user"), admin.NewUser("bob", "user")
		admin.TryCreateGroup("STAFF").FailsWith(models.ErrNameTaken)
		admin.TryCreateGroup("owners", "admin").Invalid("roles")
		admin.Try(addMembers, vars{"id": id, "users": names{ada.ID, "nobody"}}).FailsWith(models.ErrUserNotFound)
		ada.User(ada.ID).Want("version", 1)

		admin.Must(addMembers, vars{"id": id, "users": names{bob.ID, ada.ID, ada.ID}}).Want("addGroupMembers.group.members.nodes.username", names{"ada", "bob"})
		ada.User(ada.ID).Want("permissions", names{"system_status"}).Want("version", 2)
		admin.Must(updateGroup, vars{"id": id, "input": vars{"roles": names{"viewer"}}})
		ada.User(ada.ID).Want("permissions", names{"dag.read", "monitoring_access"})
		admin.Must(dropMembers, vars{"id": id, "users": bob.ID}).Want("removeGroupMembers.group.memberCount", 1)
		admin.Must(deleteGroup, vars{"id": id}).Want("deleteGroup.membersRemoved", 1)
		ada.Must(`{ me { permissions groups { name } } }`).Want("me", vars{"permissions": names{}, "groups": names{}})

		admin.TryUpdate(ada.ID, vars{"groups": names{"staff"}}).Invalid("groups")
		admin.TryUpdate(ada.ID, vars{"groups": names{"lost"}, "createMissing": true, "username": "bob"}).FailsWith(models.ErrUsernameTaken)
		admin.Update(ada.ID, vars{"groups": names{"b", "Á", "c", "B"}, "createMissing": true})
		const page = `query($after: String) { groups(first: 2, after: $after) { totalCount nodes { name } pageInfo { endCursor } } }`
		first := admin.Must(page).Want("groups.nodes.name", names{"Á", "b"}).Want("groups.totalCount", 3)
		admin.Must(page, vars{"after": first.Str("groups.pageInfo.endCursor")}).Want("groups.nodes.name", names{"c"})
	})
}

func TestRolesAndGroupsAreNoWayUp(t *testing.T) {
	rostertest.Each(t, func(_ *testing.T, _ *server, admin *client) {
		keeper := admin.UserWith("keeper", models.PermRoleManage, models.PermGroupManage, models.PermPermissionsUpdate)
		weak, strong := keeper.NewRole("weak", "dag.run"), admin.NewRole("strong", models.PermUserDelete)
		open, closed, shared := keeper.NewGroup("open", "weak"), admin.NewGroup("closed", "strong"), keeper.NewRole("shared")
		admin.Create(vars{"username": "senior", "role": "shared", "access": vars{"grants": names{"user.view"}}})
		keeper.TryCreateRole(vars{"name": "x", "permissions": names{"user_administration"}}).FailsWith(errEscalation)
		keeper.Try(updateRole, vars{"id": weak, "input": vars{"permissions": names{"user.view"}}}).FailsWith(errEscalation)
		keeper.Try(updateRole, vars{"id": strong, "input": vars{"permissions": nil}}).FailsWith(errEscalation)
		keeper.Try(updateRole, vars{"id": shared, "input": vars{"permissions": names{"dag.run"}}}).FailsWith(errEscalation)
		keeper.Try(deleteRole, vars{"id": weak, "heir": "strong"}).FailsWith(errEscalation)
		keeper.TryCreateGroup("x", "manager").FailsWith(errEscalation)
		keeper.Try(updateGroup, vars{"id": open, "input": vars{"roles": names{"strong"}}}).FailsWith(errEscalation)
		keeper.Try(addMembers, vars{"id": closed, "users": keeper.ID}).FailsWith(errEscalation)
		keeper.Try(deleteGroup, vars{"id": closed}).FailsWith(errEscalation)
		keeper.Try(setAccess, vars{"id": keeper.ID, "input": vars{"grants": names{"user.set-admin"}}}).FailsWith(errEscalation)
		ada := admin.NewUser("ada", "user")
		ada.TryUpdate(ada.ID, vars{"groups": names{"open"}}).Lacks(models.PermPermissionsUpdate)
		ada.TryUpdate(ada.ID, vars{"access": vars{"grants": names{"new.one"}}, "createMissing": true}).Lacks(models.PermPermissionsUpdate)
		ada.TryUpdate(ada.ID, vars{"tags": names{"vip"}}).Lacks(models.PermUserUpdate)
	})
}
