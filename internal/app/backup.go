package app

import (
	"context"
	"errors"
	"io"

	"github.com/roster/roster/internal/backup"
	"github.com/roster/roster/internal/config"
	"github.com/roster/roster/internal/store"
)

// Backup writes a consistent copy of everything but the secret.
func (a *App) Backup(ctx context.Context, out io.Writer) error {
	check, err := a.Store.Read(ctx).SecretCheck()
	if err != nil {
		return err
	}
	return backup.Write(ctx, a.Store, backup.Header{CreatedAt: a.clock.Now(), SecretCheck: check}, out)
}

// Restore loads a backup into a database without users, and names that database.
// It checks the secret first, as the data is of no use without it.
func Restore(ctx context.Context, settings *config.Config, in io.Reader) (string, error) {
	file, err := backup.Open(in)
	if err != nil {
		return "", err
	}
	a := &App{config: settings}
	if _, err := a.unlock(ctx, file.SecretCheck); err != nil {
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
