package signin

import (
	"cmp"
	"context"
	"time"

	"github.com/roster/roster/internal/auth/throttle"
	"github.com/roster/roster/internal/storage/store"
	"github.com/roster/roster/models"
)

// writeAllowance covers the two commits of a failed sign-in.
const writeAllowance = 50 * time.Millisecond

// checkAtFullAddress gives a user who is known at an address their tries, after
// failures on other names have filled its counter. Every failure gets the
// address's refusal after the same delay, or it would show who is known there.
func (s *Service) checkAtFullAddress(ctx context.Context, account *store.Credentials, login, password string, refusal error) (*store.Credentials, *throttle.Attempt, error) {
	delay := time.After(2*s.Passwords.Hasher.VerifyTime() + writeAllowance)
	start := func(ctx context.Context, userID string) (*throttle.Attempt, error) {
		attempt, err := s.Throttle.NewAttemptAtFullAddress(ctx, userID)
		if attempt == nil {
			return nil, cmp.Or(err, refusal)
		}
		return attempt, err
	}
	checked, passed, err := s.checkPassword(ctx, account, login, password, start)
	if err == nil || models.Shown(err).Cause != nil {
		return checked, passed, err
	}
	select {
	case <-delay:
	case <-ctx.Done():
	}
	return nil, nil, refusal
}
