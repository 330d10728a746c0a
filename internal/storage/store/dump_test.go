package store

import (
	"testing"
	"time"

	"github.com/roster/roster/internal/testkit/testenv"
)

func TestDumpOfAnOlderSchemaIsLoadedAndMigrated(t *testing.T) {
	testenv.EachEngine(t, func(t *testing.T, db testenv.Database) {
		s := open(t, db)
		err := s.LoadOlder(t.Context(), 1, db.DataDir, func(sink Sink) error {
			columns := []string{"id", "name", "name_key", "display_name", "description", "permissions", "built_in", "version", "created_at", "updated_at"}
			if err := sink.Table(Table{Name: "roles", Columns: columns}); err != nil {
				return err
			}
			return sink.Row([]any{"id", "viewer", "viewer", "", "", "[]", 1, 1, time.Unix(1e9, 0), time.Unix(1e9, 0)})
		})
		check(t, err)
		// A later migration gives the viewer its restrictions.
		catalog, err := s.Read(t.Context()).Catalog()
		if err != nil || len(catalog.Roles) != 1 || catalog.Roles[0].Restrictions["read_only"] != true {
			t.Errorf("catalog %+v, %v", catalog, err)
		}
	})
}
