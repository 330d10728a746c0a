package tests

import (
	"path/filepath"
	"slices"
	"testing"

	"github.com/roster/roster/internal/directory/fields"
	"github.com/roster/roster/internal/testkit/rostertest"
	"github.com/roster/roster/internal/testkit/testenv"
	"github.com/roster/roster/models"
)

// sampleInput sets a field to something other than its default.
func sampleInput(t *testing.T, field fields.Field) vars {
	t.Helper()
	if field.Kind == fields.Plain {
		return vars{field.Name: vars{"*string": "text", "*bool": true, "*time.Time": "2020-02-03T04:05:06.789012Z"}[field.Type.String()]}
	}
	input := map[string]vars{
		"username":     {"username": "renamed"},
		"email":        {"email": "ada@example.com"},
		"role":         {"role": "viewer"},
		"active":       {"active": false},
		"groups":       {"groups": names{"staff"}, "createMissing": true},
		"tags":         {"tags": names{"new"}},
		"preferences":  {"preferences": vars{"theme": "dark"}},
		"grants":       {"access": vars{"grants": names{"dag.run"}}},
		"denials":      {"access": vars{"denials": names{"dag.run"}}},
		"restrictions": {"access": vars{"restrictions": vars{"dag.run": vars{"max": 1}}}},
	}[field.Name]
	if input == nil {
		t.Fatalf("give the custom field %s a row in sampleInput", field.Name)
	}
	return input
}

// storedField reads a field from the database, with names in place of ids.
func storedField(t *testing.T, srv *server, id string, field fields.Field) string {
	t.Helper()
	db := srv.App.Store.Read(t.Context())
	catalog, err := db.Catalog()
	check(t, err)
	user, err := db.User(id)
	check(t, err)
	return rostertest.Parse(t, models.JSON(fields.VisibleTo(models.SystemActor, catalog, user))).At(field.Name).String()
}

// TestEveryDeclaredFieldWorks takes each field that callers set through storage,
// history, its guards, a restore, and every format of export and import.
func TestEveryDeclaredFieldWorks(t *testing.T) {
	const (
		lastChange = `query($id: ID!) { user(id: $id) { history(first: 1) { nodes { changes { field } } } } }`
		changed    = "user.history.nodes.0.changes.field"
		restore    = `mutation($id: ID!) { restoreUserVersion(id: $id, version: 1) { skipped } }`
	)
	settable := slices.DeleteFunc(slices.Clone(fields.All), func(field fields.Field) bool { return field.Kind == fields.Managed })
	rostertest.Each(t, func(t *testing.T, srv *server, admin *client) {
		// lacking signs in a user who has all that an admin has, but for one permission.
		everything := models.Names(admin.Must(`{ permissions { name } }`).Strs("permissions.name")).Without(models.PermUserAdministration)
		lacking := func(name, permission string) *client { return admin.UserWith(name, everything.Without(permission)...) }

		created := map[string]string{}
		for _, field := range settable {
			srv.Run(field.Name, func(t *testing.T) {
				input := sampleInput(t, field)
				id := admin.Create(vars{"username": field.Name}).Str("id")
				blank := storedField(t, srv, id, field)
				admin.Update(id, input)
				if storedField(t, srv, id, field) == blank {
					t.Fatal("an edit was not stored")
				}
				admin.Must(lastChange, vars{"id": id}).Want(changed, names{field.Name})
				if field.Read != "" {
					lacking(field.Name+"-reader", field.Read).Must(lastChange, vars{"id": id}).Want(changed, names{})
				}
				if field.Update != "" {
					lacking(field.Name+"-writer", field.Update).Try(restore, vars{"id": id}).Lacks(field.Update)
				}
				edited := storedField(t, srv, id, field)
				admin.Must(restore, vars{"id": id})
				equal(t, "after a restore", storedField(t, srv, id, field), blank)

				if input["username"] == nil {
					input["username"] = field.Name + "-new"
				}
				created[field.Name] = admin.Create(input).Str("id")
				equal(t, "in a new user", storedField(t, srv, created[field.Name], field), edited)
			})
		}
		if t.Failed() {
			return
		}
		for _, format := range []string{"jsonl", "csv", "dagu"} {
			path, fresh := filepath.Join(t.TempDir(), "users"), testenv.NewDatabase(t, testenv.SQLite)
			if format == "dagu" {
				runCommand(t, srv.DB, true, "", "export", "--format=dagu", path)
			} else {
				path = writeFile(t, "users", runCommand(t, srv.DB, true, "", "export", "--format="+format))
			}
			runCommand(t, fresh, true, "", "import", "--create-roles", path)
			imported := rostertest.Start(t, fresh)
			for _, field := range settable {
				id := created[field.Name]
				equal(t, field.Name+" after "+format, storedField(t, imported, id, field), storedField(t, srv, id, field))
			}
		}
	})
}
