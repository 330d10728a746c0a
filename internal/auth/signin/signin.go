// Package signin holds the steps of each way to sign in. Each leads from a first
// factor, through a second if the user has one, to a session.
package signin

import (
	"cmp"
	"context"
	"errors"
	"strings"

	"github.com/roster/roster/internal/activity"
	"github.com/roster/roster/internal/auth/factors"
	"github.com/roster/roster/internal/auth/identities"
	"github.com/roster/roster/internal/auth/passwords"
	"github.com/roster/roster/internal/auth/sessions"
	"github.com/roster/roster/internal/auth/throttle"
	"github.com/roster/roster/internal/directory/users"
	"github.com/roster/roster/internal/outside/ldap"
	"github.com/roster/roster/internal/storage/secret"
	"github.com/roster/roster/internal/storage/store"
	"github.com/roster/roster/models"
)

// Service signs users in.
type Service struct {
	Store      *store.Store
	Keyring    *secret.Keyring
	Clock      models.Clock
	Throttle   *throttle.Service
	Activity   *activity.Service
	Users      *users.Service
	Passwords  *passwords.Service
	Factors    *factors.Service
	Identities *identities.Service
	Sessions   *sessions.Service
	// LDAP is nil while it is off.
	LDAP *ldap.Client
	// Methods says which outside services are set up.
	Methods models.SignInMethods
	// Installation is a random value that is the same on every node.
	Installation string
	// Observe is told the outcome of each sign-in attempt: nil or the error.
	Observe func(error)
}

// admit finds or makes the account of someone whom a provider has vouched for.
func (s *Service) admit(ctx context.Context, identity *models.Identity) (*store.Credentials, error) {
	id, err := s.Identities.Admit(ctx, identity)
	if err != nil {
		return nil, err
	}
	return s.account(ctx, id)
}

func (s *Service) account(ctx context.Context, userID string) (*store.Credentials, error) {
	account, err := s.Store.Read(ctx).Credentials(userID)
	if account == nil {
		return nil, cmp.Or[error](err, models.ErrInvalidCredentials)
	}
	return account, nil
}

// recordFailure adds a refused sign-in to the user's activity, and returns the
// refusal. Throttled attempts are left out, so that a flood writes nothing.
func (s *Service) recordFailure(ctx context.Context, userID string, refusal error) error {
	if !models.HasCode(refusal, models.CodeUnauthenticated) {
		return refusal
	}
	entry := s.Activity.NewSignInEntry(ctx, userID, models.ActivityLoginFailure, strings.ToLower(models.Shown(refusal).Reason))
	err := s.Store.Transact(ctx, func(tx store.Tx) error {
		err := tx.AddActivity(entry)
		if errors.Is(err, models.ErrUserNotFound) {
			// An unknown name commits a write too, or it would be answered sooner.
			_, err = tx.CountAttempt(store.ThrottleKey{Subject: userID, Scope: "unknown"}, entry.At, s.Throttle.Limits.Window)
		}
		return err
	})
	if err != nil {
		return err
	}
	return refusal
}
