package passkey

import (
	"fmt"

	"github.com/go-webauthn/webauthn/protocol"
	"github.com/go-webauthn/webauthn/webauthn"

	"github.com/roster/roster/models"
)

// BeginLogin returns options for PublicKeyCredential.parseRequestOptionsFromJSON,
// and the state that FinishLogin needs. With an account, which must have passed
// its first factor, the key is the second. With nil it is the only one, so it
// must be discoverable and verify its user.
func (p *Party) BeginLogin(account *Account) (options models.Object, state string, err error) {
	if account == nil {
		return begunLogin(p.webauthn.BeginDiscoverableLogin(webauthn.WithUserVerification(protocol.VerificationRequired)))
	}
	if len(account.Credentials) == 0 {
		return nil, "", refused("the account has none", nil)
	}
	owner, err := account.user()
	if err != nil {
		return nil, "", err
	}
	// The first factor vouches for a PIN that was set after the key was registered.
	return begunLogin(p.webauthn.BeginLogin(owner, webauthn.WithLoginAuthorizeUVInitialization(true)))
}

func begunLogin(assertion *protocol.CredentialAssertion, session *webauthn.SessionData, err error) (models.Object, string, error) {
	if err != nil {
		return nil, "", fmt.Errorf("begin a sign-in with a passkey: %w", err)
	}
	return begun(assertion.Response, session)
}

// CredentialID says which credential a sign-in response claims to come from. It proves nothing.
func CredentialID(response models.Object) ([]byte, error) {
	assertion, err := parse(response, protocol.ParseCredentialRequestResponseBytes)
	if err != nil {
		return nil, err
	}
	return assertion.RawID, nil
}

// FinishLogin checks a credential's toJSON() and returns the credential with
// its new counter and flags, to be stored again.
func (p *Party) FinishLogin(account Account, state string, response models.Object) (Credential, error) {
	owner, session, err := resume(account, state)
	if err != nil {
		return Credential{}, err
	}
	assertion, err := parse(response, protocol.ParseCredentialRequestResponseBytes)
	if err != nil {
		return Credential{}, err
	}
	var credential *webauthn.Credential
	passwordless := len(session.UserID) == 0
	if passwordless {
		found := func(_, _ []byte) (webauthn.User, error) { return owner, nil }
		credential, err = p.webauthn.ValidateDiscoverableLogin(found, session, assertion)
	} else {
		credential, err = p.webauthn.ValidateLogin(owner, session, assertion)
	}
	switch {
	case err != nil:
		return Credential{}, failedCheck(err)
	case credential.Authenticator.CloneWarning:
		return Credential{}, refused("its counter did not advance, so it may have been copied", nil)
	case passwordless && !credential.Flags.UserVerified:
		// Whoever finds a key that has no PIN can give it one (uvInitialized in WebAuthn 3).
		return Credential{}, refused("it was registered without user verification, so use it once after a password first", nil)
	}
	return stored(credential), nil
}
