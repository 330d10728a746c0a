package store

import (
	"path/filepath"
	"testing"

	"github.com/roster/roster/internal/config"
)

func TestSQLiteIsDurableInAnyFolder(t *testing.T) {
	s, err := Open(t.Context(), config.Storage{DataDir: filepath.Join(t.TempDir(), "odd #1 100% name")})
	if err != nil {
		t.Fatal(err)
	}
	defer s.Close()
	for pragma, want := range map[string]string{"journal_mode": "wal", "synchronous": "2", "foreign_keys": "1"} {
		var got string
		if err := s.writer.Raw("PRAGMA " + pragma).Scan(&got).Error; err != nil || got != want {
			t.Errorf("%s = %q, %v; want %q", pragma, got, err, want)
		}
	}
}
