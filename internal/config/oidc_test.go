package config

import (
	"testing"

	"github.com/roster/roster/internal/testkit/expect"
)

func TestOIDCSettingsAreChecked(t *testing.T) {
	for flag, fault := range map[string]string{
		"--oidc-issuer=": "",
		"--oidc-issuer=http://localhost:9000/realm":    "",
		"--oidc-issuer=http://[::1]:9000":              "",
		"--oidc-issuer=http://id.example.com":          "ROSTER_OIDC_ISSUER",
		"--oidc-issuer=http://localhost.example.com":   "ROSTER_OIDC_ISSUER",
		"--oidc-issuer=https://id.example.com?realm=a": "ROSTER_OIDC_ISSUER",
		"--oidc-issuer=id.example.com":                 "ROSTER_OIDC_ISSUER",
		"--oidc-client-id=":                            "ROSTER_OIDC_CLIENT_ID",
		"--oidc-roles=staff":                           "staff=admin",
		"--oidc-email-domains=@example.com":            "ROSTER_OIDC_EMAIL_DOMAINS",
		"--oidc-return-urls=com.example.app:/done":     "",
		"--oidc-return-urls=/done":                     "ROSTER_OIDC_RETURN_URLS",
		"--oidc-return-urls=https://app.example.com/*": "ROSTER_OIDC_RETURN_URLS",
	} {
		expectFault(t, &OIDC{}, "--oidc-issuer=https://id.example.com --oidc-client-id=roster "+flag, fault)
	}
}

func TestOIDCListsAreRead(t *testing.T) {
	var settings OIDC
	expect.NoError(t, parseGroup(&settings, "--oidc-issuer=https://id.example.com", "--oidc-client-id=roster", "--oidc-scopes=email groups",
		`--oidc-roles=cn=ops\,dc=example=admin, staff=user`, "--oidc-return-urls=https://a.example.com/done, https://b.example.com/done"))
	expect.Equal(t, "scopes", settings.Scopes, []string{"openid", "email", "groups"})
	expect.Equal(t, "roles", settings.Roles, []OIDCRole{{"cn=ops,dc=example", "admin"}, {"staff", "user"}})
	for url, want := range map[string]bool{
		"https://b.example.com/done":        true,
		"https://b.example.com/done/":       false,
		"https://b.example.com/done?next=x": false,
		"":                                  false,
	} {
		expect.Equal(t, "allows "+url, settings.AllowsReturn(url), want)
	}
}
