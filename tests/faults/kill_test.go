//go:build unix

package faults

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/roster/roster/internal/testkit/expect"
	"github.com/roster/roster/internal/testkit/testenv"
	"github.com/roster/roster/models"
)

func TestKillUnderWritesLosesNothing(t *testing.T) {
	testenv.EachEngine(t, func(t *testing.T, db testenv.Database) {
		var written ledger
		server := serve(t, db)
		admin := server.signIn("admin")
		for range rounds(5, 100) {
			writers := written.write(admin.on(server))
			writers.await(t, succeeded, 1+rand.N(40))
			server.kill()
			writers.finish(t, succeeded, disconnected)
			server = serve(t, db)
		}
		written.verify(t, db)
	})
}

// untilInterrupted repeats an attempt until n of them have killed a command
// before it was done.
func untilInterrupted(t *testing.T, n int, attempt func(t *testing.T, db testenv.Database) (interrupted bool)) {
	t.Helper()
	testenv.EachEngine(t, func(t *testing.T, db testenv.Database) {
		for hits, misses := 0, 0; hits < n && !t.Failed(); {
			t.Run("kill", func(t *testing.T) {
				if attempt(t, testenv.NewDatabase(t, db.Engine)) {
					hits++
				} else {
					misses++
				}
			})
			if misses > 50+5*n {
				t.Fatalf("%d kills came too late, and %d in time", misses, hits)
			}
		}
	})
}

const mysqlTables = "SELECT COUNT(*) FROM information_schema.tables WHERE table_schema = DATABASE()"

func TestKillDuringAMigrationLeavesItToTheNextStart(t *testing.T) {
	untilInterrupted(t, rounds(2, 100), func(t *testing.T, db testenv.Database) bool {
		migrating, handle := start(t, db, "migrate"), db.Open(t)
		if db.Engine == testenv.MySQL {
			tables := 1 + rand.N(20)
			eventually(t, "tables", func() bool { return migrating.hasEnded() || count(t, handle, mysqlTables) >= tables })
		} else {
			eventually(t, "the write-ahead log", func() bool {
				_, err := os.Stat(filepath.Join(db.DataDir, "roster.db-wal"))
				return err == nil || migrating.hasEnded()
			})
		}
		time.Sleep(rand.N(5 * time.Millisecond))
		migrating.kill()
		if db.Engine == testenv.MySQL {
			// TestLockOfAKilledMigrationExpires is the one that waits for this.
			db.Exec(t, "UPDATE migration_lock SET lease_expires_at = '2000-01-01'")
		}

		interrupted := !strings.Contains(run(t, db, "migrate"), "up to date")
		var written ledger
		writers := written.write(serve(t, db).signIn("admin"))
		writers.await(t, succeeded, 1)
		writers.finish(t, succeeded)
		written.verify(t, db)
		return interrupted
	})
}

func TestLockOfAKilledMigrationExpires(t *testing.T) {
	t.Parallel()
	db := testenv.NewDatabase(t, testenv.MySQL)
	run(t, db, "migrate")
	db.Exec(t, "DELETE FROM schema_migrations WHERE version > 1")
	handle := db.Open(t)
	// Locking the table's end holds up the migration when it records its first step.
	obstacle, err := handle.BeginTx(t.Context(), nil)
	check(t, err)
	_, err = obstacle.ExecContext(t.Context(), "SELECT * FROM schema_migrations FOR UPDATE")
	check(t, err)

	migrating := start(t, db, "migrate")
	eventually(t, "the lock", func() bool { return count(t, handle, "SELECT COUNT(*) FROM migration_lock WHERE locked") == 1 })
	migrating.kill()
	check(t, obstacle.Rollback())
	expect.Contains(t, run(t, db, "migrate"), "from schema version")
}

func TestKillDuringAnImportLeavesWholeUsersAndItCanBeRunAgain(t *testing.T) {
	// Two batches: the kill comes after the first.
	const users = 4000
	var lines strings.Builder
	for i := range users {
		fmt.Fprintln(&lines, models.JSON(stamped(fmt.Sprint("user", i), 1)))
	}
	file := filepath.Join(t.TempDir(), "users.jsonl")
	check(t, os.WriteFile(file, []byte(lines.String()), 0o600))

	untilInterrupted(t, rounds(1, 20), func(t *testing.T, db testenv.Database) bool {
		run(t, db, "migrate")
		importing, handle, began := start(t, db, "import", file), db.Open(t), time.Now()
		eventually(t, "the first batch", func() bool {
			return importing.hasEnded() || count(t, handle, "SELECT COUNT(*) FROM (SELECT 1 FROM users LIMIT 1) AS one") > 0
		})
		time.Sleep(rand.N(time.Since(began) / 2))
		importing.kill()

		kept := len(wholeUsers(t, db))
		expect.Contains(t, run(t, db, "import", file), fmt.Sprintf("%d new, 0 updated, %d unchanged", users-kept, kept))
		expect.Equal(t, "users in the end", len(wholeUsers(t, db)), users)
		return kept > 0 && kept < users
	})
}
