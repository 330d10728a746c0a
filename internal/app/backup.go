package app

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/roster/roster/internal/config"
	"github.com/roster/roster/internal/storage/store"
	"github.com/roster/roster/internal/transfer/backup"
	"github.com/roster/roster/migrations"
)

// Backup writes a consistent copy of everything but the secret, and counts its users.
func (d *Data) Backup(ctx context.Context, out io.Writer) (users int, err error) {
	return backup.Write(ctx, d.Store, backup.Header{CreatedAt: d.clock.Now(), SecretCheck: d.check}, out)
}

// Restore loads a backup into a database without users, and names that database.
// It checks the secret first, as the data is of no use without it.
func Restore(ctx context.Context, settings *config.Config, in io.Reader) (string, error) {
	file, err := backup.Open(in)
	if err != nil {
		return "", err
	}
	if file.SchemaVersion > migrations.Newest() {
		return "", fmt.Errorf("the backup is of schema version %d, but this binary knows only up to %d: run a newer release of Roster", file.SchemaVersion, migrations.Newest())
	}
	if _, err := unlock(settings, file.SecretCheck); err != nil {
		return "", err
	}
	if err := checkNoUsers(ctx, settings.Storage); err != nil {
		return "", err
	}
	db, err := store.Open(ctx, settings.Storage)
	if err != nil {
		return "", err
	}
	if err = db.ExpectBulkWrites(ctx); err == nil {
		err = file.Restore(ctx, db, settings.Storage.DataDir)
	}
	return db.Name, errors.Join(err, db.Close())
}

// checkNoUsers looks before anything is migrated, so that a restore which is
// refused leaves a database of an older format as it is.
func checkNoUsers(ctx context.Context, storage config.Storage) error {
	db, err := store.Find(ctx, storage)
	if errors.Is(err, store.ErrNoData) {
		return nil
	}
	if err != nil {
		return err
	}
	if err = db.Read(ctx).CheckEmpty(); err != nil {
		err = fmt.Errorf("%s: %w", db.Name, err)
	}
	return errors.Join(err, db.Close())
}
