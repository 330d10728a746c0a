package tests

import (
	"fmt"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/roster/roster/internal/testkit/rostertest"
	"github.com/roster/roster/internal/testkit/testenv"
)

const testSecret = "--secret=a secret that is only for these tests"

func TestBackupTakenUnderWritesRestoresOnEitherEngine(t *testing.T) {
	rostertest.Each(t, func(t *testing.T, srv *server, admin *client) {
		ada := admin.NewUser("ada", "viewer")
		admin.Update(ada.ID, vars{"alias": "😀 \\ '", "tags": names{"vip"}})
		app := enrollTOTP(t, srv, ada, ada.ID)
		script, _ := admin.NewKey(vars{"name": "cron"})

		var writer sync.WaitGroup
		done, file := make(chan struct{}), filepath.Join(t.TempDir(), "roster.backup")
		writer.Go(func() {
			for i := range 2000 {
				select {
				case <-done:
					return
				default:
					admin.TryCreate(vars{"username": fmt.Sprint("busy", i)})
				}
			}
		})
		runCommand(t, srv.DB, true, "", "backup", file, testSecret)
		close(done)
		writer.Wait()

		for _, engine := range []string{testenv.SQLite, testenv.MySQL} {
			t.Run("into "+engine, func(t *testing.T) {
				db := testenv.NewDatabase(t, engine)
				runCommand(t, db, true, "", "restore", file, testSecret)
				wantWholeAuditLog(t, db, testSecret)
				equal(t, "users without their entry or name", db.Query(t, `SELECT COUNT(*) - (SELECT COUNT(*) FROM changes WHERE action = 'user.create'),
					COUNT(*) - (SELECT COUNT(*) FROM login_names) FROM users`), names{"0 0"})

				copied := rostertest.Start(t, db, testSecret)
				equal(t, "history", admin.On(copied).Must(readHistory, vars{"id": ada.ID}).Value, admin.Must(readHistory, vars{"id": ada.ID}).Value)
				script.On(copied).Must(listUsers, vars{"filter": vars{"tag": "vip"}}).Want("users.nodes.username", names{"ada"})
				copied.Advance(srv.Now().Sub(copied.Now()) + 30e9)
				tryAnswer(copied, challengeFor(copied, "ada"), vars{"code": app.nextCode()}).Data()
				admin.On(copied).Create(vars{"username": "after"})
			})
		}
	}, testSecret)
}

func TestRestoreThatCannotWorkChangesNothing(t *testing.T) {
	rostertest.Each(t, func(t *testing.T, srv *server, _ *client) {
		file, empty := filepath.Join(t.TempDir(), "roster.backup"), testenv.NewDatabase(t, srv.DB.Engine)
		runCommand(t, srv.DB, true, "", "backup", file, testSecret)
		whole := readFile(t, file)

		contains(t, runCommand(t, srv.DB, false, "", "restore", file, testSecret), "already has users")
		contains(t, runCommand(t, empty, false, "", "restore", file), "ROSTER_SECRET is unset")
		contains(t, runCommand(t, empty, false, "", "restore", file, "--secret="+strings.Repeat("w", 32)), "is not the secret")
		contains(t, runCommand(t, empty, false, "text", "restore", "-", testSecret), "not a file made by roster backup")
		for _, length := range []int{len(whole) * 3 / 4, len(whole) - 4} {
			contains(t, runCommand(t, empty, false, whole[:length], "restore", "-", testSecret), "cut short")
			equal(t, "users and roles", empty.Query(t, "SELECT COUNT(*), (SELECT COUNT(*) FROM roles) FROM users"), names{"0 7"})
		}
		runCommand(t, empty, true, whole, "restore", "-", testSecret)
	}, testSecret)
}
