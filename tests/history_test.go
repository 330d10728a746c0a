package tests

import (
	"regexp"
	"testing"
	"time"

	"github.com/roster/roster/internal/testkit/rostertest"
	"github.com/roster/roster/internal/testkit/testenv"
	"github.com/roster/roster/models"
)

const (
	restoreVersion = `mutation($id: ID!, $version: Int!) { restoreUserVersion(id: $id, version: $version) { skipped user { version alias role { name } groups { name } } } }`
	readHistory    = `query($id: ID!, $first: Int! = 50, $after: String) { user(id: $id) { history(first: $first, after: $after) {
	  totalCount pageInfo { endCursor } nodes { version at comment actor { username } user { alias } changes { field before after } } } } }`
	auditLog = `query($filter: AuditFilter! = {}) { auditLog(filter: $filter) { totalCount nodes { number action address actor { username } targetUser { username } details } } }`
)

func TestHistoryShowsWhoChangedWhat(t *testing.T) {
	rostertest.Each(t, func(t *testing.T, _ *server, admin *client) {
		ada := admin.NewUser("ada", "user")
		admin.Must(`mutation($id: ID!) { updateUser(id: $id, input: {role: "guest", access: {grants: "dag.run"}}, comment: "Trial.") { user { id } } }`, vars{"id": ada.ID})
		ada.Update(ada.ID, vars{"alias": "countess"})
		tryChangePassword(ada, vars{"newPassword": "another password"}).Data()

		history := admin.Must(readHistory, vars{"id": ada.ID}).At("user.history")
		history.Want("nodes.version", []int{4, 3, 2, 1}).Want("nodes.actor.username", names{"ada", "ada", "admin", "admin"}).Want("nodes.2.comment", "Trial.").
			Want("nodes.0.changes.field", names{"passwordChangedAt"}).
			Want("nodes.1.changes", []vars{{"field": "alias", "before": nil, "after": "countess"}}).
			Want("nodes.2.changes", []vars{{"field": "grants", "before": names{}, "after": names{"dag.run"}}, {"field": "role", "before": "user", "after": "guest"}})
		omits(t, history.String(), "$2a$")
		cursor := admin.Must(readHistory, vars{"id": ada.ID, "first": 2}).Str("user.history.pageInfo.endCursor")
		admin.UserWith("looker", models.PermUserView).Must(readHistory, vars{"id": ada.ID, "first": 1, "after": cursor}).
			Want("user.history.nodes.0.changes.field", names{"role"}).Want("user.history.totalCount", 4)

		admin.Must(`query($id: ID!) { user(id: $id) { old: asOf(version: 1) { version alias role { name } } none: asOf(version: 9) { id } } }`, vars{"id": ada.ID}).
			Want("user", vars{"old": vars{"version": 1, "alias": nil, "role": vars{"name": "user"}}, "none": nil})
	})
}

func TestRestoreMakesANewVersionUnderTheRulesOfAnUpdate(t *testing.T) {
	rostertest.Each(t, func(_ *testing.T, srv *server, admin *client) {
		role, group := admin.NewRole("temp"), admin.NewGroup("temps")
		admin.NewGroup("staff")
		id := admin.Create(vars{"username": "ada", "alias": "first", "role": "temp", "groups": names{"temps", "staff"}, "password": "the old password"}).Str("id")
		admin.Update(id, vars{"username": "lovelace", "alias": "second", "role": "manager", "groups": nil})
		admin.Update(id, vars{"role": "guest"})
		admin.TryReset(id, goodPassword).Data()

		editor := admin.UserWith("editor", models.PermUserUpdate, models.PermPermissionsUpdate)
		editor.Try(restoreVersion, vars{"id": id, "version": 2}).FailsWith(errEscalation)
		admin.UserWith("renamer", models.PermUserUpdate).Try(restoreVersion, vars{"id": id, "version": 1}).Lacks(models.PermPermissionsUpdate)
		admin.Try(restoreVersion, vars{"id": id, "version": 9}).FailsWith(models.ErrVersionNotFound)
		squatter := admin.Create(vars{"username": "ADA"}).Str("id")
		admin.Try(restoreVersion, vars{"id": id, "version": 1}).FailsWith(models.ErrUsernameTaken)
		admin.TryDelete(squatter).Data()

		admin.Must(deleteRole, vars{"id": role})
		admin.Must(deleteGroup, vars{"id": group})
		editor.Must(restoreVersion, vars{"id": id, "version": 1}).Want("restoreUserVersion", vars{
			"skipped": names{"role temp", "group temps"},
			"user":    vars{"version": 5, "alias": "first", "role": vars{"name": "guest"}, "groups": []vars{{"name": "staff"}}},
		})
		admin.Must(readHistory, vars{"id": id}).Want("user.history.nodes.0.comment", "Restored version 1.")
		srv.Login("ada")
	})
}

