package throttle

import (
	"cmp"
	"context"
	"time"

	"github.com/roster/roster/internal/auth/ticket"
	"github.com/roster/roster/internal/storage/store"
)

// Attempt is one try at an account's credentials. It is counted as a failure
// before it is made, so that parallel tries cannot exceed a limit.
type Attempt struct {
	account, address counter
	// guesses also counts the tries made while the address was full. It never shows
	// in an answer: once it is used up, OutOfGuesses makes every password wrong.
	guesses      counter
	OutOfGuesses bool
}

// NewAttempt picks the counters, and refuses early when one is already full.
func (s *Service) NewAttempt(ctx context.Context, userID string) (*Attempt, error) {
	a := &Attempt{account: counter{store.ThrottleKey{Subject: userID}, s.Limits.PerAccount}, address: s.addressCounter(ctx)}
	// An address that the user has signed in from has its own counter, which
	// strangers elsewhere cannot fill.
	addressKey := s.AddressKey(ctx)
	known, err := s.Store.Read(ctx).IsKnownAddress(userID, addressKey, s.Clock.Now())
	if err != nil {
		return nil, err
	}
	if known {
		a.account.key.Scope = addressKey
		a.guesses = s.guessCounter(ctx, userID)
	}
	return a, s.refuseIfFull(ctx, a.account, a.address)
}

// NewAttemptAtFullAddress leaves the address's counter out for a user who is
// known there. It returns nil for any other.
func (s *Service) NewAttemptAtFullAddress(ctx context.Context, userID string) (*Attempt, error) {
	if known, err := s.Store.Read(ctx).IsKnownAddress(userID, s.AddressKey(ctx), s.Clock.Now()); !known {
		return nil, err
	}
	a := &Attempt{account: s.guessCounter(ctx, userID)}
	return a, s.refuseIfFull(ctx, a.account)
}

// Count books the attempt on all its counters or, if one is full, on none.
func (s *Service) Count(ctx context.Context, a *Attempt) error {
	return s.Store.Transact(ctx, func(tx store.Tx) error {
		now := s.Clock.Now()
		for _, c := range limited(a.account, a.address) {
			if err := tx.Limit(c.key, c.limit, now, s.Limits.Window); err != nil {
				return err
			}
		}
		if a.guesses.limit == 0 {
			return nil
		}
		guesses, err := tx.CountAttempt(a.guesses.key, now, s.Limits.Window)
		a.OutOfGuesses = err == nil && guesses.Attempts > a.guesses.limit
		return err
	})
}

// Clear forgets the account's failures. The address gets back only this one
// attempt, or signing in to one's own account would buy guesses at others.
func (a *Attempt) Clear(tx store.Tx) error {
	return ticket.SpendAll(tx, a.account.clear, a.address.refund, a.guesses.clear)
}

// Refund takes the attempt back, as if it had not been made.
func (a *Attempt) Refund(tx store.Tx) error {
	return ticket.SpendAll(tx, a.account.refund, a.address.refund, a.guesses.refund)
}

// CountCodeAttempt books a guess at a code, and returns what clears the count.
// Neither a right password nor a reset does, or either would buy more guesses.
func (s *Service) CountCodeAttempt(ctx context.Context, purpose, userID string) (ticket.Spender, error) {
	a := &Attempt{account: counter{store.ThrottleKey{Subject: s.Keyring.Hash(purpose+" attempts", userID)}, s.Limits.PerAccount}}
	return a.Clear, s.Count(ctx, a)
}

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
