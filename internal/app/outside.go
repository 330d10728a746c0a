package app

import (
	"context"
	"fmt"

	"github.com/roster/roster/internal/auth/signin"
	"github.com/roster/roster/internal/outside/geo"
	"github.com/roster/roster/internal/outside/ldap"
	"github.com/roster/roster/internal/outside/mail"
	"github.com/roster/roster/internal/outside/oidc"
	"github.com/roster/roster/internal/outside/passkey"
	"github.com/roster/roster/internal/outside/sms"
	"github.com/roster/roster/internal/storage/outbox"
	"github.com/roster/roster/internal/storage/secret"
)

// openOutside prepares the services that sign-in uses, without contacting any.
func (a *App) openOutside() (outside signin.Outside, err error) {
	settings, publicURL := a.config, a.config.HTTP.PublicURL
	if a.locator, err = geo.Open(settings.Activity.GeoIPFile); err != nil {
		return outside, fmt.Errorf("ROSTER_GEOIP_FILE: %w", err)
	}
	outside = signin.Outside{
		Locator: a.locator, SMS: sms.New(settings.SMS),
		OIDC: oidc.New(settings.OIDC, publicURL+signin.OIDCCallbackPath), OIDCName: settings.OIDC.Name,
		AllowsReturn: func(url string) bool { return url == publicURL+"/" || settings.OIDC.AllowsReturn(url) },
	}
	if outside.LDAP, err = ldap.New(settings.LDAP); err != nil {
		return outside, err
	}
	outside.Passkeys, err = passkey.New(publicURL, settings.HTTP.CORSOrigins)
	return outside, err
}

// openOutbox returns nil while mail is off.
func (a *App) openOutbox(keyring *secret.Keyring) (*outbox.Outbox, error) {
	sender, err := mail.NewSender(a.config.Mail)
	if sender == nil {
		return nil, err
	}
	return &outbox.Outbox{Store: a.Store, Keyring: keyring, Sender: sender, Clock: a.clock, Log: a.log}, nil
}

// warnOfUnknownRoles does not stop start-up, since a custom role is made through the API.
func (a *App) warnOfUnknownRoles(ctx context.Context) error {
	catalog, err := a.Directory.Catalog(ctx)
	if err != nil {
		return err
	}
	mapped := map[string][]string{}
	if a.SignIn.LDAP != nil {
		mapped["ROSTER_LDAP_ROLES"] = a.SignIn.LDAP.Roles()
	}
	if a.SignIn.OIDC != nil {
		mapped["ROSTER_OIDC_ROLES"] = a.SignIn.OIDC.Roles()
	}
	for setting, roles := range mapped {
		for _, role := range roles {
			if catalog.RoleNamed(role) == nil {
				a.log.WarnContext(ctx, "a mapping names a role that does not exist, so its users get the default role", "setting", setting, "role", role)
			}
		}
	}
	return nil
}
