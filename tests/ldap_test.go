package tests

import (
	"fmt"
	"testing"

	"github.com/roster/roster/internal/testkit/rostertest"
	"github.com/roster/roster/internal/testkit/slapd"
	"github.com/roster/roster/internal/testkit/testenv"
	"github.com/roster/roster/models"
)

func TestLDAPUsersSignInAndLocalAdminsOutliveAnOutage(t *testing.T) {
	t.Parallel()
	testenv.EachEngine(t, func(t *testing.T, db testenv.Database) {
		directory := slapd.Start(t)
		dn := directory.AddUser("ada", goodPassword, map[string]string{"cn": "Ada (Ops)", "mail": "ada@corp.example"})
		directory.AddUser("admin", "the directory's admin", nil)
		keeper := directory.AddUser("keeper", goodPassword, nil)
		group := directory.AddGroup("ops", dn, keeper)
		srv := rostertest.Start(t, db, append(directory.Flags(), "--ldap-roles="+group+"=>operator", "--throttle-account=3")...)
		admin, visitor := srv.Setup(), srv.Anonymous()

		for login, password := range map[string]string{"ada": "", "ad*": goodPassword, "*": goodPassword, "admin": "the directory's admin"} {
			srv.Run(login, func(*testing.T) {
				visitor.TryLogin(login, password).FailsWith(models.ErrInvalidCredentials)
			})
		}
		admin.Must(`{ users { totalCount } }`).Want("users.totalCount", 1)
		ada := srv.Login("ADA@corp.example")
		ada.Must(`{ me { username name provider role { name } } }`).Want("me", vars{"username": "ada", "name": "Ada (Ops)", "provider": "LDAP", "role": vars{"name": "operator"}})
		tryChangePassword(ada, vars{"currentPassword": goodPassword, "newPassword": "a local one"}).FailsWith(models.ErrOutsideProvider)
		directory.SetMembers(group, keeper)
		srv.Login("ada").User(ada.ID).Want("role.name", "user").Want("version", 2)

		directory.Stop()
		for range 4 {
			visitor.TryLogin("ada", goodPassword).Fails(models.CodeUnavailable, "LDAP_UNAVAILABLE")
		}
		srv.Login("admin")
		directory.Restart()

		app := enrollTOTP(t, srv, ada, ada.ID)
		tryAnswer(srv, challengeFor(srv, "ada"), vars{"code": app.nextCode()}).Data().Want("completeLogin.user.id", ada.ID)
		for _, spelling := range []string{"keeper", "KEEPER", " keeper"} {
			visitor.TryLogin(spelling, "wrong").FailsWith(models.ErrInvalidCredentials)
		}
		visitor.TryLogin("keeper", goodPassword).Fails(models.CodeRateLimited, throttled)
	})
}

func TestLDAPSyncDisablesThoseWhoLeftAndNobodyOnFailure(t *testing.T) {
	t.Parallel()
	testenv.EachEngine(t, func(t *testing.T, db testenv.Database) {
		directory := slapd.Start(t)
		for i := range 1200 {
			directory.AddUser(fmt.Sprint("user", i), goodPassword, nil)
		}
		leaver, mover := directory.AddUser("leaver", goodPassword, nil), directory.AddUser("mover", goodPassword, nil)
		srv := rostertest.Start(t, db, directory.Flags()...)
		admin, left, moved, stayed := srv.Setup(), srv.Login("leaver"), srv.Login("mover"), srv.Login("user1199")
		directory.Remove(leaver)
		directory.SetAttribute(mover, "sn", "Married")
		sync := func(wantSuccess bool, flags ...string) string {
			return runCommand(t, db, wantSuccess, "", append(append(names{"ldap", "sync"}, directory.Flags()...), flags...)...)
		}

		directory.Plain.CutAfter(100_000)
		contains(t, sync(false), "unavailable")
		directory.Plain.Heal()
		contains(t, sync(false, "--ldap-user-filter=(uid=nobody)"), "lists nobody")
		contains(t, sync(true, "--dry-run"), "disable leaver", "nothing was changed")
		left.TryMe().Data()

		contains(t, sync(true), "Entries read: 1201. Updated: 1. Disabled: 1.")
		left.TryMe().FailsWith(models.ErrSessionEnded)
		admin.User(moved.ID).Want("lastName", "Married")
		stayed.TryMe().Data()
		contains(t, sync(true), "Updated: 0. Disabled: 0.")
	})
}
