package app

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/roster/roster/internal/storage/secret"
	"github.com/roster/roster/internal/transfer/backup"
)

// BackUpTo writes a backup to a path. A file appears only once it is whole, and
// takes the place of nothing but an earlier backup of the same data.
func (d *Data) BackUpTo(ctx context.Context, path string) (users int, err error) {
	existing, err := os.Stat(path)
	switch {
	case errors.Is(err, os.ErrNotExist):
		return d.backUpToFile(ctx, path)
	case err != nil:
		return 0, err
	case existing.IsDir():
		return 0, fmt.Errorf("%s is a folder: name a file in it", path)
	case !existing.Mode().IsRegular():
		return d.backUpToStream(ctx, path)
	case existing.Size() > 0:
		if err := d.checkMayReplace(path); err != nil {
			return 0, err
		}
	}
	// A link stays, and what it points to is replaced.
	if path, err = filepath.EvalSymlinks(path); err != nil {
		return 0, err
	}
	return d.backUpToFile(ctx, path)
}

func (d *Data) checkMayReplace(path string) error {
	file, err := os.Open(path) //nolint:gosec // The operator names the file.
	if err != nil {
		return err
	}
	defer file.Close()
	earlier, err := backup.Open(file)
	if err != nil {
		return fmt.Errorf("%s exists and is no backup, so it was left as it is: name another file", path)
	}
	if earlier.SecretCheck.Installation() != d.check.Installation() {
		return fmt.Errorf("%s is a backup of other data than that in %s, so it was left as it is: check ROSTER_DATABASE and ROSTER_DATA_DIR, or name another file", path, d.Store.Name)
	}
	return nil
}

func (d *Data) backUpToFile(ctx context.Context, path string) (users int, err error) {
	draft, err := os.CreateTemp(filepath.Dir(path), ".roster-backup-*")
	if err != nil {
		return 0, fmt.Errorf("write %s: %w", path, errors.Unwrap(err))
	}
	defer func() { _ = os.Remove(draft.Name()) }()
	users, err = d.Backup(ctx, draft)
	if err := errors.Join(err, draft.Sync(), draft.Close()); err != nil {
		return 0, err
	}
	if err := os.Rename(draft.Name(), path); err != nil {
		return 0, err
	}
	secret.SyncFolder(filepath.Dir(path))
	return users, nil
}

// backUpToStream writes to a pipe or a device, which a rename would destroy.
func (d *Data) backUpToStream(ctx context.Context, path string) (users int, err error) {
	stream, err := os.OpenFile(path, os.O_WRONLY, 0) //nolint:gosec // The operator names the file.
	if err != nil {
		return 0, err
	}
	users, err = d.Backup(ctx, stream)
	return users, errors.Join(err, stream.Close())
}
