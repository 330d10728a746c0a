package signin

import (
	"context"
	"time"

	"github.com/roster/roster/internal/storage/store"
	"github.com/roster/roster/models"
)

// writeAllowance covers the two commits of a failed sign-in.
const writeAllowance = 50 * time.Millisecond

// checkAtFullAddress gives a user who is known at an address their tries, after
// failures on other names have filled its counter. Every failure gets the
// address's refusal after the same delay, or it would show who is known there.
func (s *Service) checkAtFullAddress(ctx context.Context, account *store.Credentials, login, password string, refusal error) (*store.Credentials, *attempt, error) {
	delay := time.After(2*s.Hasher.VerifyTime() + writeAllowance)
	checked, passed, err := s.checkPassword(ctx, account, login, password, func(ctx context.Context, userID string) (*attempt, error) {
		known, err := s.Store.Read(ctx).IsKnownAddress(userID, s.Directory.AddressKey(ctx), s.Clock.Now())
		if err != nil {
			return nil, err
		}
		if !known {
			return nil, refusal
		}
		a := &attempt{account: s.guessCounter(ctx, userID)}
		return a, s.refuseIfFull(ctx, a.account)
	})
	if err == nil || models.Shown(err).Cause != nil {
		return checked, passed, err
	}
	select {
	case <-delay:
	case <-ctx.Done():
	}
	return nil, nil, refusal
}
