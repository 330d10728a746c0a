package factors

import (
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"slices"

	"github.com/roster/roster/internal/auth/ticket"
	"github.com/roster/roster/internal/outside/passkey"
	"github.com/roster/roster/models"
)

var (
	errKeysOff    = models.NotConfigured("Signing in with security keys", "ROSTER_PUBLIC_URL with a host name")
	errUnknownKey = models.NewError(models.CodeUnauthenticated, "PASSKEY_REFUSED", "This security key cannot sign in to any account here.")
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

func (s *Service) checkKey(userID string, factors []*models.Factor, state string, response models.Object) (ticket.Spender, error) {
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

// PasskeyChallenge is Challenge for a caller who has not said who they are.
func (s *Service) PasskeyChallenge() (_ *models.Challenge, keyState string, _ error) {
	if s.Passkeys == nil {
		return nil, "", errKeysOff
	}
	options, keyState, err := s.Passkeys.BeginLogin(nil)
	return &models.Challenge{Methods: []models.FactorMethod{models.MethodSecurityKey}, SecurityKeyOptions: options}, keyState, err
}

// VerifyPasskey finds whose key has answered. A signature cannot be guessed, and
// a credential's id is no secret, so a failure is not counted.
func (s *Service) VerifyPasskey(ctx context.Context, response models.Object, keyState string) (userID string, _ ticket.Spender, _ error) {
	id, err := passkey.CredentialID(response)
	if err != nil {
		return "", nil, err
	}
	factor, err := s.Store.Read(ctx).FactorByCredential(credentialKey(id))
	if factor == nil {
		return "", nil, cmp.Or[error](err, errUnknownKey)
	}
	use, err := s.checkKey(factor.UserID, []*models.Factor{factor}, keyState, response)
	return factor.UserID, use, err
}
