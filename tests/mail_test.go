package tests

import (
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/roster/roster/internal/testkit/mailbox"
	"github.com/roster/roster/internal/testkit/rostertest"
	"github.com/roster/roster/internal/testkit/testenv"
	"github.com/roster/roster/models"
)

const (
	requestReset = `mutation($email: String!) { requestPasswordReset(email: $email) }`
	setByLink    = `mutation($token: String!, $password: String!) { setPasswordByLink(token: $token, newPassword: $password) { sessionsEnded } }`
	verifyEmail  = `mutation($token: String!) { verifyEmail(token: $token) }`
)

func mailFlags(box *mailbox.Server) names { return append(box.Flags(), "--public-url="+publicURL) }

func eachWithMail(t *testing.T, test func(t *testing.T, srv *server, admin *client, box *mailbox.Server)) {
	t.Helper()
	testenv.EachEngine(t, func(t *testing.T, db testenv.Database) {
		box := mailbox.Start(t)
		srv := rostertest.Start(t, db, mailFlags(box)...)
		test(t, srv, srv.Setup(), box)
	})
}

func linkToken(t *testing.T, mail mailbox.Mail, page string) string {
	t.Helper()
	found := regexp.MustCompile(regexp.QuoteMeta(publicURL+"/#/"+page+"?token=") + `(\w+)`).FindStringSubmatch(mail.Text)
	if found == nil {
		t.Fatalf("no %s link in:\n%s", page, mail.Text)
	}
	return found[1]
}

func awaitEmptyOutbox(t *testing.T, srv *server) {
	t.Helper()
	eventually(t, "an empty outbox", func() bool { return len(srv.DB.Query(t, "SELECT id FROM outbox")) == 0 })
}

func TestWelcomeCarriesALinkAndNeverThePassword(t *testing.T) {
	eachWithMail(t, func(t *testing.T, srv *server, admin *client, box *mailbox.Server) {
		admin.TryCreate(vars{"username": "nomail", "sendWelcome": true}).Invalid("email")
		admin.With("Host", "attacker.example").Create(vars{"email": "ada@example.com", "name": `<b>Ada</b>`, "password": "the first password", "sendWelcome": true})
		welcome := box.Next()
		token := linkToken(t, welcome, "set-password")
		omits(t, welcome.Text+welcome.HTML, "the first password", "attacker.example")
		omits(t, welcome.HTML, "<b>Ada")
		omits(t, dumpSQL(t, srv.DB)+srv.Log(), token)

		srv.Advance(6 * 24 * time.Hour)
		srv.Anonymous().Try(setByLink, vars{"token": token, "password": "short"}).Invalid("newPassword")
		srv.Anonymous().Must(setByLink, vars{"token": token, "password": goodPassword})
		srv.Login("ada")
	})
}

func TestForgottenPasswordLinkIsSingleUseAndKeepsTheFactor(t *testing.T) {
	eachWithMail(t, func(t *testing.T, srv *server, admin *client, box *mailbox.Server) {
		admin.Create(vars{"email": "ada@example.com", "password": goodPassword, "preferences": vars{"notifications": vars{"security_alerts": false}}})
		ada, visitor := srv.Login("ada"), srv.Anonymous()
		enrollTOTP(t, srv, ada, ada.ID)
		for i := range 4 {
			known, unknown := visitor.Try(requestReset, vars{"email": "ADA@example.com"}), visitor.Try(requestReset, vars{"email": "nobody@example.com"})
			equal(t, "reasons", names{known.Reason(), unknown.Reason()}, map[bool]names{true: {"", ""}, false: {throttled, throttled}}[i < 3])
		}
		first, second := linkToken(t, box.Next(), "set-password"), linkToken(t, box.Next(), "set-password")
		box.Next()
		visitor.Must(`query($token: String!) { passwordLinkExpiry(token: $token) }`, vars{"token": first})
		outcomes := rostertest.AtOnce(4, func(int) *rostertest.Response {
			return visitor.Try(setByLink, vars{"token": first, "password": goodPassword})
		})
		equal(t, "outcomes", outcomes, map[string]int{"": 1, "LINK_ENDED": 3})
		visitor.Try(setByLink, vars{"token": second, "password": "too late now"}).FailsWith(models.ErrLinkEnded)
		ada.TryMe().FailsWith(models.ErrSessionEnded)
		challengeFor(srv, "ada")

		srv.Advance(time.Hour)
		visitor.Must(requestReset, vars{"email": "ada@example.com"})
		late := linkToken(t, box.Next(), "set-password")
		srv.Advance(time.Hour)
		visitor.Try(setByLink, vars{"token": late, "password": "too late now"}).FailsWith(models.ErrLinkEnded)
		awaitEmptyOutbox(t, srv)
		equal(t, "mails, of which none is an alert", box.Count(), 4)
	})
}

func TestChangedEmailIsVerifiedAndTheOldOneAlerted(t *testing.T) {
	eachWithMail(t, func(t *testing.T, srv *server, admin *client, box *mailbox.Server) {
		admin.Create(vars{"username": "ada", "email": "old@example.com", "password": goodPassword})
		ada, visitor := srv.Login("ada"), srv.Anonymous()
		admin.UserWith("editor", models.PermUserUpdate).TryUpdate(ada.ID, vars{"email": "mine@example.com"}).Lacks(models.PermUpdatePassword)
		ada.Update(ada.ID, vars{"email": "typo@example.com"})
		alert := box.Next()
		contains(t, alert.Raw, "old@example.com")
		contains(t, alert.Text, "email address of your account was changed")
		typo := linkToken(t, box.Next(), "verify-email")
		visitor.Must(requestReset, vars{"email": "typo@example.com"})

		ada.Update(ada.ID, vars{"email": "new@example.com", "preferences": vars{"notifications": vars{"email": false}}})
		visitor.Try(verifyEmail, vars{"token": typo}).FailsWith(models.ErrLinkEnded)
		ada.Must(`{ me { emailPending } }`).Want("me.emailPending", true)
		token := vars{"token": linkToken(t, box.Next(), "verify-email")}
		visitor.Must(verifyEmail, token)
		visitor.Try(verifyEmail, token).FailsWith(models.ErrLinkEnded)
		ada.Must(`{ me { emailPending } }`).Want("me.emailPending", false)

		ada.Update(ada.ID, vars{"preferences": nil})
		tryChangePassword(ada, vars{"newPassword": "another password"}).Data()
		contains(t, box.Next().Text, "password of your account was changed")
	})
}

func TestMailWaitsOutAnOutageAndIsSentByOneNode(t *testing.T) {
	eachWithMail(t, func(t *testing.T, srv *server, admin *client, box *mailbox.Server) {
		box.Stop()
		box.Refuse("gone@example.com")
		for _, name := range []string{"a", "b", "c", "d", "e", "gone"} {
			admin.Create(vars{"email": name + "@example.com", "sendWelcome": true})
		}
		eventually(t, "six failures", func() bool { return strings.Count(srv.Log(), "a mail could not be sent") >= 6 })

		other := rostertest.Start(t, srv.DB, mailFlags(box)...)
		box.Restart()
		srv.Advance(time.Hour)
		other.Advance(time.Hour)
		awaitEmptyOutbox(t, srv)
		equal(t, "mails received", box.Count(), 5)
		contains(t, srv.Log()+other.Log(), "refused for good")
		omits(t, srv.Log()+other.Log(), "@example.com")
	})
}
