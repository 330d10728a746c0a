package passkey

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"slices"

	"github.com/go-webauthn/webauthn/webauthn"

	"github.com/roster/roster/models"
)

// Account is a user as WebAuthn sees them.
type Account struct {
	// Handle is 1 to 64 bytes that never change and say nothing of the person.
	Handle            []byte
	Name, DisplayName string
	Credentials       []Credential
}

// Credential is a registered passkey or security key.
type Credential struct {
	// ID is at most 1,023 bytes.
	ID []byte
	// Data is JSON with the public key, the counter, the flags and the transports.
	Data string
}

func stored(credential *webauthn.Credential) Credential {
	credential.Attestation = webauthn.CredentialAttestation{} // Large, and never read again.
	return Credential{ID: credential.ID, Data: models.JSON(credential)}
}

// user is an account with its credentials read.
type user struct {
	account     Account
	credentials webauthn.Credentials
}

func (a Account) user() (*user, error) {
	credentials := make(webauthn.Credentials, len(a.Credentials))
	for i, credential := range a.Credentials {
		if err := json.Unmarshal([]byte(credential.Data), &credentials[i]); err != nil {
			return nil, fmt.Errorf("read a stored passkey: %w", err)
		}
	}
	return &user{account: a, credentials: credentials}, nil
}

func (u *user) owns(id []byte) bool {
	return slices.ContainsFunc(u.credentials, func(credential webauthn.Credential) bool { return bytes.Equal(credential.ID, id) })
}

func (u *user) WebAuthnID() []byte                         { return u.account.Handle }
func (u *user) WebAuthnName() string                       { return u.account.Name }
func (u *user) WebAuthnDisplayName() string                { return cmp.Or(u.account.DisplayName, u.account.Name) }
func (u *user) WebAuthnCredentials() []webauthn.Credential { return u.credentials }
