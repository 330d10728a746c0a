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
		db.Exec(t, create)
		_, err := db.Open(t).ExecContext(t.Context(), create)
		expect.Equal(t, "a second handle sees the table", err != nil, true)
		testenv.NewDatabase(t, db.Engine).Exec(t, create)
	})
}

func TestMySQLHasAwkwardDefaults(t *testing.T) {
	query, want := "SELECT CONCAT_WS('|', @@character_set_database, @@global.time_zone, @@global.sql_mode)", "latin1|+09:00|"
	if os.Getenv("ROSTER_TEST_MYSQL") != "" {
		// On a server that is not ours, only the database is ours to set.
		query, want = "SELECT @@character_set_database", "latin1"
	}
	expect.Equal(t, "defaults", testenv.NewDatabase(t, testenv.MySQL).Query(t, query), []string{want})
}
