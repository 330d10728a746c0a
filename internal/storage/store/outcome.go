package store

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/roster/roster/models"
)

// outcomeGrace is how long a commit is awaited after its context is cancelled.
const outcomeGrace = 5 * time.Second

// ErrUnconfirmed is in the error of a write that may or may not have committed.
var ErrUnconfirmed = errors.New("the commit was not confirmed")

// Unconfirmed is the error for a write whose outcome is unknown.
func Unconfirmed(cause error) error {
	return &models.Error{
		Code:    models.CodeUnavailable,
		Reason:  reasonUnavailable,
		Message: "The database did not confirm the change, which may have been saved. Check before you try again.",
		Cause:   fmt.Errorf("%w: %w", ErrUnconfirmed, cause),
	}
}

// OutcomeContext is for waiting on a commit. It ends with the parent's deadline,
// but outlasts a cancellation for a while, so that an interrupted command can
// still say what it wrote.
func OutcomeContext(parent context.Context) (context.Context, context.CancelFunc) {
	ctx, cancel := context.WithCancel(context.WithoutCancel(parent))
	stop := context.AfterFunc(parent, func() {
		defer cancel()
		if timedOut(parent) {
			return
		}
		select {
		case <-time.After(outcomeGrace):
		case <-ctx.Done():
		}
	})
	return ctx, func() {
		stop()
		cancel()
	}
}

func timedOut(ctx context.Context) bool {
	return errors.Is(context.Cause(ctx), context.DeadlineExceeded)
}
