package signin

import (
	"cmp"
	"context"
	"slices"
	"time"

	"github.com/roster/roster/internal/storage/store"
	"github.com/roster/roster/models"
)

const (
	knownAddressLife = 90 * 24 * time.Hour
	// Starting a sign-in is no failure, so an address may do it more often.
	challengesPerFailure = 10
)

// Limits bound failed sign-ins within a window. A limit of 0 is no limit.
type Limits struct {
	PerAccount int
	PerAddress int
	Window     time.Duration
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

// attempt is one try at an account's credentials. It is counted as a failure
// before it is made, so that parallel tries cannot exceed a limit.
type attempt struct {
	account, address counter
	// guesses also counts the tries made while the address was full. It never shows
	// in an answer: once it is used up, outOfGuesses makes every password wrong.
	guesses      counter
	outOfGuesses bool
}

// attemptStarter picks the counters for a try at an account, or refuses the try.
type attemptStarter func(ctx context.Context, userID string) (*attempt, error)

func (s *Service) addressCounter(ctx context.Context) counter {
	return counter{store.ThrottleKey{Subject: s.Directory.AddressKey(ctx), Scope: "address"}, s.Limits.PerAddress}
}

// guessCounter counts every try at a user from an address at which they are known.
func (s *Service) guessCounter(ctx context.Context, userID string) counter {
	return counter{store.ThrottleKey{Subject: userID, Scope: s.Keyring.Hash("guesses from", s.Directory.AddressKey(ctx))}, s.Limits.PerAccount}
}

// newAttempt picks the counters, and refuses early when one is already full.
func (s *Service) newAttempt(ctx context.Context, userID string) (*attempt, error) {
	a := &attempt{account: counter{store.ThrottleKey{Subject: userID}, s.Limits.PerAccount}, address: s.addressCounter(ctx)}
	// An address that the user has signed in from has its own counter, which
	// strangers elsewhere cannot fill.
	addressKey := s.Directory.AddressKey(ctx)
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

// count books the attempt on all its counters or, if one is full, on none.
func (s *Service) count(ctx context.Context, a *attempt) error {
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
		a.outOfGuesses = err == nil && guesses.Attempts > a.guesses.limit
		return err
	})
}

// clear forgets the account's failures. The address gets back only this one
// attempt, or signing in to one's own account would buy guesses at others.
func (a *attempt) clear(tx store.Tx) error {
	if err := a.account.clear(tx); err != nil {
		return err
	}
	if err := (&attempt{address: a.address}).refund(tx); err != nil {
		return err
	}
	return a.guesses.clear(tx)
}

// refund takes the attempt back, as if it had not been made.
func (a *attempt) refund(tx store.Tx) error {
	for _, c := range limited(a.account, a.address, a.guesses) {
		if err := tx.RefundAttempt(c.key); err != nil {
			return err
		}
	}
	return nil
}

// countFactorAttempt books a guess at a code, and returns what clears the count.
// Neither a right password nor a reset does, or either would buy more guesses.
func (s *Service) countFactorAttempt(ctx context.Context, purpose, userID string) (spender, error) {
	a := &attempt{account: counter{store.ThrottleKey{Subject: s.Keyring.Hash(purpose+" attempts", userID)}, s.Limits.PerAccount}}
	return a.clear, s.count(ctx, a)
}

// challengeKey counts by user where the caller is signed in, and else by address.
func (s *Service) challengeKey(ctx context.Context, userID string) store.ThrottleKey {
	return store.ThrottleKey{Subject: cmp.Or(userID, s.Directory.AddressKey(ctx)), Scope: "challenges"}
}

// openChallenge stores something for a caller who has shown nothing yet, within
// a limit for their address.
func (s *Service) openChallenge(ctx context.Context, issue func(store.Tx, time.Time) error) error {
	return s.openChallengeFor(ctx, "", issue)
}

// openChallengeFor is openChallenge within a limit for the user, if one is named.
func (s *Service) openChallengeFor(ctx context.Context, userID string, issue func(store.Tx, time.Time) error) error {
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

// refundChallenge takes an answered challenge off the address's count, so that
// the sign-ins of a large office do not fill it.
func (s *Service) refundChallenge(ctx context.Context) spender {
	return func(tx store.Tx) error { return tx.RefundAttempt(s.challengeKey(ctx, "")) }
}
