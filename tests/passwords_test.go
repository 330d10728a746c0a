package tests

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/roster/roster/internal/testkit/rostertest"
	"github.com/roster/roster/models"
)

func tryChangePassword(caller *client, input vars) *rostertest.Response {
	return caller.Try(`mutation($input: ChangePasswordInput!) { changePassword(input: $input) { sessionsEnded } }`, vars{"input": input})
}

func TestPasswordsAreNeverTrimmedOrCut(t *testing.T) {
	rostertest.Each(t, func(_ *testing.T, srv *server, admin *client) {
		ascii, wide := strings.Repeat("x", 100), strings.Repeat("界", 25)
		for i, c := range []struct{ password, nearly string }{
			{ascii, ascii[:72]},
			{ascii[:72], ascii},
			{wide, wide[:72]},
			{strings.Repeat("y", 1024), strings.Repeat("y", 1023)},
			{" spaced out ", "spaced out"},
			{"repeated", "repeated\x00repeated"},
		} {
			srv.Run(fmt.Sprintf("%.10s, %d bytes", c.password, len(c.password)), func(*testing.T) {
				name := fmt.Sprint("user", i)
				admin.Create(vars{"username": name, "password": c.password})
				srv.Anonymous().TryLogin(name, c.password).Data()
				srv.Anonymous().TryLogin(name, c.nearly).FailsWith(models.ErrInvalidCredentials)
			})
		}
	})
}

func TestFailedSignInsLookAlike(t *testing.T) {
	rostertest.Each(t, func(t *testing.T, srv *server, admin *client) {
		admin.Create(vars{"username": "passwordless"})
		admin.Create(vars{"username": "disabled", "password": goodPassword, "active": false})
		wrong := srv.Anonymous().TryLogin("admin", "wrong").FailsWith(models.ErrInvalidCredentials)
		for _, login := range []string{"nobody", "passwordless", "disabled", ""} {
			equal(t, "answer for "+login, srv.Anonymous().TryLogin(login, "").Text, wrong.Text)
		}
		srv.Anonymous().TryLogin("disabled", goodPassword).FailsWith(models.ErrAccountDisabled)
	})
}

func TestCheaperHashIsReplacedAtSignIn(t *testing.T) {
	rostertest.Each(t, func(t *testing.T, srv *server, admin *client) {
		costlier := rostertest.Start(t, srv.DB, "--bcrypt-cost=5")
		outcomes := rostertest.AtOnce(4, func(int) *rostertest.Response { return costlier.Anonymous().TryLogin("admin", goodPassword) })
		equal(t, "outcomes", outcomes, map[string]int{"": 4})
		srv.Login("admin")
		equal(t, "hash", srv.DB.Query(t, "SELECT password_hash FROM users")[0][:7], "$2a$05$")
		admin.User(admin.ID).Want("version", 1)
	})
}

func TestPasswordChangeEndsOtherSessions(t *testing.T) {
	rostertest.Each(t, func(_ *testing.T, srv *server, admin *client) {
		other := srv.Login("admin")
		tryChangePassword(admin, vars{"newPassword": "second password", "endOtherSessions": false}).Data().Want("changePassword.sessionsEnded", 0)
		other.TryMe().Data()
		tryChangePassword(admin, vars{"newPassword": "third password"}).Data().Want("changePassword.sessionsEnded", 1)
		other.TryMe().FailsWith(models.ErrSessionEnded)
		other.TryRefresh().FailsWith(models.ErrInvalidToken)
		admin.TryMe().Data()
		srv.Anonymous().TryLogin("admin", "second password").FailsWith(models.ErrInvalidCredentials)
		srv.Anonymous().TryLogin("admin", "third password").Data()
	})
}

func TestOwnPasswordAndEmailNeedConfirmation(t *testing.T) {
	rostertest.Each(t, func(_ *testing.T, srv *server, admin *client) {
		srv.Advance(11 * time.Minute)
		// A refresh is no sign-in.
		admin = refreshed(srv, admin)
		tryChangePassword(admin, vars{"newPassword": "next password"}).FailsWith(models.ErrConfirmationRequired)
		admin.TryReset(admin.ID, "next password").FailsWith(models.ErrConfirmationRequired)
		admin.TryUpdate(admin.ID, vars{"email": "a@example.com"}).FailsWith(models.ErrConfirmationRequired)
		admin.Update(admin.ID, vars{"alias": "needs none"})

		tryChangePassword(admin, vars{"currentPassword": "wrong", "newPassword": "next password"}).FailsWith(models.ErrWrongPassword)
		admin.Must(`mutation($id: ID!, $current: String) { updateUser(id: $id, input: {email: "a@example.com"}, currentPassword: $current) { user { id } } }`,
			vars{"id": admin.ID, "current": goodPassword})
		tryChangePassword(admin, vars{"currentPassword": goodPassword, "newPassword": "next password"}).Data()
	})
}

func TestSecretsReachNeitherLogNorDatabaseNorErrors(t *testing.T) {
	rostertest.Each(t, func(t *testing.T, srv *server, admin *client) {
		const typo = "typed-in-the-wrong-place"
		visitor := srv.Anonymous()
		answers := visitor.TryLogin(typo, typo).Text +
			visitor.Do("POST", "/graphql", `{"query": "`+typo).Text +
			visitor.Do("POST", "/api/v1/auth/login", `{"password": "`+typo).Text +
			visitor.Get("/api/v1/"+typo+"?token="+typo).Text +
			visitor.Try(`mutation { login(input: {login: "a", password "`+typo+`"}) { expiresAt } }`).Text +
			visitor.Try(`mutation { login(input: {login: "a" "`+typo+`"}) { expiresAt } }`).Text +
			visitor.Try(`mutation { login(input: "`+typo+`") { expiresAt } }`).Text +
			visitor.Try(`mutation { login(input: {login: "a", password: ["`+typo+`"]}) { expiresAt } }`).Text +
			visitor.Try(`mutation { login(input: {login: "a", password: 31415926535}) { expiresAt } }`).Text
		omits(t, answers, typo, "31415926535")
		omits(t, srv.Log()+dumpSQL(t, srv.DB), typo, goodPassword, admin.Token, strings.TrimPrefix(admin.RefreshToken, "roster_rt_"))
	})
}

func TestPasswordInAnEditLandsWithItOrNotAtAll(t *testing.T) {
	rostertest.Each(t, func(_ *testing.T, srv *server, admin *client) {
		ada := admin.NewUser("ada", "user")
		admin.Update(ada.ID, vars{"password": goodPassword}).Want("version", 1)
		admin.TryUpdate(ada.ID, vars{"alias": "lost", "password": "short"}).Invalid("password")
		admin.TryUpdate(ada.ID, vars{"username": "admin", "password": "a lost password"}).FailsWith(models.ErrUsernameTaken)
		ada.User(ada.ID).Want("version", 1)

		admin.Update(ada.ID, vars{"username": "lovelace", "password": "a new password"})
		ada.TryMe().FailsWith(models.ErrSessionEnded)
		srv.Anonymous().TryLogin("lovelace", "a new password").Data()
	})
}
