package tests

import (
	"fmt"
	"testing"
	"time"

	"github.com/roster/roster/internal/testkit/rostertest"
	"github.com/roster/roster/models"
)

const throttled = "TOO_MANY_ATTEMPTS"

func TestParallelGuessesStopAtTheLimit(t *testing.T) {
	rostertest.Each(t, func(t *testing.T, srv *server, admin *client) {
		admin.Create(vars{"username": "ada", "email": "ada@example.com", "password": goodPassword})
		nodes := []*server{srv, rostertest.Start(t, srv.DB)}
		for _, logins := range [][]string{{"ada", "ADA@example.com", "Ada"}, {"nobody", "NOBODY"}} {
			outcomes := rostertest.AtOnce(50, func(i int) *rostertest.Response {
				return nodes[i%2].Anonymous().TryLogin(logins[i%len(logins)], "wrong")
			})
			equal(t, "outcomes", outcomes, map[string]int{"INVALID_CREDENTIALS": 10, throttled: 40})
		}
		refused := srv.Anonymous().TryLogin("ada", goodPassword).Throttled()
		if wait := refused.Int("errors.0.extensions.retryAfterSeconds"); wait < 1 || wait > 900 {
			t.Errorf("retryAfterSeconds = %d", wait)
		}
		srv.Advance(15 * time.Minute)
		srv.Login("ada")
	})
}

func TestParallelCorrectSignInsAreNotThrottled(t *testing.T) {
	rostertest.Each(t, func(t *testing.T, srv *server, _ *client) {
		outcomes := rostertest.AtOnce(40, func(int) *rostertest.Response { return srv.Anonymous().TryLogin("admin", goodPassword) })
		equal(t, "outcomes", outcomes, map[string]int{"": 40})
	})
}

func TestStrangerCannotLockOutAKnownAddress(t *testing.T) {
	rostertest.Each(t, func(_ *testing.T, srv *server, _ *client) {
		home := srv.Anonymous().From("192.0.2.1")
		home.TryLogin("admin", goodPassword).Data()
		for i := range 3 {
			srv.Anonymous().From(fmt.Sprint("198.51.100.", i)).TryLogin("admin", "wrong").FailsWith(models.ErrInvalidCredentials)
		}
		home.TryLogin("admin", goodPassword).Data()
		// That did not reopen the door for strangers, nor can they claim the address.
		srv.Anonymous().From("192.0.2.1, 198.51.100.9").TryLogin("admin", goodPassword).Throttled()

		for range 3 {
			home.TryLogin("admin", "wrong").FailsWith(models.ErrInvalidCredentials)
		}
		home.TryLogin("admin", goodPassword).Throttled()
	}, behindProxy, "--throttle-account=3")
}

func TestOneAddressCannotTryManyAccounts(t *testing.T) {
	rostertest.Each(t, func(_ *testing.T, srv *server, _ *client) {
		for i := range 4 {
			sprayer := srv.Anonymous().From(fmt.Sprint("2001:db8::", i+1))
			sprayer.TryLogin("admin", goodPassword).Data()
			sprayer.TryLogin(fmt.Sprint("user", i), "wrong").FailsWith(models.ErrInvalidCredentials)
		}
		srv.Anonymous().From("2001:db8::99").TryLogin("another", "wrong").Throttled()
		srv.Anonymous().From("2001:db8:1::1").TryLogin("another", "wrong").FailsWith(models.ErrInvalidCredentials)
	}, behindProxy, "--throttle-address=4")
}

func TestForwardedAddressCountsOnlyFromATrustedProxy(t *testing.T) {
	srv, _ := rostertest.One(t, "--throttle-address=1")
	srv.Anonymous().From("192.0.2.1").TryLogin("a", "wrong").FailsWith(models.ErrInvalidCredentials)
	srv.Anonymous().From("192.0.2.2").TryLogin("b", "wrong").Throttled()
}

