// Package throttle limits failed sign-ins, and other things that one caller could do without end.
package throttle

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/roster/roster/internal/storage/secret"
	"github.com/roster/roster/internal/storage/store"
	"github.com/roster/roster/models"
)

const knownAddressLife = 90 * 24 * time.Hour

// Limits bound failed sign-ins within a window. A limit of 0 is no limit.
type Limits struct {
	PerAccount int
	PerAddress int
	Window     time.Duration
}

// Service counts attempts in the database, so that its limits hold across nodes.
type Service struct {
	Store   *store.Store
	Keyring *secret.Keyring
	Clock   models.Clock
	Limits  Limits
}

// AddressKey is the form in which the client's network address is stored for throttling.
func (s *Service) AddressKey(ctx context.Context) string {
	return s.Keyring.Hash("address", models.ClientFrom(ctx).Network())
}

// RememberAddress gives the user a counter of their own at the client's address.
func (s *Service) RememberAddress(ctx context.Context, tx store.Tx, userID string) error {
	return tx.RememberAddress(userID, s.AddressKey(ctx), s.Clock.Now().Add(knownAddressLife))
}

// CheckAddress refuses a client whose address has used up its failures.
func (s *Service) CheckAddress(ctx context.Context) error {
	return s.refuseIfFull(ctx, s.addressCounter(ctx))
}

type counter struct {
	key   store.ThrottleKey
	limit int
}

func (c counter) clear(tx store.Tx) error {
	if c.limit == 0 {
		return nil
	}
	return tx.ClearThrottle(c.key)
}

func (c counter) refund(tx store.Tx) error {
	if c.limit == 0 {
		return nil
	}
	return tx.RefundAttempt(c.key)
}

func (s *Service) addressCounter(ctx context.Context) counter {
	return counter{store.ThrottleKey{Subject: s.AddressKey(ctx), Scope: "address"}, s.Limits.PerAddress}
}

// guessCounter counts every try at a user from an address at which they are known.
func (s *Service) guessCounter(ctx context.Context, userID string) counter {
	return counter{store.ThrottleKey{Subject: userID, Scope: s.Keyring.Hash("guesses from", s.AddressKey(ctx))}, s.Limits.PerAccount}
}

func (s *Service) refuseIfFull(ctx context.Context, counters ...counter) error {
	now := s.Clock.Now()
	for _, c := range limited(counters...) {
		throttle, err := s.Store.Read(ctx).Throttle(c.key)
		if err != nil {
			return err
		}
		if throttle != nil && throttle.Attempts >= c.limit && throttle.ExpiresAt.After(now) {
			return models.Throttled(throttle.ExpiresAt.Sub(now))
		}
	}
	return nil
}

// limited leaves out the counters that have no limit.
func limited(counters ...counter) []counter {
	return slices.DeleteFunc(slices.Clone(counters), func(c counter) bool { return c.limit == 0 })
}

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
