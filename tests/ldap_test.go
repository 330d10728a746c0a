package tests

import (
	"fmt"
	"strings"
	"testing"

	"github.com/roster/roster/internal/testkit/rostertest"
	"github.com/roster/roster/internal/testkit/slapd"
	"github.com/roster/roster/internal/testkit/testenv"
	"github.com/roster/roster/models"
)

func TestLDAPUsersSignInAndLocalAdminsOutliveAnOutage(t *testing.T) {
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
		visitor.TryLogin("keeper", goodPassword).Throttled()
	})
}

func TestLDAPSyncDisablesThoseWhoLeftAndNobodyOnFailure(t *testing.T) {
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

// syncTest has more LDAP users than a sync puts into one transaction.
type syncTest struct {
	*testing.T
	db        testenv.Database
	directory *slapd.Server
	flags     names
	dns       map[string]string
	admins    string
	// first and last are the usernames at the two ends of a sync.
	first, last string
}

func eachSyncTest(t *testing.T, test func(s syncTest)) {
	t.Helper()
	testenv.EachEngine(t, func(t *testing.T, db testenv.Database) {
		s := syncTest{T: t, db: db, directory: slapd.Start(t), dns: map[string]string{}}
		for i := range 101 {
			name := fmt.Sprint("user", i)
			s.dns[name] = s.directory.AddUser(name, goodPassword, nil)
		}
		s.admins = s.directory.AddGroup("admins", s.directory.AddUser("absent", goodPassword, nil))
		s.flags = append(s.directory.Flags(), "--ldap-roles="+s.admins+"=>admin")
		srv := rostertest.Start(t, db, s.flags...)
		for name := range s.dns {
			srv.Login(name)
		}
		order := db.Query(t, "SELECT username FROM identities i JOIN users u ON u.id = i.user_id ORDER BY i.id")
		s.first, s.last = order[0], order[len(order)-1]
		test(s)
	})
}

func (s syncTest) sync(wantSuccess bool, flags ...string) string {
	s.Helper()
	return runCommand(s.T, s.db, wantSuccess, "", append(append(names{"ldap", "sync"}, s.flags...), flags...)...)
}

// syncAsForetold runs a dry run, and then a sync that must say the same.
func (s syncTest) syncAsForetold() string {
	s.Helper()
	foretold, _, _ := strings.Cut(s.sync(true, "--dry-run"), "This was a dry run")
	done := s.sync(true)
	equal(s, "the dry run", foretold, done)
	return done
}

func TestLDAPSyncSparesTheLastAdminOnlyWithoutASuccessor(t *testing.T) {
	eachSyncTest(t, func(s syncTest) {
		s.directory.SetMembers(s.admins, s.dns[s.first])
		s.syncAsForetold()
		s.directory.SetMembers(s.admins, s.dns[s.last])
		omits(s, s.syncAsForetold(), "keep")
		equal(s, "admins after a handover", activeAdmins(s.T, s.db), names{s.last})

		s.directory.SetMembers(s.admins, s.dns[s.first], s.dns[s.last])
		s.sync(true)
		s.directory.Remove(s.dns[s.first])
		s.directory.SetMembers(s.admins, s.dns[s.first])
		contains(s, s.syncAsForetold(), "disable "+s.first+"\n", "keep    "+s.last+" ")
		equal(s, "admins after both have gone", activeAdmins(s.T, s.db), names{s.last})
	})
}

func TestLDAPSyncThatFailsHalfWayListsWhatItChanged(t *testing.T) {
	eachSyncTest(t, func(s syncTest) {
		s.directory.Remove(s.dns[s.first])
		s.db.Exec(s, "UPDATE users SET preferences = 'not JSON' WHERE username = '"+s.last+"'")
		contains(s, s.sync(false), "disable "+s.first+"\n", "Disabled: 1.", "stopped before it reached every user")
		equal(s, "disabled users", s.db.Query(s, "SELECT username FROM users WHERE NOT active"), names{s.first})
	})
}
