package tests

import (
	"fmt"
	"regexp"
	"testing"

	"github.com/roster/roster/internal/testkit/rostertest"
	"github.com/roster/roster/internal/testkit/testenv"
	"github.com/roster/roster/models"
)

func trySetup(caller *client, input vars) *rostertest.Response {
	return caller.Try(`mutation($input: SetupInput!) { setup(input: $input) { accessToken user { role { name } lastLoginAt } } }`, vars{"input": input})
}

func TestSetupMakesExactlyOneAdmin(t *testing.T) {
	testenv.EachEngine(t, func(t *testing.T, db testenv.Database) {
		srv := rostertest.Start(t, db)
		contains(t, srv.Greeting, srv.URL+"/playground", "first admin")
		visitor := srv.Anonymous()
		trySetup(visitor, vars{"username": "", "password": "short"}).Invalid("username", "password")
		visitor.Must(`{ setupRequired }`).Want("setupRequired", true)

		outcomes := rostertest.AtOnce(8, func(i int) *rostertest.Response {
			return trySetup(visitor, vars{"username": fmt.Sprint("admin", i), "password": goodPassword})
		})
		equal(t, "outcomes", outcomes, map[string]int{"": 1, "SETUP_DONE": 7})
		visitor.Must(`{ setupRequired }`).Want("setupRequired", false)
		omits(t, rostertest.Start(t, db).Greeting, "setupToken")
	})
}

func TestSetupFromAfarNeedsThePrintedToken(t *testing.T) {
	t.Parallel()
	db := testenv.NewDatabase(t, testenv.SQLite)
	srv, proxied := rostertest.Start(t, db), rostertest.Start(t, db, behindProxy)
	input := vars{"username": "admin", "password": goodPassword}
	trySetup(srv.Anonymous().From("127.0.0.1"), input).FailsWith(models.ErrSetupTokenRequired)
	trySetup(srv.Anonymous().With("Forwarded", "for=192.0.2.1"), input).FailsWith(models.ErrSetupTokenRequired)
	trySetup(srv.Anonymous().With("Origin", "https://other.example"), input).FailsWith(models.ErrSetupTokenRequired)
	trySetup(srv.Anonymous().With("Host", "rebound.example"), input).FailsWith(models.ErrSetupTokenRequired)
	trySetup(proxied.Anonymous(), input).FailsWith(models.ErrSetupTokenRequired)
	input["setupToken"] = "wrong"
	trySetup(proxied.Anonymous(), input).FailsWith(models.ErrSetupTokenRequired)

	token := regexp.MustCompile(`setupToken: (\w+)`).FindStringSubmatch(srv.Greeting)[1]
	input["setupToken"] = token
	trySetup(proxied.Anonymous(), input).Data().Want("setup.user.role.name", "admin")
	trySetup(proxied.Anonymous(), input).FailsWith(models.ErrSetupDone)
	omits(t, srv.Log()+proxied.Log(), token)
}

func TestAdminFromSettingsStaysDeleted(t *testing.T) {
	testenv.EachEngine(t, func(t *testing.T, db testenv.Database) {
		flags := []string{"--admin-username=first", "--admin-password=" + goodPassword}
		srv := rostertest.Start(t, db, flags...)
		first := srv.Login("first")
		second := first.NewUser("second", "admin")
		second.TryDelete(first.ID).Data()
		srv.Stop()
		second.On(rostertest.Start(t, db, flags...)).Must(`{ users { nodes { username } } }`).Want("users.nodes.username", []string{"second"})
	})
}

func TestWeakAdminPasswordOpensOnlyThePasswordChange(t *testing.T) {
	testenv.EachEngine(t, func(t *testing.T, db testenv.Database) {
		srv := rostertest.Start(t, db, "--admin-username=admin", "--admin-password=admin")
		admin := srv.SignedIn(srv.Anonymous().TryLogin("admin", "admin").Data().At("login"))
		admin.TryMe().FailsWith(models.ErrPasswordChangeRequired)
		admin.Try(`mutation { changePassword: createUser(input: {username: "x"}) { user { id } } }`).FailsWith(models.ErrPasswordChangeRequired)
		admin.Get("/api/v1/users").Is(403)
		admin.Get("/metrics").Is(403)
		tryChangePassword(admin, vars{"newPassword": "admin"}).Invalid("newPassword")
		admin.Do("POST", "/api/v1/auth/change-password", vars{"currentPassword": "admin", "newPassword": goodPassword}).Is(200)
		admin.Must(`{ me { mustChangePassword } }`).Want("me.mustChangePassword", false)
	})
}
