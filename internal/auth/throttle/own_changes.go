package throttle

import (
	"context"
	"fmt"
	"time"

	"github.com/roster/roster/internal/storage/store"
	"github.com/roster/roster/models"
)

// Each change is kept for good, so a user may make only so many to their own account.
const (
	ownChangesAllowed = 200
	ownChangesWindow  = 10 * time.Minute
)

// CountOwnChange counts an attempt to change the user's own account, and refuses
// one past the rate. It commits by itself: an attempt that fails has held the
// head of the log too, and one that is refused here must not take it.
func (s *Service) CountOwnChange(ctx context.Context, userID string) error {
	changes := counter{store.ThrottleKey{Subject: s.Keyring.Hash("own changes", userID)}, ownChangesAllowed}
	// A caller who is past the rate costs a read, and no write.
	err := s.refuseIfFull(ctx, changes)
	if err == nil {
		err = s.Store.Transact(ctx, func(tx store.Tx) error { return tx.Limit(changes.key, changes.limit, s.Clock.Now(), ownChangesWindow) })
	}
	if models.HasCode(err, models.CodeRateLimited) {
		return tooManyOwnChanges(models.Shown(err).RetryAfter)
	}
	return err
}

func tooManyOwnChanges(wait time.Duration) error {
	err := models.Throttled(wait)
	err.Reason = "TOO_MANY_CHANGES"
	err.Message = fmt.Sprintf("You may change your own account %d times in %.0f minutes. Try again in %d seconds.",
		ownChangesAllowed, ownChangesWindow.Minutes(), err.RetrySeconds())
	return err
}
