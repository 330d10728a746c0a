package signin

import (
	"cmp"
	"context"
	"errors"

	"github.com/roster/roster/internal/directory"
	"github.com/roster/roster/internal/storage/store"
	"github.com/roster/roster/models"
)

// checkLDAP searches, then binds. accountID is whom the name means so far.
func (s *Service) checkLDAP(ctx context.Context, accountID, login, password string, start attemptStarter) (*store.Credentials, *attempt, error) {
	// A throttled caller causes no search.
	if _, err := start(ctx, accountID); err != nil {
		return nil, nil, err
	}
	entry, err := s.LDAP.Find(ctx, login)
	if err != nil {
		return nil, nil, err
	}
	// The server may match many spellings to one entry, so attempts count by entry.
	if entry != nil {
		link, err := s.Store.Read(ctx).Identity(entry.ID())
		if err != nil {
			return nil, nil, err
		}
		if accountID = entry.ID(); link != nil {
			accountID = link.UserID
		}
	}
	// The dummy hash makes this take as long as a local or an unknown name.
	_, attempt, err := s.tryPassword(ctx, &store.Credentials{ID: accountID}, password, start)
	if err != nil {
		return nil, nil, err
	}
	if entry == nil || attempt.outOfGuesses {
		err = models.ErrInvalidCredentials
	} else if err = s.LDAP.Bind(ctx, entry, password); err == nil && entry.Disabled {
		err = models.ErrAccountDisabled
	}
	if models.HasCode(err, models.CodeUnavailable) {
		return nil, nil, cmp.Or(s.Store.Transact(ctx, attempt.refund), err)
	}
	if err != nil {
		return nil, nil, s.recordFailure(ctx, accountID, err)
	}
	account, err := s.admit(ctx, &entry.Identity)
	return account, attempt, err
}

// admit finds or makes the account of someone whom a provider has vouched for.
func (s *Service) admit(ctx context.Context, identity *models.Identity) (*store.Credentials, error) {
	id, err := s.Directory.Admit(ctx, identity)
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

// SyncLDAP reads the whole directory and only then changes anything, so that a
// failure in the middle disables nobody. It also reports how many entries it read.
func (s *Service) SyncLDAP(ctx context.Context, dryRun bool) (int, *directory.SyncReport, error) {
	if s.LDAP == nil {
		return 0, nil, models.NotConfigured("LDAP", "ROSTER_LDAP_URL")
	}
	present := map[string]*models.Identity{}
	err := s.LDAP.Each(ctx, func(identity models.Identity) error {
		present[identity.ID()] = &identity
		return nil
	})
	if err != nil {
		return 0, nil, err
	}
	if len(present) == 0 {
		return 0, nil, errors.New("the directory lists nobody, so nothing was changed: check ROSTER_LDAP_BASE_DN and ROSTER_LDAP_USER_FILTER")
	}
	report, err := s.Directory.Sync(ctx, models.ProviderLDAP, present, dryRun)
	return len(present), report, err
}
