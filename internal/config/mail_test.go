package config

import (
	"testing"

	"github.com/roster/roster/internal/testkit/expect"
)

func TestMailSettingsThatCannotWorkAreNamed(t *testing.T) {
	const (
		server = "--smtp-host=smtp.example.com --mail-from=roster@example.com "
		login  = "--smtp-username=roster --smtp-password=s3cret "
		plain  = server + login + "--smtp-security=none "
	)
	for flags, fault := range map[string]string{
		"":                                     "",
		server + login:                         "",
		server + "--smtp-security=none":        "",
		plain + "--smtp-host=localhost":        "",
		plain + "--smtp-host=::1":              "",
		plain:                                  "ROSTER_SMTP_PASSWORD needs",
		plain + "--smtp-host=localhost.test":   "ROSTER_SMTP_PASSWORD needs",
		server + "--smtp-username=roster":      "set both",
		server + "--smtp-port=65536":           "ROSTER_SMTP_PORT",
		server + "--smtp-host=mail.test:587":   "ROSTER_SMTP_HOST",
		server + "--smtp-host=a:s3cret@b.test": "ROSTER_SMTP_HOST",
		"--smtp-host=smtp.example.com":         "ROSTER_MAIL_FROM",
		server + "--smtp-security=none --smtp-ca-file=ca.pem": "ROSTER_SMTP_CA_FILE",
	} {
		expectFault(t, &Mail{}, flags, fault)
	}
}

func TestSMTPPortFollowsTheSecurity(t *testing.T) {
	for flags, want := range map[string]int{"": 587, "--smtp-security=tls": 465, "--smtp-security=none": 25, "--smtp-port=2525": 2525} {
		var settings Mail
		expectFault(t, &settings, "--smtp-host=smtp.example.com --mail-from=roster@example.com "+flags, "")
		expect.Equal(t, "the port with "+flags, settings.SMTPPort, want)
	}
}
