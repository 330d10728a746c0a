package mail_test

import (
	"html"
	"strings"
	"testing"
	"time"

	"github.com/roster/roster/internal/outside/mail"
	"github.com/roster/roster/internal/testkit/mailbox"
)

func TestLinksArriveWholeInTextAndHTML(t *testing.T) {
	server := mailbox.Start(t)
	sender := senderFor(t, server)
	for _, write := range []func(mail.Recipient, string, time.Duration) mail.Message{mail.Welcome, mail.PasswordReset, mail.VerifyEmail} {
		sent := write(ada, link, time.Hour)
		mustSend(t, sender, sent)
		got := server.Next()
		if got.To != ada.Email || got.Subject != sent.Subject || got.Text != sent.Text || got.HTML != sent.HTML {
			t.Errorf("sent %+v, got %+v", sent, got)
		}
		expectAll(t, got.Text, "Hello Ada Lovelace,", "Username: ada\n", "\n"+link+"\n")
		expectAll(t, got.HTML, `href="`+html.EscapeString(link)+`"`)
	}
}

func TestExpiryIsNeverOverstated(t *testing.T) {
	for span, want := range map[time.Duration]string{
		30 * time.Second: "30 seconds", time.Minute: "1 minute", time.Hour: "1 hour", 90 * time.Minute: "90 minutes",
		24 * time.Hour: "24 hours", 71 * time.Hour: "2 days",
	} {
		expectAll(t, mail.PasswordReset(ada, link, span).Text, "expires in "+want+".")
	}
}

func TestAlertGivesTheKnownDetailsInUTC(t *testing.T) {
	at := time.Date(2030, time.March, 4, 10, 0, 0, 0, time.FixedZone("JST", 9*60*60))
	got := mail.SecurityAlert(mail.Recipient{Username: "ada"}, mail.Alert{Event: "Your password was changed.", At: at, Address: "192.0.2.1"})
	const want = `Hello ada,

Your password was changed.

Username: ada
Time: 4 March 2030, 01:00 UTC
IP address: 192.0.2.1

If you expected this, there is nothing to do. If not, change your password and tell your administrator.
`
	if got.Text != want || got.Subject != "Security alert: Your password was changed" || strings.Contains(got.HTML, "href") {
		t.Errorf("got %+v", got)
	}
}

func TestUserTextStaysText(t *testing.T) {
	server := mailbox.Start(t)
	sender := senderFor(t, server)
	for given, shown := range map[string]string{
		"Ada\r\nBcc: eve@example.com\r\n.\r\n": "Ada Bcc: eve@example.com .",
		`"Ada" <script>alert(1)</script>`:      `"Ada" <script>alert(1)</script>`,
		"René 界":                               "René 界",
		"=?utf-8?q?Eve?=":                      "=?utf-8?q?Eve?=",
		"Ada\u202e\x00\xffL":                   "Ada L",
	} {
		mustSend(t, sender, mail.SecurityAlert(mail.Recipient{Email: ada.Email, Name: given, Username: given}, mail.Alert{Event: given + " was added.", UserAgent: given}))
		got := server.Next()
		expectAll(t, got.Subject, shown+" was added")
		expectAll(t, got.Text, "Hello "+shown+",\n", "Username: "+shown+"\n", "Device: "+shown+"\n")
		expectAll(t, got.HTML, "<bdi>"+html.EscapeString(shown)+"</bdi>")
		if strings.Contains(got.HTML, "<script") || got.Header.Get("Bcc") != "" {
			t.Errorf("%q became markup or a header:\n%s", given, got.Raw)
		}
	}
}

func TestAnySubjectArrivesAsWritten(t *testing.T) {
	server := mailbox.Start(t)
	sender := senderFor(t, server)
	for _, subject := range []string{"a\r\nBcc: eve@example.com", "=?utf-8?b?RXZl?=", "=?" + strings.Repeat("界", 50), strings.Repeat("x", 3000)} {
		mustSend(t, sender, mail.Message{To: ada.Email, Subject: subject, Text: "one\n.\ntwo\n"})
		if got := server.Next(); got.Subject != subject || got.Header.Get("Bcc") != "" || got.Text != "one\n.\ntwo\n" {
			t.Errorf("sent %q, got:\n%s", subject, got.Raw)
		}
	}
}

func expectAll(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%q is missing from:\n%s", part, text)
		}
	}
}
