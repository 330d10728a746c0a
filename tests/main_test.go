// Package tests drives the real server over HTTP, on each database engine.
package tests

import (
	"database/sql"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/roster/roster/internal/testkit/expect"
	"github.com/roster/roster/internal/testkit/rostertest"
	"github.com/roster/roster/internal/testkit/testenv"
)

type (
	server = rostertest.Server
	client = rostertest.Client
	vars   = rostertest.Vars
	names  = []string
)

const (
	goodPassword = rostertest.Password
	behindProxy  = "--trusted-proxies=127.0.0.1"
)

func TestMain(m *testing.M) { testenv.Main(m) }

var (
	check    = expect.NoError
	contains = expect.Contains
	omits    = expect.Omits
)

func equal[T any](t testing.TB, what string, got, want T) {
	t.Helper()
	expect.Equal(t, what, got, want)
}

func writeFile(t testing.TB, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	check(t, os.WriteFile(path, []byte(content), 0o600))
	return path
}

func readFile(t testing.TB, path string) string {
	t.Helper()
	content, err := os.ReadFile(path)
	check(t, err)
	return string(content)
}

func execSQL(t testing.TB, db testenv.Database, statement string) {
	t.Helper()
	_, err := db.Open(t).ExecContext(t.Context(), statement)
	check(t, err)
}

// querySQL returns each row as its columns joined with spaces.
func querySQL(t testing.TB, db testenv.Database, query string, args ...any) []string {
	t.Helper()
	handle := db.Open(t)
	defer handle.Close()
	rows, err := handle.QueryContext(t.Context(), query, args...)
	check(t, err)
	defer rows.Close()
	columns, err := rows.Columns()
	check(t, err)
	lines := []string{}
	for rows.Next() {
		targets, texts := make([]any, len(columns)), make([]string, len(columns))
		for i := range targets {
			targets[i] = new(sql.NullString)
		}
		check(t, rows.Scan(targets...))
		for i, target := range targets {
			texts[i] = target.(*sql.NullString).String
		}
		lines = append(lines, strings.Join(texts, " "))
	}
	check(t, rows.Err())
	return lines
}

// dumpSQL returns all that the database holds, as text.
func dumpSQL(t testing.TB, db testenv.Database) string {
	t.Helper()
	tables := "SHOW TABLES"
	if db.Engine == testenv.SQLite {
		tables = "SELECT name FROM sqlite_master WHERE type = 'table'"
	}
	var dump []string
	for _, table := range querySQL(t, db, tables) {
		for _, row := range querySQL(t, db, "SELECT * FROM `"+table+"`") {
			dump = append(dump, table+": "+row)
		}
	}
	return strings.Join(dump, "\n")
}
