//go:build unix

package faults

import (
	"database/sql"
	"fmt"
	"testing"

	"github.com/roster/roster/internal/testkit/testenv"
)

const userTraces = `SELECT username, version, email, first_name,
	(SELECT MAX(version) FROM user_versions WHERE user_id = users.id),
	(SELECT COUNT(*) FROM changes WHERE target_id = users.id),
	(SELECT COUNT(*) FROM login_names WHERE user_id = users.id AND name_key IN (users.username, users.email)),
	(SELECT GROUP_CONCAT(label) FROM user_labels WHERE user_id = users.id)
	FROM users WHERE username LIKE 'user%'`

func count(t testing.TB, handle *sql.DB, query string) (n int) {
	t.Helper()
	check(t, handle.QueryRowContext(t.Context(), query).Scan(&n))
	return n
}

// verify checks that every acknowledged write is there, and all that is there is whole.
func (l *ledger) verify(t testing.TB, db testenv.Database) {
	t.Helper()
	stored, writes := wholeUsers(t, db), 0
	for key, value := range l.versions.Range {
		username, acknowledged := key.(string), value.(int)
		// A write whose answer was lost may have committed.
		if version := stored[username]; version != acknowledged && version != acknowledged+1 {
			t.Fatalf("%s is at version %d, but %d was acknowledged", username, version, acknowledged)
		}
		writes += acknowledged
	}
	t.Logf("all %d acknowledged writes are there", writes)
}

// wholeUsers returns the version of each stamped user, after checking that every
// table agrees on it and that the audit log verifies.
func wholeUsers(t testing.TB, db testenv.Database) map[string]int {
	t.Helper()
	run(t, db, "audit", "verify")
	handle := db.Open(t)
	defer handle.Close()
	if n := count(t, handle, "SELECT COUNT(*) FROM changes WHERE target_id NOT IN (SELECT id FROM users) AND action LIKE 'user.%'"); n > 0 {
		t.Fatalf("%d audit entries are for users who do not exist", n)
	}
	rows, err := handle.QueryContext(t.Context(), userTraces)
	check(t, err)
	defer rows.Close()
	versions := map[string]int{}
	for rows.Next() {
		var (
			username, email, firstName string
			version, entries, names    int
			newestKept                 sql.NullInt64
			labels                     sql.NullString
		)
		check(t, rows.Scan(&username, &version, &email, &firstName, &newestKept, &entries, &names, &labels))
		const layout = "email %v, first name %v, history to %v, %v audit entries, %v sign-in names, labels %v"
		got := fmt.Sprintf(layout, email, firstName, newestKept.Int64, entries, names, labels.String)
		want := fmt.Sprintf(layout, stamped(username, version)["email"], version, version, version, 2, fmt.Sprint("tag:", version))
		if got != want {
			t.Fatalf("%s is half written:\n got %s\nwant %s", username, got, want)
		}
		versions[username] = version
	}
	check(t, rows.Err())
	return versions
}
