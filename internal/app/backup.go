package app

import (
	"context"
	"errors"
	"io"

	"github.com/roster/roster/internal/backup"
	"github.com/roster/roster/internal/config"
	"github.com/roster/roster/internal/store"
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
	if _, err := unlock(settings, file.SecretCheck); err != nil {
		return "", err
	}
	db, err := store.Open(ctx, settings.Storage)
	if err != nil {
		return "", err
	}
	if err = db.ExpectBulkWrites(ctx); err == nil {
		err = file.Restore(ctx, db)
	}
	return db.Name, errors.Join(err, db.Close())
}
