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
		refused := srv.Anonymous().TryLogin("ada", goodPassword).Fails(models.CodeRateLimited, throttled)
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
		srv.Anonymous().From("192.0.2.1, 198.51.100.9").TryLogin("admin", goodPassword).Fails(models.CodeRateLimited, throttled)

		for range 3 {
			home.TryLogin("admin", "wrong").FailsWith(models.ErrInvalidCredentials)
		}
		home.TryLogin("admin", goodPassword).Fails(models.CodeRateLimited, throttled)
	}, behindProxy, "--throttle-account=3")
}

func TestOneAddressCannotTryManyAccounts(t *testing.T) {
	rostertest.Each(t, func(_ *testing.T, srv *server, _ *client) {
		for i := range 4 {
			sprayer := srv.Anonymous().From(fmt.Sprint("2001:db8::", i+1))
			sprayer.TryLogin("admin", goodPassword).Data()
			sprayer.TryLogin(fmt.Sprint("user", i), "wrong").FailsWith(models.ErrInvalidCredentials)
		}
		srv.Anonymous().From("2001:db8::99").TryLogin("another", "wrong").Fails(models.CodeRateLimited, throttled)
		srv.Anonymous().From("2001:db8:1::1").TryLogin("another", "wrong").FailsWith(models.ErrInvalidCredentials)
	}, behindProxy, "--throttle-address=4")
}

func TestForwardedAddressCountsOnlyFromATrustedProxy(t *testing.T) {
	srv, _ := rostertest.One(t, "--throttle-address=1")
	srv.Anonymous().From("192.0.2.1").TryLogin("a", "wrong").FailsWith(models.ErrInvalidCredentials)
	srv.Anonymous().From("192.0.2.2").TryLogin("b", "wrong").Fails(models.CodeRateLimited, throttled)
}

func TestGuessingTheCurrentPasswordIsThrottled(t *testing.T) {
	_, admin := rostertest.One(t, "--throttle-account=1")
	guess := vars{"currentPassword": "wrong", "newPassword": "next password"}
	tryChangePassword(admin, guess).FailsWith(models.ErrWrongPassword)
	tryChangePassword(admin, guess).Fails(models.CodeRateLimited, throttled)
}
