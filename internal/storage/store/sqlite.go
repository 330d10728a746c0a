package store

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"io/fs"
	"net/url"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"time"

	"github.com/libtnb/sqlite"
	sqlitecode "modernc.org/sqlite/lib"

	"github.com/roster/roster/migrations"
)

const (
	sqliteFile = "roster.db"
	// Large sorts stay in memory, since a container may have no folder for temporary files.
	sqliteOptions = "_pragma=busy_timeout(20000)&_pragma=foreign_keys(1)&_pragma=temp_store(MEMORY)&_time_integer_format=unix_micro&_inttotime=1"
	// An immediate transaction takes the write lock first, so it never fails to
	// upgrade. FULL syncs the log at each commit. Deleted rows are overwritten.
	sqliteWriting = "&_txlock=immediate&_pragma=synchronous(FULL)&_pragma=secure_delete(1)&_pragma=journal_size_limit(67108864)"
	sqliteReading = "&_pragma=query_only(1)"
)

func (s *Store) openSQLite(dataDir string) error {
	path, err := filepath.Abs(filepath.Join(dataDir, sqliteFile))
	if err != nil {
		return fmt.Errorf("ROSTER_DATA_DIR: %w", err)
	}
	s.Name = "SQLite at " + path
	// SQLite itself would create the file.
	if _, err := os.Stat(path); errors.Is(err, fs.ErrNotExist) {
		return s.noData()
	} else if err != nil {
		return fmt.Errorf("ROSTER_DATA_DIR: %w", err)
	}
	address := url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/"), RawQuery: sqliteOptions}

	writer, err := openSQLitePool(address.String() + sqliteWriting)
	if err != nil {
		return err
	}
	s.addPool(writer, 1)
	s.migrate = func(ctx context.Context, version int) (migrations.Result, error) {
		if err := useWriteAheadLog(ctx, writer); err != nil {
			return migrations.Result{}, fmt.Errorf("open %s: %w", s.Name, err)
		}
		return migrations.SQLite(ctx, writer, version)
	}
	reader, err := openSQLitePool(address.String() + sqliteReading)
	if err != nil {
		return err
	}
	s.addPool(reader, max(4, runtime.GOMAXPROCS(0)))
	return s.attach(sqlite.New(sqlite.Config{Conn: reader}), sqlite.New(sqlite.Config{Conn: writer}))
}

// createSQLiteFile keeps the database from other accounts. SQLite gives its
// log files the same mode.
func createSQLiteFile(folder string) error {
	if err := os.MkdirAll(folder, 0o700); err != nil {
		return err
	}
	file, err := os.OpenFile(filepath.Join(folder, sqliteFile), os.O_CREATE|os.O_EXCL|os.O_WRONLY, 0o600) //nolint:gosec // The operator chooses the data folder.
	if errors.Is(err, fs.ErrExist) {
		return nil
	}
	if err != nil {
		return err
	}
	return file.Close()
}

// useWriteAheadLog retries by itself, because SQLite does not wait when two
// processes switch a new file's mode at once.
func useWriteAheadLog(ctx context.Context, db *sql.DB) error {
	const maxAttempts = 30
	for attempt := 1; ; attempt++ {
		var mode string
		err := db.QueryRowContext(ctx, "PRAGMA journal_mode = WAL").Scan(&mode)
		switch {
		case sqliteCode(err)&0xff == sqlitecode.SQLITE_BUSY && attempt < maxAttempts:
			time.Sleep(100 * time.Millisecond)
		case err == nil && mode != "wal":
			return errors.New("this file system does not support SQLite's write-ahead log")
		default:
			return err
		}
	}
}

// ExpectBulkWrites lets SQLite keep the indexes that an import or a restore
// fills in memory, and copy its log into the file less often. It is meant for a
// command: a server would keep that memory.
func (s *Store) ExpectBulkWrites(ctx context.Context) error {
	if s.isMySQL() {
		return nil
	}
	return s.writer.WithContext(ctx).Exec("PRAGMA cache_size = -64000; PRAGMA wal_autocheckpoint = 100000").Error
}
