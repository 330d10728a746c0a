package throttle

import (
	"cmp"
	"context"
	"time"

	"github.com/roster/roster/internal/auth/ticket"
	"github.com/roster/roster/internal/storage/store"
)

// Starting a sign-in is no failure, so an address may do it more often.
const challengesPerFailure = 10

// OpenChallenge stores something for a caller who has shown nothing yet, within
// a limit for the user, if one is named, and else for the address.
func (s *Service) OpenChallenge(ctx context.Context, userID string, issue func(store.Tx, time.Time) error) error {
	return s.Store.Transact(ctx, func(tx store.Tx) error {
		now := s.Clock.Now()
		if allowed := challengesPerFailure * s.Limits.PerAddress; allowed > 0 {
			if err := tx.Limit(s.challengeKey(ctx, userID), allowed, now, s.Limits.Window); err != nil {
				return err
			}
		}
		return issue(tx, now)
	})
}

// RefundChallenge takes an answered challenge off the address's count, so that
// the sign-ins of a large office do not fill it.
func (s *Service) RefundChallenge(ctx context.Context) ticket.Spender {
	return func(tx store.Tx) error { return tx.RefundAttempt(s.challengeKey(ctx, "")) }
}

func (s *Service) challengeKey(ctx context.Context, userID string) store.ThrottleKey {
	return store.ThrottleKey{Subject: cmp.Or(userID, s.AddressKey(ctx)), Scope: "challenges"}
}
