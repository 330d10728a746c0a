package store

import (
	"context"
	"database/sql"
	"testing"

	"github.com/go-sql-driver/mysql"

	"github.com/roster/roster/internal/config"
	"github.com/roster/roster/migrations"
)

func TestTransactionAndMigrationOutlastARunOfConflicts(t *testing.T) {
	t.Parallel()
	s, err := Open(t.Context(), config.Storage{DataDir: t.TempDir()})
	if err != nil {
		t.Fatal(err)
	}
	defer s.Close()
	conflicts := 60
	attempt := func() error {
		if conflicts == 0 {
			return nil
		}
		conflicts--
		return &mysql.MySQLError{Number: 1213}
	}
	if err := s.Transact(t.Context(), func(Tx) error { return attempt() }); err != nil || conflicts > 0 {
		t.Errorf("the transaction gave up with %d conflicts to go: %v", conflicts, err)
	}
	conflicts = 3
	s.migrate = func(context.Context, int) (migrations.Result, error) { return s.Migrated, attempt() }
	if err := s.Migrate(t.Context()); err != nil || conflicts > 0 {
		t.Errorf("the migration gave up with %d conflicts to go: %v", conflicts, err)
	}
}

func TestAnErrorAfterTheRowsLeavesNoRows(t *testing.T) {
	t.Parallel()
	s, err := Open(t.Context(), config.Storage{DataDir: t.TempDir()})
	if err != nil {
		t.Fatal(err)
	}
	defer s.Close()
	scan := func(rows *sql.Rows, text *string) error { return rows.Scan(text) }
	rows, err := selectAll(s.Read(t.Context()), scan, "SELECT json(value) FROM json_each(?)", `["1", "not JSON"]`)
	if err == nil || rows != nil {
		t.Errorf("got %d rows and the error %v", len(rows), err)
	}
}
