package passkey

import (
	"fmt"

	"github.com/go-webauthn/webauthn/protocol"
	"github.com/go-webauthn/webauthn/webauthn"

	"github.com/roster/roster/models"
)

// BeginRegistration returns options for PublicKeyCredential.parseCreationOptionsFromJSON,
// and the state that FinishRegistration needs.
func (p *Party) BeginRegistration(account Account) (options models.Object, state string, err error) {
	owner, err := account.user()
	if err != nil {
		return nil, "", err
	}
	creation, session, err := p.webauthn.BeginRegistration(owner, webauthn.WithExclusions(owner.credentials.CredentialDescriptors()))
	if err != nil {
		return nil, "", fmt.Errorf("begin to register a passkey: %w", err)
	}
	return begun(creation.Response, session)
}

// FinishRegistration checks a credential's toJSON() and returns what to store.
// The caller must refuse an id that another account has: the client chooses it.
func (p *Party) FinishRegistration(account Account, state string, response models.Object) (Credential, error) {
	owner, session, err := resume(account, state)
	if err != nil {
		return Credential{}, err
	}
	creation, err := parse(response, protocol.ParseCredentialCreationResponseBytes)
	if err != nil {
		return Credential{}, err
	}
	credential, err := p.webauthn.CreateCredential(owner, session, creation)
	if err != nil {
		return Credential{}, failedCheck(err)
	}
	if owner.owns(credential.ID) {
		return Credential{}, refused("it is already registered", nil)
	}
	return stored(credential), nil
}
