package directory

import (
	"context"
	"errors"
)

var errDryRun = errors.New("dry run")

// WriteOrTry is Write, except that a dry run does the work and rolls it back.
func (d *Directory) WriteOrTry(ctx context.Context, dryRun bool, work func(*Write) error) error {
	err := d.Write(ctx, func(w *Write) error {
		if err := work(w); err != nil || !dryRun {
			return err
		}
		return errDryRun
	})
	if errors.Is(err, errDryRun) {
		return nil
	}
	return err
}
