package tests

import (
	"strings"
	"testing"

	"github.com/roster/roster/internal/testkit/rostertest"
	"github.com/roster/roster/models"
)

const (
	updateUsers = `mutation($ids: [ID!]!, $input: UpdateUserInput!) { updateUsers(ids: $ids, input: $input, comment: "All at once.") { changedIds users { id version } } }`
	deleteUsers = `mutation($ids: [ID!]!, $heir: ID, $keep: Boolean) {
		deleteUsers(ids: $ids, transferTo: $heir, keepBackup: $keep) { deletedIds deletions { backupId resources { kind count } } } }`
)

func TestOneEditOfManyUsers(t *testing.T) {
	rostertest.Each(t, func(t *testing.T, srv *server, admin *client) {
		ada, bob := admin.NewUser("ada", "user"), admin.Create(vars{"username": "bob", "active": false}).Str("id")
		admin.Must(updateUsers, vars{"ids": names{bob, ada.ID, bob}, "input": vars{"active": false}}).
			Want("updateUsers.changedIds", names{ada.ID}).Want("updateUsers.users", []vars{{"id": bob, "version": 1}, {"id": ada.ID, "version": 2}})
		ada.TryMe().FailsWith(models.ErrSessionEnded)

		admin.Must(updateUsers, vars{"ids": names{ada.ID, bob}, "input": vars{"groups": names{"new"}, "createMissing": true}})
		admin.Must(`{ groups(first: 1) { nodes { members { nodes { history(first: 1) { nodes { comment } } } } } } }`).
			Want("groups.nodes.0.members.nodes.history.nodes.comment", []names{{"All at once."}, {"All at once."}})
		admin.Must(updateUsers, vars{"ids": names{}, "input": vars{}}).Want("updateUsers", vars{"changedIds": names{}, "users": names{}})
		admin.Try(updateUsers, vars{"ids": ada.ID, "input": vars{"password": goodPassword}}).Invalid("password")
		admin.Try(updateUsers, vars{"ids": make(names, models.MaxPageSize+1), "input": vars{}}).Invalid("ids")
		contains(t, runCommand(t, srv.DB, true, "", "audit", "verify"), "is whole")
	})
}

func TestOneRefusalUndoesAChangeToManyUsers(t *testing.T) {
	rostertest.Each(t, func(_ *testing.T, srv *server, admin *client) {
		clerk := admin.UserWith("clerk", models.PermUserUpdate, models.PermUserDelete, models.PermSetActive)
		chief := admin.UserWith("chief", models.PermUserUpdate, models.PermSetAdmin)
		first, second := admin.Create(vars{"username": "first"}).Str("id"), admin.Create(vars{"username": "second"}).Str("id")
		otherAdmin := admin.Create(vars{"username": "other", "role": "admin"}).Str("id")
		const everything = `{ changeCursor users { nodes { version } } }`
		before := admin.Must(everything).Value
		for name, c := range map[string]struct {
			caller *client
			// input is nil for a deletion. The last id is the one to be refused.
			input  vars
			ids    names
			reason string
		}{
			"an unknown id":        {admin, vars{"alias": "x"}, names{first, "nobody"}, "USER_NOT_FOUND"},
			"one email twice":      {admin, vars{"email": "x@example.com"}, names{first, second}, "EMAIL_TAKEN"},
			"disabling oneself":    {admin, vars{"active": false}, names{first, admin.ID}, "CANNOT_DISABLE_SELF"},
			"demoting every admin": {chief, vars{"role": "user"}, names{otherAdmin, admin.ID}, "LAST_ADMIN"},
			"editing an admin":     {clerk, vars{"alias": "x"}, names{first, otherAdmin}, "ESCALATION"},
			"a guarded field":      {clerk, vars{"role": "viewer"}, names{first}, "MISSING_PERMISSION"},
			"deleting nobody":      {admin, nil, names{first, "nobody"}, "USER_NOT_FOUND"},
			"deleting oneself":     {admin, nil, names{first, admin.ID}, "CANNOT_DELETE_SELF"},
			"deleting an admin":    {clerk, nil, names{first, otherAdmin}, "ESCALATION"},
		} {
			srv.Run(name, func(t *testing.T) {
				query := updateUsers
				if c.input == nil {
					query = deleteUsers
				}
				c.caller.Try(query, vars{"ids": c.ids, "input": c.input}).
					Want("errors.0.extensions.reason", c.reason).Want("errors.0.extensions.userId", c.ids[len(c.ids)-1])
				equal(t, "the directory", admin.Must(everything).Value, before)
			})
		}
		chief.Try(updateUsers, vars{"ids": first, "input": vars{"active": false}}).Lacks(models.PermSetActive)
	})
}

func TestDeletingManyUsersHandsOnWhatTheyOwn(t *testing.T) {
	rostertest.Each(t, func(_ *testing.T, _ *server, admin *client) {
		ids := names{admin.Create(vars{"username": "ada"}).Str("id"), admin.Create(vars{"username": "bob"}).Str("id")}
		own(admin, ids[0], "hosts", "web-1")
		admin.Try(deleteUsers, vars{"ids": ids, "heir": ids[1]}).Invalid("transferTo")
		deleted := admin.Must(deleteUsers, vars{"ids": ids, "heir": admin.ID, "keep": true}).
			Want("deleteUsers.deletedIds", ids).Want("deleteUsers.deletions.resources", [][]vars{{{"kind": "hosts", "count": 1}}, {}})
		admin.Must(`{ users { totalCount } me { ownedResources { nodes { resourceId } } } }`).
			Want("users.totalCount", 1).Want("me.ownedResources.nodes.resourceId", names{"web-1"})
		admin.Must(`mutation($id: ID!) { restoreUserBackup(id: $id) { user { username } } }`, vars{"id": deleted.Str("deleteUsers.deletions.1.backupId")}).
			Want("restoreUserBackup.user.username", "bob")
	})
}

func TestAThousandUsersAreChangedAndDeletedAtOnce(t *testing.T) {
	rostertest.Each(t, func(t *testing.T, srv *server, admin *client) {
		importText(t, srv.DB, true, "id,username\n"+numbered(models.MaxPageSize, "id-#,user#\n"))
		ids := strings.Fields(numbered(models.MaxPageSize, "id-# "))
		admin.Must(updateUsers, vars{"ids": ids, "input": vars{"role": "viewer"}}).Want("updateUsers.changedIds", ids)
		admin.Must(deleteUsers, vars{"ids": ids}).Want("deleteUsers.deletedIds", ids)
		admin.Must(`{ users { totalCount } }`).Want("users.totalCount", 1)
	}, "--request-timeout=10m")
}
