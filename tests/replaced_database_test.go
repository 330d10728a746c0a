package tests

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/roster/roster/internal/storage/store"
	"github.com/roster/roster/internal/testkit/rostertest"
	"github.com/roster/roster/internal/testkit/testenv"
	"github.com/roster/roster/models"
)

// copyRows replaces all that a database holds in one transaction, as its nodes
// would find it after a pause.
func copyRows(t *testing.T, from, to testenv.Database) {
	t.Helper()
	copyTables(t, from, to, store.Tables...)
}

func copyTables(t *testing.T, from, to testenv.Database, tables ...string) {
	t.Helper()
	var statements names
	for _, table := range slices.Backward(tables) {
		statements = append(statements, "DELETE FROM "+table)
	}
	for _, statement := range dumpAsSQL(t, from) {
		if words := strings.Fields(statement); words[0] == "INSERT" && slices.Contains(tables, words[2]) {
			statements = append(statements, statement)
		}
	}
	tx, err := to.Open(t).BeginTx(t.Context(), nil)
	check(t, err)
	for _, statement := range statements {
		_, err := tx.ExecContext(t.Context(), statement)
		check(t, err)
	}
	check(t, tx.Commit())
}

// forkOf starts a node on a snapshot of the server's database.
func forkOf(t *testing.T, srv *server) *server {
	t.Helper()
	db := testenv.NewDatabase(t, srv.DB.Engine)
	rostertest.Start(t, db, testSecret).Stop()
	copyRows(t, srv.DB, db)
	return rostertest.Start(t, db, testSecret)
}

func TestAccessThatASnapshotUndoesEndsAtOnce(t *testing.T) {
	t.Parallel()
	// The lost history has two entries.
	for name, laterWrites := range map[string]int{"a shorter log": 1, "a log as long": 2, "a longer log": 3} {
		t.Run(name, func(t *testing.T) {
			rostertest.Each(t, func(t *testing.T, srv *server, admin *client) {
				ada := admin.NewUser("ada", "user")
				fork := forkOf(t, srv)
				admin.Update(ada.ID, vars{"role": "admin"})
				ada.Create(vars{"username": "lost"})
				equal(t, "found", searchFor(ada, "lost"), names{"lost"})

				for i := range laterWrites {
					admin.On(fork).NewGroup(fmt.Sprint("group", i))
				}
				copyRows(t, fork.DB, srv.DB)
				ada.TryCreate(vars{"username": "mole", "role": "admin"}).Fails(models.CodeForbidden, "MISSING_PERMISSION")
				equal(t, "found", searchFor(admin, "lost"), names{})
				admin.Create(vars{"username": "member", "groups": names{"group0"}})
				wantWholeAuditLog(t, srv.DB, testSecret)
			}, testSecret)
		})
	}
}

func TestAccessEndsWhenADumpIsLoadedTableByTable(t *testing.T) {
	rostertest.Each(t, func(t *testing.T, srv *server, admin *client) {
		ada := admin.NewUser("ada", "user")
		fork := forkOf(t, srv)
		admin.Update(ada.ID, vars{"role": "admin"})

		// A dump has the log's tables ahead of the users.
		copyTables(t, fork.DB, srv.DB, "change_head", "changes")
		equal(t, "her role half way", ada.Must(`{ me { role { name } } }`).Str("me.role.name"), "admin")
		copyRows(t, fork.DB, srv.DB)
		ada.TryCreate(vars{"username": "mole", "role": "admin"}).Fails(models.CodeForbidden, "MISSING_PERMISSION")
	}, testSecret)
}

func searchFor(caller *client, text string) names {
	return caller.Must(`query($text: String!) { searchUsers(query: $text) { nodes { username } } }`, vars{"text": text}).Strs("searchUsers.nodes.username")
}

func TestSubscriptionsEndWhenASnapshotIsPutBack(t *testing.T) {
	rostertest.Each(t, func(t *testing.T, srv *server, admin *client) {
		fork, shared := forkOf(t, srv), changeCursor(admin)
		next := subscribe(t, "http", srv, admin.Token, shared, changeFields)
		admin.Create(vars{"username": "lost"})
		lost := next().Data().Str("userChanges.cursor")

		kept := admin.On(fork).Create(vars{"username": "kept"}).Str("id")
		copyRows(t, fork.DB, srv.DB)
		next().Fails(models.CodeConflict, "LOG_REPLACED")
		subscribe(t, "ws", srv, admin.Token, lost, changeFields)().Fails(models.CodeConflict, "LOG_REPLACED")

		var position struct {
			Seq int `json:"seq"`
		}
		models.DecodeCursor(shared, &position)
		withoutHash := models.EncodeCursor(position)
		for _, cursor := range (names{shared, withoutHash}) {
			subscribe(t, "ws", srv, admin.Token, cursor, changeFields)().Data().Want("userChanges.userId", kept)
		}
	}, testSecret)
}

func TestARestoreUnderARunningNodeReplacesItsKeys(t *testing.T) {
	rostertest.Each(t, func(t *testing.T, srv *server, admin *client) {
		file := filepath.Join(t.TempDir(), "roster.backup")
		runCommand(t, srv.DB, true, "", "backup", file, testSecret)

		empty := rostertest.Start(t, testenv.NewDatabase(t, srv.DB.Engine), testSecret)
		admin.On(empty).TryMe().FailsWith(models.ErrInvalidToken)
		runCommand(t, empty.DB, true, "", "restore", file, testSecret)
		admin.On(empty).TryMe().Data()
		equal(t, "keys", empty.Anonymous().Get(jwksPath).Text, srv.Anonymous().Get(jwksPath).Text)

		otherSecret := rostertest.Start(t, testenv.NewDatabase(t, srv.DB.Engine))
		runCommand(t, otherSecret.DB, true, "", "restore", file, testSecret)
		otherSecret.Anonymous().TryLogin("admin", goodPassword).Fails(models.CodeUnavailable, "SECRET_CHANGED")
		otherSecret.Anonymous().Get("/readyz").Is(503)
		contains(t, otherSecret.Log(), "restart this node")
	}, testSecret)
}
