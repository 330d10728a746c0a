// Package tests drives the real server over HTTP, on each database engine.
package tests

import (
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
	numbered = rostertest.Numbered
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

// dumpSQL returns all that the database holds, as text.
func dumpSQL(t testing.TB, db testenv.Database) string {
	t.Helper()
	tables := "SHOW TABLES"
	if db.Engine == testenv.SQLite {
		tables = "SELECT name FROM sqlite_master WHERE type = 'table'"
	}
	var dump []string
	for _, table := range db.Query(t, tables) {
		for _, row := range db.Query(t, "SELECT * FROM `"+table+"`") {
			dump = append(dump, table+": "+row)
		}
	}
	return strings.Join(dump, "\n")
}
