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

	"github.com/roster/roster/internal/testkit/testenv"
)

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
	if n := count(t, db.Open(t), "SELECT COUNT(*) FROM settings WHERE name LIKE 'write_trial%'"); n > 0 {
		t.Errorf("the readiness check left %d rows behind", n)
	}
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
		_, err := db.Open(t).ExecContext(t.Context(), "PRAGMA wal_checkpoint(TRUNCATE)")
		check(t, err)
		fillDisk(t, ballast)
	}, func() { check(t, os.Remove(ballast)) })
}
