package signin

import (
	"cmp"
	"context"
	"errors"

	"github.com/roster/roster/internal/storage/store"
	"github.com/roster/roster/models"
)

// Login signs in with a username or email and a password. An unknown name takes
// as long as a wrong password and gets the same answer.
func (s *Service) Login(ctx context.Context, input models.LoginInput) (signIn *models.SignIn, err error) {
	defer func() { s.Observe(err) }()
	account, attempt, err := s.checkLogin(ctx, input.Login, input.Password)
	if err != nil {
		return nil, err
	}
	return s.afterFirstFactor(ctx, &proof{account: account, style: input.TokenStyle, spend: []spender{attempt.clear}}, input.MfaCode)
}

// checkLogin checks a name and a password, within the limits on failures.
func (s *Service) checkLogin(ctx context.Context, login, password string) (*store.Credentials, *attempt, error) {
	account, err := s.Store.Read(ctx).CredentialsByLogin(login)
	if err != nil {
		return nil, nil, err
	}
	if account == nil {
		// People type passwords into the name field, so the name is not stored.
		account = &store.Credentials{ID: s.Keyring.Hash("unknown login", models.NameKey(login))}
	}
	checked, attempt, err := s.checkPassword(ctx, account, login, password, s.newAttempt)
	// Without a limit for each account, only the address's holds a guesser back.
	if !models.HasCode(err, models.CodeRateLimited) || s.Limits.PerAccount == 0 {
		return checked, attempt, err
	}
	addressErr := s.refuseIfFull(ctx, s.addressCounter(ctx))
	if !models.HasCode(addressErr, models.CodeRateLimited) {
		return nil, nil, cmp.Or(addressErr, err)
	}
	return s.checkAtFullAddress(ctx, account, login, password, addressErr)
}

// checkPassword checks a password with whoever keeps it. A local name is never
// sent to LDAP, so local admins get in while that is down.
func (s *Service) checkPassword(ctx context.Context, account *store.Credentials, login, password string, start attemptStarter) (*store.Credentials, *attempt, error) {
	if s.LDAP != nil && (account.Provider == "" || account.Provider == models.ProviderLDAP) {
		return s.checkLDAP(ctx, account.ID, login, password, start)
	}
	matches, attempt, err := s.tryPassword(ctx, account, password, start)
	if !matches {
		return nil, nil, s.recordFailure(ctx, account.ID, cmp.Or[error](err, models.ErrInvalidCredentials))
	}
	return account, attempt, s.upgradeHash(ctx, account, password)
}

// Confirm checks the actor's current password, if one is given, and returns a
// context in which they may make sensitive changes to their account.
func (s *Service) Confirm(ctx context.Context, currentPassword *string) (context.Context, error) {
	actor := models.ActorFrom(ctx)
	if currentPassword == nil {
		return ctx, nil
	}
	if actor.User.Provider == models.ProviderOIDC {
		return nil, models.ErrOutsideProvider
	}
	account, attempt, err := s.checkLogin(ctx, actor.User.Username, *currentPassword)
	if errors.Is(err, models.ErrInvalidCredentials) || (err == nil && !actor.Is(account.ID)) {
		return nil, models.ErrWrongPassword
	}
	if err != nil {
		return nil, err
	}
	actor.GavePassword = true
	return models.WithActor(ctx, actor), s.Store.Transact(ctx, attempt.clear)
}

// tryPassword counts the attempt only when its turn to be hashed comes, so that
// correct sign-ins waiting in the queue do not use up the limit.
func (s *Service) tryPassword(ctx context.Context, account *store.Credentials, password string, start attemptStarter) (bool, *attempt, error) {
	attempt, err := start(ctx, account.ID)
	if err != nil {
		return false, nil, err
	}
	matches, err := s.Hasher.Verify(ctx, account.PasswordHash, password, func() error { return s.count(ctx, attempt) })
	return matches && !attempt.outOfGuesses, attempt, err
}

func (s *Service) upgradeHash(ctx context.Context, account *store.Credentials, password string) error {
	if !s.Hasher.IsOutdated(account.PasswordHash, password) {
		return nil
	}
	hash, err := s.Hasher.Hash(ctx, password)
	if errors.Is(err, models.ErrBusy) {
		// The next sign-in will do it.
		return nil
	}
	if err != nil {
		return err
	}
	return s.Store.Transact(ctx, func(tx store.Tx) error { return tx.Rehash(account, hash) })
}

// Methods says which outside services are set up.
func (s *Service) Methods() *models.SignInMethods {
	methods := &models.SignInMethods{Ldap: s.LDAP != nil, Sms: s.SMS != nil, SecurityKeys: s.Passkeys != nil, Mail: s.Directory.Outbox != nil}
	if s.OIDC != nil {
		methods.OidcName = &s.OIDCName
	}
	return methods
}
