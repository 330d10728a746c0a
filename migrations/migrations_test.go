package migrations

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/roster/roster/internal/testkit/expect"
	"github.com/roster/roster/internal/testkit/testenv"
)

func TestMain(m *testing.M) { testenv.Main(m) }

func scripts(engine string, texts ...string) fstest.MapFS {
	source := fstest.MapFS{}
	for i, text := range texts {
		source[fmt.Sprintf("%s/%04d_test.sql", engine, i+1)] = &fstest.MapFile{Data: []byte(text)}
	}
	return source
}

const family = `CREATE TABLE parents (id INTEGER PRIMARY KEY);
	CREATE TABLE children (parent INTEGER REFERENCES parents (id) ON DELETE CASCADE);
	INSERT INTO parents VALUES (1);
	INSERT INTO children VALUES (1), (1);`

func TestRebuildingASQLiteTableKeepsItsChildren(t *testing.T) {
	db := testenv.NewDatabase(t, testenv.SQLite)
	handle := db.Open(t)
	// One connection, so that the first run leaves foreign keys on for the second.
	handle.SetMaxOpenConns(1)
	const rebuild = `CREATE TABLE rebuilt (id INTEGER PRIMARY KEY, added TEXT);
		INSERT INTO rebuilt (id) SELECT id FROM parents;
		DROP TABLE parents;
		ALTER TABLE rebuilt RENAME TO parents;`
	for _, source := range []fstest.MapFS{scripts("sqlite", family), scripts("sqlite", family, rebuild)} {
		_, err := migrateSQLite(t.Context(), handle, source, Latest)
		expect.NoError(t, err)
	}
	for _, faulty := range []string{"DELETE FROM parents;", "DELETE FROM children; SYNTAX ERROR;"} {
		if _, err := migrateSQLite(t.Context(), handle, scripts("sqlite", family, rebuild, faulty), Latest); err == nil {
			t.Errorf("%s was accepted", faulty)
		}
	}
	expect.Equal(t, "children left", len(db.Query(t, "SELECT parent FROM children JOIN parents ON id = parent")), 2)
}

func TestEachMySQLMigrationCanBeInterruptedAfterAnyStatement(t *testing.T) {
	db := testenv.NewDatabase(t, testenv.MySQL)
	handle := db.Open(t)
	all, err := load(files, "mysql", Latest)
	expect.NoError(t, err)
	var done []string
	for _, next := range all {
		statements := statementEnd.Split(next.script, -1)
		for n := range statements {
			cut := strings.Join(statements[:n], ";\n") + ";\nSELECT interrupted;\n"
			_, err := migrateMySQL(t.Context(), handle, scripts("mysql", append(done, cut)...), Latest)
			if err == nil || !strings.Contains(err.Error(), "interrupted") {
				t.Fatalf("%s after %d statements: %v", next.name, n, err)
			}
		}
		done = append(done, next.script)
		if result, err := migrateMySQL(t.Context(), handle, scripts("mysql", done...), Latest); err != nil || result.To != next.version {
			t.Fatalf("%s: %+v, %v", next.name, result, err)
		}
	}
	expect.Equal(t, "roles", len(db.Query(t, "SELECT name FROM roles")), 7)
}

func TestBothEnginesHaveTheSameColumns(t *testing.T) {
	my, lite := testenv.NewDatabase(t, testenv.MySQL), testenv.NewDatabase(t, testenv.SQLite)
	_, err := MySQL(t.Context(), my.Open(t), Latest)
	expect.NoError(t, err)
	_, err = SQLite(t.Context(), lite.Open(t), Latest)
	expect.NoError(t, err)
	inMySQL := my.Query(t, `SELECT CONCAT(table_name, '.', column_name, ' ', is_nullable = 'NO') FROM information_schema.columns
		WHERE table_schema = DATABASE() AND table_name <> 'migration_lock'`)
	inSQLite := lite.Query(t, `SELECT t.name || '.' || c.name || ' ' || c."notnull" FROM sqlite_master t, pragma_table_info(t.name) c WHERE t.type = 'table'`)
	slices.Sort(inMySQL)
	slices.Sort(inSQLite)
	if len(inMySQL) == 0 || !slices.Equal(inMySQL, inSQLite) {
		t.Errorf("MySQL has %v\nSQLite has %v", inMySQL, inSQLite)
	}
}
