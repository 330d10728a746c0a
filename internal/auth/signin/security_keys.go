package signin

import (
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"slices"
	"time"

	"github.com/roster/roster/internal/auth/ticket"
	"github.com/roster/roster/internal/outside/passkey"
	"github.com/roster/roster/internal/storage/store"
	"github.com/roster/roster/models"
)

var (
	errKeysOff    = models.NotConfigured("Signing in with security keys", "ROSTER_PUBLIC_URL with a host name")
	errUnknownKey = models.NewError(models.CodeUnauthenticated, "PASSKEY_REFUSED", "This security key cannot sign in to any account here.")

	passkeyChallenges = ticket.Kind[string]{Purpose: "passkey challenge", Life: 5 * time.Minute, Ended: models.ErrChallengeEnded}
)

func credentialKey(id []byte) string {
	digest := sha256.Sum256(id)
	return hex.EncodeToString(digest[:])
}

// keyAccount describes a user's security keys. The handle is a digest, because
// an id may be longer than WebAuthn allows.
func (s *Service) keyAccount(userID string, factors []*models.Factor) (passkey.Account, error) {
	handle := sha256.Sum256([]byte(userID))
	account := passkey.Account{Handle: handle[:]}
	for _, factor := range factors {
		if factor.Method != models.MethodSecurityKey {
			continue
		}
		stored, err := s.openFactor(factor)
		if err != nil {
			return account, err
		}
		var credential passkey.Credential
		if err := json.Unmarshal([]byte(stored), &credential); err != nil {
			return account, err
		}
		account.Credentials = append(account.Credentials, credential)
	}
	return account, nil
}

func (s *Service) checkKey(userID string, factors []*models.Factor, state string, response models.Object) (spender, error) {
	if s.Passkeys == nil {
		return nil, errKeysOff
	}
	if state == "" {
		return nil, errUnknownKey
	}
	account, err := s.keyAccount(userID, factors)
	if err != nil {
		return nil, err
	}
	credential, err := s.Passkeys.FinishLogin(account, state, response)
	if err != nil {
		return nil, err
	}
	at := slices.IndexFunc(factors, func(f *models.Factor) bool { return models.Text(f.CredentialKey) == credentialKey(credential.ID) })
	if at < 0 {
		return nil, errUnknownKey
	}
	factors[at].Counter++
	s.sealFactor(factors[at], models.JSON(credential))
	return s.useFactor(factors[at]), nil
}

// BeginPasskeyLogin starts a sign-in without a name or a password.
func (s *Service) BeginPasskeyLogin(ctx context.Context) (*models.Challenge, error) {
	if s.Passkeys == nil {
		return nil, errKeysOff
	}
	options, state, err := s.Passkeys.BeginLogin(nil)
	if err != nil {
		return nil, err
	}
	challenge := &models.Challenge{Methods: []models.FactorMethod{models.MethodSecurityKey}, SecurityKeyOptions: options}
	return challenge, s.openChallenge(ctx, func(tx store.Tx, now time.Time) (err error) {
		challenge.ExpiresAt = now.Add(passkeyChallenges.Life)
		challenge.Token, err = passkeyChallenges.Issue(tx, s.Keyring, "", state, now)
		return err
	})
}

// CompletePasskeyLogin signs in with a key that has verified its user, which
// makes two factors. An outside provider's user must still go through it.
func (s *Service) CompletePasskeyLogin(ctx context.Context, token string, response models.Object, style models.TokenStyle) (signIn *models.SignIn, err error) {
	defer func() { s.Observe(err) }()
	challenge, err := passkeyChallenges.Find(s.Store.Read(ctx), s.Keyring, token, s.Clock.Now())
	if err != nil {
		return nil, err
	}
	id, err := passkey.CredentialID(response)
	if err != nil {
		return nil, err
	}
	factor, err := s.Store.Read(ctx).FactorByCredential(credentialKey(id))
	if factor == nil {
		return nil, cmp.Or[error](err, errUnknownKey)
	}
	account, err := s.account(ctx, factor.UserID)
	if err != nil {
		return nil, err
	}
	use, err := s.checkKey(account.ID, []*models.Factor{factor}, challenge.Data, response)
	switch {
	case err != nil:
		// A signature cannot be guessed, and a credential's id is no secret, so this is not counted.
		return nil, err
	case account.Provider != models.ProviderLocal:
		return nil, models.NewError(models.CodeForbidden, "OUTSIDE_PROVIDER", "This account signs in through its provider, with the key as a second factor.")
	case !account.Active:
		return nil, s.recordFailure(ctx, account.ID, models.ErrAccountDisabled)
	}
	return s.startSession(ctx, &proof{account: account, style: style, secondFactor: models.MethodSecurityKey, spend: []spender{challenge.Spend, use, s.refundChallenge(ctx)}})
}