func TestGuessingTheCurrentPasswordIsThrottled(t *testing.T) {
	_, admin := rostertest.One(t, "--throttle-account=1")
	guess := vars{"currentPassword": "wrong", "newPassword": "next password"}
	tryChangePassword(admin, guess).FailsWith(models.ErrWrongPassword)
	tryChangePassword(admin, guess).Throttled()
}

func editSelf(caller *client, times int) *rostertest.Response {
	edits := numbered(times, ` a#: updateUser(id: $id, input: {alias: "#"}) { skipped }`)
	return caller.Try(`mutation($id: ID!) {`+edits+`}`, vars{"id": caller.ID})
}

func TestChangesToOnesOwnAccountHaveARateAcrossNodes(t *testing.T) {
	rostertest.Each(t, func(t *testing.T, srv *server, admin *client) {
		ada := admin.NewUser("ada", "manager")
		script, keyID := ada.NewKey(vars{"name": "script"})
		elsewhere := ada.On(rostertest.Start(t, srv.DB))
		editSelf(ada, 100).Data()
		refused := editSelf(elsewhere, 190).Fails(models.CodeRateLimited, "TOO_MANY_CHANGES").Want("errors.0.path", names{"a99"})
		equal(t, "says how long to wait", refused.Int("errors.0.extensions.retryAfterSeconds") > 0, true)
		admin.User(ada.ID).Want("version", 200)

		head := changeCursor(admin)
		for _, change := range []string{
			`createApiKey(input: {name: "more"}) { token }`,
			`beginEnrollment(userId: "` + ada.ID + `", input: {method: TOTP}) { uri }`,
			`changePassword(input: {newPassword: "another-password"}) { changedAt }`,
			`renewBackupCodes`,
		} {
			srv.Run(change, func(*testing.T) {
				ada.Try(`mutation { `+change+` }`).Fails(models.CodeRateLimited, "TOO_MANY_CHANGES")
			})
		}
		editSelf(script, 1).Fails(models.CodeRateLimited, "TOO_MANY_CHANGES")
		equal(t, "head of the log", changeCursor(admin), head)

		// Others, and every way to take access back, are not held up.
		admin.Update(ada.ID, vars{"alias": "by an admin"})
		editSelf(admin.NewUser("grace", "user"), 1).Data()
		ada.Must(revokeKey, vars{"user": ada.ID, "key": keyID})
		other := srv.Login("ada").Must(`{ currentSession { id } }`).Str("currentSession.id")
		ada.Must(`mutation($id: ID!, $other: ID!) { endSession(userId: $id, sessionId: $other) endSessions(userId: $id, keepCurrent: true) logout }`, vars{"id": ada.ID, "other": other})
		ada.TryMe().FailsWith(models.ErrSessionEnded)

		srv.Advance(10 * time.Minute)
		editSelf(srv.Login("ada"), 1).Data()
	})
}

func TestRefusedChangesCountTowardsTheRate(t *testing.T) {
	_, admin := rostertest.One(t)
	ada := admin.NewUser("ada", "user")
	edits := numbered(200, ` a#: updateUser(id: $id, input: {role: "none"}) { skipped }`)
	ada.Try(`mutation($id: ID!) {`+edits+`}`, vars{"id": ada.ID}).Invalid("role")
	editSelf(ada, 1).Fails(models.CodeRateLimited, "TOO_MANY_CHANGES")
	ada.Do("POST", "/api/v1/auth/change-password", vars{"currentPassword": goodPassword, "newPassword": "another-password"}).Is(429)
}

func TestScriptsWithPermissionsKeepTheirBulkRequests(t *testing.T) {
	_, admin := rostertest.One(t)
	editSelf(admin.UserWith("editor", models.PermUserUpdate), 250).Data()
	admin.UserWith("creator", models.PermUserCreate).Must(`mutation {` + numbered(250, ` a#: createUser(input: {username: "u#"}) { __typename }`) + `}`)
}
