package tests

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/uuid"

	"github.com/roster/roster/internal/testkit/rostertest"
	"github.com/roster/roster/models"
)

func TestCreatedUserReadsBackAsGiven(t *testing.T) {
	rostertest.Each(t, func(t *testing.T, _ *server, admin *client) {
		const alias = `😀 '); DROP TABLE users; -- \ ? @x`
		created := admin.Create(vars{
			"username": " Ada ", "email": "Ada@Example.com", "firstName": "Ada", "lastName": "界", "alias": alias, "role": "Viewer", "active": false,
		})
		created.Want("username", "Ada").Want("email", "Ada@Example.com").Want("name", "Ada 界").Want("alias", alias).
			Want("active", false).Want("version", 1).Want("role.name", "viewer").Want("permissions", []string{"dag.read", "monitoring_access"})
		equal(t, "stored user", admin.User(created.Str("id")).Value, created.Value)
		equal(t, "id version", uuid.MustParse(created.Str("id")).Version(), 7)
		admin.Create(vars{"username": "plain"}).Want("role.name", "user").Want("permissions", []string{}).Want("name", nil)
		admin.Must(`{ user(id: "nobody") { id } }`).Want("user", nil)
	})
}

func TestNamesAreUniqueByCaseButNotByAccent(t *testing.T) {
	rostertest.Each(t, func(t *testing.T, srv *server, admin *client) {
		admin.Create(vars{"username": "Ada", "email": "ada@example.com"})
		admin.Create(vars{"username": "rene"})
		admin.Create(vars{"username": "rené"})
		admin.Create(vars{"username": "grace@example.com"})
		admin.Create(vars{"username": "own@example.com", "email": "OWN@example.com"})
		admin.Create(vars{"username": strings.Repeat("ﷺ", 64)})
		for _, taken := range []string{"ada", "ＡＤＡ", "RENE\u0301", "ADA@example.com"} {
			srv.Run(taken, func(*testing.T) {
				admin.TryCreate(vars{"username": taken}).FailsWith(models.ErrUsernameTaken).Want("errors.0.extensions.violations.0.field", "username")
			})
		}
		for _, taken := range []string{"ADA@example.com", "Grace@example.com"} {
			srv.Run(taken, func(*testing.T) {
				admin.TryCreate(vars{"username": "other", "email": taken}).FailsWith(models.ErrEmailTaken)
			})
		}
		admin.Must(`{ users { totalCount } }`).Want("users.totalCount", 7)

		racing := rostertest.AtOnce(10, func(int) *rostertest.Response { return admin.TryCreate(vars{"username": "twin"}) })
		equal(t, "outcomes", racing, map[string]int{"": 1, "USERNAME_TAKEN": 9})
	})
}

func TestUsernameComesFromEmail(t *testing.T) {
	rostertest.Each(t, func(_ *testing.T, _ *server, admin *client) {
		admin.Create(vars{"email": "info@a.example"}).Want("username", "info")
		admin.Create(vars{"email": "INFO@b.example"}).Want("username", "INFO2")
		admin.Create(vars{"email": "info@c.example"}).Want("username", "info3")
		long := strings.Repeat("x", 70)
		admin.Create(vars{"email": long + "@a.example"}).Want("username", long[:64])
		admin.Create(vars{"email": long + "@b.example"}).Want("username", long[:56])
		admin.Create(vars{"email": long + "@c.example"}).Want("username", long[:56]+"2")
	})
}

func TestRenamedUserSignsInOnlyByTheNewName(t *testing.T) {
	rostertest.Each(t, func(_ *testing.T, srv *server, admin *client) {
		user := admin.NewUser("old", "user")
		admin.Update(user.ID, vars{"username": "ada ", "email": "a@example.com"}).Want("username", "ada")
		for _, login := range []string{"ada", "ada ", "ADA", "A@example.com"} {
			srv.Run(login, func(*testing.T) {
				srv.Login(login).TryMe().Data().Want("me.id", user.ID)
			})
		}
		srv.Anonymous().TryLogin("old", goodPassword).FailsWith(models.ErrInvalidCredentials)
		admin.Create(vars{"username": "old"})
		admin.TryUpdate(user.ID, vars{"username": "OLD", "alias": "lost"}).FailsWith(models.ErrUsernameTaken)
		admin.User(user.ID).Want("username", "ada").Want("alias", nil)
	})
}

func TestPatchKeepsAbsentAndClearsNull(t *testing.T) {
	rostertest.Each(t, func(_ *testing.T, _ *server, admin *client) {
		id := admin.Create(vars{"username": "ada", "alias": "countess", "firstName": "Ada", "name": "Lady A", "role": "viewer"}).Str("id")
		admin.Update(id, vars{}).Want("alias", "countess").Want("version", 1)
		admin.Update(id, vars{"alias": "countess"}).Want("version", 1)
		admin.Update(id, vars{"alias": "", "active": false})
		admin.User(id).Want("alias", "").Want("active", false).Want("version", 2)
		admin.Update(id, vars{"alias": nil, "name": nil, "role": nil})
		admin.User(id).Want("alias", nil).Want("name", "Ada").Want("role.name", "user").Want("firstName", "Ada")
		admin.Must(`mutation($id: ID!, $absent: String) { updateUser(id: $id, input: {firstName: $absent}) { user { firstName } } }`, vars{"id": id}).
			Want("updateUser.user.firstName", "Ada")
	})
}

