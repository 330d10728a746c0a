package store

import (
	"context"
	"errors"
	"os"

	"github.com/roster/roster/internal/config"
)

// ScratchFolder makes a private folder for a database that is thrown away. In a
// container only one of the data folder and the system's may be writable.
func ScratchFolder(dataDir string) (string, error) {
	const pattern = ".roster-scratch-*"
	if folder, err := os.MkdirTemp(dataDir, pattern); err == nil {
		return folder, nil
	}
	return os.MkdirTemp("", pattern)
}

// LoadOlder is Load for a dump of an older schema version. The dump is migrated in
// a scratch database, so this one is touched only once all of it has been read.
func (s *Store) LoadOlder(ctx context.Context, version int, dataDir string, fill func(Sink) error) (err error) {
	folder, err := ScratchFolder(dataDir)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(folder)) }()
	if err := createSQLiteFile(folder); err != nil {
		return err
	}
	scratch, err := connect(ctx, config.Storage{DataDir: folder}, func(scratch *Store, ctx context.Context) error {
		if _, err := scratch.migrate(ctx, version); err != nil {
			return err
		}
		if err := scratch.ExpectBulkWrites(ctx); err != nil {
			return err
		}
		if err := scratch.Load(ctx, fill); err != nil {
			return err
		}
		return scratch.Migrate(ctx)
	})
	if err != nil {
		return err
	}
	return errors.Join(s.Load(ctx, func(sink Sink) error { return scratch.Dump(ctx, sink) }), scratch.Close())
}
