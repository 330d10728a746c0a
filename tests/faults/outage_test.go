//go:build unix

package faults

import (
	"errors"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"syscall"
	"testing"

	"github.com/roster/roster/internal/testkit/expect"
	"github.com/roster/roster/internal/testkit/testenv"
)

func (c caller) wantStatus(route string, status int) {
	c.node.t.Helper()
	if result := c.get(route); result.Status != status {
		c.node.t.Fatalf("%.100s answered %d, want %d: %.500s (%v)", route, result.Status, status, result.Text, result.err)
	}
}

// rideOut checks that a node under load reports a fault, and recovers by itself
// when that is mended.
func rideOut(t *testing.T, written *ledger, admin caller, cause, observe, mend func()) {
	t.Helper()
	writers := written.write(admin)
	writers.await(t, succeeded, 20)
	writers.wantOnly(t, succeeded)
	cause()
	writers.await(t, unavailable, writersPerNode)
	admin.node.awaitReadiness(http.StatusServiceUnavailable)
	admin.wantStatus("/healthz", http.StatusOK)
	observe()
	writers.finish(t, succeeded, unavailable)

	// Only the probe reaches the node now, as behind a load balancer.
	mend()
	admin.node.awaitReadiness(http.StatusOK)
	writers = written.write(admin)
	writers.await(t, succeeded, 20)
	writers.finish(t, succeeded)
}

func TestMySQLOutageIsReportedAndOutlasted(t *testing.T) {
	t.Parallel()
	mysql := testenv.StartMariaDB(t)
	db := mysql.NewDatabase(t)
	admin := serve(t, withPlainAccount(t, mysql, db)).signIn("admin")
	var written ledger

	readsFail := func() { admin.wantStatus("/api/v1/users", http.StatusServiceUnavailable) }
	restart := func() { mysql.Restart(t) }
	for range rounds(1, 10) {
		rideOut(t, &written, admin, mysql.Kill, readsFail, restart)
		rideOut(t, &written, admin, func() { mysql.Stop(t) }, readsFail, restart)
	}
	for range rounds(1, 3) {
		rideOut(t, &written, admin, func() { mysql.Signal(t, syscall.SIGSTOP) }, func() {}, func() { mysql.Signal(t, syscall.SIGCONT) })
	}
	readsWork := func() { admin.wantStatus("/api/v1/users", http.StatusOK) }
	rideOut(t, &written, admin, func() { mysql.Exec(t, "SET GLOBAL read_only = ON") }, readsWork, func() { mysql.Exec(t, "SET GLOBAL read_only = OFF") })
	written.verify(t, db)
}

// mountSmallDisk reports whether this account may mount one.
func mountSmallDisk(t *testing.T, folder string) bool {
	t.Helper()
	if exec.CommandContext(t.Context(), "mount", "-t", "tmpfs", "-o", "size=32m", "tmpfs", folder).Run() != nil {
		return false
	}
	t.Cleanup(func() { check(t, syscall.Unmount(folder, 0)) })
	return true
}

func fillDisk(t *testing.T, ballast string) {
	t.Helper()
	if err := os.WriteFile(ballast, make([]byte, 32<<20), 0o600); !errors.Is(err, syscall.ENOSPC) {
		t.Fatalf("the disk did not fill: %v", err)
	}
}

func outlastFullDisk(t *testing.T, db testenv.Database, server *node, fill, free func()) {
	t.Helper()
	admin := server.signIn("admin")
	var written ledger
	for range rounds(2, 20) {
		rideOut(t, &written, admin, fill, func() { admin.wantStatus("/api/v1/users", http.StatusOK) }, free)
	}
	written.verify(t, db)
	left := count(t, db.Open(t), "SELECT COUNT(*) FROM settings WHERE name LIKE 'write_trial%'")
	expect.Equal(t, "rows that the readiness check left behind", left, 0)
}

func outlastFileSizeLimit(t *testing.T, db testenv.Database) {
	t.Helper()
	server := serve(t, db)
	outlastFullDisk(t, db, server, func() { server.limit("--fsize=4096:") }, func() { server.limit("--fsize=unlimited:") })
}

// SQLite reports this as an I/O error, not as a full disk.
func TestFileSizeLimitIsReportedAndOutlasted(t *testing.T) {
	t.Parallel()
	outlastFileSizeLimit(t, testenv.NewDatabase(t, testenv.SQLite))
}

func TestFullDiskIsReportedAndOutlasted(t *testing.T) {
	t.Parallel()
	db := testenv.NewDatabase(t, testenv.SQLite)
	if !mountSmallDisk(t, db.DataDir) {
		t.Log("no tmpfs can be mounted, so a limit on the size of files stands in")
		outlastFileSizeLimit(t, db)
		return
	}
	ballast := filepath.Join(db.DataDir, "ballast")
	outlastFullDisk(t, db, serve(t, db), func() {
		// A log that has grown is reused in place, and would put off the fault for long.
		db.Exec(t, "PRAGMA wal_checkpoint(TRUNCATE)")
		fillDisk(t, ballast)
	}, func() { check(t, os.Remove(ballast)) })
}