func TestBadInputNamesEveryFieldAndChangesNothing(t *testing.T) {
	rostertest.Each(t, func(_ *testing.T, srv *server, admin *client) {
		admin.TryCreate(vars{"username": "a\u200bb", "email": "Ada <a@example.com>", "alias": "two\nlines", "role": "wizard", "password": "short"}).
			Invalid("username", "email", "alias", "role", "password")
		for _, name := range []string{"", "  ", strings.Repeat("x", 65), "tab\there", "nul\x00", "\u202eadmin", "ad\u00admin", "\u3164"} {
			srv.Run(name, func(*testing.T) {
				admin.TryCreate(vars{"username": name}).Invalid("username")
			})
		}
		admin.TryCreate(vars{}).Invalid("username")
		admin.TryCreate(vars{"email": "@example.com"}).Invalid("email")
		admin.TryCreate(vars{"username": "a", "password": strings.Repeat("x", 1025)}).Invalid("password")
		admin.TryCreate(vars{"username": 7}).Invalid("username")
		admin.TryCreate(vars{"username": "a", "active": "yes"}).Invalid("active")
		admin.Must(`{ users { totalCount } }`).Want("users.totalCount", 1)

		admin.TryUpdate(admin.ID, vars{"alias": "kept out", "username": nil, "active": nil}).Invalid("active", "username")
		admin.User(admin.ID).Want("version", 1)
		admin.TryUpdate("nobody", vars{"alias": "x"}).FailsWith(models.ErrUserNotFound)
		admin.TryDelete("nobody").FailsWith(models.ErrUserNotFound)
		admin.TryDelete(strings.ToUpper(admin.ID) + " ").FailsWith(models.ErrUserNotFound)
	})
}

func TestStaleVersionIsAConflict(t *testing.T) {
	rostertest.Each(t, func(t *testing.T, _ *server, admin *client) {
		outcomes := rostertest.AtOnce(8, func(i int) *rostertest.Response {
			return admin.Try(`mutation($id: ID!, $alias: String) { updateUser(id: $id, input: {alias: $alias}, expectedVersion: 1) { user { id } } }`,
				vars{"id": admin.ID, "alias": fmt.Sprint(i)})
		})
		equal(t, "outcomes", outcomes, map[string]int{"": 1, "STALE_VERSION": 7})
	})
}

func TestParallelEditsOnTwoNodesAllLandWithGapFreeEntries(t *testing.T) {
	rostertest.Each(t, func(t *testing.T, srv *server, admin *client) {
		callers := []*client{admin, admin.On(rostertest.Start(t, srv.DB))}
		outcomes := rostertest.AtOnce(20, func(i int) *rostertest.Response {
			return callers[i%2].TryUpdate(admin.ID, vars{"alias": fmt.Sprint(i)})
		})
		equal(t, "outcomes", outcomes, map[string]int{"": 20})
		admin.User(admin.ID).Want("version", 21)
		equal(t, "versions", srv.DB.Query(t, "SELECT COUNT(*), MAX(version) FROM user_versions"), []string{"21 21"})
		equal(t, "entries", srv.DB.Query(t, "SELECT COUNT(*), MAX(seq), (SELECT seq FROM change_head) FROM changes"), []string{"22 22 22"})
	})
}

func TestChangeCommitsWithItsVersionAndEntryOrNotAtAll(t *testing.T) {
	rostertest.Each(t, func(t *testing.T, srv *server, admin *client) {
		id := admin.Create(vars{"username": "ada", "password": goodPassword}).Str("id")
		admin.Must(`mutation($id: ID!) { updateUser(id: $id, input: {alias: "countess", role: "guest"}, comment: "title") { user { id } } }`, vars{"id": id})
		equal(t, "entry", srv.DB.Query(t, "SELECT action, actor_id, details FROM changes WHERE target_id = ? AND version = 2", id),
			[]string{"user.update " + admin.ID + ` {"fields":["alias","role"],"role":"guest"}`})
		version := srv.DB.Query(t, "SELECT comment, snapshot FROM user_versions WHERE user_id = ? AND version = 2", id)[0]
		contains(t, version, "title ", `"alias":"countess"`)
		omits(t, version, "$2a$")

		srv.DB.Exec(t, "ALTER TABLE changes RENAME TO hidden")
		failed := admin.TryUpdate(id, vars{"alias": "lost"}).Fails(models.CodeInternal, "INTERNAL")
		omits(t, failed.Text, "changes")
		contains(t, srv.Log(), "request_id="+failed.Str("errors.0.extensions.requestId")+" reason=INTERNAL")
		srv.DB.Exec(t, "ALTER TABLE hidden RENAME TO changes")
		equal(t, "user", srv.DB.Query(t, "SELECT alias, version FROM users WHERE id = ?", id), []string{"countess 2"})
	})
}

