// Package migrations holds the numbered SQL that builds Roster's tables on each
// engine, and applies it.
//
// A released file is never edited. MySQL cannot roll DDL back, so each of its
// statements must be safe to run twice. A semicolon ends a statement only at
// the end of a line.
package migrations

import (
	"context"
	"database/sql"
	"embed"
	"fmt"
	"io/fs"
	"math"
	"path"
)

//go:embed mysql/*.sql sqlite/*.sql
var files embed.FS

// Latest asks for every migration.
const Latest = math.MaxInt

// Newest is the schema version that every migration leads to.
func Newest() int {
	scripts, _ := fs.ReadDir(files, "sqlite")
	return len(scripts)
}

// Result gives the schema's version before and after a run.
type Result struct{ From, To int }

// NewerError refuses a database that a later release has migrated.
type NewerError struct{ Database, Binary int }

func (e *NewerError) Error() string {
	return fmt.Sprintf("the database is at schema version %d, but this binary knows only up to %d: run a newer release of Roster", e.Database, e.Binary)
}

type migration struct {
	version int
	name    string
	script  string
}

type session interface {
	ExecContext(ctx context.Context, query string, args ...any) (sql.Result, error)
	QueryRowContext(ctx context.Context, query string, args ...any) *sql.Row
}

// load reads an engine's migrations, whose numbers must count up from 1,
// as far as a version.
func load(source fs.FS, engine string, through int) ([]migration, error) {
	entries, err := fs.ReadDir(source, engine)
	if err != nil {
		return nil, err
	}
	all := make([]migration, len(entries))
	for i, entry := range entries {
		if numbered, _ := path.Match(fmt.Sprintf("%04d_*.sql", i+1), entry.Name()); !numbered {
			return nil, fmt.Errorf("migration %s should have the number %04d", entry.Name(), i+1)
		}
		script, err := fs.ReadFile(source, path.Join(engine, entry.Name()))
		if err != nil {
			return nil, err
		}
		all[i] = migration{version: i + 1, name: entry.Name(), script: string(script)}
	}
	return all[:min(through, len(all))], nil
}

func currentVersion(ctx context.Context, db session) (version int, err error) {
	err = db.QueryRowContext(ctx, "SELECT COALESCE(MAX(version), 0) FROM schema_migrations").Scan(&version)
	return version, err
}

// isCurrent lets an ordinary start skip the lock. Any failure, such as a
// missing table, sends the caller down the path that reports it.
func isCurrent(ctx context.Context, db session, all []migration) bool {
	version, err := currentVersion(ctx, db)
	return err == nil && version == len(all)
}

// applyPending runs what the database lacks. The caller holds the lock.
func applyPending(ctx context.Context, db session, all []migration, run func(script string) error) (Result, error) {
	from, err := currentVersion(ctx, db)
	if err != nil {
		return Result{}, err
	}
	if from > len(all) {
		return Result{}, &NewerError{Database: from, Binary: len(all)}
	}
	for _, next := range all[from:] {
		if err := run(next.script); err != nil {
			return Result{}, fmt.Errorf("migration %s: %w", next.name, err)
		}
		if _, err := db.ExecContext(ctx, "INSERT INTO schema_migrations (version, name) VALUES (?, ?)", next.version, next.name); err != nil {
			return Result{}, fmt.Errorf("record migration %s: %w", next.name, err)
		}
	}
	return Result{From: from, To: len(all)}, nil
}
