package testenv

import (
	"database/sql"
	"net/url"
	"path/filepath"
	"strings"
	"testing"

	_ "modernc.org/sqlite" // registers the "sqlite" driver

	"github.com/roster/roster/internal/testkit/expect"
)

// The values of Database.Engine.
const (
	SQLite = "sqlite"
	MySQL  = "mysql"
)

// Database is an empty database that lasts as long as one test.
type Database struct {
	// Engine is "sqlite" or "mysql".
	Engine string
	// URL is the value for ROSTER_DATABASE; it is empty for SQLite.
	URL string
	// DataDir is the value for ROSTER_DATA_DIR. SQLite's file is roster.db in it.
	DataDir string
}

// NewDatabase returns an empty database, which is dropped when the test ends.
// It skips the test if the engine is not available.
func NewDatabase(t testing.TB, engine string) Database {
	t.Helper()
	db := Database{Engine: engine, DataDir: t.TempDir()}
	switch engine {
	case SQLite:
	case MySQL:
		db.URL = createMySQLDatabase(t)
	default:
		t.Fatalf("unknown database engine %q", engine)
	}
	return db
}

// EachEngine runs a test in parallel on an empty database of each engine.
func EachEngine(t *testing.T, test func(t *testing.T, db Database)) {
	t.Helper()
	t.Parallel()
	for _, engine := range []string{SQLite, MySQL} {
		t.Run(engine, func(t *testing.T) {
			t.Parallel()
			test(t, NewDatabase(t, engine))
		})
	}
}

// Open returns a raw handle, for tests that inspect the tables or tamper with
// them. It is closed when the test ends.
func (d Database) Open(t testing.TB) *sql.DB {
	t.Helper()
	handle, err := d.open()
	expect.NoError(t, err)
	t.Cleanup(func() { expect.NoError(t, handle.Close()) })
	return handle
}

// Exec changes the database behind the back of any server that uses it.
func (d Database) Exec(t testing.TB, statement string, args ...any) {
	t.Helper()
	_, err := d.Open(t).ExecContext(t.Context(), statement, args...)
	expect.NoError(t, err)
}

// Query returns each row as its columns joined with spaces.
func (d Database) Query(t testing.TB, query string, args ...any) []string {
	t.Helper()
	handle := d.Open(t)
	defer handle.Close()
	rows, err := handle.QueryContext(t.Context(), query, args...)
	expect.NoError(t, err)
	defer rows.Close()
	columns, err := rows.Columns()
	expect.NoError(t, err)
	lines := []string{}
	for rows.Next() {
		targets, texts := make([]any, len(columns)), make([]string, len(columns))
		for i := range targets {
			targets[i] = new(sql.NullString)
		}
		expect.NoError(t, rows.Scan(targets...))
		for i, target := range targets {
			texts[i] = target.(*sql.NullString).String
		}
		lines = append(lines, strings.Join(texts, " "))
	}
	expect.NoError(t, rows.Err())
	return lines
}

func (d Database) open() (*sql.DB, error) {
	if d.Engine == MySQL {
		address, err := url.Parse(d.URL)
		if err != nil {
			return nil, err
		}
		return openMySQL(address)
	}
	// Folders named after tests can hold characters that mean something in a URI.
	file := url.URL{Path: filepath.ToSlash(filepath.Join(d.DataDir, "roster.db"))}
	return sql.Open("sqlite", "file:"+file.EscapedPath()+"?_pragma=busy_timeout(10000)&_time_format=sqlite")
}
