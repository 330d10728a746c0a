package tests

import (
	"testing"

	"github.com/roster/roster/internal/testkit/rostertest"
	"github.com/roster/roster/internal/testkit/testenv"
)

const (
	importUsers = `mutation($file: Upload!, $options: ImportOptions!) { importUsers(file: $file, options: $options) {
	  written created updated invalid unwritten problems { row message } preview { outcome } } }`
	updating = "--on-conflict=update"
)

// farApart puts more than a batch of new users between two rows of JSON Lines.
func farApart(first, last string) string {
	return first + "\n" + numbered(2000, `{"username": "filler#"}`+"\n") + last + "\n"
}

func activeAdmins(t *testing.T, db testenv.Database) names {
	t.Helper()
	return db.Query(t, "SELECT username FROM users WHERE is_admin AND active ORDER BY username")
}

func countUsers(t *testing.T, db testenv.Database) string {
	t.Helper()
	return db.Query(t, "SELECT COUNT(*) FROM users")[0]
}

func TestImportCheckFindsThatNoAdminWouldRemain(t *testing.T) {
	rostertest.Each(t, func(t *testing.T, srv *server, admin *client) {
		admin.NewUser("ada", "admin")
		file := farApart(`{"username": "admin", "role": "viewer"}`, `{"username": "ada", "active": false}`)
		for _, flags := range []names{{updating, "--dry-run"}, {updating}} {
			contains(t, importText(t, srv.DB, false, file, flags...), "line 2002: The last active admin", "2000 new, 1 updated", "1 invalid", "nothing was written")
			equal(t, "users", countUsers(t, srv.DB), "2")
		}

		// An admin whose own row is refused does not count as a successor.
		upload(t, admin, importUsers, vars{"onConflict": "UPDATE"}, "username,role,password\nadmin,user,\nada,user,\nheir,admin,short\n").Data().At("importUsers").
			Want("written", false).Want("preview.outcome", names{"UPDATED", "INVALID", "INVALID"})

		contains(t, importText(t, srv.DB, true, file, updating, "--skip-invalid"), "2000 new, 1 updated, 0 unchanged, 0 skipped, 1 invalid")
		equal(t, "admins", activeAdmins(t, srv.DB), names{"ada"})
	})
}

func TestImportHandsOverToAnAdminLaterInTheFile(t *testing.T) {
	rostertest.Each(t, func(t *testing.T, srv *server, admin *client) {
		admin.NewUser("ada", "user")
		file := farApart(`{"username": "admin", "role": "user"}`, `{"username": "ada", "role": "admin"}`)
		contains(t, importText(t, srv.DB, true, file, updating), "2000 new, 2 updated")
		equal(t, "admins", activeAdmins(t, srv.DB), names{"ada"})

		contains(t, importText(t, srv.DB, true, "username,role\nada,user\nheir,admin\n", updating), "1 new, 1 updated")
		equal(t, "admins", activeAdmins(t, srv.DB), names{"heir"})
	})
}

func TestUploadOutlivesTheRowThatEndsItsAuthorsAccess(t *testing.T) {
	for name, own := range map[string]string{
		"role":     `{"username": "admin", "role": "user"}`,
		"password": `{"username": "admin", "passwordHash": "` + bcryptHash + `"}`,
	} {
		t.Run(name, func(t *testing.T) {
			rostertest.Each(t, func(t *testing.T, _ *server, admin *client) {
				admin.NewUser("ada", "admin")
				admin.NewUser("bob", "admin")
				upload(t, admin, importUsers, vars{"onConflict": "UPDATE"}, farApart(own, `{"username": "ada", "role": "user"}`)).Data().At("importUsers").
					Want("created", 2000).Want("updated", 2).Want("unwritten", 0)
			})
		})
	}
}

func TestImportCheckFindsTwoRowsAboutOneUser(t *testing.T) {
	rostertest.Each(t, func(t *testing.T, srv *server, admin *client) {
		const identity = `"identities": [{"provider": "oidc", "issuer": "https://id.example", "subject": "7"}]`
		importText(t, srv.DB, true, `{"id": "7", "username": "ada", "email": "ada@example.com", `+identity+`}`)
		ways := names{`"id": "7"`, `"username": "ADA"`, `"email": "ada@example.com"`, `"username": "ada@example.com"`, `"username": "countess", ` + identity}
		for _, first := range ways {
			for _, second := range ways {
				file := "{" + first + `, "alias": "one"}` + "\n{" + second + `, "alias": "two"}` + "\n"
				upload(t, admin, importUsers, vars{"onConflict": "UPDATE"}, file).Data().Want("importUsers.written", false)
			}
		}

		file := farApart(`{"username": "ada", "alias": "one"}`, `{"email": "ada@example.com", "alias": "two"}`)
		contains(t, importText(t, srv.DB, false, file, updating), `line 2002, column "email": email is that of an existing user whom an earlier row is also about`)
		equal(t, "users", countUsers(t, srv.DB), "2")
		contains(t, importText(t, srv.DB, true, file, updating, "--skip-invalid"), "1 updated, 0 unchanged, 0 skipped, 1 invalid")
		admin.User("7").Want("alias", "one")
	})
}

func TestImportCheckRefusesRowsThatContendForAName(t *testing.T) {
	rostertest.Each(t, func(t *testing.T, srv *server, admin *client) {
		importText(t, srv.DB, true, "id,username\n1,ada\n2,bob\n")
		for name, rows := range map[string][2]string{
			"swapped":              {`{"id": "1", "username": "bob"}`, `{"id": "2", "username": "ada"}`},
			"freed for another":    {`{"id": "1", "username": "eve"}`, `{"id": "2", "username": "ada"}`},
			"freed for a new user": {`{"id": "1", "username": "eve"}`, `{"id": "3", "username": "ada"}`},
			"wanted by both":       {`{"id": "1", "username": "eve"}`, `{"id": "2", "username": "eve"}`},
		} {
			srv.Run(name, func(t *testing.T) {
				for _, file := range []string{rows[0] + "\n" + rows[1], farApart(rows[0], rows[1])} {
					upload(t, admin, importUsers, vars{"onConflict": "UPDATE"}, file).Data().Want("importUsers.written", false)
					equal(t, "users after a name is "+name, srv.DB.Query(t, "SELECT username FROM users ORDER BY username"), names{"ada", "admin", "bob"})
				}
			})
		}
	})
}

func TestImportCreatesARoleThatOnlyAnInvalidRowDefines(t *testing.T) {
	_, admin := rostertest.One(t)
	file := `{"username": "ada", "email": "broken", "role": {"name": "cashier"}}` + "\n" + `{"username": "bob", "role": "cashier"}`
	for _, dryRun := range []bool{true, false} {
		upload(t, admin, importUsers, vars{"skipInvalid": true, "dryRun": dryRun}, file).Data().Want("importUsers.created", 1).Want("importUsers.invalid", 1)
	}
}
