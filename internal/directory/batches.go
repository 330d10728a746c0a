package directory

import (
	"context"
	"errors"
	"fmt"
	"sync/atomic"
)

// ErrCommitUnknown marks a failure that came so late that the batch may be stored.
var ErrCommitUnknown = errors.New("the last commit was not confirmed")

var errDryRun = errors.New("dry run")

// writeBatch is Write for one step of a long job that has to say how far it got.
// A batch that has begun outlives the caller's leaving, though not their deadline,
// since a commit that is cut off may or may not hold. A dry run is rolled back.
func (d *Directory) writeBatch(ctx context.Context, dryRun bool, work func(*Write) error) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	lasting := context.WithoutCancel(ctx)
	if deadline, ok := ctx.Deadline(); ok {
		var cancel context.CancelFunc
		lasting, cancel = context.WithDeadline(lasting, deadline)
		defer cancel()
	}
	var committing atomic.Bool
	err := d.Write(lasting, func(w *Write) error {
		committing.Store(false)
		if err := work(w); err != nil {
			return err
		}
		if dryRun {
			return errDryRun
		}
		committing.Store(len(w.Recorded()) > 0)
		return nil
	})
	switch {
	case errors.Is(err, errDryRun):
		return nil
	case err != nil && committing.Load():
		return fmt.Errorf("%w: %w", ErrCommitUnknown, err)
	default:
		return err
	}
}