func TestAuditLogIsQueriedByActorTargetActionAndTime(t *testing.T) {
	rostertest.Each(t, func(_ *testing.T, srv *server, admin *client) {
		ada := admin.NewUser("ada", "user")
		srv.Advance(time.Minute)
		since := srv.Now()
		ada.Update(ada.ID, vars{"alias": "countess"})
		admin.NewRole("clerk", "dag.run")
		entries := func(filter vars) rostertest.JSON {
			return admin.Must(auditLog, vars{"filter": filter}).At("auditLog.nodes")
		}
		entries(vars{}).Want("number", names{"5", "4", "3", "2", "1"})
		entries(vars{"actorId": ada.ID}).Want("details", []vars{{"fields": names{"alias"}}}).Want("address", names{"127.0.0.1"})
		entries(vars{"targetId": ada.ID}).Want("action", names{"user.update", "user.create"}).Want("targetUser.username", names{"ada", "ada"})
		entries(vars{"action": "role.create"}).Want("0.details.role.permissions", names{"dag.run"}).Want("0.actor.username", "admin")
		entries(vars{"at": vars{"from": since}, "targetKind": "user"}).Want("number", names{"4"})
	})
}

func wantWholeAuditLog(t *testing.T, db testenv.Database, flags ...string) {
	t.Helper()
	contains(t, runCommand(t, db, true, "", append(names{"audit", "verify"}, flags...)...), "is whole")
}

func TestAuditVerifyNamesTheFirstBadEntry(t *testing.T) {
	rostertest.Each(t, func(t *testing.T, srv *server, admin *client) {
		for _, name := range []string{"a", "b", "c", "d", "e"} {
			admin.Create(vars{"username": name})
		}
		verify := func(wantSuccess bool, args ...string) string {
			return runCommand(t, srv.DB, wantSuccess, "", append([]string{"audit", "verify"}, args...)...)
		}
		head := regexp.MustCompile(`Head: (7:\w{64})`).FindStringSubmatch(verify(true))[1]

		srv.DB.Exec(t, "DELETE FROM changes WHERE seq = 7")
		contains(t, verify(false), "entry 7 of the audit log is missing")
		srv.DB.Exec(t, "UPDATE change_head SET seq = 6, hash = (SELECT hash FROM changes WHERE seq = 6)")
		contains(t, verify(true), "Head: 6:")
		contains(t, verify(false, "--head="+head), "entry 7 of the audit log is missing")
		srv.DB.Exec(t, "UPDATE change_head SET seq = 5")
		contains(t, verify(false), "the head of the audit log has been altered")
		srv.DB.Exec(t, "UPDATE changes SET actor_id = NULL WHERE seq = 5")
		contains(t, verify(false), "entry 5 of the audit log has been altered")
		srv.DB.Exec(t, "DELETE FROM changes WHERE seq = 3")
		contains(t, verify(false), "entry 3 of the audit log is missing")
	})
}
