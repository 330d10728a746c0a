//go:build unix

package faults

import (
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/roster/roster/internal/testkit/expect"
	"github.com/roster/roster/internal/testkit/rostertest"
	"github.com/roster/roster/internal/testkit/testenv"
)

const shortTimeout = "--request-timeout=3s"

// hold runs statements in a session that stays open until it is released.
func hold(t *testing.T, db testenv.Database, statements ...string) (release func()) {
	t.Helper()
	handle := db.Open(t)
	handle.SetMaxOpenConns(1)
	for _, statement := range statements {
		_, err := handle.ExecContext(t.Context(), statement)
		check(t, err)
	}
	return func() { check(t, handle.Close()) }
}

// wantHungWritesAnswered checks what callers and a load balancer see while writes hang.
func wantHungWritesAnswered(t *testing.T, admin caller, writers *load) {
	t.Helper()
	admin.node.awaitReadiness(http.StatusServiceUnavailable)
	eventually(t, "every writer to be answered", func() bool { return writers.of(unavailable)+writers.of(timedOut) >= writersPerNode })
	writers.finish(t, succeeded, unavailable, timedOut)
	admin.wantStatus("/api/v1/users", http.StatusOK)
	// No request is waiting any more, but a new one would.
	admin.wantStatus("/readyz", http.StatusServiceUnavailable)
}

func wantRecovery(t *testing.T, written *ledger, admin caller, db testenv.Database) {
	t.Helper()
	admin.node.awaitReadiness(http.StatusOK)
	writers := written.write(admin)
	writers.await(t, succeeded, 20)
	writers.stop()
	written.verify(t, db)
}

func TestHungWritesAreAnsweredAndOutlasted(t *testing.T) {
	t.Parallel()
	for name, statements := range map[string][]string{
		"at the commit": {"BACKUP STAGE START", "BACKUP STAGE BLOCK_COMMIT"},
		"at the head":   {"BEGIN", "SELECT * FROM change_head FOR UPDATE"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			db := testenv.StartMariaDB(t).NewDatabase(t)
			admin := serve(t, db, shortTimeout).signIn("admin")
			var written ledger
			for range rounds(1, 3) {
				writers := written.write(admin)
				writers.await(t, succeeded, 20)
				release := hold(t, db, statements...)
				wantHungWritesAnswered(t, admin, writers)
				release()
				wantRecovery(t, &written, admin, db)
			}
		})
	}
}

func TestReadinessFailsBeforeAHungWriteTimesOut(t *testing.T) {
	t.Parallel()
	db := testenv.StartMariaDB(t).NewDatabase(t)
	admin := serve(t, db).signIn("admin")
	release := hold(t, db, "BACKUP STAGE START", "BACKUP STAGE BLOCK_COMMIT")
	request := make(chan *answer, 1)
	go func() { request <- admin.try(createUser, vars{"input": vars{"username": "patient"}}) }()
	admin.node.awaitReadiness(http.StatusServiceUnavailable)
	release()
	// It had time left, so nothing may cut it short.
	expect.Equal(t, "the write that waited", (<-request).outcome(), succeeded)
	admin.node.awaitReadiness(http.StatusOK)
}

func TestFullDiskUnderTheBinaryLog(t *testing.T) {
	t.Parallel()
	logs := t.TempDir()
	if !mountSmallDisk(t, logs) {
		// Not testenv.Skip, which CI forbids: no package can give an account this right.
		t.Skip("no tmpfs can be mounted; TestHungWritesAreAnsweredAndOutlasted covers the same waits")
	}
	mysql := testenv.StartMariaDB(t, "--log-bin="+filepath.Join(logs, "binlog"))
	db := mysql.NewDatabase(t)
	admin := serve(t, db, shortTimeout).signIn("admin")
	ballast := filepath.Join(logs, "ballast")
	fillDisk(t, ballast)

	// Larger than the room that is left in the log's last page.
	large := vars{"username": "large", "preferences": vars{"filler": strings.Repeat("x", 12<<10)}}
	expect.Contains(t, admin.expect(unavailable, createUser, vars{"input": large}).Text, "may have been saved")
	var written ledger
	writers := written.write(admin)
	// Sign-ins commit by themselves, outside the change log.
	admin.node.anonymous().expect(unavailable, login, vars{"login": "admin", "password": rostertest.Password})
	wantHungWritesAnswered(t, admin, writers)

	// The server looks for room once a minute, which is too slow for the quick form.
	if !*long {
		return
	}
	check(t, os.Remove(ballast))
	time.Sleep(30 * time.Second)
	wantRecovery(t, &written, admin, db)
	stored := count(t, db.Open(t), "SELECT COUNT(*) FROM users WHERE username = 'large'")
	expect.Equal(t, "users from the write that waited for room", stored, 1)
}
