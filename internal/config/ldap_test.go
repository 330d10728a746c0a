package config

import (
	"testing"

	"github.com/roster/roster/internal/testkit/expect"
)

func TestLDAPSettingsAreChecked(t *testing.T) {
	for flags, blamed := range map[string]string{
		"":                             "",
		"--ldap-url= --ldap-base-dn=":  "",
		"--ldap-url=ldap://127.0.0.1":  "",
		"--ldap-url=ldap://[::1]:389/": "",
		"--ldap-url=ldap://localhost":  "",
		"--ldap-url=ldap://example.com --ldap-start-tls=on":       "",
		"--ldap-url=ldap://example.com --ldap-allow-plaintext=on": "",

		"--ldap-url=ldap://example.com":                     "unencrypted",
		"--ldap-url=ldap://localhost.example.com":           "unencrypted",
		"--ldap-url=ldap://localhost --ldap-ca-file=ca.pem": "ROSTER_LDAP_CA_FILE",
		"--ldap-url=example.com":                            "ROSTER_LDAP_URL",
		"--ldap-url=ldaps://example.com/dc=example":         "ROSTER_LDAP_URL",
		"--ldap-url=ldaps://roster:s3cret@example.com":      "ROSTER_LDAP_URL",
		"--ldap-start-tls=on":                               "ROSTER_LDAP_START_TLS",
		"--ldap-bind-dn=cn=roster":                          "ROSTER_LDAP_BIND_PASSWORD",
		"--ldap-base-dn=":                                   "ROSTER_LDAP_BASE_DN",
		"--ldap-user-filter=objectClass=person":             "ROSTER_LDAP_USER_FILTER",
		"--ldap-user-filter=(uid=%s)":                       "placeholder",
		"--ldap-email-attribute=mail)":                      "ROSTER_LDAP_EMAIL_ATTRIBUTE",
		"--ldap-timeout=0s":                                 "ROSTER_LDAP_TIMEOUT",
		"--ldap-page-size=0":                                "ROSTER_LDAP_PAGE_SIZE",
		"--ldap-roles=cn=admins,dc=example":                 "ldap-roles",
		"--ldap-roles=admins=>admin":                        "ldap-roles",
		"--ldap-roles=cn=a=>admin,cn=b=>user":               "ldap-roles",
	} {
		expectFault(t, &LDAP{}, "--ldap-url=ldaps://example.com --ldap-base-dn=dc=example "+flags, blamed)
	}
}

func TestLDAPRolesKeepTheirOrderAndEscapes(t *testing.T) {
	var settings LDAP
	expect.NoError(t, parseGroup(&settings, `--ldap-roles=cn=Ops\, EU,dc=example => admin; cn=staff,dc=example=>user`))
	expect.Equal(t, "roles", settings.Roles, []GroupRole{{`cn=Ops\, EU,dc=example`, "admin"}, {"cn=staff,dc=example", "user"}})
}
