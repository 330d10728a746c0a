package testenv_test

import (
	"os"
	"testing"

	"github.com/roster/roster/internal/testkit/expect"
	"github.com/roster/roster/internal/testkit/testenv"
)

func TestMain(m *testing.M) { testenv.Main(m) }

func TestDatabasesAreSeparate(t *testing.T) {
	testenv.EachEngine(t, func(t *testing.T, db testenv.Database) {
		const create = "CREATE TABLE notes (id INT)"
		if _, err := db.Open(t).ExecContext(t.Context(), create); err != nil {
			t.Fatal(err)
		}
		if _, err := db.Open(t).ExecContext(t.Context(), create); err == nil {
			t.Error("a second handle on the same database did not see the table")
		}
		if _, err := testenv.NewDatabase(t, db.Engine).Open(t).ExecContext(t.Context(), create); err != nil {
			t.Errorf("a second database was not empty: %v", err)
		}
	})
}

func TestMySQLHasAwkwardDefaults(t *testing.T) {
	query, want := "SELECT CONCAT_WS('|', @@character_set_database, @@global.time_zone, @@global.sql_mode)", "latin1|+09:00|"
	if os.Getenv("ROSTER_TEST_MYSQL") != "" {
		// On a server that is not ours, only the database is ours to set.
		query, want = "SELECT @@character_set_database", "latin1"
	}
	var got string
	if err := testenv.NewDatabase(t, testenv.MySQL).Open(t).QueryRowContext(t.Context(), query).Scan(&got); err != nil {
		t.Fatal(err)
	}
	expect.Equal(t, "defaults", got, want)
}
