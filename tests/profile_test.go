package tests

import (
	"maps"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/roster/roster/internal/testkit/rostertest"
	"github.com/roster/roster/models"
)

func TestPreferencesAreMergedAndChecked(t *testing.T) {
	rostertest.Each(t, func(_ *testing.T, _ *server, admin *client) {
		ada := admin.NewUser("ada", "user")
		stored := func() rostertest.JSON { return ada.Must(`{ me { preferences } }`).At("me") }
		stored().Want("preferences", vars{})
		ada.Update(ada.ID, vars{"preferences": vars{"timezone": "Europe/London", "layout": "wide", "notifications": vars{"email": true, "browser": true}}})
		ada.Update(ada.ID, vars{"preferences": vars{"language": "pt-BR", "layout": nil, "notifications": vars{"email": false}}})
		want := vars{"timezone": "Europe/London", "language": "pt-BR", "notifications": vars{"email": false, "browser": true}}
		stored().Want("preferences", want)

		ada.TryUpdate(ada.ID, vars{"preferences": vars{"timezone": "Mars/Olympus", "language": "not a language"}}).Invalid("preferences.timezone", "preferences.language")
		ada.TryUpdate(ada.ID, vars{"preferences": vars{"timezone": "../../etc/passwd"}}).Invalid("preferences.timezone")
		ada.TryUpdate(ada.ID, vars{"preferences": vars{"big": strings.Repeat("x", 16<<10)}}).Invalid("preferences")
		ada.TryUpdate(ada.ID, vars{"preferences": "text"}).Invalid("preferences")
		stored().Want("preferences", want)
		ada.Update(ada.ID, vars{"preferences": nil})
		stored().Want("preferences", vars{})
	})
}

func TestUsersAreFilteredByGroupTagProviderAndDates(t *testing.T) {
	rostertest.Each(t, func(_ *testing.T, srv *server, admin *client) {
		admin.NewGroup("staff")
		ada := admin.Create(vars{"username": "ada", "groups": names{"staff"}, "tags": names{" VIP ", "b", "vip"}}).Str("id")
		srv.Advance(10 * time.Minute)
		between := srv.Now().In(time.FixedZone("", 9*3600))
		admin.Create(vars{"username": "bob", "tags": names{"vip"}, "password": goodPassword})
		srv.Login("bob")
		admin.Must(`query($id: ID!) { user(id: $id) { tags } }`, vars{"id": ada}).Want("user.tags", names{"VIP", "b"})
		admin.Update(ada, vars{"tags": names{"VIP"}})

		for _, c := range []struct {
			filter vars
			want   names
		}{
			{vars{"group": "STAFF"}, names{"ada"}},
			{vars{"tag": "Vip"}, names{"ada", "bob"}},
			{vars{"tag": "b"}, names{}},
			{vars{"tag": "vip", "group": "staff", "provider": "LOCAL"}, names{"ada"}},
			{vars{"provider": "LDAP"}, names{}},
			{vars{"createdAt": vars{"until": between}}, names{"admin", "ada"}},
			{vars{"updatedAt": vars{"from": between}}, names{"ada", "bob"}},
			{vars{"lastLoginAt": vars{"from": between}}, names{"bob"}},
		} {
			srv.Run(strings.Join(slices.Sorted(maps.Keys(c.filter)), ","), func(*testing.T) {
				admin.Must(listUsers, vars{"filter": c.filter}).Want("users.nodes.username", c.want).Want("users.totalCount", len(c.want))
			})
		}
		admin.Try(listUsers, vars{"filter": vars{"group": "nowhere"}}).Invalid("filter.group")
		admin.Try(listUsers, vars{"filter": vars{"createdAt": vars{"from": "yesterday"}}}).Invalid("filter.createdAt.from")
	})
}

func TestSearchSeesWritesAtOnceOnEveryNode(t *testing.T) {
	rostertest.Each(t, func(t *testing.T, srv *server, admin *client) {
		const search = `query($q: String!, $all: Boolean! = false, $after: String) { searchUsers(query: $q, includeInactive: $all, first: 1, after: $after) {
		  totalCount nodes { username } pageInfo { endCursor hasNextPage } } }`
		elsewhere := admin.On(rostertest.Start(t, srv.DB))
		elsewhere.Must(search, vars{"q": "garcia"}).Want("searchUsers.totalCount", 0)
		id := admin.Create(vars{"username": "mg", "firstName": "María", "lastName": "García"}).Str("id")
		admin.Create(vars{"username": "garcia"})
		elsewhere.Must(search, vars{"q": "GRACIA maria"}).Want("searchUsers.nodes.username", names{"mg"})

		first := elsewhere.Must(search, vars{"q": "garcia"}).Want("searchUsers.nodes.username", names{"garcia"}).Want("searchUsers.totalCount", 2)
		admin.Must(`mutation { rebuildSearchIndex }`).Want("rebuildSearchIndex", 3)
		admin.Must(search, vars{"q": "garcia", "after": first.Str("searchUsers.pageInfo.endCursor")}).
			Want("searchUsers.nodes.username", names{"mg"}).Want("searchUsers.pageInfo.hasNextPage", false)

		admin.Update(id, vars{"active": false})
		elsewhere.Must(search, vars{"q": "maria"}).Want("searchUsers.totalCount", 0)
		elsewhere.Must(search, vars{"q": "maria", "all": true}).Want("searchUsers.totalCount", 1)
	})
}

func TestPasswordPolicyIsConfigurable(t *testing.T) {
	_, admin := rostertest.One(t, "--password-min-length=12", "--password-require=uppercase,numbers", "--password-min-score=3")
	admin.Must(`{ passwordPolicy { minLength require minScore } }`).Want("passwordPolicy", vars{"minLength": 12, "require": names{"uppercase", "numbers"}, "minScore": 3})
	admin.TryCreate(vars{"username": "ada", "password": "password"}).Want("errors.0.extensions.violations.rule", names{"minimum_length", "uppercase", "numbers", "strength"})
	tryChangePassword(admin, vars{"newPassword": "Password1234"}).Invalid("newPassword")
	admin.Must(`{ passwordStrength(password: "Password1234") { score requirementsMet problems } }`).At("passwordStrength").
		Want("score", 1).Want("requirementsMet", names{"minimum_length", "uppercase", "lowercase", "numbers"}).
		Want("problems", names{"password is too easy to guess: make it longer or less predictable."})
	admin.Must(`mutation { changePassword(input: {newPassword: "Vex 9 quartz-jolt"}) { strength { score } } }`).Want("changePassword.strength.score", 4)
}

func TestForcedPasswordChangeClosesEverythingElse(t *testing.T) {
	rostertest.Each(t, func(t *testing.T, _ *server, admin *client) {
		ada := admin.NewUser("ada", "user")
		script, _ := ada.NewKey(vars{"name": "cron"})
		admin.Update(ada.ID, vars{"mustChangePassword": true})
		contains(t, ada.TryMe().FailsWith(models.ErrPasswordChangeRequired).Text, "Change your password first")
		script.TryMe().FailsWith(models.ErrPasswordChangeRequired)
		ada.TryUpdate(ada.ID, vars{"mustChangePassword": false}).FailsWith(models.ErrPasswordChangeRequired)
		tryChangePassword(ada, vars{"newPassword": goodPassword}).Invalid("newPassword")
		tryChangePassword(ada, vars{"newPassword": "my very own"}).Data()
		ada.TryMe().Data()
	})
}