func TestUserManagementOffLeavesReadsAndPasswords(t *testing.T) {
	rostertest.Each(t, func(t *testing.T, srv *server, admin *client) {
		user := admin.NewUser("ada", "user")
		admin = admin.On(rostertest.Start(t, srv.DB, "--user-management=off"))
		admin.TryCreate(vars{"username": "new"}).FailsWith(models.ErrUserManagementOff)
		admin.TryUpdate(user.ID, vars{"alias": "x"}).FailsWith(models.ErrUserManagementOff)
		admin.Try(`mutation($id: ID!) { setUserActive(id: $id, active: false) { user { id } } }`, vars{"id": user.ID}).FailsWith(models.ErrUserManagementOff)
		admin.TryDelete(user.ID).FailsWith(models.ErrUserManagementOff)
		admin.User(user.ID).Want("version", 1)
		admin.TryReset(user.ID, "another password").Data()
	})
}

func TestWritesThatShareACommitSucceedOrFailAlone(t *testing.T) {
	rostertest.Each(t, func(t *testing.T, srv *server, admin *client) {
		// A create that clashes fails only after it has inserted the user's row.
		outcomes := rostertest.AtOnce(60, func(i int) *rostertest.Response {
			if i%3 == 0 {
				return admin.TryCreateGroup(fmt.Sprint("group", i))
			}
			return admin.TryCreate(vars{"username": fmt.Sprint("user", i/3), "groups": names{fmt.Sprint("own", i)}, "createMissing": i%6 < 3})
		})
		equal(t, "outcomes", outcomes, map[string]int{"": 30, "USERNAME_TAKEN": 10, "INVALID_INPUT": 20})
		outcomes = rostertest.AtOnce(60, func(i int) *rostertest.Response { return admin.TryCreate(vars{"username": fmt.Sprint("plain", i/2)}) })
		equal(t, "outcomes", outcomes, map[string]int{"": 30, "USERNAME_TAKEN": 30})

		admin.Must(`{ users(first: 1) { totalCount } groups { totalCount } }`).Want("users.totalCount", 41).Want("groups.totalCount", 30)
		equal(t, "rows", srv.DB.Query(t, "SELECT COUNT(*), (SELECT COUNT(*) FROM user_versions) FROM users"), names{"41 41"})
		wantWholeAuditLog(t, srv.DB)
	})
}

func TestEditThatChangesNothingReadsNoRecord(t *testing.T) {
	rostertest.Each(t, func(_ *testing.T, srv *server, admin *client) {
		for permission, edits := range map[string]struct{ empty, real string }{
			models.PermSetActive:         {`setUserActive(id: $id, active: true)`, `setUserActive(id: $id, active: false)`},
			models.PermPermissionsUpdate: {`setUserAccess(id: $id, input: {})`, `setUserAccess(id: $id, input: {grants: ["dag.read"]})`},
		} {
			srv.Run(permission, func(t *testing.T) {
				email := permission + "@example.com"
				editor := admin.UserWith("only-"+permission, permission)
				target := vars{"id": admin.Create(vars{"email": email}).Str("id")}
				request := func(edit, selection string) string {
					return fmt.Sprintf(`mutation($id: ID!) { %s %s }`, edit, selection)
				}

				for _, query := range []string{
					request(edits.empty, `{ user { email } }`),
					request(edits.empty, `{ user { id: email } }`),
					request(edits.empty, `{ user { id } again: user { ... on User { email } } }`),
					request(edits.empty, `{ user { id } ...Payload }`) + ` fragment Payload on UpdateUserPayload { user { ...Mail } } fragment Mail on User { email }`,
					request(edits.empty, `{ user { asOf(version: 1) { email } } }`),
				} {
					refused := editor.Try(query, target)
					refused.Lacks(models.PermUserView)
					omits(t, refused.Text, email)
				}
				editor.Must(request(edits.empty, `{ user { __typename id version active } accessChanges { added } }`), target)
				editor.Must(request(edits.empty, `{ user { email } }`), vars{"id": editor.ID})
				admin.Must(request(edits.empty, `{ user { email } }`), target)

				// A real edit shows the user, and is in the audit log.
				contains(t, editor.Must(request(edits.real, `{ user { email } }`), target).String(), email)
				admin.Must(`{ auditLog(first: 1) { nodes { actor { id } targetUser { id } } } }`).At("auditLog.nodes.0").
					Want("actor.id", editor.ID).Want("targetUser.id", target["id"])
			})
		}
	})
}

func TestUserUpdateReadsOnlyThoseWhomItMayEdit(t *testing.T) {
	_, admin := rostertest.One(t)
	editor := admin.UserWith("editor", models.PermUserUpdate)
	editor.Update(admin.Create(vars{"email": "ada@example.com"}).Str("id"), vars{}).Want("email", "ada@example.com")
	editor.TryUpdate(admin.ID, vars{}).FailsWith(errEscalation)
}
