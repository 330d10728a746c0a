package browser

import (
	"context"
	"fmt"
	"testing"

	"github.com/chromedp/cdproto/webauthn"
	"github.com/chromedp/chromedp"

	"github.com/roster/roster/internal/testkit/expect"
	"github.com/roster/roster/models"
)

// AuthenticatorOptions say what an authenticator can do. The zero value is a
// plain security key, good only as a second factor.
type AuthenticatorOptions struct {
	// BackupEligible marks credentials as synced between devices.
	BackupEligible   bool
	ResidentKey      bool
	UserVerification bool
}

// Authenticator is Chromium's virtual authenticator, whose user always consents.
type Authenticator struct {
	t   testing.TB
	ctx context.Context
	id  webauthn.AuthenticatorID
}

// NewAuthenticator opens the page in a fresh browser with an authenticator
// plugged in. WebAuthn needs the page's host to be localhost, not an address.
func NewAuthenticator(t testing.TB, pageURL string, options AuthenticatorOptions) *Authenticator {
	t.Helper()
	a := &Authenticator{t: t, ctx: New(t)}
	a.Open(pageURL)
	_, err := chromedp.Call(a.ctx, webauthn.Enable, webauthn.EnableParams{})
	expect.NoError(t, err)
	added, err := chromedp.Call(a.ctx, webauthn.AddVirtualAuthenticator, webauthn.AddVirtualAuthenticatorParams{
		Options: &webauthn.VirtualAuthenticatorOptions{
			Protocol:                    webauthn.AuthenticatorProtocolCtap2,
			Transport:                   webauthn.AuthenticatorTransportUsb,
			AutomaticPresenceSimulation: true,
			HasResidentKey:              options.ResidentKey,
			HasUserVerification:         options.UserVerification,
			IsUserVerified:              options.UserVerification,
			DefaultBackupEligibility:    options.BackupEligible,
			DefaultBackupState:          options.BackupEligible,
		},
	})
	expect.NoError(t, err)
	a.id = added.AuthenticatorID
	return a
}

// Browser is the chromedp context of the browser that it is plugged into.
func (a *Authenticator) Browser() context.Context { return a.ctx }

// Open moves to another page. The authenticator keeps its credentials.
func (a *Authenticator) Open(pageURL string) {
	a.t.Helper()
	expect.NoError(a.t, chromedp.Do(a.ctx, chromedp.Navigate(pageURL)))
}

// SkipUserVerification says whether later answers to Get deny that the user was
// verified, whatever was asked for. They are still signed.
func (a *Authenticator) SkipUserVerification(skip bool) {
	a.t.Helper()
	override := webauthn.SetResponseOverrideBitsParams{AuthenticatorID: a.id, IsBadUV: &skip}
	_, err := chromedp.Call(a.ctx, webauthn.SetResponseOverrideBits, override)
	expect.NoError(a.t, err)
}

// Create registers a credential and returns its toJSON().
func (a *Authenticator) Create(options any) map[string]any {
	a.t.Helper()
	return a.run("create", "parseCreationOptionsFromJSON", options)
}

// Get signs a challenge and returns the credential's toJSON().
func (a *Authenticator) Get(options any) map[string]any {
	a.t.Helper()
	return a.run("get", "parseRequestOptionsFromJSON", options)
}

func (a *Authenticator) run(method, parser string, options any) map[string]any {
	a.t.Helper()
	script := fmt.Sprintf(`navigator.credentials.%s({publicKey: PublicKeyCredential.%s(%s)}).then(credential => credential.toJSON())`, method, parser, models.JSON(options))
	response, err := chromedp.Run(a.ctx, chromedp.Evaluate[map[string]any](script, chromedp.EvalAwaitPromise))
	expect.NoError(a.t, err)
	return response
}
